#include "validation/compare/points/bins.h"

#include "tables/text/number.h"

#include <gsl/gsl_sort_double.h>

/* Relative. 50 C lies on an edge at 323.15 K, whatever the rounding in the change of unit. */
#define SAME_VALUE 1e-9

/* A series of isotherms may have a few stray points beside it. */
#define LEAST_SHARE_ON_LEVELS 0.9

/* Where levels cover more of the whole span than this, they are chance gaps in a scan. */
#define GREATEST_COVER 0.25

/* More levels than this are the steps of a scan, and no table to read. */
enum { MOST_LEVELS = 40 };

enum { MOST_ROUND_BINS = 8 };

/* A ratio of the ends beyond which even steps would put nearly all pressures in the first bin. */
#define LEAST_RATIO_FOR_DECADES 100

/* Values less than `gap` apart are of one level, which counts if it is narrow and full enough. */
struct level_rule {
    double gap, width;
    size_t least_points;
    bool is_relative;
};

/* In K. A thermostat repeats its setting to tenths of a degree; a cell that is filled and heated
 * anew for each point, as at high pressures, only to a few degrees. */
static const struct level_rule isotherm_rules[] = {{0.3, 0.5, 2}, {3, 8, 4}};
static const struct level_rule fraction_rule = {0.0005, 0.001, 2};
static const struct level_rule other_rule = {0.002, 0.005, 2, true};

struct sorted {
    double *item;
    size_t count;
};

static struct sorted sorted_numbers(const double *values, size_t count) {
    struct sorted sorted = {KEEP(double, count), 0};
    for (size_t i = 0; i < count; i++) {
        if (isfinite(values[i])) {
            sorted.item[sorted.count++] = values[i];
        }
    }
    gsl_sort(sorted.item, 1, sorted.count);
    return sorted;
}

static struct bins levels_by(struct level_rule rule, struct sorted values) {
    struct bins bins = {.are_levels = true};
    size_t on_levels = 0;
    double cover = 0;
    for (size_t first = 0, end = 1; first < values.count; first = end++) {
        const double scale = rule.is_relative ? fabs(values.item[first]) : 1;
        while (end < values.count && values.item[end] - values.item[end - 1] <= rule.gap * scale) {
            end++;
        }
        const struct bin level = {values.item[first], values.item[end - 1]};
        if (bins.count == MOST_LEVELS || level.high - level.low > rule.width * scale) {
            return (struct bins){0};
        }
        APPEND(bins.item, bins.count) = level;
        on_levels += end - first >= rule.least_points || values.count == 1 ? end - first : 0;
        cover += level.high - level.low;
    }
    const bool are_apart =
        bins.count < 2 || cover <= GREATEST_COVER * (values.item[values.count - 1] - *values.item);
    return are_apart && (double)on_levels >= LEAST_SHARE_ON_LEVELS * (double)values.count
               ? bins
               : (struct bins){0};
}

static struct bins levels_among(ammix_quantity quantity, struct sorted values) {
    if (base_quantity(quantity) != AMMIX_T) {
        return levels_by(is_fraction(quantity) ? fraction_rule : other_rule, values);
    }
    const struct bins exact = levels_by(isotherm_rules[0], values);
    return exact.count > 0 ? exact : levels_by(isotherm_rules[1], values);
}

struct bins find_levels(ammix_quantity quantity, const double *values, size_t count) {
    return levels_among(quantity, sorted_numbers(values, count));
}

struct bins bins_between(const double *edges, size_t count) {
    struct bins bins = {0};
    for (size_t i = 1; i < count; i++) {
        APPEND(bins.item, bins.count) = (struct bin){edges[i - 1], edges[i]};
    }
    return bins;
}

/* The multiples of `step` that enclose two values. */
static struct bin enclosing(double low, double high, double step) {
    const double first = floor(low / step + SAME_VALUE);
    return (struct bin){first, fmax(first + 1, ceil(high / step - SAME_VALUE))};
}

/* The least of 1, 2 or 5 times a power of ten that makes few enough bins. */
static double round_step(double low, double high) {
    static const double multiples[] = {1, 2, 5, 10};
    const double power = pow(10, floor(log10((high - low) / MOST_ROUND_BINS)));
    for (size_t i = 0; i < COUNT_OF(multiples); i++) {
        const struct bin ends = enclosing(low, high, multiples[i] * power);
        if (ends.high - ends.low <= MOST_ROUND_BINS) {
            return multiples[i] * power;
        }
    }
    return 20 * power;
}

static struct bins round_bins(struct display display, double lowest, double highest) {
    const double low = from_si(&display.unit, lowest);
    const double high = from_si(&display.unit, highest);
    const bool in_decades = low > 0 && high > LEAST_RATIO_FOR_DECADES * low &&
                            display.unit.offset == 0 && !is_fraction(display.quantity);
    const double step = in_decades ? 1 : round_step(low, high);
    const struct bin ends =
        in_decades ? enclosing(log10(low), log10(high), step) : enclosing(low, high, step);
    const size_t count = (size_t)(ends.high - ends.low) + 1;
    double *edges = KEEP(double, count);
    for (size_t i = 0; i < count; i++) {
        const double edge = (ends.low + (double)i) * step;
        edges[i] = to_si(&display.unit, in_decades ? pow(10, edge) : edge);
    }
    edges[0] = fmin(edges[0], lowest);
    edges[count - 1] = fmax(edges[count - 1], highest);
    return bins_between(edges, count);
}

struct bins suitable_bins(struct display display, const double *values, size_t count) {
    const struct sorted sorted = sorted_numbers(values, count);
    const struct bins levels = levels_among(display.quantity, sorted);
    return levels.count > 0 || sorted.count == 0
               ? levels
               : round_bins(display, sorted.item[0], sorted.item[sorted.count - 1]);
}

size_t bin_of(const struct bins *bins, double value) {
    for (size_t i = bins->count; i-- > 0;) {
        const struct bin bin = bins->item[i];
        if (value >= bin.low - SAME_VALUE * fabs(bin.low)) {
            return value <= bin.high + SAME_VALUE * fabs(bin.high) ? i : bins->count;
        }
    }
    return bins->count;
}

const char *bin_in_words(const struct bins *bins, size_t index, struct display display) {
    const int digits = bins->are_levels ? 5 : 8;
    const double ends[2] = {bins->item[index].low, bins->item[index].high};
    const char *texts[2];
    for (int i = 0; i < 2; i++) {
        const double shown = from_si(&display.unit, ends[i]);
        const bool is_zero = fabs(shown) < SAME_VALUE * fabs(display.unit.offset);
        texts[i] = number_text(is_zero ? 0 : shown, digits);
    }
    const bool has_unit = *display.unit_text && !is_dimensionless(&display.unit);
    const char *unit = has_unit ? formatted(" %s", display.unit_text) : "";
    return is_same(texts[0], texts[1]) ? formatted("%s%s", texts[0], unit)
                                       : formatted("%s to %s%s", texts[0], texts[1], unit);
}
