/* IAPWS-2001 against an independent evaluation, at the tolerances in each file's header, and
 * through each build of the kernel. */
#include "validation/checks/round_trip.h"
#include "validation/tests/support/support.h"

static const char *const builds[] = {"iapws2001:simd=portable", "iapws2001:simd=avx2", "iapws2001"};

TEST(single_phase_states) {
    static const ammix_quantity wanted[] = {AMMIX_P,     AMMIX_A,       AMMIX_H,
                                            AMMIX_S,     AMMIX_CV,      AMMIX_CP,
                                            AMMIX_SOUND, AMMIX_PHI_H2O, AMMIX_PHI_NH3};
    const struct reference_rows rows = read_reference("single-phase.csv");
    for (size_t i = 0; i < 2 * COUNT_OF(builds) * rows.count; i++) {
        const double *row = rows.cell[i % rows.count];
        const size_t variant = i / rows.count;
        const struct inputs inputs =
            as_root(with_x(AMMIX_T, row[0], AMMIX_RHO, 1e3 * row[1], row[2]),
                    variant % 2 ? AMMIX_SINGLE_ROOT : 0);
        const double p_tolerance = fmax(1e-10, 1e-8 / row[3]);
        double found[COUNT_OF(wanted)];
        set_case("%s, T=%g x=%g", builds[variant / 2], row[0], row[2]);
        assert_true(ask_for(model_named(builds[variant / 2]), inputs, COUNT_OF(wanted), wanted,
                            found) <= AMMIX_EXTRAPOLATED);
        assert_relative(found[0], 1e6 * row[3], p_tolerance);
        assert_near(found[1], row[4], fmax(1e-6, 1e-10 * fabs(row[4])));
        assert_near(found[2], row[5], fmax(1e-6, 1e-10 * fabs(row[5])));
        assert_near(found[3], row[6], fmax(1e-8, 1e-10 * fabs(row[6])));
        for (size_t j = 4; j < COUNT_OF(wanted); j++) {
            assert_relative(found[j], row[3 + j], j < 7 ? 1e-10 : 1e-10 + p_tolerance);
        }
    }
}

TEST(bubble_points_and_their_dew_points) {
    static const ammix_quantity wanted[] = {AMMIX_P,
                                            AMMIX_X | AMMIX_OF_VAPOUR,
                                            AMMIX_RHO | AMMIX_OF_LIQUID,
                                            AMMIX_RHO | AMMIX_OF_VAPOUR,
                                            AMMIX_H | AMMIX_OF_LIQUID,
                                            AMMIX_H | AMMIX_OF_VAPOUR,
                                            AMMIX_S | AMMIX_OF_LIQUID,
                                            AMMIX_S | AMMIX_OF_VAPOUR};
    static const double to_si[] = {1e6, 1, 1e3, 1e3, 1, 1, 1, 1};
    static const double absolute[] = {0, 0, 0, 0, 1e-3, 1e-3, 1e-5, 1e-5};
    const struct reference_rows rows = read_reference("saturation.csv");
    for (size_t i = 0; i < COUNT_OF(builds) * rows.count; i++) {
        const ammix_model *model = model_named(builds[i / rows.count]);
        const double *row = rows.cell[i % rows.count];
        const bool is_near_critical = row[0] > ask_critical(model, row[2], AMMIX_T) - 10;
        double found[COUNT_OF(wanted)];
        set_case("%s, T=%g x=%g", builds[i / rows.count], row[0], row[2]);
        assert_int_equal(ask_for(model, with_x(AMMIX_T, row[0], AMMIX_Q, 0, row[2]),
                                 COUNT_OF(wanted), wanted, found),
                         AMMIX_OK);
        for (size_t j = 0; j < COUNT_OF(wanted); j++) {
            const double expected = to_si[j] * row[3 + j];
            assert_near(found[j], expected,
                        is_near_critical  ? 1e-4 * fabs(expected)
                        : absolute[j] > 0 ? absolute[j]
                                          : 1e-7 * expected);
        }
        if (!is_near_critical) {
            assert_relative(ask(model, with_x(AMMIX_P, 1e6 * row[3], AMMIX_Q, 0, row[2]), AMMIX_T),
                            row[0], 1e-8);
            assert_near(
                ask(model,
                    (struct inputs){{AMMIX_T, AMMIX_P, AMMIX_Q}, {row[0], 1e6 * row[3], 0}, 0},
                    AMMIX_X),
                row[2], 1e-7);
        }
        if (row[0] < 400 && 1 - row[4] > 1e-7) {
            assert_relative(ask(model, with_x(AMMIX_T, row[0], AMMIX_Q, 1, row[4]), AMMIX_P),
                            1e6 * row[3], 1e-7);
        }
    }
}

TEST(stable_states_from_five_input_sets) {
    static const ammix_quantity wanted[] = {AMMIX_T, AMMIX_P, AMMIX_RHO, AMMIX_H,
                                            AMMIX_Q, AMMIX_S, AMMIX_U};
    static const int sets[][2] = {{0, 1}, {1, 3}, {1, 5}, {0, 2}, {2, 6}};
    const struct reference_rows rows = read_reference("states.csv");
    for (size_t i = 0; i < COUNT_OF(sets) * rows.count; i++) {
        const double *row = rows.cell[i % rows.count];
        const int *set = sets[i / rows.count];
        const double expected[] = {row[1], 1e6 * row[2], 1e3 * row[5], row[6],
                                   row[4], row[7],       row[8]};
        double found[COUNT_OF(wanted)];
        set_case("set %zu, T=%g x=%g", i / rows.count, row[1], row[3]);
        const struct inputs inputs =
            with_x(wanted[set[0]], expected[set[0]], wanted[set[1]], expected[set[1]], row[3]);
        assert_true(ask_for(model_named("iapws2001"), inputs, COUNT_OF(wanted), wanted, found) <=
                    AMMIX_EXTRAPOLATED);
        assert_relative(found[0], expected[0], 1e-6);
        assert_near(found[1], expected[1], fmax(1e-5 * expected[1], isnan(row[4]) ? 1 : 0));
        assert_relative(found[2], expected[2], 1e-3);
        assert_near(found[3], expected[3], 1);
        assert_near(isnan(found[4]) ? -1 : found[4], isnan(row[4]) ? -1 : row[4], 1e-4);
    }
}

TEST(critical_locus) {
    const ammix_model *model = model_named("iapws2001");
    const struct reference_rows rows = read_reference("critical-locus.csv");
    for (size_t i = 0; i < rows.count; i++) {
        const double *row = rows.cell[i];
        set_case("x=%g", row[0]);
        assert_near(ask_critical(model, row[0], AMMIX_T), row[1], 1e-3);
        assert_relative(ask_critical(model, row[0], AMMIX_P), 1e6 * row[2], 1e-5);
        assert_relative(ask_critical(model, row[0], AMMIX_RHO), 1e3 * row[3], 1e-3);
    }
    assert_near(ask_critical(model, 1, AMMIX_T), 405.500, 5e-4);
    assert_near(ask_critical(model, 1, AMMIX_P), 11.3592e6, 50);
    assert_near(ask_critical(model, 1, AMMIX_RHO), 13199, 0.5);
    assert_near(ask_critical(model, 0, AMMIX_T), 647.096, 1e-5);
    assert_relative(ask_critical(model, 0, AMMIX_RHO | AMMIX_PER_MASS), 322, 1e-6);
    assert_true(isnan(ask_critical(model, 0, AMMIX_CP)));
}

TEST(retrograde_dew_points) {
    const ammix_model *model = model_named("iapws2001");
    const struct inputs lower = with_x(AMMIX_T, 535, AMMIX_Q, 1, 0.6);
    const struct inputs upper = as_root(lower, AMMIX_UPPER_BRANCH);
    assert_near(ask(model, lower, AMMIX_P), 13.573307e6, 1);
    assert_near(ask(model, lower, AMMIX_X | AMMIX_OF_LIQUID), 0.328005, 1e-6);
    assert_near(ask(model, upper, AMMIX_P), 19.077429e6, 1);
    assert_near(ask(model, upper, AMMIX_X | AMMIX_OF_LIQUID), 0.501762, 1e-6);
    assert_near(ask(model, lower, AMMIX_ANSWERS), 2, 0);
    assert_int_equal(status_of(model, with_x(AMMIX_T, 541.5, AMMIX_Q, 1, 0.6)), AMMIX_OK);
    assert_int_equal(status_of(model, with_x(AMMIX_T, 541.7, AMMIX_Q, 1, 0.6)), AMMIX_NO_SOLUTION);
}

TEST(no_nearly_trivial_solution) {
    const struct inputs bubble = with_x(AMMIX_T, 639.5124, AMMIX_Q, 0, 0.05);
    assert_true(ask(model_named("iapws2001"), bubble, AMMIX_RHO | AMMIX_OF_LIQUID) > 17570);
    assert_true(ask(model_named("iapws2001"), bubble, AMMIX_RHO | AMMIX_OF_VAPOUR) < 17570);
}

TEST(round_trips_on_the_portable_kernel) {
    struct trip_outcome outcome;
    run_round_trips(model_named(builds[0]), &(struct trip_plan){600, 5, false}, &outcome);
    assert_int_equal(outcome.flashes, 1800);
    assert_int_equal(outcome.wrong + outcome.not_converged, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(single_phase_states),
                                       cmocka_unit_test(bubble_points_and_their_dew_points),
                                       cmocka_unit_test(stable_states_from_five_input_sets),
                                       cmocka_unit_test(critical_locus),
                                       cmocka_unit_test(retrograde_dew_points),
                                       cmocka_unit_test(no_nearly_trivial_solution),
                                       cmocka_unit_test(round_trips_on_the_portable_kernel)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
