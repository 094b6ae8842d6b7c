#include "validation/compare/deviations.h"

#include "inputs/quantities/display.h"
#include "tables/memory.h"

#include <string.h>

static double difference(bool in_percent, double value, double reference) {
    const double excess = value - reference;
    const double result = in_percent && excess != 0 ? 100 * excess / reference : excess;
    return isfinite(result) ? result : (double)NAN;
}

/* The measured property that tells a liquid from a vapour best. */
static size_t telling_property(const struct dataset *dataset, const double *measured) {
    size_t telling = 0;
    for (size_t i = dataset->property_count; i-- > 0;) {
        if (!isnan(measured[i])) {
            telling = i;
            if (base_quantity(dataset->properties[i]) == AMMIX_RHO ||
                base_quantity(dataset->properties[i]) == AMMIX_V) {
                break;
            }
        }
    }
    return telling;
}

/* A measurement lies on its own branch, even where the model puts it just inside the dome. */
static ammix_status nearest_answer(const ammix_model *model, const struct dataset *dataset,
                                   size_t index, double *values) {
    const struct test_point *point = &dataset->points[index];
    const double *measured = dataset->reference.values + index * dataset->property_count;
    const size_t telling = telling_property(dataset, measured);
    const ammix_quantity quantity = dataset->properties[telling];
    const bool by_root = point->kind == POINT_NEAREST_ROOT;
    const unsigned choices[2] = {by_root ? AMMIX_LIQUID_ROOT : 0,
                                 by_root ? AMMIX_VAPOUR_ROOT : AMMIX_UPPER_BRANCH};
    ammix_status status = AMMIX_NO_SOLUTION;
    double nearest = (double)INFINITY;
    for (int i = 0; i < 2; i++) {
        double found[MOST_PROPERTIES];
        const ammix_status of_choice = ask_for(model, as_root(point->inputs, choices[i]),
                                               dataset->property_count, dataset->properties, found);
        const double ratio = found[telling] / measured[telling];
        const double distance = fabs(
            is_relative(quantity) && ratio > 0 ? log(ratio) : found[telling] - measured[telling]);
        if (i == 0 || distance < nearest ||
            (!ammix_has_values(status) && ammix_has_values(of_choice))) {
            memcpy(values, found, dataset->property_count * sizeof *found);
            nearest = isnan(distance) ? nearest : distance;
            status = of_choice;
        }
    }
    /* Three times too dense or too thin is the other phase: the model lacks the measured one. */
    if (by_root && (base_quantity(quantity) == AMMIX_RHO || base_quantity(quantity) == AMMIX_V) &&
        isfinite(nearest) && nearest > log(3.0)) {
        const unsigned missing =
            (values[telling] < measured[telling]) == (base_quantity(quantity) == AMMIX_RHO)
                ? AMMIX_LIQUID_ROOT
                : AMMIX_VAPOUR_ROOT;
        return ask_for(model, as_root(point->inputs, missing), dataset->property_count,
                       dataset->properties, values);
    }
    return status;
}

void evaluate_model(const ammix_model *model, const struct dataset *dataset,
                    struct answers *answers) {
    const size_t width = dataset->property_count;
#pragma omp parallel for schedule(dynamic, 64) if (dataset->count > 128)
    for (size_t i = 0; i < dataset->count; i++) {
        const struct test_point *point = &dataset->points[i];
        double *values = answers->values + i * width;
        answers->statuses[i] =
            point->kind == POINT_AS_GIVEN
                ? ask_for(model, point->inputs, width, dataset->properties, values)
            : point->kind == POINT_CRITICAL
                ? ammix_critical(model, point->inputs.given[2], point->inputs.values[2], width,
                                 dataset->properties, values)
                : nearest_answer(model, dataset, i, values);
    }
}

void set_reference_model(struct dataset *dataset, const ammix_model *model) {
    const size_t width = dataset->property_count;
    ammix_quantity wanted[MOST_PROPERTIES + 3] = {AMMIX_T, AMMIX_P, AMMIX_X};
    memcpy(wanted + 3, dataset->properties, width * sizeof *wanted);
    dataset->reference = allocate_answers(dataset);
#pragma omp parallel for schedule(dynamic, 64) if (dataset->count > 128)
    for (size_t i = 0; i < dataset->count; i++) {
        struct test_point *point = &dataset->points[i];
        double found[MOST_PROPERTIES + 3];
        dataset->reference.statuses[i] = ask_for(model, point->inputs, width + 3, wanted, found);
        memcpy(point->at, found, sizeof point->at);
        memcpy(dataset->reference.values + i * width, found + 3, width * sizeof *found);
    }
}

static struct compared_point compare_as(bool in_percent, const struct dataset *dataset,
                                        const struct answers *answers, size_t point,
                                        size_t property, enum convention convention) {
    const size_t cell = point * dataset->property_count + property;
    const ammix_status of_reference = dataset->reference.statuses[point];
    struct compared_point out = {.reference = dataset->reference.values[cell],
                                 .value = answers->values[cell],
                                 .uncertainty = (double)NAN};
    out.is_counted = !dataset->file || !isnan(out.reference);
    out.deviation = (convention == CONVENTION_JOURNAL ? -1 : 1) *
                    difference(in_percent, out.value, out.reference);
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
