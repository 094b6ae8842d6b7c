#include "reports/page/decimals.h"

#include "tables/text/number.h"

#include <math.h>
#include <stdlib.h>

enum {
    SURE_DIGITS = 15, /* of a double */
    /* Sharing decimals may lengthen a number by this much; beyond it, exponents read better. */
    MOST_ADDED_DIGITS = 5,
    LEAST_PLAIN_POWER = -5
};

int decimals_for(double size, int digits) {
    return size > 0 ? (int)fmax(0, digits - 1 - floor(log10(size) + 1e-9)) : 0;
}

const char *with_decimals(double value, int decimals) {
    const char *text = isfinite(value) ? formatted("%.*f", decimals, value) : "";
    return *text == '-' && !text[strspn(text, "-0.")] ? text + 1 : text;
}

static int exponent_in(const char *number) {
    const char *e = strchr(number, 'e');
    return e ? (int)strtol(e + 1, NULL, 10) : 0;
}

int shared_decimals(const struct table *table, size_t column, int digits) {
    int decimals = 0;
    int longest = 0;
    double largest = 0;
    for (size_t row = 0; row < row_count(table); row++) {
        const struct table_cell *cell = table_cell(table, row, column);
        if (cell->text && *cell->text) {
            return -1;
        }
        const char *text = cell_text(table, row, column, digits);
        const char *whole = text + (*text == '-');
        const int length = (int)strcspn(whole, "e");
        const int before = (int)strcspn(whole, ".e");
        const int after = length > before ? length - before - 1 : 0;
        decimals = (int)fmax(decimals, after - exponent_in(text));
        longest = (int)fmax(longest, before + after);
        largest = fmax(largest, fabs(cell->number));
    }
    const double length = decimals + floor(log10(fmax(largest, 1))) + 1;
    return length <= fmin(longest + MOST_ADDED_DIGITS, SURE_DIGITS) ? decimals : -1;
}

/* In units of 10^place, rounded. Moving the exponent in the text cannot overflow, as pow could. */
static const char *units_of(double size, int place) {
    const char *text = formatted("%.17e", size);
    double units = 0;
    (void)parse_number(
        formatted("%.*se%d", (int)strcspn(text, "e"), text, exponent_in(text) - place), &units);
    return formatted("%.0f", units);
}

static const char *with_point(const char *units, int decimals) {
    const int zeros = (int)fmax(0, decimals + 1 - (int)strlen(units));
    const char *all = formatted("%.*d%s", zeros, 0, units);
    const int before = (int)strlen(all) - decimals;
    return formatted("%.*s%s%s", before, all, decimals ? "." : "", all + before);
}

const char *with_error(double value, double error, int digits) {
    if (!isfinite(value) || !isfinite(error) || error <= 0) {
        return number_text(value, digits);
    }
    int place = exponent_in(formatted("%.1e", error)) - 1;
    if (value != 0) {
        place = (int)fmax(place, exponent_in(formatted("%e", value)) - SURE_DIGITS + 1);
    }
    const char *units = units_of(fabs(value), place);
    const char *error_units = is_same(units_of(error, place), "0") ? "1" : units_of(error, place);
    const int power = place + (int)fmax((double)strlen(units), (double)strlen(error_units)) - 1;
    const bool is_plain = place <= 0 && power >= LEAST_PLAIN_POWER;
    return formatted("%s%s(%s)%s", value < 0 && !is_same(units, "0") ? "-" : "",
                     with_point(units, is_plain ? -place : power - place), error_units,
                     is_plain ? "" : formatted("e%d", power));
}
