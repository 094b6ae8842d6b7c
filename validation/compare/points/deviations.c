#include "validation/compare/points/deviations.h"

#include "inputs/quantities/display.h"
#include "tables/process/memory.h"

static double difference(bool in_percent, double value, double reference) {
    const double excess = value - reference;
    const double result = in_percent && excess != 0 ? 100 * excess / reference : excess;
    return isfinite(result) ? result : (double)NAN;
}

static struct compared_point compare_as(bool in_percent, const struct dataset *dataset,
                                        const struct answers *answers, size_t point,
                                        size_t property, enum convention convention) {
    const size_t cell = point * dataset->property_count + property;
    const ammix_status of_reference = dataset->reference.statuses[point];
    struct compared_point out = {.reference = dataset->reference.values[cell],
                                 .value = answers->values[cell],
                                 .uncertainty = (double)NAN};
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
    out.status = answers->statuses[point] > of_reference ? answers->statuses[point] : of_reference;
    if (dataset->uncertainties) {
        out.uncertainty =
            fabs(dataset->uncertainties[cell] * (in_percent ? 100 / out.reference : 1));
    }
    return out;
}

struct compared_point compare_point(const struct dataset *dataset, const struct answers *answers,
                                    size_t point, size_t property, enum convention convention) {
    return compare_as(is_relative(dataset->properties[property]), dataset, answers, point, property,
                      convention);
}

struct statistics statistics_of(const struct dataset *dataset, const struct answers *answers,
                                size_t property, enum convention convention, bool in_range_only) {
    const bool in_percent = is_relative(dataset->properties[property]);
    struct statistics s = {0};
    for (size_t i = 0; i < dataset->count; i++) {
        const struct compared_point point =
            compare_as(in_percent, dataset, answers, i, property, convention);
        const bool is_extrapolated = answers->statuses[i] == AMMIX_EXTRAPOLATED ||
                                     dataset->reference.statuses[i] == AMMIX_EXTRAPOLATED;
        if (!point.is_counted) {
            continue;
        }
        if (isnan(point.deviation)) {
            s.failed++;
        } else if (is_extrapolated && in_range_only) {
            s.left_out++;
        } else {
            s.n++;
            s.extrapolated += is_extrapolated;
            s.aad += fabs(point.deviation);
            s.bias += point.deviation;
            s.rms += point.deviation * point.deviation;
            s.max = fmax(s.max, fabs(point.deviation));
        }
    }
    const double n = s.n ? (double)s.n : (double)NAN;
    s.aad /= n;
    s.bias /= n;
    s.rms = sqrt(s.rms / n);
    s.max = s.n ? s.max : n;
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
