/* The fast path against the searches, which bracket their answer and need no estimate. */
#include "api/inputs.h"
#include "equilibrium/flash/flash.h"
#include "validation/tests/support/seeded.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

static const ammix_quantity pairs[][2] = {
    {AMMIX_T, AMMIX_P},   {AMMIX_P, AMMIX_H},   {AMMIX_P, AMMIX_S},     {AMMIX_T, AMMIX_RHO},
    {AMMIX_RHO, AMMIX_U}, {AMMIX_P, AMMIX_RHO}, {AMMIX_T, AMMIX_H},     {AMMIX_T, AMMIX_S},
    {AMMIX_H, AMMIX_S},   {AMMIX_T, AMMIX_Q},   {AMMIX_P, AMMIX_Q_MASS}};

/* Half of them in two phases, and none frozen or outside the model's range. */
static bool draw_values(const ammix_model *model, uint64_t *seed, const ammix_quantity given[3],
                        double values[3]) {
    const bool is_split = next_fraction(seed) < 0.5;
    const ammix_quantity drawn[3] = {AMMIX_T, is_split ? AMMIX_Q : AMMIX_P, AMMIX_X};
    const double at[3] = {200 + 450 * next_fraction(seed),
                          is_split ? next_fraction(seed) : 1e3 * pow(4e4, next_fraction(seed)),
                          next_fraction(seed)};
    return ammix_state(model, drawn, at, 0, 3, given, values) == AMMIX_OK &&
           !isnan(values[0] + values[1]);
}

static void it_finds_the_first_answer_of_the_searches(__attribute__((unused)) void **state) {
    const long states = 2200;
    for (size_t index = 0; ammix_model_name(index); index++) {
        ammix_model *model = NULL;
        uint64_t seed[1] = {123};
        long proven = 0;
        long tried = 0;
        long differing = 0;
        assert_int_equal(ammix_open(ammix_model_name(index), &model), AMMIX_OK);
        for (long i = 0; i < states; i++) {
            const ammix_quantity given[3] = {pairs[i % COUNT_OF(pairs)][0],
                                             pairs[i % COUNT_OF(pairs)][1], AMMIX_X};
            double values[3];
            struct input_set set;
            struct state fast;
            struct state searched;
            if (!draw_values(model, seed, given, values) || !read_input_set(given, &set)) {
                continue;
            }
            const struct request request = make_request(model, &set, values);
            tried++;
            if (fast_flash(model, &request, &fast) != FOUND_ANSWER) {
                continue;
            }
            proven++;
            if (flash_by_search(model, &request, &searched) != AMMIX_OK ||
                !(fabs(fast.T / searched.T - 1) < 1e-9 &&
                  fabs(fast.p - searched.p) < 1e-8 * fast.p + 0.1 &&
                  fabs(state_value(&fast, AMMIX_V) / state_value(&searched, AMMIX_V) - 1) < 1e-7)) {
                print_error("%s, inputs %d and %d, %.17g %.17g x=%.17g: %g K and %g Pa against %g "
                            "K and %g Pa\n",
                            ammix_model_name(index), given[0], given[1], values[0], values[1],
                            values[2], fast.T, fast.p, searched.T, searched.p);
                differing++;
            }
        }
        /* Fitted functions have no fast path, and every other built-in model must use it. */
        assert_true(tried > states / 50);
        assert_true(ammix_model_has(model, AMMIX_PHI_H2O) ? 10 * proven >= 9 * tried : proven == 0);
        assert_int_equal(differing, 0);
        assert_false(is_irregular(model));
        ammix_close(model);
    }
}

static void a_batch_has_the_bits_of_single_calls(__attribute__((unused)) void **state) {
    enum { STATES = 101, WANTED = 8 };
    static const ammix_quantity wanted[WANTED] = {
        AMMIX_T, AMMIX_P, AMMIX_RHO, AMMIX_H, AMMIX_S, AMMIX_Q, AMMIX_X | AMMIX_OF_VAPOUR,
        AMMIX_CP};
    for (size_t index = 0; ammix_model_name(index); index++) {
        ammix_model *model = NULL;
        uint64_t seed[1] = {456};
        assert_int_equal(ammix_open(ammix_model_name(index), &model), AMMIX_OK);
        for (int pair = 0; pair < COUNT_OF(pairs); pair++) {
            const ammix_quantity given[3] = {pairs[pair][0], pairs[pair][1], AMMIX_X};
            int valid = 0;
            double values[STATES][3];
            double together[STATES][WANTED];
            for (int i = 0; i < STATES; i++) {
                valid +=
                    draw_values(model, seed, given, values[i]); /* the rest stay in, as faults */
            }
            assert_true(valid > 0 || !ammix_model_has(model, given[0]) ||
                        !ammix_model_has(model, given[1]));
            (void)ammix_states(model, given, STATES, values[0], 0, WANTED, wanted, together[0],
                               NULL);
            for (int i = 0; i < STATES; i++) {
                double alone[WANTED];
                (void)ammix_state(model, given, values[i], 0, WANTED, wanted, alone);
                assert_memory_equal(alone, together[i], sizeof alone);
                /* Nor does a digit depend on whether cp is asked for. */
                (void)ammix_state(model, given, values[i], 0, WANTED - 1, wanted, alone);
                assert_memory_equal(alone, together[i], sizeof alone);
            }
        }
        ammix_close(model);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(it_finds_the_first_answer_of_the_searches),
                                       cmocka_unit_test(a_batch_has_the_bits_of_single_calls)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
