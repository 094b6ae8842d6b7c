/* The check values of each model other than IAPWS-2001, from its sources or from a peer. */
#include "validation/checks/edge_states.h"
#include "validation/tests/support/support.h"

#define Y (AMMIX_X | AMMIX_OF_VAPOUR)
#define MASS_H (AMMIX_H | AMMIX_PER_MASS)

static struct inputs at_T_p_Q(double T, double p, double Q) {
    return (struct inputs){{AMMIX_T, AMMIX_P, AMMIX_Q}, {T, p, Q}, 0};
}

TEST(patek_klomfar_functions_and_inverses) {
    const ammix_model *model = model_on_datum("patek-klomfar", AMMIX_DATUM_NATIVE);
    static const double liquid_h[] = {112.3220e3, -136.7231e3, 126.6788e3};
    assert_near(ask(model, with_x(AMMIX_P, 1e6, AMMIX_Q, 0, 0.5), AMMIX_T), 338.6087, 5e-5);
    assert_near(ask(model, with_x(AMMIX_P, 1e6, AMMIX_Q, 1, 0.5), AMMIX_T), 426.3627, 5e-5);
    assert_near(ask(model, with_x(AMMIX_P, 1e6, AMMIX_Q, 0, 0.5), Y), 0.987162, 5e-7);
    assert_near(ask(model, with_x(AMMIX_P, 1e5, AMMIX_Q, 0, 0.2), AMMIX_T), 321.9561, 5e-5);
    for (int i = 0; i < 3; i++) {
        assert_near(ask(model, with_x(AMMIX_T, 300, AMMIX_Q, 0, i / 2.0), MASS_H), liquid_h[i],
                    0.05);
    }
    assert_near(ask(model, with_x(AMMIX_T, 400, AMMIX_Q, 1, 0.5), MASS_H), 2142.803e3, 0.5);
    assert_near(ask(model, at_T_p_Q(338.6087, 1e6, 0), AMMIX_X), 0.5, 1e-6);
    assert_near(ask(model, at_T_p_Q(426.3627, 1e6, 1), AMMIX_X), 0.5, 1e-6);
    assert_near(ask(model, with_x(AMMIX_P, 1.5e6, MASS_H, liquid_h[1], 0.5), AMMIX_T), 300, 1e-4);
    assert_near(ask(model, with_x(AMMIX_P, 1e5, MASS_H, 2142.803e3, 0.5), AMMIX_T), 400, 2e-3);
}

TEST(patek_klomfar_marks_what_it_was_not_fitted_to) {
    const ammix_model *model = model_named("patek-klomfar");
    assert_int_equal(status_of(model, with_x(AMMIX_P, 2e6, AMMIX_Q, 0, 0.5)), AMMIX_OK);
    assert_int_equal(status_of(model, with_x(AMMIX_P, 3e6, AMMIX_Q, 0, 0.5)), AMMIX_EXTRAPOLATED);
    assert_int_equal(status_of(model, with_x(AMMIX_T, 300, AMMIX_P, 1e6, 0.5)), AMMIX_EXTRAPOLATED);
    /* Its y(p, x) is negative here, and its dew function dips below every bubble point there. */
    assert_true(isnan(ask(model, with_x(AMMIX_P, 2e6, AMMIX_Q, 0, 0.001), Y)));
    assert_true(
        isnan(ask(model, with_x(AMMIX_P, 2e6, AMMIX_Q, 1, 1 - 1e-5), AMMIX_X | AMMIX_OF_LIQUID)));
}

TEST(peng_robinson_check_values) {
    const ammix_model *model = model_named("peng-robinson");
    static const double bubbles[][5] = {{300, 0.2, 0.05000684e6, 0.9570723, 44605.91},
                                        {400, 0.4, 2.737261e6, 0.9425193, 37368.46}};
    for (size_t i = 0; i < COUNT_OF(bubbles); i++) {
        const struct inputs bubble = with_x(AMMIX_T, bubbles[i][0], AMMIX_Q, 0, bubbles[i][1]);
        assert_relative(ask(model, bubble, AMMIX_P), bubbles[i][2], 2e-7);
        assert_near(ask(model, bubble, Y), bubbles[i][3], 5e-8);
        assert_near(ask(model, bubble, AMMIX_RHO), bubbles[i][4], 5e-3);
    }
    const struct inputs vapour =
        as_root(with_x(AMMIX_T, 500, AMMIX_P, 5e6, 0.5), AMMIX_VAPOUR_ROOT);
    assert_near(ask(model, vapour, AMMIX_PHI_H2O), 0.8024442, 5e-8);
    assert_near(ask(model, vapour, AMMIX_PHI_NH3), 0.9090693, 5e-8);
    assert_near(ask(model, vapour, AMMIX_Z), 0.832808, 5e-7);
    assert_near(ask(model, vapour, AMMIX_A12), 0.652208, 5e-7);
    assert_near(ask(model_named("peng-robinson:k12=0"), vapour, AMMIX_A12),
                0.652208 / (1 + 0.34918 - 500 * 2.4467e-4), 5e-7);
}

/* At 32.4 bar. Just before, phi falls as the square root of the distance. */
TEST(peng_robinson_vapour_root_ends) {
    const ammix_model *model = model_named("peng-robinson:constants=textbook");
    const struct inputs before =
        as_root(with_x(AMMIX_T, 350, AMMIX_P, 32.35e5, 0.5), AMMIX_VAPOUR_ROOT);
    const struct inputs after = with_x(AMMIX_T, 350, AMMIX_P, 32.45e5, 0.5);
    assert_int_equal(status_of(model, before), AMMIX_METASTABLE);
    assert_near(ask(model, before, AMMIX_PHI_H2O), 0.612, 5e-3);
    assert_int_equal(status_of(model, as_root(after, AMMIX_VAPOUR_ROOT)), AMMIX_NO_SOLUTION);
    assert_near(ask(model, as_root(before, AMMIX_LIQUID_ROOT), AMMIX_PHI_H2O), 0.0081, 5e-5);
}

/* A liquid is stable if no other lies below the tangent to its Gibbs energy. */
static double least_height_above_tangent(const ammix_model *model, double T, double p, double x) {
    const struct inputs own =
        as_root(with_x(AMMIX_T, T, AMMIX_P, p, x), AMMIX_LIQUID_ROOT | AMMIX_ASSUME_STABLE);
    const double f[2] = {ask(model, own, AMMIX_F_H2O), ask(model, own, AMMIX_F_NH3)};
    double least = 0;
    assert_true(f[0] > 0 && f[1] > 0); /* fmin would pass over a NaN */
    for (int i = 1; i < 500; i++) {
        struct inputs trial = own;
        const double w = trial.values[2] = i / 500.0;
        least = fmin(least, (1 - w) * log(ask(model, trial, AMMIX_F_H2O) / f[0]) +
                                w * log(ask(model, trial, AMMIX_F_NH3) / f[1]));
    }
    return least;
}

TEST(peng_robinson_marks_a_liquid_that_would_split) {
    const ammix_model *model = model_named("peng-robinson:k12=0");
    int metastable = 0;
    for (int i = 0; i < 60; i++) {
        const struct inputs bubble =
            with_x(AMMIX_T, 230 + 25 * (i % 4), AMMIX_Q, 0, 0.03 + 0.065 * floor(i / 4.0));
        const ammix_status status = status_of(model, bubble);
        const double depth = least_height_above_tangent(
            model, bubble.values[0], ask(model, bubble, AMMIX_P), bubble.values[2]);
        set_case("T=%g x=%g depth %g", bubble.values[0], bubble.values[2], depth);
        assert_true(ammix_has_values(status));
        assert_near(status == AMMIX_METASTABLE, depth < -1e-9, 0);
        metastable += status == AMMIX_METASTABLE;
    }
    assert_in_range(metastable, 5, 55);
}

TEST(gibbs_bubble_pressures) {
    assert_near(ask(model_named("ziegler-trepp"), with_x(AMMIX_T, 300, AMMIX_Q, 0, 0.2), AMMIX_P),
                0.040952e6, 0.5);
    assert_near(ask(model_named("ziegler-trepp"), with_x(AMMIX_T, 400, AMMIX_Q, 0, 0.4), AMMIX_P),
                2.56382e6, 5);
    assert_near(ask(model_named("ibrahim-klein"), with_x(AMMIX_T, 300, AMMIX_Q, 0, 0.2), AMMIX_P),
                0.037205e6, 0.5);
    assert_near(ask(model_named("ibrahim-klein"), with_x(AMMIX_T, 400, AMMIX_Q, 0, 0.4), AMMIX_P),
                2.39017e6, 5);
    /* The gas has the lower Gibbs energy here, and is not the answer. */
    assert_near(
        ask(model_named("ibrahim-klein"), with_x(AMMIX_T, 300, AMMIX_P, 10e6, 1), AMMIX_PHASE),
        AMMIX_LIQUID, 0);
}

/* EES prints four digits, has its own molar masses, and has ammonia vapour 6 kJ/kg higher. */
TEST(ibrahim_klein_against_ees) {
    const ammix_model *model = model_on_datum("ibrahim-klein", AMMIX_DATUM_NATIVE);
    const struct reference_rows rows = read_reference("gibbs-ees.csv");
    for (size_t i = 0; i < rows.count; i++) {
        const double *row = rows.cell[i];
        const bool is_gas =
            is_same(rows.first_cell[i], "gas") || is_same(rows.first_cell[i], "dew");
        const struct inputs inputs = {{AMMIX_T, AMMIX_P, AMMIX_W},
                                      {row[1], 1e6 * row[2], row[3]},
                                      is_gas ? AMMIX_VAPOUR_ROOT : AMMIX_LIQUID_ROOT};
        set_case("%s at %g K", rows.first_cell[i], row[1]);
        assert_near(ask(model, inputs, MASS_H) / 1e3, row[4] - (is_gas ? 6 * row[3] : 0),
                    is_gas ? 1.5 : 0.4);
        assert_near(ask(model, inputs, AMMIX_S | AMMIX_PER_MASS) / 1e3, row[5],
                    is_gas ? 0.03 : 2e-3);
        assert_relative(ask(model, inputs, AMMIX_V | AMMIX_PER_MASS), row[6], is_gas ? 3e-3 : 6e-4);
    }
}

TEST(nist2018_against_teqp) {
    const ammix_model *model = model_named("nist2018");
    const struct reference_rows rows = read_reference("nist2018-teqp.csv");
    for (size_t i = 0; i < rows.count; i++) {
        const double *row = rows.cell[i];
        const struct inputs at =
            as_root(with_x(AMMIX_T, row[0], AMMIX_RHO, row[1], row[2]), AMMIX_SINGLE_ROOT);
        const double p_tolerance = 1e-10 + 1e-2 / row[3];
        set_case("T=%g x=%g", row[0], row[2]);
        assert_relative(ask(model, at, AMMIX_P), row[3], p_tolerance);
        assert_near(ask(model, at, AMMIX_H) - ask(model, at, AMMIX_H_IDEAL), row[4], 1e-6);
        assert_near(ask(model, at, AMMIX_CV) - ask(model, at, AMMIX_CV_IDEAL), row[5], 1e-8);
        assert_relative(ask(model, at, ammix_derivative(AMMIX_P, AMMIX_RHO, AMMIX_T)), row[6],
                        1e-9);
        assert_relative(ask(model, at, AMMIX_PHI_H2O), row[7], p_tolerance);
        assert_relative(ask(model, at, AMMIX_PHI_NH3), row[8], p_tolerance);
    }
}

TEST(nist2018_check_values) {
    const ammix_model *model = model_named("nist2018");
    assert_near(ask(model, with_x(AMMIX_T, 300, AMMIX_Q, 0, 0.2), AMMIX_P), 0.040342e6, 0.5);
    assert_near(ask(model, with_x(AMMIX_T, 300, AMMIX_Q, 0, 0.2), Y), 0.93561, 5e-6);
    assert_near(ask_critical(model, 1, AMMIX_P), 11.3634e6, 50);
    assert_near(ask_critical(model, 0.770103, AMMIX_T), 492.29, 5e-3);
    assert_near(ask_critical(model, 0.770103, AMMIX_P), 18.163e6, 500);
    /* The two ideal-gas functions of ammonia are independent, and agree to 0.5 %. */
    const struct inputs gas = with_x(AMMIX_T, 400, AMMIX_P, 1e4, 1);
    assert_relative(ask(model, gas, AMMIX_CP_IDEAL),
                    ask(model_named("iapws2001"), gas, AMMIX_CP_IDEAL), 5e-3);
}

TEST(johnson_refit_follows_iapws2001) {
    enum { POINTS = 3000 };
    const ammix_model *model = model_named("johnson-refit");
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    double squares[2] = {0, 0};
    for (int i = 0; i < POINTS; i++) {
        const struct inputs bubble = with_x(AMMIX_P, draw_logarithmic(random, 0.02e6, 10e6),
                                            AMMIX_Q, 0, draw_uniform(random, 0.002, 0.998));
        const double T = ask(model_named("iapws2001"), bubble, AMMIX_T);
        const struct inputs dew =
            with_x(AMMIX_P, bubble.values[0], AMMIX_Q, 1, ask(model_named("iapws2001"), bubble, Y));
        squares[0] += pow(ask(model, bubble, AMMIX_T) - T, 2);
        squares[1] += pow(ask(model, dew, AMMIX_T) - T, 2);
    }
    gsl_rng_free(random);
    assert_near(sqrt(squares[0] / POINTS), 0, 0.3);
    assert_near(sqrt(squares[1] / POINTS), 0, 0.6);
    for (int Q = 0; Q <= 1; Q++) {
        assert_near(ask(model, with_x(AMMIX_P, 1e6, AMMIX_Q, Q, 0), AMMIX_T), 452.99, 1e-9);
        assert_near(ask(model, with_x(AMMIX_P, 1e6, AMMIX_Q, Q, 1), AMMIX_T), 298.01, 1e-9);
    }
}

TEST(johnson_refit_has_no_wiggles) {
    const ammix_model *model = model_named("johnson-refit");
    for (int i = 0; i <= 60; i++) {
        const double p = 0.02e6 * pow(500, i / 60.0);
        double last[2] = {INFINITY, INFINITY};
        for (int j = -180; j <= 200; j++) {
            const double x = 1 / (1 + exp(-j / 9.0));
            set_case("p=%g x=%.15g", p, x);
            for (int Q = 0; Q <= 1; Q++) {
                const double T = ask(model, with_x(AMMIX_P, p, AMMIX_Q, Q, x), AMMIX_T);
                assert_near(T < last[Q] &&
                                T < ask(model, with_x(AMMIX_P, 1.001 * p, AMMIX_Q, Q, x), AMMIX_T),
                            1, 0);
                last[Q] = T;
            }
            assert_near(last[1] > last[0], 1, 0);
        }
    }
}

TEST(johnson_form_takes_another_table) {
    static const double table[] = {0, 4, 0, 1, 0, 0, 3, 1, 0,    0, 0, -0.3, 0, 0,   1, 1, 4, 0,
                                   1, 0, 1, 3, 1, 0, 0, 1, -0.3, 0, 0, 1,    1, 0.5, 1, 1, 0};
    const char *const off[] = {"pure_terms"};
    ammix_model *model = NULL;
    assert_int_equal(ammix_open_with("johnson-refit", AMMIX_DATUM_IAPWS, 1, off, (double[]){0},
                                     COUNT_OF(table), table, &model),
                     AMMIX_OK);
    assert_near(ask(model, with_x(AMMIX_P, 1e6, AMMIX_Q, 0, 0.25), AMMIX_T), 375 - 30 * log(2),
                1e-10);
    assert_near(ask(model, with_x(AMMIX_P, 2e6, AMMIX_Q, 1, 0.5), AMMIX_T), 362.5, 1e-10);
    assert_near(ask(model, with_x(AMMIX_P, 2e6, AMMIX_Q, 0, 0.375), Y), 0.5, 1e-10);
    ammix_close(model);
    assert_int_equal(
        ammix_open_with("johnson-refit", AMMIX_DATUM_IAPWS, 0, NULL, NULL, 7, table, &model),
        AMMIX_INVALID);
    assert_null(model);
}

TEST(lee_kesler_tables) {
    const struct reference_rows rows = read_reference("lee-kesler.csv");
    int printed_phi = 0;
    for (size_t i = 0; i < rows.count; i++) {
        const double *row = rows.cell[i];
        double Z[2];
        double phi[2];
        set_case("Tr=%g Pr=%g", row[0], row[1]);
        for (int omega = 0; omega <= 1; omega++) {
            assert_int_equal(
                ammix_lee_kesler(row[0], row[1], omega, 0, &Z[omega], &phi[omega], NULL), AMMIX_OK);
        }
        assert_near(Z[0], row[3], 5e-5);
        assert_near(Z[1] - Z[0], row[4], 1e-4);
        /* The printed phi0 and phi1 are ten to a logarithm of three decimals. */
        const double factors[] = {phi[0], phi[1] / phi[0]};
        for (int k = 0; k < 2; k++) {
            if (!isnan(row[5 + k])) {
                assert_relative(factors[k], row[5 + k], 1.2e-3);
                printed_phi++;
            }
        }
    }
    assert_int_equal(printed_phi, 7);
    double phi = 0;
    ammix_phase phase = AMMIX_VAPOUR;
    assert_int_equal(ammix_lee_kesler(500 / 647.3, 5 / 22.048, 0.344, 0, NULL, &phi, &phase),
                     AMMIX_OK);
    assert_near(phi, 0.48056, 5e-6);
    assert_int_equal(phase, AMMIX_LIQUID);
    assert_int_equal(
        ammix_lee_kesler(500 / 647.3, 5 / 22.048, 0.344, AMMIX_VAPOUR_ROOT, NULL, &phi, NULL),
        AMMIX_METASTABLE);
    assert_near(phi, 0.79809, 5e-6);
    assert_int_equal(ammix_lee_kesler(0.6, 5, 0.3, AMMIX_VAPOUR_ROOT, NULL, &phi, NULL),
                     AMMIX_NO_SOLUTION);
    assert_int_equal(ammix_lee_kesler(NAN, 1, 0.3, 0, NULL, &phi, NULL), AMMIX_INVALID);
    for (int i = 0; i < 1600; i++) {
        assert_int_equal(ammix_lee_kesler(0.97 + 0.001 * (i % 40), 0.8 + 0.007 * floor(i / 40.0),
                                          0.3, 0, NULL, NULL, NULL),
                         AMMIX_OK);
    }
}

TEST(transport_of_pure_ammonia) {
    const ammix_model *model = model_named("iapws2001");
    const struct inputs liquid =
        as_root(with_x(AMMIX_T, 310, AMMIX_RHO, 34320, 1), AMMIX_SINGLE_ROOT);
    const double conductivity = ask(model, liquid, AMMIX_CONDUCTIVITY);
    assert_near(conductivity, 0.4522330, 5e-8);
    assert_near(
        ask(model,
            as_root(with_x(AMMIX_T, 350, AMMIX_RHO | AMMIX_PER_MASS, 31.33, 1), AMMIX_SINGLE_ROOT),
            AMMIX_CONDUCTIVITY),
        0.036899, 5e-7);
    assert_relative(ask(model, liquid, AMMIX_PRANDTL),
                    ask(model, liquid, AMMIX_VISCOSITY) *
                        ask(model, liquid, AMMIX_CP | AMMIX_PER_MASS) / conductivity,
                    1e-13);
    assert_relative(ask(model, liquid, AMMIX_KINEMATIC_VISCOSITY),
                    ask(model, liquid, AMMIX_VISCOSITY) /
                        ask(model, liquid, AMMIX_RHO | AMMIX_PER_MASS),
                    1e-13);
    assert_relative(ask(model, liquid, AMMIX_THERMAL_DIFFUSIVITY),
                    conductivity / (34320 * ask(model, liquid, AMMIX_CP)), 1e-13);
    assert_near(ask(model, with_x(AMMIX_T, 293.15, AMMIX_Q, 0, 1), AMMIX_SURFACE_TENSION),
                21.636e-3, 5e-7);
    assert_near(ask(model, with_x(AMMIX_T, 405.45, AMMIX_Q, 0, 1), AMMIX_SURFACE_TENSION), 0, 0);
    assert_true(isnan(ask(model, with_x(AMMIX_T, 420, AMMIX_P, 1e6, 1), AMMIX_SURFACE_TENSION)));
    assert_true(isnan(ask(model, with_x(AMMIX_T, 405.4, AMMIX_P, 1e6, 1), AMMIX_CONDUCTIVITY)));
    double value = 0;

    assert_int_equal(ask_for(model, with_x(AMMIX_T, 700, AMMIX_P, 1e5, 1), 1,
                             (ammix_quantity[]){AMMIX_VISCOSITY}, &value),
                     AMMIX_EXTRAPOLATED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(patek_klomfar_functions_and_inverses),
        cmocka_unit_test(patek_klomfar_marks_what_it_was_not_fitted_to),
        cmocka_unit_test(peng_robinson_check_values),
        cmocka_unit_test(peng_robinson_vapour_root_ends),
        cmocka_unit_test(peng_robinson_marks_a_liquid_that_would_split),
        cmocka_unit_test(gibbs_bubble_pressures),
        cmocka_unit_test(ibrahim_klein_against_ees),
        cmocka_unit_test(nist2018_against_teqp),
        cmocka_unit_test(nist2018_check_values),
        cmocka_unit_test(johnson_refit_follows_iapws2001),
        cmocka_unit_test(johnson_refit_has_no_wiggles),
        cmocka_unit_test(johnson_form_takes_another_table),
        cmocka_unit_test(lee_kesler_tables),
        cmocka_unit_test(transport_of_pure_ammonia)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
