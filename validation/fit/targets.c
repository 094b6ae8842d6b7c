#include "validation/fit/targets.h"

#include <gsl/gsl_statistics_double.h>

/* Relative. A smaller change in the weights moves a fit by far less than its standard errors. */
#define SETTLED_SCALE 1e-3

/* Without uncertainties: the deviation that weighs as much as 100 % in pressure. */
static double natural_scale(ammix_quantity quantity) {
    const double per_mass = quantity & AMMIX_PER_MASS ? 1 / ammix_molar_mass(0.5) : 1;
    const ammix_quantity base = base_quantity(quantity);
    if (is_relative(quantity) || base == AMMIX_T || base == AMMIX_T_FREEZE) {
        return is_relative(quantity) ? 100 : 35;
    }
    if (family_of(base) == AMMIX_X || family_of(base) == AMMIX_Q) {
        return 1;
    }
    return per_mass * (base == AMMIX_V_EXCESS ? 2e-5
                       : base == AMMIX_S || base == AMMIX_S_EXCESS || base == AMMIX_S_LATENT
                           ? 8
                           : 3000);
}

static bool has_T_or_p(const struct dataset *dataset, const struct answers *answers, size_t point) {
    for (size_t i = 0; i < dataset->property_count; i++) {
        if (dataset->properties[i] <= AMMIX_P &&
            !isnan(compare_point(dataset, answers, point, i, CONVENTION_MODEL).deviation)) {
            return true;
        }
    }
    return false;
}

static bool is_vapour_beside_T_or_p(const struct dataset *dataset, size_t property) {
    bool has_either = false;
    for (size_t i = 0; i < dataset->property_count; i++) {
        has_either = has_either || dataset->properties[i] <= AMMIX_P;
    }
    return has_either && family_of(dataset->properties[property]) == (AMMIX_X | AMMIX_OF_VAPOUR);
}

static ammix_quantity quantity_of(const struct comparison *comparison,
                                  const struct target *target) {
    return comparison->data.datasets[target->dataset].properties[target->property];
}

/* A value with no uncertainty gets the median of the others', on the natural scale. */
static void fill_scales(const struct comparison *comparison, struct targets *targets) {
    double *ratios = KEEP(double, targets->count);
    size_t count = 0;
    for (size_t i = 0; i < targets->count && targets->with_uncertainty > 0; i++) {
        ratios[count] =
            targets->item[i].scale / natural_scale(quantity_of(comparison, &targets->item[i]));
        count += ratios[count] > 0;
    }
    const double typical = count > 0 ? gsl_stats_median(ratios, 1, count) : 1;
    for (size_t i = 0; i < targets->count; i++) {
        struct target *target = &targets->item[i];
        if (count == 0 || !(target->scale > 0)) {
            target->scale = typical * natural_scale(quantity_of(comparison, target));
        }
    }
}

struct targets gather_targets(const struct comparison *comparison, const struct answers *answers,
                              struct target_rules rules) {
    struct targets targets = {0};
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        const double emphasis = rules.source_weights ? sqrt(rules.source_weights[i]) : 1;
        for (size_t j = 0; emphasis > 0 && j < dataset->count * dataset->property_count; j++) {
            struct target target = {i, j / dataset->property_count, j % dataset->property_count,
                                    .weight = 1, .emphasis = emphasis};
            const struct compared_point point = compare_point(dataset, &answers[i], target.point,
                                                              target.property, CONVENTION_MODEL);
            targets.unanswered +=
                point.is_counted && isnan(point.deviation) && !isnan(point.reference) &&
                !(rules.leaves_vapour_out && is_vapour_beside_T_or_p(dataset, target.property));
            if (isnan(point.deviation) || is_set_aside(comparison, &point)) {
                continue;
            }
            if (rules.leaves_vapour_out &&
                family_of(dataset->properties[target.property]) == (AMMIX_X | AMMIX_OF_VAPOUR) &&
                has_T_or_p(dataset, &answers[i], target.point)) {
                targets.left_out++;
                continue;
            }
            target.scale = fmax(point.uncertainty, point.combined_uncertainty);
            APPEND(targets.item, targets.count) = target;
            targets.with_uncertainty += target.scale > 0;
        }
    }
    fill_scales(comparison, &targets);
    return targets;
}

bool are_weighted_alike(const struct targets *a, const struct targets *b) {
    for (size_t i = 0; i < a->count && a->count == b->count; i++) {
        if (fabs(a->item[i].scale / b->item[i].scale - 1) > SETTLED_SCALE) {
            return false;
        }
    }
    return true;
}

double residual_of(const struct comparison *comparison, const struct answers *answers,
                   const struct target *target, bool in_logarithms) {
    const struct compared_point point =
        compare_point(&comparison->data.datasets[target->dataset], &answers[target->dataset],
                      target->point, target->property, CONVENTION_MODEL);
    const double deviation = in_logarithms && is_relative(quantity_of(comparison, target))
                                 ? 100 * log(point.value / point.reference)
                                 : point.deviation;
    return isfinite(deviation) ? deviation / target->scale * target->weight * target->emphasis
                               : (double)NAN;
}

static void keep_columns(struct dataset *dataset, const bool *is_kept) {
    size_t cells = 0;
    for (size_t i = 0; i < dataset->count * dataset->property_count; i++) {
        dataset->reference.values[cells] = dataset->reference.values[i];
        dataset->reference.is_extrapolated[cells] = dataset->reference.is_extrapolated[i];
        if (dataset->uncertainties) {
            dataset->uncertainties[cells] = dataset->uncertainties[i];
        }
        cells += is_kept[i % dataset->property_count];
    }
    size_t count = 0;
    for (size_t i = 0; i < dataset->property_count; i++) {
        dataset->properties[count] = dataset->properties[i];
        count += is_kept[i];
    }
    dataset->property_count = count;
    if (dataset->tabulated) {
        dataset->tabulated = dataset->reference.values; /* in a fit, the table is the reference */
    }
}

void keep_first_property(struct comparison *comparison) {
    for (size_t i = 0; i < comparison->data.count; i++) {
        struct dataset *dataset = &comparison->data.datasets[i];
        bool is_kept[MOST_PROPERTIES] = {false};
        size_t first = 0;
        while (first + 1 < dataset->property_count && dataset->properties[first] > AMMIX_P) {
            first++;
        }
        is_kept[dataset->properties[first] <= AMMIX_P ? first : 0] = true;
        keep_columns(dataset, is_kept);
    }
}

void keep_properties_of(struct comparison *comparison, const struct chosen_model *model) {
    for (size_t i = 0; i < comparison->data.count; i++) {
        struct dataset *dataset = &comparison->data.datasets[i];
        bool is_kept[MOST_PROPERTIES] = {false};
        bool has_any = false;
        for (size_t j = 0; j < dataset->property_count; j++) {
            is_kept[j] = model_has(model, dataset->properties[j]) &&
                         !is_borrowed(model, dataset->points->inputs.given, dataset->properties[j]);
            has_any = has_any || is_kept[j];
        }
        if (has_any) {
            keep_columns(dataset, is_kept);
        }
    }
}
