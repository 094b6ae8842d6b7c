#include "validation/compare/points/propagation.h"

#include "inputs/measurements/questions.h"

/* The step of a central difference, as a share of the input's uncertainty. It is small beside the
 * curvature of any model, and magnifies the solvers' rounding only tenfold. */
#define STEP 0.1

static double input_uncertainty(const struct dataset *dataset, size_t point, int input) {
    const double uncertainty = dataset->input_uncertainties[point][input];
    return uncertainty > 0 ? uncertainty : 0;
}

/* A value that was measured per mass and is compared per mole, or the reverse, moves with x. */
static double change_of_basis(const struct dataset *dataset, size_t property, double x,
                              double moved_x) {
    const ammix_quantity compared = dataset->properties[property];
    const struct measured_column *column = measured_column_of(dataset->rows, compared);
    return column ? basis_factor(column->quantity, compared, x) /
                        basis_factor(column->quantity, compared, moved_x)
                  : 1;
}

/* The model's values where one input has moved by that share of its uncertainty. Past a pure fluid
 * there are none. */
static const double *moved_values(const struct chosen_model *model, const struct dataset *dataset,
                                  int input, double share) {
    const size_t width = dataset->property_count;
    struct dataset moved = *dataset;
    moved.table = NULL;
    moved.points = KEEP(struct test_point, dataset->count);
    for (size_t i = 0; i < dataset->count; i++) {
        moved.points[i] = dataset->points[i];
        moved.points[i].inputs.values[input] += share * input_uncertainty(dataset, i, input);
    }
    struct answers answers = allocate_answers(dataset);
    evaluate_model(model, &moved, &answers);
    for (size_t cell = 0; cell < dataset->count * width; cell++) {
        const struct inputs *inputs = &moved.points[cell / width].inputs;
        if (family_of(inputs->given[input]) == AMMIX_X) {
            answers.values[cell] *=
                change_of_basis(dataset, cell % width, dataset->points[cell / width].at[AT_X],
                                mole_fraction_of(inputs->given[input], inputs->values[input]));
        }
    }
    return answers.values;
}

static bool is_uncertain(const struct dataset *dataset, int input) {
    for (size_t i = 0; dataset->input_uncertainties && i < dataset->count; i++) {
        if (input_uncertainty(dataset, i, input) > 0) {
            return true;
        }
    }
    return false;
}

static void add_input(const struct chosen_model *model, const struct dataset *dataset, int input,
                      struct answers *answers) {
    const double *above = model->table ? NULL : moved_values(model, dataset, input, STEP);
    const double *below = model->table ? NULL : moved_values(model, dataset, input, -STEP);
    for (size_t cell = 0; cell < dataset->count * dataset->property_count; cell++) {
        const double middle = answers->values[cell];
        const double change = !above || !below     ? (double)NAN
                              : isnan(below[cell]) ? above[cell] - middle
                              : isnan(above[cell]) ? middle - below[cell]
                                                   : (above[cell] - below[cell]) / 2;
        if (input_uncertainty(dataset, cell / dataset->property_count, input) > 0) {
            answers->uncertainties[cell] = hypot(answers->uncertainties[cell], change / STEP);
        }
    }
}

void propagate_uncertainties(const struct chosen_model *model, const struct dataset *dataset,
                             struct answers *answers) {
    const size_t cells = dataset->count * dataset->property_count;
    if (!dataset->uncertainties) {
        return;
    }
    answers->uncertainties =
        memcpy(KEEP(double, cells), dataset->uncertainties, cells * sizeof(double));
    for (int input = 0; input < 3; input++) {
        if (is_uncertain(dataset, input)) {
            add_input(model, dataset, input, answers);
        }
    }
}
