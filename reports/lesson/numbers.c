#include "reports/lesson/numbers.h"

#include "reports/page/decimals.h"

/* No exponent, and no zero dropped. */
static const char *with_digits(double value, int digits) {
    double rounded = 0;
    (void)parse_number(number_text(value, digits), &rounded);
    const int whole_digits = rounded == 0 ? 1 : (int)floor(log10(fabs(rounded))) + 1;
    return formatted("%s%s", value < 0 ? "−" : "",
                     with_decimals(fabs(value), digits > whole_digits ? digits - whole_digits : 0));
}

struct datum plain_datum(double value, int digits) {
    double size = 0;
    (void)parse_number(with_digits(fabs(value), digits), &size);
    return (struct datum){copysign(size, value), with_digits(value, digits)};
}

static struct datum pressure_with(const struct lesson *lesson, double p, int digits) {
    const struct display display = lesson_display(&lesson->models, AMMIX_P);
    const struct datum in_unit = plain_datum(from_si(&display.unit, p), digits);
    return (struct datum){to_si(&display.unit, in_unit.value),
                          formatted("%s %s", in_unit.text, display.unit_text)};
}

struct datum pressure_datum(const struct lesson *lesson, double p) {
    return pressure_with(lesson, p, 4);
}

const char *plain_result(double value) {
    return with_digits(value, 3);
}

const char *pressure_result(const struct lesson *lesson, double p) {
    return pressure_with(lesson, p, 3).text;
}

const char *signed_percent(double percent) {
    return formatted("%s%s\u00a0%%", percent < 0 ? "−" : "+",
                     with_decimals(fabs(percent), fabs(percent) < 1 ? 2 : fabs(percent) < 100));
}

const char *state_text(const struct lesson *lesson, struct inputs at) {
    return STEP("state", "T", shown_T(lesson, at.values[0]), "p", shown_p(lesson, at.values[1]),
                "x", number_text(at.values[2], 4));
}
