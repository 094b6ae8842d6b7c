/* Saturated and two-phase states as cycle codes use them: their derivatives, the input sets with a
 * vapour fraction, and states that are solved again from their own results. */
#include "validation/tests/support/seeded.h"
#include "validation/tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>

/* AMMIX_SATURATED_STATES asks for more. */
static int state_count(int usual) {
    const char *text = getenv("AMMIX_SATURATED_STATES");
    return text ? (int)strtol(text, NULL, 10) : usual;
}

/* A pure fluid in every fifth draw, and up to the critical point of an equation of state. */
static struct inputs draw_saturated(const ammix_model *model, double Q, uint64_t *seed) {
    const double pick = next_fraction(seed);
    const double x = pick < 0.1 ? 0 : pick < 0.2 ? 1 : next_fraction(seed);
    const double highest =
        is_equation_of_state(model) ? 0.995 * ask_critical(model, x, AMMIX_T) : 450 - 130 * x;
    return with_x(AMMIX_T, 278 + (highest - 278) * next_fraction(seed), AMMIX_Q, Q, x);
}

/* Central differences of flashes, by Richardson's rule. */
static double flash_slope(const ammix_model *model, struct inputs at, int input, double step,
                          ammix_quantity of) {
    double slopes[2];
    for (int i = 0; i < 2; i++) {
        struct inputs ahead = at;
        struct inputs behind = at;
        ahead.values[input] += step / (1 + i);
        behind.values[input] -= step / (1 + i);
        slopes[i] = (ask(model, ahead, of) - ask(model, behind, of)) * (1 + i) / (2 * step);
    }
    return (4 * slopes[1] - slopes[0]) / 3;
}

static void check_derivatives(const ammix_model *model, struct inputs state) {
    const ammix_quantity mass = AMMIX_PER_MASS;
    const struct inputs at = {{AMMIX_P, AMMIX_H | mass, AMMIX_W},
                              {ask(model, state, AMMIX_P), ask(model, state, AMMIX_H | mass),
                               ask(model, state, AMMIX_W)}};
    const double steps[2] = {1e-4 * at.values[0], 10};
    for (ammix_quantity of = AMMIX_T; of <= AMMIX_G; of++) {
        for (int by = 0; by < 2 && of != AMMIX_P && of != AMMIX_H; by++) {
            const ammix_quantity derivative =
                ammix_derivative(of, by ? AMMIX_H : AMMIX_P, by ? AMMIX_P : AMMIX_H) | mass;
            const double expected = flash_slope(model, at, by, steps[by], of | mass);
            const double noise = 1e-11 * fabs(ask(model, at, of | mass)) / steps[by];
            assert_near(ask(model, at, derivative), expected, 1e-6 * fabs(expected) + noise);
        }
    }
    const double x = state.values[2];
    const double capacity = ask(model, at, AMMIX_CP_EQUILIBRIUM | mass);
    if (state.given[1] == AMMIX_Q && (x == 0 || x == 1)) {
        assert_true(isnan(capacity));
    } else {
        assert_relative(capacity, 1 / flash_slope(model, at, 1, steps[1], AMMIX_T), 1e-5);
    }
}

TEST(derivatives_are_the_slopes_of_flashes) {
    uint64_t seed = 27;
    for (size_t m = 0; ammix_model_name(m); m++) {
        const ammix_model *model = model_on_datum(ammix_model_name(m), AMMIX_DATUM_IIR);
        for (int i = 0; i < state_count(12) && has_gibbs_energy(model); i++) {
            const struct inputs split =
                draw_saturated(model, 0.1 + 0.8 * next_fraction(&seed), &seed);
            const double T = split.values[0];

            set_case("%s, T=%.17g Q=%.17g x=%.17g", ammix_model_name(m), T, split.values[1],
                     split.values[2]);
            check_derivatives(model, split);
        }
        if (has_gibbs_energy(model)) {
            set_case("%s in one phase", ammix_model_name(m));
            check_derivatives(model, with_x(AMMIX_T, 320, AMMIX_P, 2e6, 0.3));
            check_derivatives(model, with_x(AMMIX_T, 460, AMMIX_P, 5e5, 0.7));
        }
    }
}

TEST(a_boiling_pure_fluid_follows_clapeyron) {
    const ammix_model *model = model_named("iapws2001");
    const struct inputs at = with_x(AMMIX_T, 450, AMMIX_Q, 0.3, 0);
    /* Table 8 of IAPWS-95, by the kilogram. The mixture's gas constant scales its energies. */
    const double latent = (2774.41078e3 - 749.161585e3) * 8.314471 / (461.51805 * 0.018015268);
    const double expected = 450 * (1 / 4.81200360 - 1 / 890.341250) / latent;
    assert_relative(ask(model, at, ammix_quantity_from_name("dT_dp_h")), expected, 1e-7);
    assert_near(ask(model, at, ammix_quantity_from_name("dT_dh_p")), 0, 0);
}

TEST(at_the_boundary_a_derivative_is_that_of_the_phase) {
    const ammix_model *model = model_named("iapws2001");
    for (int Q = 0; Q <= 1; Q++) {
        const struct inputs at = with_x(AMMIX_P, 1e6, AMMIX_Q, Q, 0.4);
        assert_relative(ask(model, at, ammix_quantity_from_name("dh_dT_p")),
                        ask(model, at, AMMIX_CP), 1e-12);
        assert_near(ask(model, at, AMMIX_CP_EQUILIBRIUM), ask(model, at, AMMIX_CP), 0);
    }
    assert_false(ammix_model_has(model_named("patek-klomfar"), AMMIX_CP_EQUILIBRIUM));
}

/* Every answer meets the inputs when it is solved again from T, Q and x, they come in order, and
 * one of them is the state that gave the inputs. */
static void check_answers(const ammix_model *model, struct inputs made, struct inputs at,
                          int target) {
    const bool seeks_x = at.given[2] != AMMIX_W;
    const double answers = ask(model, at, AMMIX_ANSWERS);
    double earlier = -1;
    bool is_found = false;
    for (int branch = 1; branch <= answers; branch++) {
        const struct inputs one = as_root(at, AMMIX_BRANCH(branch));
        const double T = ask(model, one, AMMIX_T);
        const double x = ask(model, one, AMMIX_X);
        const double p = ask(model, one, AMMIX_P);
        assert_true((seeks_x ? x : p) > earlier);
        earlier = seeks_x ? x : p;
        is_found =
            is_found || (fabs(T / made.values[0] - 1) < 1e-7 && fabs(x - made.values[2]) < 1e-6);
        bool is_met = false;
        for (unsigned flags = 0; flags <= AMMIX_UPPER_BRANCH; flags += AMMIX_UPPER_BRANCH) {
            const struct inputs again =
                as_root(with_x(AMMIX_P, p, at.given[1], at.values[1], x), flags);
            is_met =
                is_met || fabs(ask(model, again, at.given[target]) / at.values[target] - 1) < 1e-5;
        }
        assert_true(is_met || status_of(model, one) != AMMIX_OK);
    }
    assert_true(is_found);
    assert_int_equal(status_of(model, as_root(at, AMMIX_BRANCH((int)answers + 1))),
                     AMMIX_NO_SOLUTION);
}

TEST(a_vapour_fraction_goes_with_any_energy_or_volume) {
    static const ammix_quantity targets[] = {AMMIX_H | AMMIX_PER_MASS, AMMIX_S, AMMIX_U,
                                             AMMIX_V | AMMIX_PER_MASS, AMMIX_RHO};
    uint64_t seed = 28;
    for (size_t m = 0; ammix_model_name(m); m++) {
        const ammix_model *model = model_on_datum(ammix_model_name(m), AMMIX_DATUM_ICE);
        for (int i = 0; i < state_count(10); i++) {
            const ammix_quantity target = targets[i % 5];
            const struct inputs made =
                draw_saturated(model, i % 3 < 2 ? i % 3 : next_fraction(&seed), &seed);
            const double value = ask(model, made, target);
            const double Q = ask(model, made, AMMIX_Q_MASS);
            if (!ammix_model_has(model, target)) {
                assert_int_equal(status_of(model, with_x(target, 1, AMMIX_Q, 0, 0.5)),
                                 AMMIX_UNSUPPORTED);
            }
            for (int set = 0; set < 3 && !isnan(value) && status_of(model, made) == AMMIX_OK;
                 set++) {
                const ammix_quantity third = set == 0 ? AMMIX_T : set == 1 ? AMMIX_P : AMMIX_W;
                set_case("%s, T=%.17g Q=%.17g x=%.17g, from %d and %d", ammix_model_name(m),
                         made.values[0], made.values[1], made.values[2], target, third);
                check_answers(model, made,
                              (struct inputs){{target, AMMIX_Q_MASS, third},
                                              {value, Q, ask(model, made, third)}},
                              0);
            }
        }
    }
}

TEST(a_bubble_lines_enthalpy_has_a_lowest_value) {
    const ammix_model *model = model_named("iapws2001");
    const double h = ask(model, with_x(AMMIX_P, 1e6, AMMIX_Q, 0, 0.5), AMMIX_H);
    struct inputs at = {{AMMIX_P, AMMIX_H, AMMIX_Q}, {1e6, h, 0}};
    assert_near(ask(model, at, AMMIX_ANSWERS), 2, 0);
    assert_near(ask(model, at, AMMIX_X), 0.5, 1e-10);
    assert_int_equal(status_of(model, as_root(at, AMMIX_LIQUID_ROOT)), AMMIX_INVALID);
    at.values[1] = -1e4;
    assert_int_equal(status_of(model, at), AMMIX_NO_SOLUTION);
}

static double to_digits(double value, int digits) {
    char text[32];
    (void)snprintf(text, sizeof text, "%.*g", digits, value);
    return strtod(text, NULL);
}

TEST(a_saturated_state_comes_back_with_all_its_properties) {
    static const ammix_quantity pairs[][2] = {{AMMIX_P, AMMIX_H},
                                              {AMMIX_P, AMMIX_S},
                                              {AMMIX_T, AMMIX_P},
                                              {AMMIX_T, AMMIX_RHO},
                                              {AMMIX_RHO, AMMIX_U}};
    uint64_t seed = 29;
    for (size_t m = 0; ammix_model_name(m); m++) {
        const ammix_model *model = model_named(ammix_model_name(m));
        for (int i = 0; i < state_count(400) && has_gibbs_energy(model); i++) {
            const struct inputs made = draw_saturated(model, i % 2, &seed);
            const ammix_quantity *pair = pairs[i / 4 % 5];
            const int digits = i % 4 < 2 || pair[0] != AMMIX_P ? 17 : 10;
            const double x = made.values[2];
            if (status_of(model, made) != AMMIX_OK || (pair[1] == AMMIX_P && (x == 0 || x == 1))) {
                continue;
            }
            set_case("%s, T=%.17g Q=%d x=%.17g, from %d and %d in %d digits", ammix_model_name(m),
                     made.values[0], i % 2, x, pair[0], pair[1], digits);
            const struct inputs again =
                with_x(pair[0], to_digits(ask(model, made, pair[0]), digits), pair[1],
                       to_digits(ask(model, made, pair[1]), digits), x);
            assert_relative(ask(model, again, AMMIX_CP), ask(model, made, AMMIX_CP), 1e-5);
        }
    }
}

TEST(a_real_trace_of_a_phase_stays) {
    const ammix_model *model = model_named("iapws2001");
    for (int i = 0; i < 6; i++) {
        const struct inputs made =
            with_x(AMMIX_P, 1e6, AMMIX_Q, i % 2 ? 1 - 1e-8 : 1e-8, 0.5 * (i >> 1));
        const struct inputs again =
            with_x(AMMIX_P, 1e6, AMMIX_H, ask(model, made, AMMIX_H), made.values[2]);
        assert_near(ask(model, again, AMMIX_Q), made.values[1], 1e-11);
    }
}

TEST(a_narrow_tie_line_in_the_fold_comes_back) {
    const ammix_model *model = model_named("iapws2001");
    const struct inputs made =
        with_x(AMMIX_T, 446.07023733114488, AMMIX_Q, 0.086269639432430267, 0.89754855073988438);
    const struct inputs again =
        with_x(AMMIX_T, made.values[0], AMMIX_P, ask(model, made, AMMIX_P), made.values[2]);
    assert_near(ask(model, again, AMMIX_Q), made.values[1], 1e-6);
}

TEST(a_bubble_point_at_a_peak_comes_back_although_rounded) {
    const ammix_model *reference = model_named("iapws2001");
    const ammix_model *correlation = model_named("ibrahim-klein");
    for (int i = -2; i <= 2; i++) {
        const double rounding = 1 + i * 1e-10;
        const struct inputs cold = with_x(AMMIX_T, 217.7, AMMIX_Q, 0, 0.26);
        const double p = ask(reference, cold, AMMIX_P);
        const double rho = ask(reference, cold, AMMIX_RHO) * rounding;
        assert_near(ask(reference, with_x(AMMIX_P, p, AMMIX_RHO, rho, 0.26), AMMIX_T), 217.7, 1e-3);

        const struct inputs hot = with_x(AMMIX_T, 518.96, AMMIX_Q, 0, 0.33);
        const struct inputs again = with_x(AMMIX_RHO, ask(correlation, hot, AMMIX_RHO), AMMIX_U,
                                           ask(correlation, hot, AMMIX_U) * rounding, 0.33);
        assert_near(ask(correlation, again, AMMIX_T), 518.96, 1e-3);
    }
}

TEST(a_bubble_point_comes_back_from_its_T_and_a_rounded_h_or_s) {
    uint64_t seed = 31;
    for (size_t m = 0; ammix_model_name(m); m++) {
        const ammix_model *model = model_named(ammix_model_name(m));
        for (int i = 0; i < state_count(100) && has_gibbs_energy(model); i++) {
            const struct inputs made = draw_saturated(model, 0, &seed);
            const ammix_quantity other = i % 2 ? AMMIX_H : AMMIX_S;
            if (status_of(model, made) != AMMIX_OK) {
                continue;
            }
            set_case("%s, T=%.17g x=%.17g, from %d", ammix_model_name(m), made.values[0],
                     made.values[2], other);
            const double rounded = to_digits(ask(model, made, other), 10);
            const struct inputs again =
                with_x(AMMIX_T, made.values[0], other, rounded, made.values[2]);
            assert_relative(ask(model, again, AMMIX_RHO), ask(model, made, AMMIX_RHO), 1e-3);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(derivatives_are_the_slopes_of_flashes),
        cmocka_unit_test(a_boiling_pure_fluid_follows_clapeyron),
        cmocka_unit_test(at_the_boundary_a_derivative_is_that_of_the_phase),
        cmocka_unit_test(a_vapour_fraction_goes_with_any_energy_or_volume),
        cmocka_unit_test(a_bubble_lines_enthalpy_has_a_lowest_value),
        cmocka_unit_test(a_saturated_state_comes_back_with_all_its_properties),
        cmocka_unit_test(a_real_trace_of_a_phase_stays),
        cmocka_unit_test(a_narrow_tie_line_in_the_fold_comes_back),
        cmocka_unit_test(a_bubble_point_at_a_peak_comes_back_although_rounded),
        cmocka_unit_test(a_bubble_point_comes_back_from_its_T_and_a_rounded_h_or_s)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
