/* The edges of the flashes: cold, critical, impossible, ambiguous, and malformed calls. */
#include "validation/checks/round_trip.h"
#include "validation/tests/support/support.h"

#define IAPWS model_named("iapws2001")
#define LIQUID_X (AMMIX_X | AMMIX_OF_LIQUID)
#define VAPOUR_X (AMMIX_X | AMMIX_OF_VAPOUR)

/* Each phase is evaluated afresh from its own T, rho and x. */
static void assert_equilibrium(const ammix_model *model, struct inputs saturated) {
    const ammix_quantity wanted[] = {AMMIX_T, AMMIX_RHO | AMMIX_OF_LIQUID,
                                     AMMIX_RHO | AMMIX_OF_VAPOUR, LIQUID_X, VAPOUR_X};
    static const ammix_quantity equal[] = {AMMIX_P, AMMIX_F_H2O, AMMIX_F_NH3};
    double found[COUNT_OF(wanted)];
    assert_near(ask_for(model, saturated, COUNT_OF(wanted), wanted, found), AMMIX_OK, 0);
    assert_near(found[1] > found[2] * (1 + 1e-5) && found[3] <= found[4], 1, 0);
    for (size_t i = 0; i < COUNT_OF(equal); i++) {
        assert_relative(ask(model,
                            as_root(with_x(AMMIX_T, found[0], AMMIX_RHO, found[1], found[3]),
                                    AMMIX_SINGLE_ROOT),
                            equal[i]),
                        ask(model,
                            as_root(with_x(AMMIX_T, found[0], AMMIX_RHO, found[2], found[4]),
                                    AMMIX_SINGLE_ROOT),
                            equal[i]),
                        1e-11);
    }
}

TEST(saturation_reaches_the_critical_locus) {
    static const char *const names[] = {"iapws2001", "peng-robinson", "nist2018"};
    for (int i = 0; i < 3 * 51; i++) {
        const ammix_model *model = model_named(names[i / 51]);
        const double x = (i % 51) / 50.0;
        const double Tc = ask_critical(model, x, AMMIX_T);
        set_case("%s, x=%g", names[i / 51], x);
        assert_equilibrium(model, with_x(AMMIX_T, Tc - 0.01, AMMIX_Q, 0, x));
        assert_equilibrium(model, with_x(AMMIX_T, Tc - 0.01, AMMIX_Q, 1, x));
        assert_int_equal(status_of(model, with_x(AMMIX_T, Tc + 0.2, AMMIX_Q, 0, x)),
                         AMMIX_NO_SOLUTION);
        assert_near(
            ask(model,
                with_x(AMMIX_T, Tc + 0.01, AMMIX_P, 1.1 * ask_critical(model, x, AMMIX_P), x),
                AMMIX_PHASE),
            AMMIX_SUPERCRITICAL, 0);
        assert_near(
            ask(model,
                with_x(AMMIX_T, Tc - 0.01, AMMIX_P, 1.1 * ask_critical(model, x, AMMIX_P), x),
                AMMIX_PHASE),
            AMMIX_LIQUID, 0);
    }
}

/* The two critical temperatures are teqp's. */
TEST(the_fold_in_the_critical_locus) {
    assert_near(ask_critical(IAPWS, 0.899, AMMIX_T), 446.0297, 1e-4);
    assert_near(ask_critical(IAPWS, 0.902, AMMIX_T), 446.0947, 1e-4);
    int stable = 0;
    for (int i = 0; i < 24; i++) {
        const struct inputs made = with_x(AMMIX_T, 446.02 + 0.015 * (i % 6), AMMIX_Q, 0.6,
                                          0.897 + 0.0015 * floor(i / 6.0));
        const ammix_quantity wanted[] = {AMMIX_P, AMMIX_H};
        double found[2];
        set_case("T=%g x=%g", made.values[0], made.values[2]);
        const ammix_status status = ask_for(IAPWS, made, 2, wanted, found);
        assert_int_not_equal(status, AMMIX_NOT_CONVERGED);
        if (status == AMMIX_OK) {
            assert_near(
                ask(IAPWS, with_x(AMMIX_P, found[0], AMMIX_H, found[1], made.values[2]), AMMIX_Q),
                0.6, 1e-4);
            stable++;
        }
    }
    assert_true(stable >= 20);
}

/* In nist2018 a trace of ammonia raises the critical temperature above water's. */
TEST(a_closed_isotherm) {
    const ammix_model *model = model_named("nist2018");
    const struct inputs made = with_x(AMMIX_T, 647.15, AMMIX_Q, 0.5, 0.004);
    assert_equilibrium(model, made);
    assert_near(
        ask(model, with_x(AMMIX_T, 647.15, AMMIX_P, ask(model, made, AMMIX_P), 0.004), AMMIX_Q),
        0.5, 1e-6);
}

TEST(curves_close_at_the_critical_point) {
    enum { POINTS = 31 };
    static const ammix_quantity wanted[] = {LIQUID_X, VAPOUR_X, AMMIX_T, AMMIX_P};
    static const struct {
        ammix_quantity held;
        double value, critical_x;
        int place;
    } curves[] = {{AMMIX_T, 523.988406, 0.6, POINTS - 1},
                  {AMMIX_P, 17.1272314e6, 0.8, POINTS - 1},
                  {AMMIX_P, 22.2936011e6, 0.1, POINTS - 1},
                  {AMMIX_P, 22.2711134e6, 0.01, 0}};
    double found[POINTS][4];
    ammix_status statuses[POINTS];
    for (size_t i = 0; i < COUNT_OF(curves); i++) {
        assert_int_equal(ammix_trace(IAPWS, curves[i].held, curves[i].value, POINTS, 4, wanted,
                                     found[0], statuses),
                         AMMIX_OK);
        assert_near(found[curves[i].place][0], curves[i].critical_x, 1e-6);
        assert_near(found[curves[i].place][1], curves[i].critical_x, 1e-6);
        for (int j = 1; j < POINTS - 1; j++) {
            assert_true(statuses[j] == AMMIX_OK && found[j][1] > found[j][0]);
        }
    }
    assert_int_equal(ammix_trace(IAPWS, AMMIX_X, 0.6, POINTS, 4, wanted, found[0], statuses),
                     AMMIX_OK);
    int critical_points = 0;
    for (int j = 0; j < POINTS; j++) {
        critical_points += fabs(found[j][2] - 523.988406) < 1e-5 && found[j][0] == found[j][1];
    }
    assert_int_equal(critical_points, 1);
    assert_int_equal(ammix_trace(IAPWS, AMMIX_P, 23e6, POINTS, 4, wanted, found[0], statuses),
                     AMMIX_NO_SOLUTION);
    assert_true(isnan(found[0][2]) && statuses[POINTS - 1] == AMMIX_NO_SOLUTION);
}

TEST(every_unfrozen_liquid_exists) {
    for (int i = 0; i <= 400; i++) {
        const double x = i / 400.0;
        const double T =
            fmax(195.5, ask(IAPWS, with_x(AMMIX_T, 300, AMMIX_P, 5e6, x), AMMIX_T_FREEZE));
        set_case("x=%g", x);
        const struct inputs liquids[] = {with_x(AMMIX_T, T, AMMIX_Q, 0, x),
                                         with_x(AMMIX_T, T, AMMIX_P, 40e6, x)};
        for (size_t j = 0; j < 2; j++) {
            const bool is_in_dip = fabs(x - 0.3) < 0.03 && ask(IAPWS, liquids[j], AMMIX_CP) < 52;
            assert_near(status_of(IAPWS, liquids[j]), is_in_dip ? AMMIX_EXTRAPOLATED : AMMIX_OK, 0);
        }
        assert_near(status_of(IAPWS, with_x(AMMIX_T, T, AMMIX_P, 1e-3, x)), AMMIX_OK, 0);
    }
}

TEST(cold_and_impossible_states) {
    static const struct {
        struct inputs inputs;
        ammix_status status;
    } cases[] = {
        {{{AMMIX_T, AMMIX_P, AMMIX_X}, {250, 1e5, 0}, 0}, AMMIX_EXTRAPOLATED},
        {{{AMMIX_T, AMMIX_P, AMMIX_X}, {225, 1e5, 0}, 0}, AMMIX_NO_SOLUTION},
        {{{AMMIX_T, AMMIX_Q, AMMIX_X}, {260, 1, 0.3}, 0}, AMMIX_EXTRAPOLATED},
        {{{AMMIX_T, AMMIX_Q, AMMIX_X}, {220, 1, 0.5}, 0}, AMMIX_NO_SOLUTION},
        {{{AMMIX_T, AMMIX_P, AMMIX_X}, {160, 1e5, 0.5}, 0}, AMMIX_NO_SOLUTION},
        {{{AMMIX_T, AMMIX_P, AMMIX_X}, {300, 41e6, 0.5}, 0}, AMMIX_EXTRAPOLATED},
        {{{AMMIX_T, AMMIX_P, AMMIX_X}, {700, 30e6, 0.5}, 0}, AMMIX_EXTRAPOLATED},
        {{{AMMIX_P, AMMIX_Q, AMMIX_X}, {25e6, 0, 0.5}, 0}, AMMIX_NO_SOLUTION},
        {{{AMMIX_P, AMMIX_H, AMMIX_X}, {1e5, -1e5, 0.5}, 0}, AMMIX_NO_SOLUTION},
        {{{AMMIX_P, AMMIX_H, AMMIX_X}, {1e5, -2e4, 0.1}, 0}, AMMIX_NO_SOLUTION},
        {{{AMMIX_T, AMMIX_H, AMMIX_X}, {300, 6e4, 0.5}, 0}, AMMIX_NO_SOLUTION},
        {{{AMMIX_RHO, AMMIX_U, AMMIX_X}, {100, -5e4, 0.5}, 0}, AMMIX_NO_SOLUTION},
        {{{AMMIX_T, AMMIX_P, AMMIX_Q}, {300, 5e6, 0.5}, 0}, AMMIX_NO_SOLUTION},
        {{{AMMIX_T, AMMIX_RHO, AMMIX_X}, {300, 2e4, 0.5}, AMMIX_LIQUID_ROOT}, AMMIX_NO_SOLUTION},
        {{{AMMIX_T, AMMIX_RHO, AMMIX_X}, {300, 2e4, 0.5}, AMMIX_SINGLE_ROOT}, AMMIX_METASTABLE},
        {{{AMMIX_T, AMMIX_P, AMMIX_X}, {300, 5e6, 0.5}, AMMIX_VAPOUR_ROOT}, AMMIX_NO_SOLUTION},
        {{{AMMIX_T, AMMIX_P, AMMIX_X}, {600, 1e5, 0.9}, AMMIX_LIQUID_ROOT}, AMMIX_NO_SOLUTION},
        {{{AMMIX_T, AMMIX_P, AMMIX_X}, {300, 1e5, 0.5}, AMMIX_LIQUID_ROOT}, AMMIX_METASTABLE},
        {{{AMMIX_T, AMMIX_P, AMMIX_X}, {300, 1e6, 0.5}, AMMIX_LIQUID_ROOT}, AMMIX_OK},
        {{{AMMIX_T, AMMIX_Q, AMMIX_X}, {300, 0, 0.5}, AMMIX_LIQUID_ROOT}, AMMIX_INVALID},
        {{{AMMIX_T, AMMIX_U, AMMIX_X}, {300, 0, 0.5}, 0}, AMMIX_INVALID},
        {{{AMMIX_T, AMMIX_P, AMMIX_X}, {300, 1e6, 0.5}, 64}, AMMIX_INVALID},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        set_case("case %zu", i);
        assert_near(status_of(IAPWS, cases[i].inputs), cases[i].status, 0);
    }
}

TEST(a_trace_of_water_keeps_its_digits) {
    const struct inputs bubble = with_x(AMMIX_T, 200, AMMIX_Q, 0, 1 - 1e-6);
    const double water = ask(IAPWS, bubble, AMMIX_X_H2O | AMMIX_OF_VAPOUR);
    const struct inputs dew = {{AMMIX_T, AMMIX_Q, AMMIX_X_H2O}, {200, 1, water}, 0};
    assert_true(water > 0 && water < 1e-10);
    assert_relative(ask(IAPWS, dew, AMMIX_X_H2O | AMMIX_OF_LIQUID), 1e-6, 1e-8);
}

TEST(two_answers) {
    const struct inputs liquid = with_x(AMMIX_T, 350, AMMIX_P, 20e6, 0.3);
    const struct inputs by_h = with_x(AMMIX_T, 350, AMMIX_H, ask(IAPWS, liquid, AMMIX_H), 0.3);
    assert_near(ask(IAPWS, by_h, AMMIX_PHASE), AMMIX_TWO_PHASE, 0);
    assert_near(ask(IAPWS, by_h, AMMIX_ANSWERS), 2, 0);
    assert_relative(ask(IAPWS, as_root(by_h, AMMIX_UPPER_BRANCH), AMMIX_P), 20e6, 1e-9);
    /* Water is densest at 277.13 K. Its twin at 284 K is frozen, and so is no answer. */
    for (int i = 0; i < 2; i++) {
        const struct inputs by_rho =
            with_x(AMMIX_P, 1e5, AMMIX_RHO,
                   ask(IAPWS, with_x(AMMIX_T, i ? 284 : 279, AMMIX_P, 1e5, 0), AMMIX_RHO), 0);
        assert_near(ask(IAPWS, by_rho, AMMIX_T), i ? 284 : 275.3, i ? 1e-7 : 0.1);
        assert_near(ask(IAPWS, as_root(by_rho, AMMIX_UPPER_BRANCH), AMMIX_T), i ? 284 : 279, 1e-7);
    }
}

TEST(a_root_from_every_input_set) {
    static const ammix_quantity pairs[][2] = {
        {AMMIX_P, AMMIX_H},   {AMMIX_P, AMMIX_S}, {AMMIX_T, AMMIX_RHO}, {AMMIX_RHO, AMMIX_U},
        {AMMIX_P, AMMIX_RHO}, {AMMIX_T, AMMIX_H}, {AMMIX_T, AMMIX_S},   {AMMIX_H, AMMIX_S}};
    for (size_t i = 0; i < 2 * COUNT_OF(pairs); i++) {
        const unsigned root = i % 2 ? AMMIX_VAPOUR_ROOT : AMMIX_LIQUID_ROOT;
        const struct inputs made =
            as_root(with_x(AMMIX_T, 380, AMMIX_P, i % 2 ? 4e5 : 1.5e6, 0.5), root);
        const ammix_quantity *pair = pairs[i / 2];
        const struct inputs back = as_root(
            with_x(pair[0], ask(IAPWS, made, pair[0]), pair[1], ask(IAPWS, made, pair[1]), 0.5),
            root);
        set_case("pair %zu, root %u", i / 2, root);
        assert_near(status_of(IAPWS, back), AMMIX_METASTABLE, 0);
        assert_relative(ask(IAPWS, back, AMMIX_T), 380, 1e-9);
        assert_relative(ask(IAPWS, back, AMMIX_P), made.values[1], 1e-7);
    }
}

TEST(each_datum) {
    static const struct {
        ammix_datum datum;
        double T, h, s;
    } anchors[] = {{AMMIX_DATUM_IIR, 273.15, 200e3, 1e3}, {AMMIX_DATUM_ASHRAE, 233.15, 0, 0}};
    for (size_t i = 0; i < COUNT_OF(anchors); i++) {
        const ammix_model *model = model_on_datum("iapws2001", anchors[i].datum);
        const struct inputs ammonia = with_x(AMMIX_T, anchors[i].T, AMMIX_Q, 0, 1);
        const struct inputs water = with_x(AMMIX_T, 300, AMMIX_Q, 0, 0);
        const struct inputs split = with_x(AMMIX_T, 350, AMMIX_Q, 0.4, 0.6);
        assert_near(ask(model, ammonia, AMMIX_H | AMMIX_PER_MASS), anchors[i].h, 1e-6);
        assert_near(ask(model, ammonia, AMMIX_S | AMMIX_PER_MASS), anchors[i].s, 1e-8);
        assert_near(ask(model, water, AMMIX_H), ask(IAPWS, water, AMMIX_H), 0);
        assert_relative(ask(model,
                            with_x(AMMIX_H, ask(model, split, AMMIX_H), AMMIX_S,
                                   ask(model, split, AMMIX_S), 0.6),
                            AMMIX_T),
                        350, 1e-9);
        assert_near(ask(model_on_datum("peng-robinson", anchors[i].datum), split, AMMIX_G) -
                        ask(model_named("peng-robinson"), split, AMMIX_G),
                    ask(model, split, AMMIX_G) - ask(IAPWS, split, AMMIX_G), 1e-8);
    }
}

TEST(malformed_calls) {
    const ammix_quantity given[3] = {AMMIX_T, AMMIX_P, AMMIX_X};
    const double values[3] = {300, 1e6, 0.5};
    static const ammix_quantity nonsense[] = {-1, 999, AMMIX_Q | AMMIX_OF_LIQUID,
                                              AMMIX_H | AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR, 1 << 30};
    ammix_model *model = NULL;
    double result = 0;
    for (size_t i = 0; i < COUNT_OF(nonsense); i++) {
        result = 0;
        assert_int_equal(ammix_state(IAPWS, given, values, 0, 1, &nonsense[i], &result),
                         AMMIX_INVALID);
        assert_true(isnan(result));
        assert_int_equal(ammix_quantity_name(nonsense[i], NULL, 0), 0);
    }
    assert_int_equal(ammix_state(NULL, given, values, 0, 1, given, &result), AMMIX_INVALID);
    assert_int_equal(ammix_state(IAPWS, NULL, values, 0, 1, given, &result), AMMIX_INVALID);
    assert_int_equal(ammix_state(IAPWS, given, NULL, 0, 1, given, &result), AMMIX_INVALID);
    assert_int_equal(ammix_state(IAPWS, given, values, 0, 1, NULL, &result), AMMIX_INVALID);
    assert_int_equal(ammix_state(IAPWS, given, values, 0, 1, given, NULL), AMMIX_INVALID);
    assert_int_equal(ammix_states(IAPWS, given, 0, NULL, 0, 1, given, NULL, NULL), AMMIX_OK);
    assert_int_equal(ammix_critical(IAPWS, AMMIX_T, 0.5, 1, given, &result), AMMIX_INVALID);
    assert_int_equal(ammix_critical(model_named("patek-klomfar"), AMMIX_X, 0.5, 1, given, &result),
                     AMMIX_UNSUPPORTED);
    assert_int_equal(ammix_open("none", &model), AMMIX_INVALID);
    assert_int_equal(ammix_open(NULL, &model), AMMIX_INVALID);
    assert_int_equal(ammix_open_with("peng-robinson", AMMIX_DATUM_IAPWS, 1, (const char *[]){"k12"},
                                     (double[]){NAN}, 0, NULL, &model),
                     AMMIX_INVALID);
    assert_int_equal(ammix_open_with("peng-robinson", AMMIX_DATUM_IAPWS, 2,
                                     (const char *[]){"k12", "k12_T"}, (double[]){0, 0}, 0, NULL,
                                     &model),
                     AMMIX_INVALID);
    assert_null(model);
    ammix_close(NULL);
}

/* These tie lines span water's non-analytic point, and are known least exactly. */
TEST(a_near_critical_boundary_leaves_no_gap) {
    static const double points[][2] = {{616.94186966851976, 0.18359013088047504},
                                       {611.9195846129935, 0.20767955691553652}};
    const ammix_model *model = model_named("nist2018");
    for (int i = 0; i < 2 * 21; i++) {
        const double *point = points[i / 21];
        const struct inputs bubble = with_x(AMMIX_T, point[0], AMMIX_Q, 0, point[1]);
        const double p = ask(model, bubble, AMMIX_P);
        const double h = ask(model, bubble, AMMIX_H) + 1e-4 * (i % 21 - 10);
        set_case("T=%g, step %d", point[0], i % 21);
        assert_relative(ask(model, with_x(AMMIX_P, p, AMMIX_H, h, point[1]), AMMIX_T), point[0],
                        1e-6);
        assert_relative(ask(model, with_x(AMMIX_T, point[0], AMMIX_H, h, point[1]), AMMIX_P), p,
                        1e-5);
    }
}

TEST(a_split_beside_a_near_critical_dew_point_comes_back_from_rho_and_u) {
    const ammix_model *model = model_named("nist2018");
    for (int i = 0; i < 200; i++) {
        const double x = 0.3 + 0.002 * i;
        const double T = ask_critical(model, x, AMMIX_T) + 0.005 + 0.001 * (i % 17);
        const struct inputs made =
            as_root(with_x(AMMIX_T, T, AMMIX_Q, 0.9998 - 1e-4 * (i % 7), x), AMMIX_UPPER_BRANCH);
        const struct inputs again =
            with_x(AMMIX_RHO, ask(model, made, AMMIX_RHO), AMMIX_U, ask(model, made, AMMIX_U), x);
        set_case("x=%g", x);
        assert_relative(ask(model, again, LIQUID_X), ask(model, made, LIQUID_X), 1e-6);
    }
}

TEST(a_split_beside_a_near_critical_bubble_point_comes_back_from_p_and_rho) {
    const ammix_model *model = model_named("prsv");
    const struct inputs made =
        with_x(AMMIX_T, 442.13310228303891, AMMIX_Q, 1.1835044632997878e-4, 0.92675825534388423);
    const struct inputs again = with_x(AMMIX_P, ask(model, made, AMMIX_P), AMMIX_RHO,
                                       ask(model, made, AMMIX_RHO), made.values[2]);
    assert_relative(ask(model, again, VAPOUR_X), ask(model, made, VAPOUR_X), 1e-6);
}

TEST(a_short_round_trip_run) {
    struct trip_outcome outcome;
    run_round_trips(IAPWS, &(struct trip_plan){3000, 2, false}, &outcome);
    assert_int_equal(outcome.flashes, 9000);
    assert_int_equal(outcome.not_converged, 0);
    assert_int_equal(outcome.wrong, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(saturation_reaches_the_critical_locus),
        cmocka_unit_test(the_fold_in_the_critical_locus),
        cmocka_unit_test(a_near_critical_boundary_leaves_no_gap),
        cmocka_unit_test(a_split_beside_a_near_critical_dew_point_comes_back_from_rho_and_u),
        cmocka_unit_test(a_split_beside_a_near_critical_bubble_point_comes_back_from_p_and_rho),
        cmocka_unit_test(a_closed_isotherm),
        cmocka_unit_test(curves_close_at_the_critical_point),
        cmocka_unit_test(every_unfrozen_liquid_exists),
        cmocka_unit_test(cold_and_impossible_states),
        cmocka_unit_test(a_trace_of_water_keeps_its_digits),
        cmocka_unit_test(two_answers),
        cmocka_unit_test(a_root_from_every_input_set),
        cmocka_unit_test(each_datum),
        cmocka_unit_test(malformed_calls),
        cmocka_unit_test(a_short_round_trip_run)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
