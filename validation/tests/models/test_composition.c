/* Inputs that find the composition, and the quantities of the equilibrium between two phases. */
#include "validation/checks/edge_states.h"
#include "validation/tests/support/support.h"

#define MASS_DENSITY (AMMIX_RHO | AMMIX_PER_MASS)

static struct inputs at_T_p(double T, double p, ammix_quantity third, double value) {
    return (struct inputs){{AMMIX_T, AMMIX_P, third}, {T, p, value}, 0};
}

TEST(a_hydrometer_reading) {
    const struct inputs reading = at_T_p((60 + 459.67) / 1.8, 101325, MASS_DENSITY, 899.0975);
    assert_near(ask(model_named("iapws2001"), reading, AMMIX_W), 0.294, 1e-6);
    assert_near(ask(model_named("iapws2001"), reading, AMMIX_ANSWERS), 1, 0);
    assert_int_equal(status_of(model_named("iapws2001"), at_T_p(300, 1e5, MASS_DENSITY, 1100)),
                     AMMIX_NO_SOLUTION);
    assert_int_equal(status_of(model_named("iapws2001"), at_T_p(300, 1e5, AMMIX_SOUND, -1)),
                     AMMIX_INVALID);
    assert_int_equal(status_of(model_named("ziegler-trepp"), at_T_p(300, 1e5, AMMIX_SOUND, 1500)),
                     AMMIX_UNSUPPORTED);
}

/* The heat of mixing gives the liquid's enthalpy a minimum. */
TEST(an_enthalpy_has_two_answers_in_order_of_x) {
    const ammix_model *model = model_named("iapws2001");
    const double h = ask(model, with_x(AMMIX_T, 300, AMMIX_P, 2e6, 0.2), AMMIX_H);
    const struct inputs lower = at_T_p(300, 2e6, AMMIX_H, h);
    const double x = ask(model, as_root(lower, AMMIX_UPPER_BRANCH), AMMIX_X);
    assert_near(ask(model, lower, AMMIX_ANSWERS), 2, 0);
    assert_near(ask(model, lower, AMMIX_X), 0.2, 1e-10);
    assert_true(x > 0.21);
    assert_near(ask(model, with_x(AMMIX_T, 300, AMMIX_P, 2e6, x), AMMIX_H), h, 1e-7);
}

/* False if there was no such state to start from. */
static bool comes_back(const ammix_model *model, struct inputs made, ammix_quantity by) {
    const struct inputs back = at_T_p(made.values[0], made.values[1], by, ask(model, made, by));
    if (isnan(back.values[2]) || status_of(model, made) != AMMIX_OK) {
        return false;
    }
    bool is_met = ask(model, back, AMMIX_ANSWERS) > 2;
    for (unsigned flags = 0; flags <= AMMIX_UPPER_BRANCH; flags += AMMIX_UPPER_BRANCH) {
        const double x = ask(model, as_root(back, flags), AMMIX_X);
        is_met = is_met || fabs(x - made.values[2]) < 1e-6;
        assert_near(ask(model, with_x(AMMIX_T, made.values[0], AMMIX_P, made.values[1], x), by),
                    back.values[2],
                    1e-6 * fabs(back.values[2]) + 1e-3 * ((by & ~AMMIX_PER_MASS) == AMMIX_H));
    }
    assert_true(is_met);
    return true;
}

TEST(seeded_states_come_back) {
    static const char *const names[] = {"iapws2001", "nist2018", "peng-robinson", "ziegler-trepp"};
    static const ammix_quantity targets[] = {MASS_DENSITY, AMMIX_V, AMMIX_H,
                                             AMMIX_H | AMMIX_PER_MASS, AMMIX_SOUND};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    int checked[COUNT_OF(names)] = {0};
    for (size_t i = 0; i < 4000; i++) {
        const struct inputs made = with_x(AMMIX_T, draw_uniform(random, 250, 600), AMMIX_P,
                                          draw_logarithmic(random, 2e4, 3e7),
                                          fmin(fmax(draw_uniform(random, -0.05, 1.05), 0), 1));
        set_case("%s, quantity %d, T=%.17g p=%.17gPa x=%.17g", names[i % COUNT_OF(names)],
                 targets[i % COUNT_OF(targets)], made.values[0], made.values[1], made.values[2]);
        checked[i % COUNT_OF(names)] +=
            comes_back(model_on_datum(names[i % COUNT_OF(names)], AMMIX_DATUM_IIR), made,
                       targets[i % COUNT_OF(targets)]);
    }
    gsl_rng_free(random);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        assert_true(checked[i] > 300);
    }
}

TEST(a_root_finds_a_liquid_past_its_bubble_point) {
    const ammix_model *model = model_named("iapws2001");
    const double rho = ask(
        model, as_root(with_x(AMMIX_T, 330, AMMIX_P, 1e5, 0.3), AMMIX_LIQUID_ROOT), MASS_DENSITY);
    const struct inputs back = as_root(at_T_p(330, 1e5, MASS_DENSITY, rho), AMMIX_LIQUID_ROOT);
    assert_near(ask(model, back, AMMIX_X), 0.3, 1e-10);
    assert_int_equal(status_of(model, back), AMMIX_METASTABLE);
}

/* Table 7 of the guideline: at 400 K and x = 0.4, p = 2.5545 MPa and y = 0.9363. */
TEST(partial_pressures_and_volatility) {
    const ammix_model *model = model_named("iapws2001");
    const struct inputs bubble = with_x(AMMIX_T, 400, AMMIX_Q, 0, 0.4);
    assert_near(ask(model, bubble, AMMIX_P_NH3), 2.5545e6 * 0.9363, 200);
    assert_near(ask(model, bubble, AMMIX_P_H2O), 2.5545e6 * 0.0637, 200);
    assert_near(ask(model, bubble, AMMIX_K_NH3), 0.9363 / 0.4, 2e-4);
    assert_near(ask(model, bubble, AMMIX_K_H2O), 0.0637 / 0.6, 1e-4);
    assert_relative(ask(model, bubble, AMMIX_RELATIVE_VOLATILITY), 0.9363 / 0.4 / (0.0637 / 0.6),
                    1e-3);
    assert_true(isnan(ask(model, with_x(AMMIX_T, 300, AMMIX_P, 5e6, 0.4), AMMIX_P_NH3)));
    assert_near(ask(model, with_x(AMMIX_T, 500, AMMIX_P, 1e5, 0.4), AMMIX_P_NH3), 4e4, 1e-6);
}

TEST(the_volatility_at_a_pure_end_is_its_limit_or_unknown) {
    for (size_t i = 0; ammix_model_name(i / 2); i++) {
        const ammix_model *model = model_named(ammix_model_name(i / 2));
        const double end = ask(model, with_x(AMMIX_T, 350, AMMIX_Q, 0, (double)(i % 2)),
                               AMMIX_RELATIVE_VOLATILITY);
        set_case("%s", ammix_model_name(i / 2));
        if (has_gibbs_energy(model)) {
            assert_relative(end,
                            ask(model, with_x(AMMIX_T, 350, AMMIX_Q, 0, i % 2 ? 1 - 1e-13 : 1e-13),
                                AMMIX_RELATIVE_VOLATILITY),
                            1e-4);
        } else {
            assert_true(isnan(end));
        }
    }
}

TEST(the_glide_is_the_same_for_every_state_on_an_isobar) {
    const ammix_model *model = model_named("iapws2001");
    const double glide = ask(model, with_x(AMMIX_P, 1e6, AMMIX_Q, 1, 0.4), AMMIX_T) -
                         ask(model, with_x(AMMIX_P, 1e6, AMMIX_Q, 0, 0.4), AMMIX_T);
    for (int T = 300; T <= 500; T += 100) {
        assert_near(ask(model, with_x(AMMIX_T, T, AMMIX_P, 1e6, 0.4), AMMIX_GLIDE), glide, 1e-9);
    }
    assert_near(ask(model, with_x(AMMIX_T, 300, AMMIX_P, 1e6, 1), AMMIX_GLIDE), 0, 1e-9);
    assert_true(isnan(ask(model, with_x(AMMIX_T, 300, AMMIX_P, 3e7, 0.4), AMMIX_GLIDE)));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_hydrometer_reading),
        cmocka_unit_test(an_enthalpy_has_two_answers_in_order_of_x),
        cmocka_unit_test(seeded_states_come_back),
        cmocka_unit_test(a_root_finds_a_liquid_past_its_bubble_point),
        cmocka_unit_test(partial_pressures_and_volatility),
        cmocka_unit_test(the_volatility_at_a_pure_end_is_its_limit_or_unknown),
        cmocka_unit_test(the_glide_is_the_same_for_every_state_on_an_isobar)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
