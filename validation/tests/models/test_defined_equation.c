/* Equations of state from a callback. The expected values are those of van der Waals's equation. */
#include "validation/tests/support/support.h"

#define R 8.314462618

static const double Tc[2] = {647.096, 405.4};
static const double pc[2] = {22.064e6, 11.333e6};

enum quirk {
    NONE,
    POWERS_OF_X,
    ROOT_OF_X,
    OFFSET,
    NAN_WHEN_HOT,
    NAN_WHEN_DENSE,
    NO_SLOPES,
    HARD_AMMONIA,
    HARD_WATER
};

static double covolume(int i) {
    return R * Tc[i] / (8 * pc[i]);
}

static ammix_number mixed(const ammix_variables *at, double water, double ammonia) {
    return ammix_add_scaled(ammix_scale(water, at->x_h2o), ammonia, at->x);
}

static ammix_number van_der_waals(void *context, const ammix_variables *at) {
    const enum quirk quirk = *(const enum quirk *)context;
    const ammix_number root_a =
        mixed(at, (quirk != HARD_WATER) * R * Tc[0] * sqrt(27 / (64 * pc[0])),
              (quirk != HARD_AMMONIA) * R * Tc[1] * sqrt(27 / (64 * pc[1])));
    ammix_number a = ammix_multiply(root_a, root_a);
    if (quirk == POWERS_OF_X) {
        a = ammix_add_scaled(a, 0.1, ammix_pow(ammix_multiply(at->x, at->x_h2o), 1.5));
    } else if (quirk == ROOT_OF_X) {
        a = ammix_add_scaled(a, 0.01, ammix_sqrt(at->x));
    }
    const ammix_number energy = ammix_add_scaled(
        ammix_scale(-1,
                    ammix_log1p(ammix_multiply(mixed(at, -covolume(0), -covolume(1)), at->rho))),
        -1 / R, ammix_divide(ammix_multiply(a, at->rho), at->T));
    if ((quirk == NAN_WHEN_HOT && at->T.value > 500) ||
        (quirk == NAN_WHEN_DENSE && at->rho.value > 9000)) {
        return ammix_constant((double)NAN);
    }
    return quirk == NO_SLOPES ? ammix_constant(energy.value)
                              : ammix_add(energy, ammix_constant(quirk == OFFSET));
}

static ammix_definition *definition_with(enum quirk *quirk) {
    ammix_definition *definition = ammix_new_definition();
    assert_int_equal(ammix_define_residual(definition, van_der_waals, quirk), AMMIX_OK);
    return definition;
}

static ammix_model *open_and_free(ammix_definition *definition) {
    ammix_model *model = NULL;
    char reason[400] = "unwritten";
    const ammix_status status = ammix_open_definition_with_reason(definition, AMMIX_DATUM_IAPWS,
                                                                  &model, reason, sizeof reason);
    assert_string_equal(reason, "");
    assert_int_equal(status, AMMIX_OK);
    ammix_free_definition(definition);
    return model;
}

static void check_refusal(ammix_definition *definition, ammix_status status, const char *words) {
    ammix_model *model = NULL;
    char reason[400];
    assert_int_equal(ammix_open_definition_with_reason(definition, AMMIX_DATUM_IAPWS, &model,
                                                       reason, sizeof reason),
                     status);
    assert_null(model);
    if (!strstr(reason, words)) {
        fail_msg("\"%s\" lacks \"%s\"", reason, words);
    }
    ammix_free_definition(definition);
}

static double constant(void *context, __attribute__((unused)) const double *at) {
    return *(const double *)context;
}

TEST(the_pure_fluids_are_those_of_van_der_waals_whatever_the_mixing_rule) {
    for (enum quirk quirk = NONE; quirk <= POWERS_OF_X; quirk++) {
        ammix_model *model = open_and_free(definition_with(&quirk));
        for (int i = 0; i < 2; i++) {
            double found[3];
            const ammix_quantity wanted[3] = {AMMIX_T, AMMIX_P, AMMIX_RHO};
            assert_true(ammix_has_values(ammix_critical(model, AMMIX_X, i, 3, wanted, found)));
            /* The critical point is a very short tie line, 2.5e-9 Tc below the true one. */
            assert_relative(found[0], Tc[i], 1e-12);
            assert_relative(found[1], pc[i], 1e-11);
            assert_relative(found[2], 1 / (3 * covolume(i)), 1e-6);
            const struct inputs boiling = with_x(AMMIX_T, 0.9 * Tc[i], AMMIX_Q, 0, i);
            assert_near(ask(model, boiling, AMMIX_P) / pc[i], 0.646998, 5e-7);
            assert_relative(ask(model, boiling, AMMIX_RELATIVE_VOLATILITY),
                            ask(model, with_x(AMMIX_T, 0.9 * Tc[i], AMMIX_Q, 0, fabs(i - 1e-14)),
                                AMMIX_RELATIVE_VOLATILITY),
                            1e-6);
        }
        ammix_close(model);
    }
}

TEST(a_faulty_residual_is_refused_with_its_fault_and_the_place) {
    static const struct {
        enum quirk quirk;
        ammix_status status;
        const char *words;
    } cases[] = {
        {ROOT_OF_X, AMMIX_INVALID, "infinite slope in x at T = 273.16 K, rho = 2930 mol/m3, x = 0"},
        {OFFSET, AMMIX_INVALID, "not 0 at zero density, but 1 at T = 273.16 K"},
        {NAN_WHEN_HOT, AMMIX_INVALID, "NaN or infinite at T = 526.76 K"},
        {NAN_WHEN_DENSE, AMMIX_INVALID, "NaN or infinite at T = 273.16 K, rho = 9000 mol/m3"},
        {NO_SLOPES, AMMIX_INVALID, "do not match its values"},
        {HARD_AMMONIA, AMMIX_NO_SOLUTION, "pure ammonia (x = 1) has no critical point"},
        {HARD_WATER, AMMIX_NO_SOLUTION, "pure water (x = 0) has no critical point"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        enum quirk quirk = cases[i].quirk;
        check_refusal(definition_with(&quirk), cases[i].status, cases[i].words);
    }
    enum quirk quirk = NONE;
    double value = 26.9;
    ammix_definition *definition = definition_with(&quirk);
    assert_int_equal(ammix_define_greatest_density(definition, constant, &value), AMMIX_OK);
    check_refusal(definition, AMMIX_INVALID, "greatest density is reached");
    definition = definition_with(&quirk);
    assert_int_equal(ammix_define_residual(definition, van_der_waals, &quirk), AMMIX_INVALID);
    assert_int_equal(ammix_define_gas_constant(definition, 8314), AMMIX_INVALID);
    assert_int_equal(ammix_define_function(definition, AMMIX_H | AMMIX_OF_VAPOUR, constant, &value),
                     AMMIX_OK);
    check_refusal(definition, AMMIX_INVALID, "only transport functions");
}

TEST(the_gas_constant_the_range_and_transport_functions_stand_beside_a_residual) {
    enum quirk quirk = NONE;
    double viscosity = 1e-3;
    ammix_model *plain = open_and_free(definition_with(&quirk));
    ammix_definition *definition = definition_with(&quirk);
    assert_int_equal(ammix_define_gas_constant(definition, 8.32), AMMIX_OK);
    assert_int_equal(ammix_define_range(definition, AMMIX_X, 0, 0.6), AMMIX_OK);
    assert_int_equal(
        ammix_define_function(definition, AMMIX_VISCOSITY | AMMIX_OF_LIQUID, constant, &viscosity),
        AMMIX_OK);
    ammix_model *model = open_and_free(definition);
    const struct inputs gas = with_x(AMMIX_T, 400, AMMIX_RHO, 1e-30, 0.5);
    assert_relative(ask(model, gas, AMMIX_P), 8.32 * 400e-30, 1e-14);
    assert_int_equal(status_of(model, with_x(AMMIX_T, 350, AMMIX_Q, 0, 0.5)), AMMIX_OK);
    assert_int_equal(status_of(model, with_x(AMMIX_T, 350, AMMIX_Q, 0, 0.7)), AMMIX_EXTRAPOLATED);
    const struct inputs split = with_x(AMMIX_T, 350, AMMIX_Q, 0.5, 0.5);
    assert_near(ask(model, split, AMMIX_VISCOSITY | AMMIX_OF_LIQUID), viscosity, 0);
    const ammix_quantity built_in[] = {AMMIX_VISCOSITY | AMMIX_OF_VAPOUR,
                                       AMMIX_CONDUCTIVITY | AMMIX_OF_LIQUID, AMMIX_SURFACE_TENSION};
    for (size_t i = 0; i < COUNT_OF(built_in); i++) {
        assert_relative(ask(model, split, built_in[i]), ask(plain, split, built_in[i]), 1e-3);
    }
    ammix_close(model);
    ammix_close(plain);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_pure_fluids_are_those_of_van_der_waals_whatever_the_mixing_rule),
        cmocka_unit_test(a_faulty_residual_is_refused_with_its_fault_and_the_place),
        cmocka_unit_test(
            the_gas_constant_the_range_and_transport_functions_stand_beside_a_residual),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
