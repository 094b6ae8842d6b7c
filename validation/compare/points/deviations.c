#include "validation/compare/points/deviations.h"

#include "inputs/quantities/display.h"
#include "tables/process/memory.h"

/* Relative. A deviation that is on a bound by its decimal digits is within it. */
#define ROUNDING 1e-9

static double difference(bool in_percent, double value, double reference) {
    const double excess = value - reference;
    const double result = in_percent && excess != 0 ? 100 * excess / reference : excess;
    return isfinite(result) ? result : (double)NAN;
}

static struct compared_point compare_as(bool in_percent, const struct dataset *dataset,
                                        const struct answers *answers, size_t point,
                                        size_t property, enum convention convention) {
    const size_t cell = point * dataset->property_count + property;
    const ammix_status of_reference =
        status_of_value(dataset, &dataset->reference, point, property);
    const ammix_status of_model = status_of_value(dataset, answers, point, property);
    struct compared_point out = {.reference = dataset->reference.values[cell],
                                 .value = answers->values[cell],
                                 .uncertainty = (double)NAN,
                                 .combined_uncertainty = (double)NAN};
    out.is_counted =
        !dataset->file || !isnan(dataset->tabulated ? dataset->tabulated[cell] : out.reference);
    out.deviation = (convention == CONVENTION_JOURNAL ? -1 : 1) *
                    difference(in_percent, out.value, out.reference);
    out.greyed = (double)NAN;
    if (dataset->points[point].left_out_by) {
        out.greyed = dataset->shows_left_out ? out.deviation : out.greyed;
        out.deviation = (double)NAN;
        out.is_counted = false;
    }
    out.status = of_model > of_reference ? of_model : of_reference;
    out.is_extrapolated =
        answers->is_extrapolated[cell] || dataset->reference.is_extrapolated[cell];
    out.is_common = !answers->is_uncommon || !answers->is_uncommon[cell];
    if (dataset->uncertainties) {
        const double scale = in_percent ? 100 / fabs(out.reference) : 1;
        out.uncertainty = scale * dataset->uncertainties[cell];
        out.combined_uncertainty =
            answers->uncertainties ? scale * answers->uncertainties[cell] : out.uncertainty;
    }
    return out;
}

struct compared_point compare_point(const struct dataset *dataset, const struct answers *answers,
                                    size_t point, size_t property, enum convention convention) {
    return compare_as(is_relative(dataset->properties[property]), dataset, answers, point, property,
                      convention);
}

/* The sums over some deviations, and in the end their means. */
struct moments {
    double aad, bias, rms, max;
};

static void add_deviation(struct moments *sums, double deviation) {
    sums->aad += fabs(deviation);
    sums->bias += deviation;
    sums->rms += deviation * deviation;
    sums->max = fmax(sums->max, fabs(deviation));
}

static struct moments means_of(struct moments sums, size_t count) {
    const double n = count ? (double)count : (double)NAN;
    return (struct moments){sums.aad / n, sums.bias / n, sqrt(sums.rms / n), count ? sums.max : n};
}

struct statistics statistics_of(const struct dataset *dataset, const struct answers *answers,
                                size_t property, struct counting counting) {
    const bool in_percent = is_relative(dataset->properties[property]);
    struct statistics s = {0};
    struct moments plain = {0};
    struct moments normalised = {0};
    for (size_t i = 0; i < dataset->count; i++) {
        if (counting.group_of && counting.group_of[i] != counting.group) {
            continue;
        }
        const struct compared_point point =
            compare_as(in_percent, dataset, answers, i, property, counting.convention);
        if (!point.is_counted) {
            continue;
        }
        if (isnan(point.deviation)) {
            s.failed++;
        } else if (point.is_extrapolated && counting.in_range_only) {
            s.left_out++;
        } else if (!point.is_common && counting.common_only) {
            s.set_aside++;
        } else {
            s.n++;
            s.extrapolated += point.is_extrapolated;
            s.uncommon += !point.is_common;
            s.within += fabs(point.deviation) <= counting.bound * (1 + ROUNDING);
            add_deviation(&plain, point.deviation);
            if (point.combined_uncertainty > 0) {
                s.normalised++;
                add_deviation(&normalised, normalised_deviation(&point));
            }
        }
    }
    plain = means_of(plain, s.n);
    normalised = means_of(normalised, s.normalised);
    s.aad = plain.aad;
    s.bias = plain.bias;
    s.rms = plain.rms;
    s.max = plain.max;
    s.normalised_aad = normalised.aad;
    s.normalised_rms = normalised.rms;
    return s;
}

double guideline_uncertainty(ammix_quantity quantity, bool is_liquid) {
    switch (base_quantity(quantity)) {
    case AMMIX_X:
        return 0.01; /* up to 0.04 near the critical locus */
    case AMMIX_RHO:
    case AMMIX_V:
        return is_liquid ? 2 : 1;
    case AMMIX_H_EXCESS:
        return quantity & AMMIX_PER_MASS ? (double)NAN : 200;
    default:
        return (double)NAN;
    }
}
