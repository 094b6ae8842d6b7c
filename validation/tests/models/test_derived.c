/* Derived properties of every equation of state, against numerical differentiation and against
 * their definitions. */
#include "validation/tests/support/support.h"

#define R 8.31447

static const double points[][3] = {
    {320, 8e6, 0.3}, {480, 1e6, 0.6}, {600, 25e6, 0.7}, {300, 5e6, 1}, {550, 2e6, 0}};

/* The next equation of state and point; NULL at the end. */
static const ammix_model *next_case(size_t *index, struct inputs *at) {
    for (; ammix_model_name(*index / COUNT_OF(points)); ++*index) {
        const char *name = ammix_model_name(*index / COUNT_OF(points));
        const double *point = points[*index % COUNT_OF(points)];
        if (is_equation_of_state(model_named(name))) {
            set_case("%s, T=%g", name, point[0]);
            *at = with_x(AMMIX_T, point[0], AMMIX_P, point[1], point[2]);
            ++*index;
            return model_on_datum(name, AMMIX_DATUM_IIR);
        }
    }
    return NULL;
}

#define FOR_EACH_CASE(model, at)                                                                   \
    struct inputs at;                                                                              \
    size_t index = 0;                                                                              \
    for (const ammix_model *(model) = NULL; ((model) = next_case(&index, &(at)));)

static double difference(const ammix_model *model, struct inputs at, int input, double step,
                         ammix_quantity of) {
    at.values[input] += step;
    const double ahead = ask(model, at, of);
    at.values[input] -= 2 * step;
    return (ahead - ask(model, at, of)) / (2 * step);
}

/* From differences in T and p alone. */
static double numerical(const ammix_model *model, struct inputs at, ammix_quantity of,
                        ammix_quantity by, ammix_quantity held) {
    const ammix_quantity parts[3] = {of, by, held};
    double slopes[3][2];
    for (int i = 0; i < 6; i++) {
        slopes[i / 2][i % 2] =
            difference(model, at, i % 2, at.values[i % 2] * (i % 2 ? 1e-4 : 2e-5), parts[i / 2]);
    }
    return (slopes[0][0] * slopes[2][1] - slopes[0][1] * slopes[2][0]) /
           (slopes[1][0] * slopes[2][1] - slopes[1][1] * slopes[2][0]);
}

TEST(every_first_derivative) {
    enum { VARIABLES = AMMIX_G + 1 };
    FOR_EACH_CASE(model, at) {
        int count = 0;
        for (int i = 0; i < VARIABLES * VARIABLES * VARIABLES; i++) {
            const ammix_quantity parts[3] = {i % VARIABLES, i / VARIABLES % VARIABLES,
                                             i / VARIABLES / VARIABLES};
            const ammix_quantity derivative = ammix_derivative(parts[0], parts[1], parts[2]);
            char name[32];
            if (derivative != AMMIX_NO_QUANTITY) {
                count++;
                assert_relative(ask(model, at, derivative),
                                numerical(model, at, parts[0], parts[1], parts[2]), 2e-5);
                assert_true(ammix_quantity_name(derivative, name, sizeof name) > 0);
                assert_int_equal(ammix_quantity_from_name(name), derivative);
            }
        }
        assert_true(count >= 7 * 6 * 5);
        const ammix_quantity per_mass =
            ammix_derivative(AMMIX_H, AMMIX_RHO, AMMIX_P) | AMMIX_PER_MASS;
        assert_relative(
            ask(model, at, per_mass),
            numerical(model, at, AMMIX_H | AMMIX_PER_MASS, AMMIX_RHO | AMMIX_PER_MASS, AMMIX_P),
            1e-6);
    }
}

TEST(response_functions) {
    FOR_EACH_CASE(model, at) {
        const double v = ask(model, at, AMMIX_V);
        const double isentropic = -numerical(model, at, AMMIX_V, AMMIX_P, AMMIX_S) / v;
        assert_relative(ask(model, at, AMMIX_EXPANSIVITY),
                        numerical(model, at, AMMIX_V, AMMIX_T, AMMIX_P) / v, 1e-6);
        assert_relative(ask(model, at, AMMIX_KAPPA_T),
                        -numerical(model, at, AMMIX_V, AMMIX_P, AMMIX_T) / v, 1e-6);
        assert_relative(ask(model, at, AMMIX_KAPPA_S), isentropic, 1e-6);
        assert_relative(ask(model, at, AMMIX_JOULE_THOMSON),
                        numerical(model, at, AMMIX_T, AMMIX_P, AMMIX_H), 1e-6);
        assert_relative(ask(model, at, AMMIX_ISENTROPIC_EXPONENT), 1 / (isentropic * at.values[1]),
                        1e-6);
        assert_relative(ask(model, at, AMMIX_GRUNEISEN),
                        v * numerical(model, at, AMMIX_P, AMMIX_U, AMMIX_V), 1e-6);
        assert_relative(ask(model, at, AMMIX_CV), numerical(model, at, AMMIX_U, AMMIX_T, AMMIX_V),
                        1e-6);
        assert_relative(ask(model, at, AMMIX_SOUND),
                        sqrt(numerical(model, at, AMMIX_P, AMMIX_RHO | AMMIX_PER_MASS, AMMIX_S)),
                        1e-6);
    }
}

TEST(virial_coefficients_and_the_ideal_gas) {
    FOR_EACH_CASE(model, at) {
        const double step = 0.2;
        double excess[3]; /* (Z - 1) / rho at three small densities */
        for (int i = 0; i < 3; i++) {
            const double rho = step * (i + 1);
            excess[i] = (ask(model,
                             as_root(with_x(AMMIX_T, at.values[0], AMMIX_RHO, rho, at.values[2]),
                                     AMMIX_SINGLE_ROOT),
                             AMMIX_Z) -
                         1) /
                        rho;
        }
        assert_relative(ask(model, at, AMMIX_VIRIAL_B), 3 * excess[0] - 3 * excess[1] + excess[2],
                        1e-7);
        assert_relative(ask(model, at, AMMIX_VIRIAL_C),
                        (-2.5 * excess[0] + 4 * excess[1] - 1.5 * excess[2]) / step, 1e-4);

        const struct inputs thin = with_x(AMMIX_T, at.values[0], AMMIX_P, 1e-4, at.values[2]);
        const double ratio = at.values[1] / 1e-4;
        assert_relative(ask(model, at, AMMIX_RHO_IDEAL), ratio * ask(model, thin, AMMIX_RHO), 1e-8);
        assert_near(ask(model, at, AMMIX_S_IDEAL), ask(model, thin, AMMIX_S) - R * log(ratio),
                    1e-3);
        static const ammix_quantity pairs[][2] = {
            {AMMIX_H_IDEAL, AMMIX_H},        {AMMIX_U_IDEAL, AMMIX_U},   {AMMIX_A_IDEAL, AMMIX_A},
            {AMMIX_G_IDEAL, AMMIX_G},        {AMMIX_CP_IDEAL, AMMIX_CP}, {AMMIX_CV_IDEAL, AMMIX_CV},
            {AMMIX_SOUND_IDEAL, AMMIX_SOUND}};
        for (size_t i = 0; i < COUNT_OF(pairs); i++) {
            assert_relative(ask(model, thin, pairs[i][0]), ask(model, thin, pairs[i][1]), 1e-7);
        }
    }
}

TEST(partial_molar_properties) {
    FOR_EACH_CASE(model, at) {
        const double x = at.values[2];
        for (int i = 0; i < 2; i++) {
            const ammix_quantity whole = i ? AMMIX_H : AMMIX_V;
            const ammix_quantity of_water = i ? AMMIX_H_PARTIAL_H2O : AMMIX_V_PARTIAL_H2O;
            const double partial[2] = {ask(model, at, of_water), ask(model, at, of_water + 1)};
            assert_relative((1 - x) * partial[0] + x * partial[1], ask(model, at, whole), 1e-10);
            assert_relative(ask(model, at, (of_water + 1) | AMMIX_PER_MASS),
                            partial[1] / 0.01703026, 1e-14);
            if (x > 0 && x < 1) {
                assert_relative(partial[1] - partial[0], difference(model, at, 2, 1e-5, whole),
                                1e-6);
            }
        }
    }
}

TEST(excess_properties) {
    const ammix_model *model = model_named("iapws2001");
    const struct inputs at = with_x(AMMIX_T, 300, AMMIX_P, 2e6, 0.5);
    const double g_excess = ask(model, at, AMMIX_G_EXCESS);
    /* The true errors of the Lewis rule here are +109.5 % and +52.6 %. */
    assert_near(100 / ask(model, at, AMMIX_GAMMA_H2O) - 100, 109.5, 0.05);
    assert_near(100 / ask(model, at, AMMIX_GAMMA_NH3) - 100, 52.6, 0.05);
    assert_relative(g_excess,
                    8.314471 * 300 *
                        log(ask(model, at, AMMIX_GAMMA_H2O) * ask(model, at, AMMIX_GAMMA_NH3)) / 2,
                    1e-10);
    assert_relative(ask(model, at, AMMIX_H_EXCESS),
                    g_excess - 300 * difference(model, at, 0, 0.01, AMMIX_G_EXCESS), 1e-7);
    assert_relative(ask(model, at, AMMIX_V_EXCESS), difference(model, at, 1, 1e4, AMMIX_G_EXCESS),
                    1e-6);
    assert_relative(ask(model, at, AMMIX_S_EXCESS), -difference(model, at, 0, 0.01, AMMIX_G_EXCESS),
                    1e-7);
    /* Pure ammonia is a metastable liquid at 1 bar, and no liquid at all at 450 K and 5 MPa. */
    assert_true(ask(model, with_x(AMMIX_T, 300, AMMIX_P, 1e5, 0.2), AMMIX_GAMMA_NH3) < 0.5);
    assert_true(isnan(ask(model, with_x(AMMIX_T, 450, AMMIX_P, 5e6, 0.2), AMMIX_GAMMA_NH3)));
    assert_true(isnan(ask(model, with_x(AMMIX_T, 450, AMMIX_P, 5e6, 0.2), AMMIX_H_EXCESS)));
    assert_true(ask(model, with_x(AMMIX_T, 450, AMMIX_P, 5e6, 0.2), AMMIX_GAMMA_H2O) > 0.9);
}

TEST(reference_states_at_known_points) {
    const ammix_model *model = model_named("iapws2001");
    const struct inputs split = with_x(AMMIX_T, 350, AMMIX_Q, 0.5, 0.4);
    assert_near(ask(model, split, AMMIX_PHI_SAT_NH3), 0.786, 5e-4);
    assert_near(ask(model, split, AMMIX_HENRY_NH3), 0.538e6, 500);
    assert_near(ask(model, split, AMMIX_POYNTING_NH3 | AMMIX_OF_VAPOUR),
                ask(model, split, AMMIX_POYNTING_NH3), 0);
    /* Steam tables: at 300 K water takes 18.04 cm3/mol on the way from 3.5 kPa to 10 MPa. */
    assert_near(ask(model, with_x(AMMIX_T, 300, AMMIX_P, 1e7, 0.3), AMMIX_POYNTING_H2O),
                exp(18.04e-6 * (1e7 - 3537) / (R * 300)), 1e-4);

    const struct inputs hot = with_x(AMMIX_T, 450, AMMIX_P, 2e7, 0.2);
    assert_true(isnan(ask(model, hot, AMMIX_PHI_SAT_NH3)));
    assert_true(isnan(ask(model, hot, AMMIX_POYNTING_NH3)));
    assert_true(ask(model, hot, AMMIX_HENRY_NH3) > 0);
    assert_true(isnan(ask(model, with_x(AMMIX_T, 660, AMMIX_P, 1e6, 0.2), AMMIX_HENRY_NH3)));
    assert_near(ask(model, with_x(AMMIX_T, 647.096, AMMIX_Q, 0, 0), AMMIX_POYNTING_H2O), 1, 0);
    /* At 400 K liquid ammonia ends far above 1 MPa. */
    const struct inputs thin = with_x(AMMIX_T, 400, AMMIX_P, 1e6, 0.1);
    assert_true(isnan(ask(model, thin, AMMIX_POYNTING_NH3)));
    assert_true(ask(model, thin, AMMIX_PHI_SAT_NH3) > 0.5);
    assert_false(ammix_model_has(model_named("patek-klomfar"), AMMIX_HENRY_NH3));

    const struct inputs cold = with_x(AMMIX_T, 255, AMMIX_P, 1e6, 0.4);
    double value = 0;
    for (ammix_quantity wanted = AMMIX_PHI_SAT_H2O; wanted <= AMMIX_HENRY_NH3; wanted++) {
        const bool is_of_ammonia = wanted == AMMIX_PHI_SAT_NH3 || wanted == AMMIX_POYNTING_NH3;
        assert_int_equal(ask_for(model, cold, 1, &wanted, &value),
                         is_of_ammonia ? AMMIX_OK : AMMIX_EXTRAPOLATED);
        assert_true(value > 0);
    }
}

/* The integral of v dp / RT over the pure liquid, by Simpson's rule. */
static double ln_poynting(const ammix_model *model, double T, int component, double p_sat,
                          double p) {
    enum { STEPS = 40 };
    const double step = (p - p_sat) / STEPS;
    double sum = 0;
    for (int i = 0; i <= STEPS; i++) {
        const double at = p_sat + i * step;
        sum += (i % STEPS == 0 ? 1 : 2 + 2 * (i % 2)) / at *
               ask(model, as_root(with_x(AMMIX_T, T, AMMIX_P, at, component), AMMIX_LIQUID_ROOT),
                   AMMIX_Z);
    }
    return sum * step / 3;
}

TEST(reference_states_of_every_model) {
    for (size_t m = 0; ammix_model_name(m); m++) {
        const ammix_model *model = model_named(ammix_model_name(m));
        for (int k = 0; k < 6 && has_gibbs_energy(model); k++) {
            const double T = 285 + 13 * k;
            const double x = 0.1 + 0.15 * k;
            const struct inputs at =
                as_root(with_x(AMMIX_T, T, AMMIX_P, 3e6, x), AMMIX_LIQUID_ROOT);
            set_case("%s, T=%g", ammix_model_name(m), T);
            for (int i = 0; i < 2; i++) {
                const struct inputs saturated = with_x(AMMIX_T, T, AMMIX_Q, 1, i);
                const double p_sat = ask(model, saturated, AMMIX_P);
                const double phi_sat = ask(model, at, AMMIX_PHI_SAT_H2O + i);
                const double poynting = ask(model, at, AMMIX_POYNTING_H2O + i);
                assert_relative(phi_sat, ask(model, saturated, AMMIX_PHI_H2O + i), 1e-10);
                assert_near(ask(model, saturated, AMMIX_POYNTING_H2O + i), 1, 1e-10);
                assert_near(log(poynting), ln_poynting(model, T, i, p_sat, 3e6), 1e-8);
                assert_relative((i ? x : 1 - x) * ask(model, at, AMMIX_GAMMA_H2O + i) * p_sat *
                                    phi_sat * poynting,
                                ask(model, at, AMMIX_F_H2O + i), 1e-10);
            }
            /* IAPWS-2001 nears its limit only as the square root of x. */
            const double trace = 1e-20;
            assert_relative(ask(model, at, AMMIX_HENRY_NH3),
                            ask(model, with_x(AMMIX_T, T, AMMIX_Q, 0, trace), AMMIX_F_NH3) / trace,
                            1e-8);
        }
    }
}

TEST(latent_heat_and_freezing_line) {
    const ammix_model *model = model_named("iapws2001");
    static const double eutectics[][2] = {
        {0, 273.16}, {0.33367, 166.85}, {0.58396, 186.74}, {0.81473, 180.10}, {1, 195.495}};
    /* Water at 100 C, from the IAPWS-95 tables. */
    assert_near(
        ask(model, with_x(AMMIX_T, 373.15, AMMIX_Q, 0.5, 0), AMMIX_H_LATENT | AMMIX_PER_MASS),
        2256.4e3, 100);
    assert_near(373.15 * ask(model, with_x(AMMIX_T, 373.15, AMMIX_Q, 0.5, 0),
                             AMMIX_S_LATENT | AMMIX_PER_MASS),
                2256.4e3, 100);
    for (size_t i = 0; i < COUNT_OF(eutectics); i++) {
        assert_near(ask(model, with_x(AMMIX_T, 300, AMMIX_P, 5e6, eutectics[i][0]), AMMIX_T_FREEZE),
                    eutectics[i][1], 0.01);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_first_derivative),
                                       cmocka_unit_test(response_functions),
                                       cmocka_unit_test(virial_coefficients_and_the_ideal_gas),
                                       cmocka_unit_test(partial_molar_properties),
                                       cmocka_unit_test(excess_properties),
                                       cmocka_unit_test(reference_states_at_known_points),
                                       cmocka_unit_test(reference_states_of_every_model),
                                       cmocka_unit_test(latent_heat_and_freezing_line)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
