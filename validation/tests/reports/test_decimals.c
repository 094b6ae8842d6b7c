/* The digits of printed numbers. */
#include "reports/page/decimals.h"
#include "validation/tests/support/support.h"

#include <math.h>
#include <stdlib.h>

TEST(errors_stand_in_the_last_digits) {
    static const struct {
        double value, error;
        const char *text;
    } cases[] = {{7.5231, 0.0219, "7.523(22)"},
                 {-7.5231, 0.0219, "-7.523(22)"},
                 {0.996, 0.12, "1.00(12)"},
                 {0.996, 0.996, "1.0(10)"},
                 {1.23456, 0.00996, "1.235(10)"},
                 {0.012, 3.4, "0.0(34)"},
                 {-0.012, 3.4, "0.0(34)"},
                 {0, 0.05, "0.000(50)"},
                 {1234.4, 56, "1234(56)"},
                 {12346, 230, "1.235(23)e4"},
                 {99999, 2300, "1.000(23)e5"},
                 {3, 4500, "0.0(45)e3"},
                 {0.00123, 0.00045, "0.00123(45)"},
                 {-1.234e-7, 5.6e-9, "-1.234(56)e-7"},
                 {9.99996e-9, 2e-11, "1.0000(20)e-8"},
                 {6.02214e300, 1.2e297, "6.0221(12)e300"},
                 {2.5e-300, 1e-301, "2.50(10)e-300"},
                 {1.5, 1e-30, "1.50000000000000(1)"},
                 {1.23456789, 0, "1.234568"},
                 {1.5, (double)NAN, "1.5"},
                 {1.5, (double)INFINITY, "1.5"},
                 {(double)NAN, 1, ""}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_string_equal(with_error(cases[i].value, cases[i].error, 7), cases[i].text);
    }
}

/* Read back, both are within half a unit of the last digit. */
TEST(any_value_and_error_read_back) {
    for (int i = 1; i < 3000; i++) {
        const double value = sin(i) * pow(10, 20 * sin(7.0 * i));
        const double error = fabs(value) * pow(10, 6 * sin(3.0 * i) - 3);
        const char *text = with_error(value, error, 7);
        const char *bracket = strchr(text, '(');
        const char *point = strchr(text, '.');
        const char *e = strchr(text, 'e');
        assert_non_null(bracket);
        const double scale = e ? pow(10, strtod(e + 1, NULL)) : 1;
        const double unit = scale * pow(10, point ? (double)(point + 1 - bracket) : 0);
        const double units = strtod(bracket + 1, NULL);
        assert_true(units >= 10 && units <= 99);
        assert_true(fabs(units * unit - error) <= 0.5001 * unit);
        assert_true(fabs(strtod(text, NULL) * scale - value) <= 0.5001 * unit);
    }
}

static int decimals_shared_by(double first, double second) {
    struct table table = {0};
    add_column(&table, "a", "", 4);
    add_number(&table, first);
    add_number(&table, (double)NAN);
    add_number(&table, second);
    return shared_decimals(&table, 0, 0);
}

TEST(a_column_shares_its_decimals) {
    assert_int_equal(decimals_shared_by(300, 302.5), 1);
    assert_int_equal(decimals_shared_by(-0.012345, 12.345), 5);
    assert_int_equal(decimals_shared_by(2e-5, 0.001234), 6);
    assert_true(decimals_shared_by(1.234e-12, 1) < 0);
    assert_true(decimals_shared_by(1e30, 1) < 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(errors_stand_in_the_last_digits),
                                       cmocka_unit_test(any_value_and_error_read_back),
                                       cmocka_unit_test(a_column_shares_its_decimals)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
