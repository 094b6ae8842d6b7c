/* The cubic and association models, and a refitted IAPWS-2001, against independent evaluations. */
#include "validation/tests/support/support.h"

#define R 8.314462618

static const ammix_model *model_of_row(const struct reference_rows *rows, size_t i) {
    const char *text = formatted("%s:k12=%.17g", rows->first_cell[i], rows->cell[i][1]);
    set_case("%s, row %zu", text, i + 1);
    return model_named(text);
}

static void check_single_phase(const ammix_model *model, double gas_constant, const double *row) {
    const double T = row[2];
    const struct inputs at = with_x(AMMIX_T, T, AMMIX_RHO, 1e3 * row[3], row[4]);
    const double RT = gas_constant * T;
    assert_true(status_of(model, at) <= AMMIX_EXTRAPOLATED);
    assert_relative(ask(model, at, AMMIX_P), 1e6 * row[5], 1e-9);
    /* The ideal gas of the library is at the same pressure, and not at the same density. */
    assert_relative((ask(model, at, AMMIX_A) - ask(model, at, AMMIX_A_IDEAL)) / RT +
                        log(ask(model, at, AMMIX_Z)),
                    row[6], 1e-9);
    assert_near(log(ask(model, at, AMMIX_PHI_NH3)), row[7], 1e-9 * fmax(1, fabs(row[7])));
    assert_near(log(ask(model, at, AMMIX_PHI_H2O)), row[8], 1e-9 * fmax(1, fabs(row[8])));
    assert_relative(ask(model, at, AMMIX_H) - ask(model, at, AMMIX_H_IDEAL), row[9], 1e-9);
    assert_relative(ask(model, at, AMMIX_CV) - ask(model, at, AMMIX_CV_IDEAL), row[10], 1e-9);
}

TEST(single_phase_states) {
    const struct reference_rows rows = read_reference("equations/eos-single-phase.csv");
    assert_int_equal(rows.count, 60);
    for (size_t i = 0; i < rows.count; i++) {
        check_single_phase(model_of_row(&rows, i), R, rows.cell[i]);
    }
}

TEST(bubble_points) {
    const struct reference_rows rows = read_reference("equations/eos-bubble.csv");
    assert_int_equal(rows.count, 55);
    for (size_t i = 0; i < rows.count; i++) {
        const double *row = rows.cell[i];
        const ammix_model *model = model_of_row(&rows, i);
        const struct inputs at = with_x(AMMIX_T, row[2], AMMIX_Q, 0, row[3]);
        assert_int_equal(status_of(model, at), AMMIX_OK);
        assert_relative(ask(model, at, AMMIX_P), 1e6 * row[4], 1e-8);
        assert_relative(ask(model, at, AMMIX_X | AMMIX_OF_VAPOUR), row[5], 1e-8);
        assert_relative(ask(model, at, AMMIX_RHO | AMMIX_OF_LIQUID), 1e3 * row[6], 1e-8);
        assert_relative(ask(model, at, AMMIX_RHO | AMMIX_OF_VAPOUR), 1e3 * row[7], 1e-8);
        assert_relative(ask(model, with_x(AMMIX_P, 1e6 * row[4], AMMIX_Q, 0, row[3]), AMMIX_T),
                        row[2], 1e-8);
    }
}

static double virial(const char *model, double T, double x, ammix_quantity which) {
    set_case("%s, T=%g x=%g", model, T, x);
    return ask(model_named(model), with_x(AMMIX_T, T, AMMIX_P, 1, x), which);
}

/* Of pure water, from each equation's series in the density. */
TEST(virial_coefficients_in_closed_form) {
    for (int i = 0; i < 5; i++) {
        const double T = 280 + 120 * i;
        const double Tr = T / 647.096;
        const double scale = R * 647.096 / 22.064e6;
        const double m = 0.480 + 1.574 * 0.3443 - 0.176 * 0.3443 * 0.3443;
        double b = (cbrt(2) - 1) / 3 * scale;
        double a = scale / (9 * (cbrt(2) - 1)) * pow(1 + m * (1 - sqrt(Tr)), 2) / Tr; /* over RT */
        assert_relative(virial("srk", T, 0, AMMIX_VIRIAL_B), b - a, 1e-12);
        assert_relative(virial("srk", T, 0, AMMIX_VIRIAL_C), b * b + a * b, 1e-12);

        const double c = 5.271e-6;
        b = 0.077796073903888456 * scale;
        a = 0.45723552892138219 * scale / Tr * pow(Tr, 1.9669 * (0.8720 - 1)) *
            exp(0.3872 * (1 - pow(Tr, 0.8720 * 1.9669)));
        assert_relative(virial("tc-pr", T, 0, AMMIX_VIRIAL_B), b - c - a, 1e-12);
        assert_relative(virial("tc-pr", T, 0, AMMIX_VIRIAL_C), pow(b - c, 2) + 2 * a * (b + c),
                        1e-12);

        /* With n = 2 sites of each kind, association adds -n^2 Delta to B. */
        b = 14.515e-6;
        a = 0.12277 * pow(1 + 0.67359 * (1 - sqrt(T / 647.3)), 2) / (R * T);
        const double bond = expm1(16655 / (R * T)) * b * 0.0692;
        assert_relative(virial("cpa", T, 0, AMMIX_VIRIAL_B), b - a - 4 * bond, 1e-12);
        assert_relative(virial("cpa", T, 0, AMMIX_VIRIAL_C),
                        b * b + a * b + 16 * bond * bond - 8 * bond * 1.9 * b / 4, 1e-10);
    }
}

/* With one segment it is that of hard spheres, the first terms of the dispersion, and a bond. */
TEST(the_second_virial_coefficient_of_pc_saft) {
    const double T = 500;
    const double pi = acos(-1);
    const double e = 366.51 / T;
    const double cube = 6.02214076e-7 * pow(3.0007, 3);
    const double spheres = 2 * pi / 3 * cube * pow(1 - 0.12 * exp(-3 * e), 3);
    const double dispersion = pi * cube * (2 * 0.9105631445 * e + 0.7240946941 * e * e);
    const double bond = expm1(2500.7 / T) * 0.034868 * cube;
    assert_relative(virial("pc-saft:m_h2o=1", T, 0, AMMIX_VIRIAL_B), spheres - dispersion - bond,
                    1e-9);
}

/* Cancellation at low density would leave them with no value. */
TEST(virial_coefficients_exist_everywhere) {
    static const char *const models[] = {"srk", "prsv", "tc-pr", "cpa", "pc-saft"};
    for (size_t i = 0; i < 35 * COUNT_OF(models); i++) {
        const double T = 200 + 100 * (double)(i / 5 % 7);
        const double x = (double)(i % 5) / 4;
        assert_true(virial(models[i / 35], T, x, AMMIX_VIRIAL_B) < 1e-4);
        assert_true(isfinite(virial(models[i / 35], T, x, AMMIX_VIRIAL_C)));
    }
}

enum { FIRST_MIXTURE_OPTION = 4, MIXTURE_OPTIONS = 19 };

TEST(iapws2001_with_other_mixture_parameters) {
    static const char *const builds[] = {"portable", "avx2", "avx512"};
    const struct reference_rows rows = read_reference("equations/iapws2001-refitted.csv");
    const char *text = "iapws2001:kT=0.97:kV=1.22:alpha=1.1:beta=0.92:gamma=0.55";
    for (size_t i = 1; i <= 14; i++) {
        const double published =
            ammix_option_value(model_named("iapws2001"), FIRST_MIXTURE_OPTION + 4 + i);
        text = formatted("%s:a[%zu]=%.17g", text, i, published * (1 + (double)i / 200));
    }
    for (size_t i = 0; i < COUNT_OF(builds) * rows.count; i++) {
        set_case("%s, row %zu", builds[i / rows.count], i % rows.count + 1);
        check_single_phase(model_named(formatted("%s:simd=%s", text, builds[i / rows.count])),
                           8.314471, rows.cell[i % rows.count]);
    }
}

TEST(a_refit_keeps_the_pure_fluids_and_the_choices) {
    const ammix_model *published = model_named("iapws2001:ammonia_transport=2018");
    const ammix_model *refit = model_named("iapws2001:ammonia_transport=2018:kT=0.98:gamma=0.2");
    static const ammix_quantity wanted[] = {AMMIX_P, AMMIX_H, AMMIX_S, AMMIX_VISCOSITY};
    for (size_t i = 0; i < 2 * COUNT_OF(wanted); i++) {
        const struct inputs at = with_x(AMMIX_T, 320, AMMIX_Q, 0, (double)(i % 2));
        assert_relative(ask(refit, at, wanted[i / 2]), ask(published, at, wanted[i / 2]), 1e-10);
    }
}

TEST(the_published_values_give_the_published_equation) {
    const struct inputs at = with_x(AMMIX_T, 350, AMMIX_Q, 0.3, 0.4);
    assert_near(ask(model_named("iapws2001:kT=0.9648407:a[14]=-0.7777897"), at, AMMIX_H),
                ask(model_named("iapws2001"), at, AMMIX_H), 0);
    assert_string_equal(ammix_option_name("iapws2001", 1), "viscosity");
    assert_string_equal(ammix_option_name("iapws2001", FIRST_MIXTURE_OPTION), "kT");
    assert_null(ammix_option_name("iapws2001", FIRST_MIXTURE_OPTION + MIXTURE_OPTIONS));
}

TEST(each_option_has_a_unit_and_holds_to_its_bounds) {
    double low = 0;
    double high = 0;
    for (size_t m = 0; ammix_model_name(m); m++) {
        const char *name = ammix_model_name(m);
        size_t i = 0;
        for (const char *option = NULL; (option = ammix_option_name(name, i)); i++) {
            ammix_model *model = NULL;
            assert_non_null(ammix_option_unit(name, i));
            assert_int_equal(ammix_option_bounds(name, i, &low, &high), AMMIX_OK);
            const double usual = ammix_option_value(model_named(name), i);
            assert_true(is_same(option, "k12") || (usual >= low && usual <= high));
            const double beyond = nextafter(high, INFINITY);
            assert_int_equal(
                ammix_open_with(name, AMMIX_DATUM_IAPWS, 1, &option, &beyond, 0, NULL, &model),
                AMMIX_INVALID);
        }
        assert_null(ammix_option_unit(name, i));
        assert_int_equal(ammix_option_bounds(name, i, &low, &high), AMMIX_INVALID);
    }
}

/* At the liquid density of srk, the correlation for ammonia's viscosity ends in the cold. */
TEST(a_mixture_keeps_its_viscosity_on_a_poor_density) {
    for (int i = 0; i < 60; i++) {
        const struct inputs at =
            with_x(AMMIX_T, 200 + 10 * floor(i / 4.0), AMMIX_Q, 0, 0.5 + 0.1 * (i % 4));
        set_case("T=%g x=%g", at.values[0], at.values[2]);
        assert_near(log2(ask(model_named("srk"), at, AMMIX_VISCOSITY) /
                         ask(model_named("iapws2001"), at, AMMIX_VISCOSITY)),
                    0, 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(single_phase_states),
        cmocka_unit_test(bubble_points),
        cmocka_unit_test(virial_coefficients_in_closed_form),
        cmocka_unit_test(the_second_virial_coefficient_of_pc_saft),
        cmocka_unit_test(virial_coefficients_exist_everywhere),
        cmocka_unit_test(iapws2001_with_other_mixture_parameters),
        cmocka_unit_test(a_refit_keeps_the_pure_fluids_and_the_choices),
        cmocka_unit_test(the_published_values_give_the_published_equation),
        cmocka_unit_test(each_option_has_a_unit_and_holds_to_its_bounds),
        cmocka_unit_test(a_mixture_keeps_its_viscosity_on_a_poor_density)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
