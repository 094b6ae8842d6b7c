#include "validation/compare/points/evaluation.h"

#include "inputs/measurements/reading.h"
#include "inputs/models/two_liquids.h"
#include "inputs/quantities/display.h"
#include "tables/process/memory.h"

#include <string.h>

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

/* The number of answers follows the properties, where several are common. */
static ammix_status ask_properties(const struct chosen_model *model, const struct dataset *dataset,
                                   struct inputs inputs, double found[MOST_PROPERTIES + 1]) {
    ammix_quantity wanted[MOST_PROPERTIES + 1];
    const size_t width = dataset->property_count;
    memcpy(wanted, dataset->properties, width * sizeof *wanted);
    wanted[width] = AMMIX_ANSWERS;
    found[width] = (double)NAN;
    const bool counts_answers =
        is_own_model(model) || rank_of_set(inputs.given) == ALONG_SATURATION;
    return ask_model(model, inputs, width + counts_answers, wanted, found);
}

/* A measurement lies on its own branch, even where the model puts it just inside the dome.
 * `used` gets the flags of that branch. */
static ammix_status nearest_answer(const struct chosen_model *model, const struct dataset *dataset,
                                   size_t index, double values[MOST_PROPERTIES + 1],
                                   unsigned *used) {
    const struct test_point *point = &dataset->points[index];
    const size_t width = dataset->property_count;
    const double *measured = dataset->reference.values + index * width;
    const size_t telling = telling_property(dataset, measured);
    const ammix_quantity quantity = dataset->properties[telling];
    const bool by_root = point->kind == POINT_NEAREST_ROOT;
    const unsigned choices[2] = {by_root ? AMMIX_LIQUID_ROOT : 0,
                                 by_root ? AMMIX_VAPOUR_ROOT : AMMIX_UPPER_BRANCH};
    ammix_status status = AMMIX_NO_SOLUTION;
    double nearest = (double)INFINITY;
    for (int i = 0; i < 2 && !(i == 1 && !by_root && values[width] == 1); i++) {
        double found[MOST_PROPERTIES + 1];
        const unsigned flags = choices[i] | (point->inputs.flags & AMMIX_ASSUME_STABLE);
        const ammix_status of_choice =
            ask_properties(model, dataset, as_root(point->inputs, flags), found);
        const double ratio = found[telling] / measured[telling];
        const double distance = fabs(
            is_relative(quantity) && ratio > 0 ? log(ratio) : found[telling] - measured[telling]);
        if (i == 0 || distance < nearest ||
            (!ammix_has_values(status) && ammix_has_values(of_choice))) {
            memcpy(values, found, (width + 1) * sizeof *found);
            nearest = isnan(distance) ? nearest : distance;
            status = of_choice;
            *used = flags;
        }
    }
    if (!by_root || model->table) {
        return status;
    }
    /* Three times too dense or too thin is the other phase: the model lacks the measured one. */
    if (base_quantity(quantity) == AMMIX_RHO || base_quantity(quantity) == AMMIX_V) {
        const unsigned missing =
            (values[telling] < measured[telling]) == (base_quantity(quantity) == AMMIX_RHO)
                ? AMMIX_LIQUID_ROOT
                : AMMIX_VAPOUR_ROOT;
        if (isfinite(nearest) && nearest > log(3.0)) {
            *used = missing;
            return ask_properties(model, dataset, as_root(point->inputs, missing), values);
        }
        return status;
    }
    /* A formula for one phase must not answer for a measurement in the other. */
    if (model->formula && status == AMMIX_METASTABLE &&
        ask_one(model, point->inputs, AMMIX_PHASE) <= AMMIX_VAPOUR &&
        isnan(ask_one(model, point->inputs, quantity))) {
        *used = point->inputs.flags;
        return ask_properties(model, dataset, point->inputs, values);
    }
    return status;
}

static ammix_status answer_at(const struct chosen_model *model, const struct dataset *dataset,
                              size_t index, double found[MOST_PROPERTIES + 1], unsigned *used) {
    const struct test_point *point = &dataset->points[index];
    const size_t width = dataset->property_count;
    found[width] = (double)NAN;
    *used = point->inputs.flags;
    if (point->left_out_by && !dataset->shows_left_out) {
        for (size_t i = 0; i < width; i++) {
            found[i] = (double)NAN;
        }
        return AMMIX_NO_SOLUTION;
    }
    if (model->table && model->table == dataset->table) {
        memcpy(found, dataset->tabulated + index * width, width * sizeof *found);
        return AMMIX_OK;
    }
    if (point->kind == POINT_CRITICAL) {
        return ask_critical_point(model, point->inputs.given[2], point->inputs.values[2], width,
                                  dataset->properties, found);
    }
    if (holds_freezing_points(dataset->reading) && model->handle) {
        return ammix_freezing(model->handle, point->inputs.given[2], point->inputs.values[2],
                              found);
    }
    if (point->kind == POINT_FIRST_ANSWER) {
        return ask_model(model, point->inputs, width, dataset->properties, found);
    }
    return point->kind == POINT_AS_GIVEN ? ask_properties(model, dataset, point->inputs, found)
                                         : nearest_answer(model, dataset, index, found, used);
}

/* An equation has one range. Its transport properties have another, and so has a pure fluid that a
 * property refers to. */
static bool may_differ_in_range(const struct chosen_model *model, const struct dataset *dataset) {
    bool has_own_range = false;
    for (size_t i = 0; i < dataset->property_count; i++) {
        const ammix_quantity base = base_quantity(dataset->properties[i]);
        has_own_range = has_own_range || (base >= AMMIX_VISCOSITY && base <= AMMIX_PRANDTL) ||
                        (base >= AMMIX_PHI_SAT_H2O && base <= AMMIX_HENRY_NH3);
    }
    return model->handle && !is_critical_data(dataset) &&
           !holds_freezing_points(dataset->reading) &&
           (has_own_range || !has_gibbs_energy(model->handle));
}

static bool is_beyond_bounds(const struct chosen_model *model, struct inputs inputs) {
    bool is_beyond = false;
    for (ammix_quantity which = AMMIX_T; which <= AMMIX_P; which++) {
        const double value = ask_one(model, inputs, which);
        double bounds[2] = {0, 0};
        (void)ammix_model_range(model->handle, which, &bounds[0], &bounds[1]);
        is_beyond = is_beyond || value < bounds[0] || value > bounds[1];
    }
    return is_beyond;
}

/* The status metastable hides whether a state is in range too. */
static bool is_out_of_range(const struct chosen_model *model, struct inputs inputs,
                            ammix_quantity property) {
    double value = 0;
    inputs.flags |= inputs.flags & AMMIX_SINGLE_ROOT ? AMMIX_ASSUME_STABLE : 0;
    const ammix_status status = ask_model(model, inputs, 1, &property, &value);
    return status == AMMIX_METASTABLE ? is_beyond_bounds(model, inputs) : status != AMMIX_OK;
}

/* A status covers all that was asked for at once, so each property is asked for again alone. */
static void mark_own_ranges(const struct chosen_model *model, const struct dataset *dataset,
                            size_t point, unsigned flags, struct answers *answers) {
    const size_t width = dataset->property_count;
    const struct inputs inputs = as_root(dataset->points[point].inputs, flags);
    const ammix_status status = answers->statuses[point];
    const bool is_in_doubt =
        status == AMMIX_METASTABLE
            ? model->handle && !is_critical_data(dataset)
            : status == AMMIX_EXTRAPOLATED && may_differ_in_range(model, dataset);
    for (size_t i = 0; i < width; i++) {
        answers->is_extrapolated[point * width + i] =
            is_in_doubt ? is_out_of_range(model, inputs, dataset->properties[i])
                        : status == AMMIX_EXTRAPOLATED;
    }
}

void inherit_statuses(const struct dataset *dataset, const struct solved_row *solved,
                      struct answers *answers) {
    for (size_t i = 0; i < dataset->count * dataset->property_count; i++) {
        const size_t point = i / dataset->property_count;
        answers->statuses[point] =
            with_inherited(answers->statuses[point], solved[point].inherited);
        answers->is_extrapolated[i] |= solved[point].inherited == AMMIX_EXTRAPOLATED;
    }
}

/* Where the points of a cycle refer to one another, each model has inputs of its own. `solved` is
 * NULL otherwise. */
static const struct dataset *as_model_has_it(const struct chosen_model *model,
                                             const struct dataset *dataset,
                                             const struct solved_row **solved) {
    *solved =
        dataset->states && dataset->states->order ? rows_by_model(dataset->states, model) : NULL;
    if (!*solved) {
        return dataset;
    }
    struct dataset *own = KEEP(struct dataset, 1);
    *own = *dataset;
    own->points = KEEP(struct test_point, dataset->count);
    for (size_t i = 0; i < dataset->count; i++) {
        own->points[i] = dataset->points[i];
        own->points[i].inputs = (*solved)[i].inputs;
    }
    return own;
}

void evaluate_model(const struct chosen_model *model, const struct dataset *dataset,
                    struct answers *answers) {
    const struct solved_row *solved = NULL;
    dataset = as_model_has_it(model, dataset, &solved);
    const size_t width = dataset->property_count;
    size_t ambiguous = 0;
#pragma omp parallel for schedule(dynamic, 64) if (dataset->count > 128) reduction(+ : ambiguous)
    for (size_t i = 0; i < dataset->count; i++) {
        double found[MOST_PROPERTIES + 1];
        unsigned used = 0;
        answers->statuses[i] = answer_at(model, dataset, i, found, &used);
        mark_own_ranges(model, dataset, i, used, answers);
        ambiguous += found[width] > 1;
        for (size_t j = 0; j < width; j++) {
            answers->values[i * width + j] =
                is_borrowed(model, dataset->points[i].inputs.given, dataset->properties[j])
                    ? (double)NAN
                    : found[j];
        }
    }
    answers->ambiguous = ambiguous;
    if (solved) {
        inherit_statuses(dataset, solved, answers);
    }
}

size_t count_split_points(const struct chosen_model *model, const struct dataset *dataset,
                          const struct answers *answers) {
    const struct solved_row *solved = NULL;
    dataset = as_model_has_it(model, dataset, &solved);
    size_t count = 0;
    for (size_t i = 0; i < dataset->count; i++) {
        const struct test_point *point = &dataset->points[i];
        if (answers->statuses[i] == AMMIX_METASTABLE && !point->left_out_by &&
            point->kind != POINT_CRITICAL) {
            double found[MOST_PROPERTIES + 1];
            unsigned used = 0;
            const ammix_status status = answer_at(model, dataset, i, found, &used);
            count += isnan(second_liquid(model, as_root(point->inputs, used), status)) ? 0 : 1;
        }
    }
    return count;
}

void set_reference_model(struct dataset *dataset, const struct chosen_model *model) {
    const size_t width = dataset->property_count;
    ammix_quantity wanted[MOST_PROPERTIES + 3] = {AMMIX_T, AMMIX_P, AMMIX_X};
    memcpy(wanted + 3, dataset->properties, width * sizeof *wanted);
    dataset->reference = allocate_answers(dataset);
#pragma omp parallel for schedule(dynamic, 64) if (dataset->count > 128)
    for (size_t i = 0; i < dataset->count; i++) {
        struct test_point *point = &dataset->points[i];
        double found[MOST_PROPERTIES + 3];
        dataset->reference.statuses[i] = ask_model(model, point->inputs, width + 3, wanted, found);
        mark_own_ranges(model, dataset, i, point->inputs.flags, &dataset->reference);
        memcpy(point->at, found, sizeof point->at);
        /* A table need not repeat every input, and has nothing at a state that it lacks. */
        for (int j = 0; j < 3 * 3 && model->table; j++) {
            const ammix_quantity given = point->inputs.given[j / 3];
            if (family_of(given) == wanted[j % 3] && given != AMMIX_X_H2O) {
                point->at[j % 3] = mole_fraction_of(given, point->inputs.values[j / 3]);
            }
        }
        memcpy(dataset->reference.values + i * width, found + 3, width * sizeof *found);
    }
}
