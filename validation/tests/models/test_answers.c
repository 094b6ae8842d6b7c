/* States that are hard to find or to count. Each is checked by the way back from its answer. */
#include "validation/tests/support/support.h"

#define IAPWS model_named("iapws2001")

static double on_branch(const ammix_model *model, struct inputs inputs, int branch,
                        ammix_quantity wanted) {
    return ask(model, as_root(inputs, AMMIX_BRANCH(branch)), wanted);
}

TEST(a_bubble_point_beside_the_critical_locus) {
    const struct inputs by_density =
        with_x(AMMIX_P, 21947449.804539889, AMMIX_RHO, 18778.907574737394, 0.16304436232894659);
    const struct inputs by_entropy =
        with_x(AMMIX_T, 647.08444669067057, AMMIX_S, 78.676238050128006, 6.2929663097302252e-08);
    assert_near(ask(IAPWS, by_density, AMMIX_T), 618.173383, 1e-6);
    assert_near(ask(IAPWS, by_entropy, AMMIX_P), 22.061181e6, 1);
}

TEST(three_pressures_of_one_vapour_fraction) {
    const double T = 545.71848263129868;
    const double Q = 0.5251629173436847;
    const double x = 0.50647483090870082;
    const struct inputs inputs = with_x(AMMIX_T, T, AMMIX_Q, Q, x);
    assert_near(ask(IAPWS, inputs, AMMIX_ANSWERS), 3, 0);
    assert_near(on_branch(IAPWS, inputs, 2, AMMIX_P), 19.617005e6, 1);
    assert_near(on_branch(IAPWS, inputs, 3, AMMIX_P), 19.670181e6, 1);
    for (int branch = 1; branch <= 3; branch++) {
        const double p = on_branch(IAPWS, inputs, branch, AMMIX_P);
        assert_near(ask(IAPWS, with_x(AMMIX_T, T, AMMIX_P, p, x), AMMIX_Q), Q, 1e-6);
    }
    assert_int_equal(status_of(IAPWS, as_root(inputs, AMMIX_BRANCH(4))), AMMIX_NO_SOLUTION);
}

/* The phases at this T and p are teqp's too, to 1e-9 in x. */
TEST(a_narrow_tie_line_near_water) {
    const double x = 0.013228052295744419;
    const struct inputs inputs =
        with_x(AMMIX_P, 22303250.620921459, AMMIX_H, 37303.513761699185, x);
    const double Q = ask(IAPWS, inputs, AMMIX_Q);
    assert_near(Q, 0.0936299, 1e-6);
    assert_near(ask(IAPWS, with_x(AMMIX_P, inputs.values[0], AMMIX_Q, Q, x), AMMIX_H),
                inputs.values[1], 1e-3);
}

TEST(the_vapour_fraction_of_a_narrow_tie_line_comes_back) {
    static const double states[][3] = {
        {612.6970906977366, 0.32980760303325951, 0.19535851036198437},
        {611.81825766513577, 0.13203644705936313, 0.19937274442054331}};
    for (int i = 0; i < 2; i++) {
        const double *s = states[i];
        const double h = ask(IAPWS, with_x(AMMIX_T, s[0], AMMIX_Q, s[1], s[2]), AMMIX_H);
        assert_near(ask(IAPWS, with_x(AMMIX_T, s[0], AMMIX_H, h, s[2]), AMMIX_Q), s[1], 1e-5);
    }
}

TEST(between_phases_that_are_alike_Q_is_empty) {
    const double x = 0.3;
    const double T = ask_critical(IAPWS, x, AMMIX_T) - 1e-3;
    const struct inputs half = with_x(AMMIX_T, T, AMMIX_Q, 0.25, x);
    const struct inputs back =
        with_x(AMMIX_P, ask(IAPWS, half, AMMIX_P), AMMIX_H, ask(IAPWS, half, AMMIX_H), x);
    assert_relative(ask(IAPWS, back, AMMIX_T), T, 1e-8);
    assert_near(ask(IAPWS, back, AMMIX_PHASE), AMMIX_TWO_PHASE, 0);
    assert_true(isnan(ask(IAPWS, back, AMMIX_Q)));
}

/* The surface is so flat here that Newton's method needs fresh slopes. */
TEST(a_narrow_tie_line_of_a_rich_mixture) {
    const struct inputs made = as_root(
        with_x(AMMIX_T, 445.27167688176394, AMMIX_Q, 0.9993376382964384, 0.90740679763257504),
        AMMIX_UPPER_BRANCH);
    const struct inputs inputs =
        with_x(AMMIX_T, made.values[0], AMMIX_P, ask(IAPWS, made, AMMIX_P), made.values[2]);
    assert_near(ask(IAPWS, inputs, AMMIX_X | AMMIX_OF_LIQUID),
                ask(IAPWS, made, AMMIX_X | AMMIX_OF_LIQUID), 1e-8);
}

TEST(three_cold_liquids_of_one_density) {
    const double x = 0.35893613751977682;
    const struct inputs inputs =
        with_x(AMMIX_P, 820.48349488433109, AMMIX_RHO, 51840.752710570494, x);
    assert_near(ask(IAPWS, inputs, AMMIX_ANSWERS), 3, 0);
    for (int branch = 1; branch <= 3; branch++) {
        const double T = on_branch(IAPWS, inputs, branch, AMMIX_T);
        assert_true(branch == 1 || T > on_branch(IAPWS, inputs, branch - 1, AMMIX_T) + 0.5);
        assert_relative(ask(IAPWS, with_x(AMMIX_T, T, AMMIX_P, inputs.values[0], x), AMMIX_RHO),
                        inputs.values[1], 1e-11);
    }
}

TEST(every_cold_liquid_is_among_the_answers_of_its_density) {
    for (int i = 0; i < 12 * 16; i++) {
        const double x = 0.32 + 0.01 * (i % 12); /* about the eutectic, so none is frozen */
        const double T = 196.3 + floor(i / 12.0);
        const double rho = ask(IAPWS, with_x(AMMIX_T, T, AMMIX_P, 2e7, x), AMMIX_RHO);
        const struct inputs inputs = with_x(AMMIX_P, 2e7, AMMIX_RHO, rho, x);
        double nearest = (double)INFINITY;
        for (int branch = 1; branch <= ask(IAPWS, inputs, AMMIX_ANSWERS); branch++) {
            nearest = fmin(nearest, fabs(on_branch(IAPWS, inputs, branch, AMMIX_T) - T));
        }
        set_case("%g K, x = %g", T, x);
        assert_near(nearest, 0, 1e-4);
    }
}

TEST(a_narrow_tie_line_in_a_rich_mixture) {
    const double x = 0.84303773171268404;
    const double Q = 0.49611470276570235;
    assert_near(ask(IAPWS, with_x(AMMIX_P, 16156024.200874021, AMMIX_Q, Q, x), AMMIX_T),
                459.93699636, 1e-5);
}

TEST(below_a_closed_isotherm_lies_vapour) {
    assert_near(ask(model_named("nist2018"), with_x(AMMIX_T, 647.0963, AMMIX_P, 21.94e6, 3.2e-4),
                    AMMIX_PHASE),
                AMMIX_VAPOUR, 0);
}

TEST(peng_robinson_at_any_k12) {
    for (int tenths = -10; tenths <= 10; tenths += 2) {
        const ammix_model *model = model_named(formatted("peng-robinson:k12=%g", tenths / 10.0));
        set_case("k12 = %g", tenths / 10.0);
        assert_relative(ask(model, with_x(AMMIX_T, 700, AMMIX_P, 1e3, 0.5), AMMIX_Z), 1, 1e-4);
        const struct inputs bubble = with_x(AMMIX_T, 350, AMMIX_Q, 0, tenths <= 0 ? 0.3 : 1e-12);
        for (ammix_quantity f = AMMIX_F_H2O; f <= AMMIX_F_NH3; f++) {
            assert_relative(ask(model, bubble, f | AMMIX_OF_LIQUID),
                            ask(model, bubble, f | AMMIX_OF_VAPOUR), 1e-8);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bubble_point_beside_the_critical_locus),
        cmocka_unit_test(three_pressures_of_one_vapour_fraction),
        cmocka_unit_test(a_narrow_tie_line_near_water),
        cmocka_unit_test(the_vapour_fraction_of_a_narrow_tie_line_comes_back),
        cmocka_unit_test(between_phases_that_are_alike_Q_is_empty),
        cmocka_unit_test(a_narrow_tie_line_of_a_rich_mixture),
        cmocka_unit_test(three_cold_liquids_of_one_density),
        cmocka_unit_test(every_cold_liquid_is_among_the_answers_of_its_density),
        cmocka_unit_test(a_narrow_tie_line_in_a_rich_mixture),
        cmocka_unit_test(below_a_closed_isotherm_lies_vapour),
        cmocka_unit_test(peng_robinson_at_any_k12)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
