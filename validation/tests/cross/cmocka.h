/* The part of cmocka that the tests use, for targets on which it is not installed. The first
 * failure ends the program. */
#ifndef AMMIX_CMOCKA_STAND_IN_H
#define AMMIX_CMOCKA_STAND_IN_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct CMUnitTest {
    const char *name;
    void (*run)(void **state);
    void *state;
};

static inline void _fail(const char *file, int line) {
    (void)fprintf(stderr, "%s:%d: failed\n", file, line);
    exit(1);
}

static inline int run_group(const struct CMUnitTest *tests, size_t count) {
    for (size_t i = 0; i < count; i++) {
        void *state = tests[i].state;
        tests[i].run(&state);
    }
    return printf("%d cases passed\n", (int)count) < 0;
}

#define cmocka_unit_test(run)                                                                      \
    { #run, run, NULL }
#define cmocka_unit_test_prestate(run, state)                                                      \
    { #run, run, state }
#define cmocka_run_group_tests(tests, before, after)                                               \
    run_group(tests, sizeof(tests) / sizeof *(tests))
#define print_error(...) (void)fprintf(stderr, __VA_ARGS__)
#define print_message print_error
#define fail_msg(...) (print_error(__VA_ARGS__), _fail(__FILE__, __LINE__))
#define assert_true(holds) ((holds) ? (void)0 : _fail(__FILE__, __LINE__))
#define assert_false(holds) assert_true(!(holds))
#define assert_non_null assert_true
#define assert_null assert_false
#define assert_int_equal(a, b) assert_true((long long)(a) == (long long)(b))
#define assert_int_not_equal(a, b) assert_true((long long)(a) != (long long)(b))
#define assert_in_range(value, low, high) assert_true((value) >= (low) && (value) <= (high))
#define assert_memory_equal(a, b, size) assert_true(memcmp(a, b, size) == 0)
#define assert_string_equal(a, b) assert_true(strcmp(a, b) == 0)

#endif
