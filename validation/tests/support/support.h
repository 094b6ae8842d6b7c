/* What the C tests share. Every comparison fails on NaN. */
#ifndef AMMIX_TEST_SUPPORT_H
#define AMMIX_TEST_SUPPORT_H

#include "inputs/quantities/ask.h"
#include "tables/text/text.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)

#define assert_near(value, expected, tolerance)                                                    \
    check_near(value, expected, tolerance, #value, __FILE__, __LINE__)
#define assert_relative(value, expected, tolerance)                                                \
    assert_near(value, expected, (tolerance)*fabs((double)(expected)))

void check_near(double value, double expected, double tolerance, const char *what, const char *file,
                int line);

/* Names the case in the message of the next failure. */
void set_case(const char *format, ...) PRINTF_LIKE(1);

/* As on the command line, such as "peng-robinson:k12=0". It stays open until exit. */
const ammix_model *model_named(const char *text);
const ammix_model *model_on_datum(const char *text, ammix_datum datum);

ammix_status status_of(const ammix_model *model, struct inputs inputs);

/* The rows of a file in data/, below its header. A cell that is no number is NaN. */
struct reference_rows {
    size_t count;
    double (*cell)[12];
    const char **first_cell;
};

struct reference_rows read_reference(const char *name);

#endif
