/* The operations of ammix_number against derivatives that were taken by hand. */
#include "validation/tests/support/support.h"

static const double point[3] = {0.7, 1.9, 0.4};
static const int pairs[6][2] = {{0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}};

static ammix_number variable(int which) {
    ammix_number out = ammix_constant(point[which]);
    out.first[which] = 1;
    return out;
}

/* factor x^a y^b z^c */
static ammix_number monomial(double factor, double a, double b, double c) {
    const double power[3] = {a, b, c};
    ammix_number out = {factor * pow(point[0], a) * pow(point[1], b) * pow(point[2], c)};
    for (int k = 0; k < 6; k++) {
        const int i = pairs[k][0];
        const int j = pairs[k][1];
        out.first[i] = out.value * power[i] / point[i];
        out.second[k] = out.value * power[i] * (power[j] - (i == j)) / (point[i] * point[j]);
    }
    return out;
}

static void check(const char *name, ammix_number found, ammix_number expected) {
    set_case("%s", name);
    assert_relative(found.value, expected.value, 1e-14);
    for (int k = 0; k < 6; k++) {
        assert_near(found.first[k / 2], expected.first[k / 2], 1e-13);
        assert_near(found.second[k], expected.second[k], 1e-12);
    }
}

TEST(products_and_powers) {
    const ammix_number u = monomial(2, 1, 2, -1);
    const ammix_number v = monomial(0.5, 3, -1, 2);
    check("variables", ammix_multiply(variable(0), ammix_multiply(variable(1), variable(2))),
          monomial(1, 1, 1, 1));
    check("multiply", ammix_multiply(u, v), monomial(1, 4, 1, 1));
    check("divide", ammix_divide(v, u), monomial(0.25, 2, -3, 3));
    check("sqrt", ammix_sqrt(u), monomial(sqrt(2), 0.5, 1, -0.5));
    check("pow", ammix_pow(u, -1.5), monomial(pow(2, -1.5), -1.5, -3, 1.5));
    check("by a constant", ammix_divide(u, ammix_constant(4)), monomial(0.5, 1, 2, -1));
}

TEST(sums_and_signs) {
    const ammix_number u = monomial(2, 1, 2, 3);
    const ammix_number v = monomial(-5, 1, 2, 3);
    check("add", ammix_add(u, v), monomial(-3, 1, 2, 3));
    check("subtract", ammix_subtract(u, v), monomial(7, 1, 2, 3));
    check("scale", ammix_scale(3, u), monomial(6, 1, 2, 3));
    check("add scaled", ammix_add_scaled(u, 2, v), monomial(-8, 1, 2, 3));
    check("abs", ammix_abs(u), u);
    check("abs of a negative", ammix_abs(v), monomial(5, 1, 2, 3));
}

TEST(logarithms_and_the_exponential) {
    const double x = point[0];
    const double y = point[1];
    const double z = point[2];
    const ammix_number u = monomial(2, 1, 2, -1);
    const ammix_number ln_u = {log(2 * x * y * y / z),
                               {1 / x, 2 / y, -1 / z},
                               {-1 / (x * x), 0, 0, -2 / (y * y), 0, 1 / (z * z)}};
    check("log", ammix_log(u), ln_u);
    check("exp", ammix_exp(ln_u), u);
    check("log1p", ammix_log1p(ammix_subtract(u, ammix_constant(1))), ln_u);
    assert_relative(ammix_log1p(ammix_constant(1e-20)).value, 1e-20, 1e-15);
}

TEST(any_function_from_its_slopes) {
    const double x = point[0];
    const double y = point[1];
    const double s = sin(x * y);
    const double c = cos(x * y);
    check("sin(x y)", ammix_apply(monomial(1, 1, 1, 0), s, c, -s),
          (ammix_number){s, {y * c, x * c, 0}, {-y * y * s, c - x * y * s, 0, -x * x * s, 0, 0}});
}

TEST(whole_powers_of_zero) {
    const ammix_number zero = {0, {1, 0, 0}};
    check("0", ammix_pow(zero, 0), ammix_constant(1));
    check("1", ammix_pow(zero, 1), zero);
    check("2", ammix_pow(zero, 2), (ammix_number){0, {0}, {2}});
    check("3", ammix_pow(zero, 3), ammix_constant(0));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(products_and_powers), cmocka_unit_test(sums_and_signs),
        cmocka_unit_test(logarithms_and_the_exponential),
        cmocka_unit_test(any_function_from_its_slopes), cmocka_unit_test(whole_powers_of_zero)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
