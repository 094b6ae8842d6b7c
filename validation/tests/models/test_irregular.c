/* Equations with two liquids, an azeotrope or a broken critical locus, against a scan of their
 * Gibbs energy. */
#include "validation/checks/round_trip.h"
#include "validation/tests/support/seeded.h"
#include "validation/tests/support/support.h"

static const char *const untidy[] = {"peng-robinson:k12=-0.9",
                                     "peng-robinson:k12=0",
                                     "peng-robinson:k12=0.1",
                                     "srk:k12=0.4",
                                     "cpa:k12=0.3",
                                     "pc-saft:k12=0.1"};

static const ammix_quantity fugacities[2] = {AMMIX_F_H2O, AMMIX_F_NH3};

/* The least height of either root above the plane of two fugacities. */
static double deepest_root(const ammix_model *model, double T, double p, const double f[2],
                           bool liquids_only) {
    double least = 0;
    assert_true(f[0] > 0 && f[1] > 0);
    for (int i = -70; i <= 70; i++) {
        const double w = 1 / (1 + exp(-i * (0.04 + 4e-5 * i * i)));
        for (unsigned root = AMMIX_LIQUID_ROOT;
             root <= (liquids_only ? AMMIX_LIQUID_ROOT : AMMIX_VAPOUR_ROOT); root++) {
            double own[2];
            if (ammix_has_values(ask_for(
                    model, as_root(with_x(AMMIX_T, T, AMMIX_P, p, w), root | AMMIX_ASSUME_STABLE),
                    2, fugacities, own))) {
                least = fmin(least, (1 - w) * log(own[0] / f[0]) + w * log(own[1] / f[1]));
            }
        }
    }
    return least;
}

static void fugacities_of(const ammix_model *model, struct inputs inputs, double f[2]) {
    const bool is_split = ask(model, inputs, AMMIX_PHASE) == AMMIX_TWO_PHASE;
    for (int i = 0; i < 2; i++) {
        f[i] = ask(model, inputs, fugacities[i] | (is_split ? AMMIX_OF_LIQUID : 0));
        if (is_split) {
            assert_relative(ask(model, inputs, fugacities[i] | AMMIX_OF_VAPOUR), f[i], 1e-8);
        }
    }
}

TEST(a_state_is_stable_or_names_its_second_liquid) {
    int counts[3] = {0}; /* one phase, two, and metastable */
    for (size_t m = 0; m < sizeof untidy / sizeof *untidy; m++) {
        const ammix_model *model = model_named(untidy[m]);
        uint64_t seed[1] = {m + 1};
        for (int i = 0; i < 60; i++) {
            const double T = 275 + 300 * next_fraction(seed) * next_fraction(seed);
            const double p = 3e4 * pow(500, next_fraction(seed));
            const struct inputs inputs = with_x(AMMIX_T, T, AMMIX_P, p, next_fraction(seed));
            const ammix_status status = status_of(model, inputs);
            const double second = ask(model, inputs, AMMIX_X_SECOND_LIQUID);
            double f[2];
            set_case("%s T=%.17g p=%.17g x=%.17g", untidy[m], T, p, inputs.values[2]);
            fugacities_of(model, inputs, f);
            if (status == AMMIX_METASTABLE) {
                assert_near(deepest_root(model, T, p, f, true) < -1e-7, true, 0);
                assert_near(fabs(second - inputs.values[2]) > 0.01, true, 0);
                counts[2]++;
            } else {
                assert_near(deepest_root(model, T, p, f, false), 0, 1e-9);
                assert_true(isnan(second));
                counts[ask(model, inputs, AMMIX_PHASE) == AMMIX_TWO_PHASE]++;
            }
        }
    }
    assert_true(counts[0] > 50 && counts[1] > 50 && counts[2] > 20);
}

TEST(stable_states_come_back_from_their_energies) {
    for (size_t m = 0; m < sizeof untidy / sizeof *untidy; m++) {
        struct trip_outcome outcome;
        run_round_trips(model_named(untidy[m]), &(struct trip_plan){400, 7, false}, &outcome);
        set_case("%s", untidy[m]);
        assert_near((double)outcome.flashes, 1200, 0);
        assert_near((double)(outcome.not_converged + outcome.wrong), 0, 0);
    }
}

/* Between two liquids and a liquid with vapour lie three phases, at one temperature. */
TEST(an_isobar_through_three_phases_has_no_gap) {
    const ammix_model *model = model_named("peng-robinson:k12=0.1");
    const double cold = ask(model, with_x(AMMIX_T, 280, AMMIX_P, 1e6, 0.4), AMMIX_H);
    const double hot = ask(model, with_x(AMMIX_T, 470, AMMIX_P, 1e6, 0.4), AMMIX_H);
    int changes = 0;
    ammix_status last = AMMIX_METASTABLE;
    for (int i = 0; i <= 200; i++) {
        const struct inputs inputs =
            with_x(AMMIX_P, 1e6, AMMIX_H, cold + (hot - cold) * i / 200, 0.4);
        const ammix_status status = status_of(model, inputs);
        set_case("step %d", i);
        assert_near(ammix_has_values(status), true, 0);
        assert_near(!isnan(ask(model, inputs, AMMIX_X_SECOND_LIQUID)), status == AMMIX_METASTABLE,
                    0);
        changes += status != last;
        last = status;
    }
    assert_int_equal(changes, 1);
}

TEST(an_azeotrope_has_tie_lines_on_both_sides) {
    const ammix_model *model = model_named("peng-robinson:k12=-0.9");
    for (int side = -1; side <= 1; side += 2) {
        const struct inputs inputs = with_x(AMMIX_T, 400, AMMIX_Q, 0.5, side < 0 ? 0.03 : 0.7);
        const double p = ask(model, inputs, AMMIX_P);
        assert_true(side * log(ask(model, inputs, AMMIX_RELATIVE_VOLATILITY)) > 0);
        assert_near(ask(model, with_x(AMMIX_T, 400, AMMIX_P, p, inputs.values[2]), AMMIX_Q), 0.5,
                    1e-8);
    }
    const struct inputs narrow =
        with_x(AMMIX_T, 664.51531924066023, AMMIX_Q, 0.34, 0.30577816884033382);
    model = model_named("peng-robinson:k12=-1");
    assert_near(ask(model,
                    with_x(AMMIX_T, narrow.values[0], AMMIX_P, ask(model, narrow, AMMIX_P),
                           narrow.values[2]),
                    AMMIX_Q),
                0.34, 1e-4);
}

TEST(a_broken_locus_keeps_its_two_branches) {
    const ammix_model *model = model_named("peng-robinson:k12=0.3");
    assert_near(ask_critical(model, 0, AMMIX_T), 647.096, 0.02); /* the rounded Omegas move it */
    assert_near(ask_critical(model, 1, AMMIX_T), 405.40, 0.02);
    assert_true(ask_critical(model, 0.1, AMMIX_P) > 22.064e6 &&
                isnan(ask_critical(model, 0.5, AMMIX_T)));
}

TEST(a_line_of_quality_that_turns_between_two_nodes_has_both_answers) {
    const ammix_model *model = model_named("peng-robinson:k12=0.1");
    const double T = 453.631458;
    const double p = 16570801;
    const double Q = ask(model, with_x(AMMIX_T, T, AMMIX_P, p, 0.735909), AMMIX_Q);
    const struct inputs again = with_x(AMMIX_P, p, AMMIX_Q, Q, 0.735909);
    assert_relative(ask(model, again, AMMIX_ANSWERS), 2, 0);
    assert_relative(
        fmin(ask(model, again, AMMIX_T), ask(model, as_root(again, AMMIX_BRANCH(2)), AMMIX_T)), T,
        1e-8);
}

/* Two lie on the water's side of an azeotrope, and the third at the end of a three-phase line. */
TEST(no_phase_lies_below_an_ok_state_where_wells_are_close) {
    const struct {
        const char *model;
        struct inputs inputs;
    } cases[] = {
        {"peng-robinson:k12=-1", with_x(AMMIX_T, 620.219722, AMMIX_P, 15886819.6, 0.00851022)},
        {"peng-robinson:k12=-1", with_x(AMMIX_T, 662.309384, AMMIX_P, 21763302.9, 0.12069457)},
        {"peng-robinson:k12=0.1",
         as_root(with_x(AMMIX_T, 435.415569, AMMIX_Q, 0.99024312, 0.85414883),
                 AMMIX_UPPER_BRANCH)}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const ammix_model *model = model_named(cases[i].model);
        const ammix_quantity wanted[] = {AMMIX_F_H2O | AMMIX_OF_LIQUID,
                                         AMMIX_F_NH3 | AMMIX_OF_LIQUID, AMMIX_T, AMMIX_P};
        double found[COUNT_OF(wanted)];
        set_case("case %zu", i);
        assert_near(ask_for(model, cases[i].inputs, COUNT_OF(wanted), wanted, found), AMMIX_OK, 0);
        assert_near(deepest_root(model, found[2], found[3], found, false), 0, 1e-9);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_state_is_stable_or_names_its_second_liquid),
        cmocka_unit_test(a_line_of_quality_that_turns_between_two_nodes_has_both_answers),
        cmocka_unit_test(stable_states_come_back_from_their_energies),
        cmocka_unit_test(an_isobar_through_three_phases_has_no_gap),
        cmocka_unit_test(an_azeotrope_has_tie_lines_on_both_sides),
        cmocka_unit_test(no_phase_lies_below_an_ok_state_where_wells_are_close),
        cmocka_unit_test(a_broken_locus_keeps_its_two_branches)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
