/* What every registered model must do. A new model is covered without a line here. */
#include "validation/checks/consistency.h"
#include "validation/checks/edge_states.h"
#include "validation/checks/published.h"
#include "validation/tests/support/support.h"

#define MODEL_TEST(name)                                                                           \
    static void name##_on(const ammix_model *model, const char *model_name);                       \
    static void name(void **state) {                                                               \
        set_case("%s", (const char *)*state);                                                      \
        name##_on(model_named(*state), *state);                                                    \
    }                                                                                              \
    static void name##_on(const ammix_model *model, __attribute__((unused)) const char *model_name)

static const ammix_quantity input_sets[][3] = {
    {AMMIX_T, AMMIX_P, AMMIX_X},
    {AMMIX_P, AMMIX_H, AMMIX_X},
    {AMMIX_P, AMMIX_S, AMMIX_X},
    {AMMIX_T, AMMIX_RHO, AMMIX_X},
    {AMMIX_RHO, AMMIX_U, AMMIX_X},
    {AMMIX_P, AMMIX_V, AMMIX_W},
    {AMMIX_T, AMMIX_H, AMMIX_X},
    {AMMIX_T, AMMIX_S, AMMIX_X},
    {AMMIX_H, AMMIX_S, AMMIX_X},
    {AMMIX_T, AMMIX_Q, AMMIX_X},
    {AMMIX_Q_MASS, AMMIX_W, AMMIX_P},
    {AMMIX_T, AMMIX_P, AMMIX_Q},
    {AMMIX_T, AMMIX_P, AMMIX_Q_MASS},
    {AMMIX_H | AMMIX_PER_MASS, AMMIX_P, AMMIX_W},
    {AMMIX_U | AMMIX_PER_MASS, AMMIX_RHO | AMMIX_PER_MASS, AMMIX_X_H2O}};

MODEL_TEST(is_described) {
    for (ammix_text which = AMMIX_TEXT_TITLE; which <= AMMIX_TEXT_RANGE; which++) {
        assert_true(strlen(ammix_model_text(model_name, which)) >= strlen("SRK"));
    }
    const struct published_checks checks =
        run_published_checks(open_model(model_name, AMMIX_DATUM_IAPWS));
    assert_non_null(model);
    for (size_t i = 0; i < checks.count; i++) {
        assert_true(!checks.items[i].is_binding || is_met(&checks.items[i]));
    }
}

/* From the bubble pressures of Table 7 of the guideline, and the known boiling points. */
MODEL_TEST(resembles_ammonia_and_water) {
    assert_relative(ask(model, with_x(AMMIX_T, 300, AMMIX_Q, 0, 0.2), AMMIX_P), 40710, 0.25);
    assert_relative(ask(model, with_x(AMMIX_T, 400, AMMIX_Q, 0, 0.4), AMMIX_P), 2.5545e6, 0.1);
    /* Soave's alpha was made for hydrocarbons, and boils water too late. */
    assert_near(ask(model, with_x(AMMIX_P, 101325, AMMIX_Q, 0, 0), AMMIX_T),
                is_same(model_name, "srk") ? 375.54 : 373.12, 1.5);
    assert_near(ask(model, with_x(AMMIX_P, 101325, AMMIX_Q, 0, 1), AMMIX_T), 239.82, 1);
}

MODEL_TEST(orders_its_phases) {
    for (int i = 0; i < 27; i++) {
        const double p = 1e5 * (1 + 7 * (i % 3));
        const double x = 0.1 + 0.1 * floor(i / 3.0);
        const double bubble = ask(model, with_x(AMMIX_P, p, AMMIX_Q, 0, x), AMMIX_T);
        const double dew = ask(model, with_x(AMMIX_P, p, AMMIX_Q, 1, x), AMMIX_T);
        const struct inputs between = with_x(AMMIX_T, (bubble + dew) / 2, AMMIX_P, p, x);
        const double Q = ask(model, between, AMMIX_Q);
        assert_true(bubble < dew &&
                    bubble < ask(model, with_x(AMMIX_P, p, AMMIX_Q, 0, x - 0.05), AMMIX_T));
        assert_near(ask(model, with_x(AMMIX_T, bubble - 0.01, AMMIX_P, p, x), AMMIX_PHASE),
                    AMMIX_LIQUID, 0);
        assert_near(ask(model, with_x(AMMIX_T, dew + 8, AMMIX_P, p, x), AMMIX_PHASE), AMMIX_VAPOUR,
                    0);
        assert_near((1 - Q) * ask(model, between, AMMIX_X | AMMIX_OF_LIQUID) +
                        Q * ask(model, between, AMMIX_X | AMMIX_OF_VAPOUR),
                    x, 1e-12);
        assert_true(isnan(ask(model, between, AMMIX_CP)));
        assert_relative(ask(model, with_x(AMMIX_T, bubble, AMMIX_Q, 0, x), AMMIX_P), p, 1e-10);
        assert_relative(ask(model, with_x(AMMIX_T, dew, AMMIX_Q, 1, x), AMMIX_P), p, 1e-10);
    }
}

MODEL_TEST(takes_every_input_set_that_it_has) {
    const struct inputs origin = with_x(AMMIX_T, 370, AMMIX_P, 1e6, 0.55);
    for (size_t i = 0; i < COUNT_OF(input_sets); i++) {
        const ammix_quantity *set = input_sets[i];
        struct inputs inputs = {{set[0], set[1], set[2]}, {0}, 0};
        (void)ask_for(model, origin, 3, set, inputs.values);
        set_case("%s, set %zu", model_name, i);
        if (ammix_model_has(model, set[0]) && ammix_model_has(model, set[1])) {
            assert_relative(ask(model, inputs, AMMIX_T), 370, 1e-9);
            assert_relative(ask(model, inputs, AMMIX_P), 1e6, 1e-8);
            assert_near(ask(model, inputs, AMMIX_X), 0.55, 1e-9);
        } else {
            assert_int_equal(
                status_of(model, (struct inputs){{set[0], set[1], set[2]}, {300, 300, 0.5}, 0}),
                AMMIX_UNSUPPORTED);
        }
    }
}

MODEL_TEST(gives_just_what_it_claims) {
    for (ammix_quantity quantity = 0; ammix_quantity_meaning(quantity); quantity++) {
        const struct inputs boiling =
            with_x(AMMIX_T, 300, AMMIX_Q, 0, quantity < AMMIX_P_H2O ? 1 : 0.5);
        double value = 0;
        set_case("%s, %s", model_name, ammix_quantity_meaning(quantity));
        /* The liquid ammonia of srk is too thin for the transport correlations. */
        const bool is_marked = is_same(model_name, "srk") && quantity >= AMMIX_VISCOSITY &&
                               quantity <= AMMIX_PRANDTL && quantity != AMMIX_SURFACE_TENSION;
        /* At 300 K water boils below the lowest pressure of the Gibbs models. */
        const bool needs_thin_steam =
            has_gibbs_energy(model) && !is_equation_of_state(model) &&
            (quantity == AMMIX_PHI_SAT_H2O || quantity == AMMIX_POYNTING_H2O ||
             quantity == AMMIX_HENRY_NH3);
        assert_int_equal(ask_for(model, boiling, 1, &quantity, &value),
                         is_marked || needs_thin_steam ? AMMIX_EXTRAPOLATED : AMMIX_OK);
        /* This liquid does not split. */
        const bool exists = ammix_model_has(model, quantity) && quantity != AMMIX_X_SECOND_LIQUID;
        assert_near(isfinite(value) != 0, exists, 0);
    }
}

/* The anchors are the guideline's pure saturated liquids at 273.16 K. */
MODEL_TEST(shares_the_datum) {
    static const double anchors[2][2] = {{0.0127, -0.00003}, {5844.655, 25.06444}};
    for (int i = 0; i < 4; i++) {
        const struct inputs liquid = with_x(AMMIX_T, 273.16, AMMIX_Q, 0, i % 2);
        const ammix_quantity quantity = i < 2 ? AMMIX_H : AMMIX_S;
        if (ammix_model_has(model, quantity)) {
            assert_near(ask(model, liquid, quantity), anchors[i % 2][i / 2], i < 2 ? 5e-4 : 5e-6);
            assert_near(ask(model_on_datum(model_name, AMMIX_DATUM_ICE), liquid, quantity), 0,
                        1e-7);
        }
    }
    assert_int_equal(ammix_model_has(model, AMMIX_T), 1);
}

MODEL_TEST(is_consistent_and_returns_to_its_states) {
    struct trip_outcome trips;
    run_round_trips(model, &(struct trip_plan){420, 11, true}, &trips);
    const struct consistency_checks checks = run_consistency_checks(model, &trips);
    assert_int_equal(trips.states, 420);
    for (size_t i = 0; i < checks.count; i++) {
        set_case("%s, %s: %g", model_name, checks.items[i].name, checks.items[i].worst);
        assert_near(has_failed(&checks.items[i]), 0, 0);
    }
}

MODEL_TEST(answers_nonsense_with_a_status) {
    static const double oddities[] = {NAN, INFINITY, -INFINITY, 1e300, -1e300, 1e-300, 0, -1, 1e8};
    for (size_t i = 0; i < COUNT_OF(input_sets) * COUNT_OF(oddities) * 3; i++) {
        const ammix_quantity *set = input_sets[i % COUNT_OF(input_sets)];
        const double oddity = oddities[i / COUNT_OF(input_sets) / 3];
        struct inputs inputs = {{set[0], set[1], set[2]}, {0}, 0};
        const ammix_quantity wanted[] = {AMMIX_T, AMMIX_P};
        double found[2];
        (void)ask_for(model_named("iapws2001"), with_x(AMMIX_T, 370, AMMIX_P, 1e6, 0.55), 3, set,
                      inputs.values);
        inputs.values[i / COUNT_OF(input_sets) % 3] = oddity;
        set_case("%s, set %zu, input %zu = %g", model_name, i % COUNT_OF(input_sets),
                 i / COUNT_OF(input_sets) % 3, oddity);
        const ammix_status status = ask_for(model, inputs, 2, wanted, found);
        assert_near(status == AMMIX_NOT_CONVERGED, 0, 0);
        assert_near(isfinite(found[0] + found[1]) != 0, ammix_has_values(status), 0);
        assert_true(isfinite(oddity) || status == AMMIX_INVALID);
    }
}

/* Alone or in a batch, in any order and from any thread. */
MODEL_TEST(gives_the_same_bits_every_time) {
    enum { STATES = 61, WIDTH = 5 };
    static const ammix_quantity wanted[WIDTH] = {AMMIX_P, AMMIX_H, AMMIX_S, AMMIX_SOUND,
                                                 AMMIX_PHI_NH3};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    for (unsigned variant = 0; variant < 3; variant++) {
        const ammix_quantity given[3] = {AMMIX_T, variant ? AMMIX_RHO : AMMIX_P, AMMIX_X};
        const unsigned flags = variant == 0   ? 0
                               : variant == 1 ? AMMIX_SINGLE_ROOT
                                              : AMMIX_SINGLE_ROOT | AMMIX_ASSUME_STABLE;
        double values[STATES][3];
        double together[STATES][WIDTH];
        double alone[STATES][WIDTH];
        ammix_status statuses[2][STATES];
        for (int i = 0; i < STATES; i++) {
            values[i][0] = i == 3 ? -1 : draw_uniform(random, 250, 700);
            values[i][1] =
                variant ? draw_logarithmic(random, 10, 5e4) : draw_logarithmic(random, 1e4, 2e7);
            values[i][2] = i < 2 ? i : gsl_rng_uniform(random);
        }
        (void)ammix_states(model, given, STATES, values[0], flags, WIDTH, wanted, together[0],
                           statuses[0]);
#pragma omp parallel for num_threads(3)
        for (int i = STATES - 1; i >= 0; i--) {
            statuses[1][i] = ammix_state(model, given, values[i], flags, WIDTH, wanted, alone[i]);
        }
        assert_memory_equal(together, alone, sizeof alone);
        assert_memory_equal(statuses[0], statuses[1], sizeof statuses[0]);
    }
    gsl_rng_free(random);
}

MODEL_TEST(traces_from_one_pure_fluid_to_the_other) {
    enum { POINTS = 41 };
    static const ammix_quantity wanted[] = {AMMIX_X | AMMIX_OF_LIQUID, AMMIX_T, AMMIX_P};
    double found[POINTS][3];
    assert_int_equal(ammix_trace(model, AMMIX_P, 3e5, POINTS, 3, wanted, found[0], NULL), AMMIX_OK);
    assert_true(found[0][0] == 0 && found[POINTS - 1][0] == 1);
    for (int i = 1; i < POINTS; i++) {
        assert_true(found[i][0] > found[i - 1][0] && found[i][1] < found[i - 1][1]);
        assert_relative(found[i][2], 3e5, 1e-10);
    }
}

int main(void) {
    int failed = 0;
    for (size_t i = 0; ammix_model_name(i); i++) {
        char *name = formatted("%s", ammix_model_name(i));
        const struct CMUnitTest tests[] = {
            cmocka_unit_test_prestate(is_described, name),
            cmocka_unit_test_prestate(resembles_ammonia_and_water, name),
            cmocka_unit_test_prestate(orders_its_phases, name),
            cmocka_unit_test_prestate(takes_every_input_set_that_it_has, name),
            cmocka_unit_test_prestate(gives_just_what_it_claims, name),
            cmocka_unit_test_prestate(shares_the_datum, name),
            cmocka_unit_test_prestate(is_consistent_and_returns_to_its_states, name),
            cmocka_unit_test_prestate(answers_nonsense_with_a_status, name),
            cmocka_unit_test_prestate(gives_the_same_bits_every_time, name),
            cmocka_unit_test_prestate(traces_from_one_pure_fluid_to_the_other, name)};
        print_message("%s\n", name);
        failed += cmocka_run_group_tests(tests, NULL, NULL);
    }
    return failed;
}
