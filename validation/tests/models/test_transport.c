/* Transport properties against independent values, and at the ends of the composition range. */
#include "validation/tests/support/support.h"

#define IAPWS model_named("iapws2001")

static ammix_status status_with(const ammix_model *model, struct inputs inputs,
                                ammix_quantity wanted) {
    double value = 0;
    return ask_for(model, inputs, 1, &wanted, &value);
}

TEST(ammonia_by_the_2018_correlations) {
    const ammix_model *model = model_named("nist2018:ammonia_transport=2018");
    const struct reference_rows rows = read_reference("ammonia-transport-2018.csv");
    assert_true(rows.count > 10);
    for (size_t i = 0; i < rows.count; i++) {
        const double *row = rows.cell[i];
        const struct inputs at = with_x(AMMIX_T, row[0], AMMIX_P, 1e6 * row[1], 1);
        set_case("%g K, %g MPa", row[0], row[1]);
        assert_relative(1e6 * ask(model, at, AMMIX_VISCOSITY), row[3], 2e-5);
        assert_relative(1e3 * ask(model, at, AMMIX_CONDUCTIVITY), row[4], 2e-5);
    }
    assert_near(1e6 * ask(model, with_x(AMMIX_T, 273.15, AMMIX_Q, 0, 1), AMMIX_VISCOSITY), 164.83,
                0.005);
}

/* In mN/m: how far ammonia's surface tension by Mulero et al. lies from the reference's simpler
 * one. */
static double ammonia_offset(double reduced_T) {
    const double tau = 1 - reduced_T;
    return 102.8 * pow(tau, 1.211) - 94.53 * pow(tau, 5.585) - 91.2 * pow(tau, 1.1028);
}

static double conde_critical_T(double x) {
    return 647.14 + x * (-199.822371 + x * (109.035522 + x * (-239.626217 + x * 88.689691)));
}

TEST(the_saturated_liquid_by_each_rule) {
    const ammix_model *other = model_named("iapws2001:viscosity=el-sayed:surface_tension=same-T");
    const struct reference_rows rows = read_reference("mixture-liquid-transport.csv");
    assert_true(rows.count > 10);
    for (size_t i = 0; i < rows.count; i++) {
        const double *row = rows.cell[i];
        const struct inputs at = with_x(AMMIX_T, row[0], AMMIX_Q, 0, row[1]);
        set_case("%g K, x = %g", row[0], row[1]);
        assert_relative(1e6 * ask(IAPWS, at, AMMIX_VISCOSITY), row[2], 0.03);
        assert_relative(1e6 * ask(other, at, AMMIX_VISCOSITY), row[3], 0.03);
        assert_relative(ask(IAPWS, at, AMMIX_CONDUCTIVITY), row[4], 0.03);
        const double x = row[1];
        const double F = 1.442 * (1 - x) * (1 - exp(-2.5 * pow(x, 4))) +
                         1.106 * x * (1 - exp(-2.5 * pow(1 - x, 6)));
        const double offset = ammonia_offset(row[0] / conde_critical_T(x));
        assert_near(1e3 * ask(IAPWS, at, AMMIX_SURFACE_TENSION), row[5] + (x + F) * offset, 0.02);
        if (!isnan(row[6])) {
            assert_near(1e3 * ask(other, at, AMMIX_SURFACE_TENSION),
                        row[6] + x * offset + F * ammonia_offset(row[0] / 405.4), 0.02);
        }
    }
}

TEST(the_dilute_vapour) {
    const struct reference_rows rows = read_reference("mixture-vapour-transport.csv");
    assert_true(rows.count > 10);
    for (size_t i = 0; i < rows.count; i++) {
        const double *row = rows.cell[i];
        const struct inputs at = with_x(AMMIX_T, row[0], AMMIX_P, 1e-3, row[1]);
        set_case("%g K, x = %g", row[0], row[1]);
        assert_relative(1e6 * ask(IAPWS, at, AMMIX_VISCOSITY), row[2], 1e-5);
        assert_relative(ask(IAPWS, at, AMMIX_CONDUCTIVITY), row[3], 1e-5);
    }
}

static void assert_no_step(const ammix_model *model, struct inputs pure) {
    struct inputs mixed = pure;
    mixed.values[2] = fabs(pure.values[2] - 1e-11);
    for (ammix_quantity q = AMMIX_VISCOSITY; q <= AMMIX_PRANDTL; q++) {
        const double expected = ask(model, pure, q);
        if (q == AMMIX_SURFACE_TENSION && isnan(expected)) {
            assert_true(isnan(ask(model, mixed, q)));
        } else {
            assert_relative(ask(model, mixed, q), expected, 1e-4);
        }
    }
}

TEST(no_step_toward_either_pure_fluid) {
    static const char *const names[] = {"iapws2001", "nist2018:ammonia_transport=2018",
                                        "peng-robinson:viscosity=el-sayed"};
    for (size_t m = 0; m < COUNT_OF(names); m++) {
        for (int T = 280; T <= 700; T += 30) {
            for (int k = 0; k <= 8; k++) {
                for (int x = 0; x <= 1; x++) {
                    const double p = 1e3 * pow(4e4, k / 8.0);
                    set_case("%s, %d K, %g Pa, x = %d", names[m], T, p, x);
                    assert_no_step(model_named(names[m]), with_x(AMMIX_T, T, AMMIX_P, p, x));
                }
            }
        }
    }
}

TEST(each_of_two_phases_has_its_own_value) {
    const struct inputs wet = with_x(AMMIX_T, 350, AMMIX_Q, 0.4, 0.6);
    for (int side = 0; side < 2; side++) {
        const ammix_quantity of = side ? AMMIX_OF_VAPOUR : AMMIX_OF_LIQUID;
        const struct inputs alone =
            with_x(AMMIX_T, 350, AMMIX_Q, side, ask(IAPWS, wet, AMMIX_X | of));
        assert_relative(ask(IAPWS, wet, AMMIX_VISCOSITY | of), ask(IAPWS, alone, AMMIX_VISCOSITY),
                        1e-8);
        assert_relative(ask(IAPWS, wet, AMMIX_PRANDTL | of), ask(IAPWS, alone, AMMIX_PRANDTL),
                        1e-8);
    }
    double found[2];
    assert_int_equal(ask_for(IAPWS, wet, 2, (ammix_quantity[]){AMMIX_VISCOSITY, AMMIX_T}, found),
                     AMMIX_OK);
    assert_true(isnan(found[0]));
    assert_near(found[1], 350, 0);
}

TEST(where_it_is_ok_a_rich_liquids_viscosity_falls_smoothly) {
    for (int percent = 80; percent < 100; percent++) {
        double cooler =
            ask(IAPWS, with_x(AMMIX_T, 379, AMMIX_P, 3e7, percent / 100.0), AMMIX_VISCOSITY);
        for (int T = 380; T <= 425; T++) {
            double value = 0;
            set_case("%d K, x = %d %%", T, percent);
            if (ask_for(IAPWS, with_x(AMMIX_T, T, AMMIX_P, 3e7, percent / 100.0), 1,
                        (ammix_quantity[]){AMMIX_VISCOSITY}, &value) == AMMIX_OK) {
                assert_near(value / cooler, 0.99, 0.01);
            }
            cooler = value;
        }
    }
}

TEST(outside_the_rules_limits_a_mixture_is_extrapolated) {
    assert_int_equal(status_with(IAPWS, with_x(AMMIX_T, 416, AMMIX_P, 2e7, 0.97), AMMIX_VISCOSITY),
                     AMMIX_EXTRAPOLATED);
    const double fifth = ask_critical(IAPWS, 0.5, AMMIX_RHO) / 5;
    const ammix_model *same_T = model_named("iapws2001:surface_tension=same-T");
    assert_int_equal(
        status_with(same_T, with_x(AMMIX_T, 400, AMMIX_Q, 0, 0.92), AMMIX_SURFACE_TENSION),
        AMMIX_EXTRAPOLATED);
    assert_int_equal(
        status_with(same_T, with_x(AMMIX_T, 300, AMMIX_Q, 0, 0.92), AMMIX_SURFACE_TENSION),
        AMMIX_OK);
    assert_int_equal(status_with(IAPWS, with_x(AMMIX_T, 419, AMMIX_Q, 0, 0.3), AMMIX_VISCOSITY),
                     AMMIX_OK);
    assert_int_equal(status_with(IAPWS, with_x(AMMIX_T, 421, AMMIX_Q, 0, 0.3), AMMIX_VISCOSITY),
                     AMMIX_EXTRAPOLATED);
    assert_int_equal(status_with(IAPWS, with_x(AMMIX_T, 421, AMMIX_Q, 0, 0.3), AMMIX_H), AMMIX_OK);
    assert_int_equal(status_with(IAPWS, with_x(AMMIX_T, 421, AMMIX_Q, 0, 0), AMMIX_VISCOSITY),
                     AMMIX_OK);
    assert_int_equal(
        status_with(IAPWS, with_x(AMMIX_T, 590, AMMIX_RHO, 0.99 * fifth, 0.5), AMMIX_VISCOSITY),
        AMMIX_OK);
    assert_int_equal(
        status_with(IAPWS, with_x(AMMIX_T, 590, AMMIX_RHO, 1.01 * fifth, 0.5), AMMIX_VISCOSITY),
        AMMIX_EXTRAPOLATED);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ammonia_by_the_2018_correlations),
        cmocka_unit_test(the_saturated_liquid_by_each_rule),
        cmocka_unit_test(the_dilute_vapour),
        cmocka_unit_test(no_step_toward_either_pure_fluid),
        cmocka_unit_test(each_of_two_phases_has_its_own_value),
        cmocka_unit_test(where_it_is_ok_a_rich_liquids_viscosity_falls_smoothly),
        cmocka_unit_test(outside_the_rules_limits_a_mixture_is_extrapolated)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
