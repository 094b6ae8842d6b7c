#include "reports/measured/wording.h"

#include "plots/charts/parts/labels.h"
#include "reports/page/decimals.h"

#include <ctype.h>

/* A deviation that needs more is rounding, as of a model against its own values. */
enum { MOST_DECIMALS = 6 };

const char *subject_name(const struct subject *subject) {
    const ammix_quantity quantity = subject->topic.quantity;
    return subject->topic.is_critical ? formatted("critical %s", property_in_words(quantity))
                                      : property_of_points(&subject->part.data, quantity);
}

const char *subject_tag(const struct subject *subject) {
    const ammix_quantity quantity = subject->topic.quantity;
    const bool has_twin = (quantity & AMMIX_PER_MASS) && !is_relative(quantity);
    return formatted("%s%s%s", subject->topic.is_critical ? "critical-" : "",
                     quantity_name(quantity), has_twin ? "-by-mass" : "");
}

const char *region_name(enum region region, enum unit_set units) {
    static const char *const fragments[REGIONS] = {
        "saturated_low",     "saturated_middle", "saturated_high", "cold_liquid", "liquid",
        "compressed_liquid", "near_critical",    "vapour",         "elsewhere"};
    const struct display p = display_of(AMMIX_P, units);
    return SURVEY_LINE(formatted("region_%s", fragments[region]), "chiller",
                       readable_value(p, HIGHEST_CHILLER_P, 3), "power",
                       readable_value(p, HIGHEST_POWER_CYCLE_P, 3), "ordinary",
                       readable_value(p, HIGHEST_ORDINARY_P, 3), "ice",
                       readable_value(display_of(AMMIX_T, units), ICE_POINT_T, 5));
}

const char *capitalised(const char *text) {
    char *copy = formatted("%s", text);
    *copy = (char)toupper((unsigned char)*copy);
    return copy;
}

const char *count_text(size_t count) {
    return formatted("%zu", count);
}

const char *deviation_unit(const struct subject *subject) {
    const char *unit = deviation_display(&subject->part, subject->topic.quantity).unit_text;
    return is_same(unit, "-") ? "" : unit;
}

double shown_deviation(const struct subject *subject, double deviation) {
    const struct display display = deviation_display(&subject->part, subject->topic.quantity);
    return from_si(&display.unit, deviation);
}

const char *two_digits(const struct subject *subject, double deviation) {
    const double shown = shown_deviation(subject, deviation);
    /* 0.998 rounds to 1.0, and not to 1.00. */
    const int decimals = decimals_for(fabs(shown) / 0.995, 2);
    return with_decimals(shown, decimals < MOST_DECIMALS ? decimals : MOST_DECIMALS);
}

const char *deviation_text(const struct subject *subject, double deviation) {
    const char *unit = deviation_unit(subject);
    return formatted("%s%s%s", two_digits(subject, deviation), *unit ? " " : "", unit);
}

const char *subject_with_unit(const struct subject *subject) {
    const char *unit = deviation_unit(subject);
    return formatted("%s%s%s", subject_name(subject), *unit ? ", " : "", unit);
}
