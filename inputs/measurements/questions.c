#include "inputs/measurements/questions.h"

/* In K. A freezing point is a property of a liquid, and every composition has one here. */
#define T_OF_ANY_LIQUID 300

static bool is_found_by_default(const struct reading *reading, column_ref column) {
    if (!column->has_any || column->column == NO_COLUMN) {
        return false;
    }
    if (reading->content == FREEZING) {
        return column->quantity == AMMIX_T_FREEZE;
    }
    if (reading->content == AS_GIVEN) {
        return column != reading->given[0] && column != reading->given[1] &&
               column != reading->given[2];
    }
    if (column == reading->T || column == reading->p) {
        return reading->content == CRITICAL ||
               (column == reading->p && reading->T && reading->content != SINGLE_PHASE);
    }
    return !is_condition(reading, column) && family_of(column->quantity) != AMMIX_X &&
           (column != reading->y || reading->x);
}

static struct question question_from(column_ref first, column_ref second) {
    return (struct question){{first, second}, first && second};
}

/* The question whose answer includes this column. */
static struct question question_for(const struct reading *reading, column_ref property) {
    if (reading->content >= CRITICAL) {
        return (struct question){.is_possible = reading->content != FREEZING ||
                                                property->quantity == AMMIX_T_FREEZE};
    }
    if (reading->content == SINGLE_PHASE) {
        const bool is_inverse = property == reading->T || property == reading->p;
        return question_from(property == reading->T ? reading->p : reading->T,
                             is_inverse ? required_column(reading, AMMIX_RHO) : reading->p);
    }
    if (property == reading->x || (property == reading->y && !reading->x)) {
        return question_from(required_column(reading, AMMIX_T), required_column(reading, AMMIX_P));
    }
    const column_ref held =
        property == reading->T || !reading->T ? required_column(reading, AMMIX_P) : reading->T;
    return (struct question){{held, NULL}, held != NULL};
}

static double value_at(column_ref column, size_t row) {
    return column ? column->values[row] : (double)NAN;
}

static void set_input(struct inputs *inputs, int place, column_ref column, size_t row) {
    inputs->given[place] = column->quantity & ~(AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR);
    inputs->values[place] = column->values[row];
}

/* `used` receives the columns that became inputs. */
static void fill_inputs(const struct reading *reading, const struct question *question, size_t row,
                        column_ref used[3], struct test_point *point) {
    const bool is_dew =
        !reading->x || (reading->content == SATURATED && isnan(value_at(reading->x, row)) &&
                        !isnan(value_at(reading->y, row)));
    const column_ref composition = is_dew ? reading->y : reading->x;
    double implied_quality = is_dew;
    used[0] = question->from[0];
    used[1] = question->from[1];
    used[2] = reading->content != SINGLE_PHASE && used[1] ? NULL : composition;
    if (reading->content == AS_GIVEN) {
        memcpy(used, reading->given, 3 * sizeof(column_ref));
        implied_quality = used[0] == reading->y || used[1] == reading->y || (is_dew && reading->y);
    } else if (reading->content == WITH_QUALITY) {
        const bool has_quality =
            !isnan(value_at(reading->quality, row)) || !reading->T || !reading->p;
        used[used[1] ? 2 : 1] = has_quality             ? reading->quality
                                : used[1]               ? NULL
                                : used[0] == reading->T ? reading->p
                                                        : reading->T;
    }
    for (int i = 0; i < 3; i++) {
        point->inputs.given[i] = AMMIX_Q;
        point->inputs.values[i] = implied_quality;
        if (used[i]) {
            set_input(&point->inputs, i, used[i], row);
        }
    }
    if (reading->content == FREEZING) {
        point->inputs.given[0] = AMMIX_T;
        point->inputs.values[0] = T_OF_ANY_LIQUID;
    }
}

static enum point_kind kind_of(const struct reading *reading, struct test_point *point) {
    struct inputs *inputs = &point->inputs;
    unsigned roles = 0;
    for (int i = 0; i < 3; i++) {
        roles |= 1U << family_of(inputs->given[i]);
    }
    inputs->flags = reading->request->flags;
    if (reading->content == CRITICAL) {
        return POINT_CRITICAL;
    }
    if (roles & 1U << AMMIX_Q) {
        inputs->flags &= ANY_BRANCH_FLAGS;
        return reading->request->has_branch || !(roles & 1U << AMMIX_X) ? POINT_AS_GIVEN
                                                                        : POINT_NEAREST_BRANCH;
    }
    if (!(roles & 1U << AMMIX_X)) {
        return reading->request->has_branch || inputs->flags ? POINT_AS_GIVEN
                                                             : POINT_NEAREST_BRANCH;
    }
    if (inputs->flags || reading->content == WITH_QUALITY || reading->quality) {
        return POINT_AS_GIVEN;
    }
    if (roles == (1U << AMMIX_T | 1U << AMMIX_RHO | 1U << AMMIX_X) &&
        reading->content == SINGLE_PHASE) {
        inputs->flags = AMMIX_SINGLE_ROOT;
    }
    return (roles & 1U << AMMIX_T) && (roles & 1U << AMMIX_P) && !reading->y ? POINT_NEAREST_ROOT
                                                                             : POINT_AS_GIVEN;
}

/* A property of the whole moves to the chosen set's basis, since its composition is known. */
ammix_quantity compared_quantity(const struct reading *reading, column_ref column) {
    const ammix_quantity quantity = column->quantity;
    if (column == reading->x && reading->content == SATURATED) {
        return quantity | AMMIX_OF_LIQUID;
    }
    const bool has_power_one =
        base_quantity(quantity) <= AMMIX_G || base_quantity(quantity) == AMMIX_CP ||
        base_quantity(quantity) == AMMIX_CV || base_quantity(quantity) == AMMIX_H_EXCESS;
    return has_power_one && quantity == (base_quantity(quantity) | (quantity & AMMIX_PER_MASS))
               ? base_quantity(quantity) |
                     (is_mass_set(reading->units) && quantity > AMMIX_P ? AMMIX_PER_MASS : 0)
               : quantity;
}

double basis_factor(ammix_quantity from, ammix_quantity to, double x) {
    if ((from & AMMIX_PER_MASS) == (to & AMMIX_PER_MASS)) {
        return 1;
    }
    return ((to & AMMIX_PER_MASS) != 0) == (base_quantity(to) == AMMIX_RHO)
               ? ammix_molar_mass(x)
               : 1 / ammix_molar_mass(x);
}

static void note_input_uncertainties(struct dataset *dataset, size_t point,
                                     const column_ref used[3]) {
    for (int i = 0; i < 3; i++) {
        if (used[i] && used[i]->uncertainties) {
            if (!dataset->input_uncertainties) {
                dataset->input_uncertainties = keep(dataset->count, sizeof(double[3]));
            }
            dataset->input_uncertainties[point][i] =
                used[i]->uncertainties[dataset->own_rows->rows[point]];
        }
    }
}

struct dataset points_for(const struct reading *reading, const struct question *question,
                          const struct source_rows *source) {
    const size_t width = question->property_count;
    struct dataset dataset = {.reading = reading,
                              .rows = &reading->rows,
                              .own_rows = source,
                              .file = reading->rows.file.sheet->name,
                              .count = source->count,
                              .points = KEEP(struct test_point, source->count),
                              .property_count = width};
    dataset.reference = allocate_answers(&dataset);
    for (size_t j = 0; j < width; j++) {
        dataset.properties[j] = compared_quantity(reading, question->properties[j]);
        if (question->properties[j]->uncertainties && !dataset.uncertainties) {
            dataset.uncertainties = KEEP(double, source->count *width);
        }
    }
    for (size_t i = 0; i < source->count; i++) {
        const size_t row = source->rows[i];
        struct test_point *point = &dataset.points[i];
        column_ref used[3];
        fill_inputs(reading, question, row, used, point);
        note_input_uncertainties(&dataset, i, used);
        point->kind = kind_of(reading, point);
        point->phases =
            point->kind == POINT_NEAREST_ROOT || (point->inputs.flags & ~reading->request->flags)
                ? ONE_PHASE
                : PHASES_STATED;
        point->line = reading->rows.lines[row];
        point->at[AT_T] =
            value_at(reading->content == FREEZING ? question->properties[0] : reading->T, row);
        point->at[AT_P] = value_at(reading->p, row);
        const column_ref composition = isnan(value_at(reading->x, row)) ? reading->y : reading->x;
        point->at[AT_X] = composition
                              ? mole_fraction_of(composition->quantity, composition->values[row])
                              : (double)NAN;
        for (size_t j = 0; j < width; j++) {
            const column_ref column = question->properties[j];
            const double factor = basis_factor(column->quantity, dataset.properties[j],
                                               isnan(point->at[AT_X]) ? 0 : point->at[AT_X]);
            const bool is_input = column == used[0] || column == used[1] || column == used[2];
            dataset.reference.values[i * width + j] =
                is_input ? (double)NAN : factor * column->values[row];
            if (dataset.uncertainties) {
                dataset.uncertainties[i * width + j] =
                    column->uncertainties ? factor * column->uncertainties[row] : (double)NAN;
            }
        }
    }
    return dataset;
}

bool is_named(const struct reading *reading, column_ref column, struct words properties) {
    for (size_t i = 0; i < properties.count; i++) {
        const ammix_quantity family = family_of(named_quantity(properties.item[i], "--property"));
        const bool means_liquid = column == reading->x && reading->content == SATURATED &&
                                  base_quantity(family) == AMMIX_X && !(family & AMMIX_OF_VAPOUR);
        if (column->has_any && (family == family_of(column->quantity) || means_liquid)) {
            return true;
        }
    }
    return false;
}

struct question *gather_questions(const struct reading *reading, struct words properties,
                                  size_t *count) {
    struct question *questions = NULL;
    *count = 0;
    for (size_t i = 0; i < reading->rows.column_count; i++) {
        const column_ref column = &reading->rows.columns[i];
        if (!(properties.count ? is_named(reading, column, properties)
                               : is_found_by_default(reading, column))) {
            continue;
        }
        const struct question question = question_for(reading, column);
        if (!question.is_possible) {
            continue;
        }
        size_t place = 0;
        while (place < *count && (questions[place].from[0] != question.from[0] ||
                                  questions[place].from[1] != question.from[1] ||
                                  questions[place].property_count == MOST_PROPERTIES)) {
            place++;
        }
        if (place == *count) {
            APPEND(questions, *count) = question;
        }
        questions[place].properties[questions[place].property_count++] = column;
    }
    return questions;
}
