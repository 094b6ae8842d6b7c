/* Asks a model of any kind: a built-in one, a formula file or a table. Any thread may. */
#ifndef AMMIX_MODEL_ANSWERS_H
#define AMMIX_MODEL_ANSWERS_H

#include "inputs/models/model_choice.h"

/* Such inputs fix no state, and give only what follows from them: T_freeze and the other
 * fractions. */
static inline bool is_composition_alone(const ammix_quantity given[3]) {
    return given[0] >= AMMIX_X && given[0] <= AMMIX_X_H2O && given[1] == AMMIX_NO_QUANTITY;
}
bool follows_from_composition(ammix_quantity quantity);

ammix_status ask_model(const struct chosen_model *model, struct inputs inputs, size_t count,
                       const ammix_quantity *wanted, double *results);

/* NaN if there is no answer. */
static inline double ask_one(const struct chosen_model *model, struct inputs inputs,
                             ammix_quantity wanted) {
    double result = (double)NAN;
    (void)ask_model(model, inputs, 1, &wanted, &result);
    return result;
}

ammix_status ask_critical_point(const struct chosen_model *model, ammix_quantity composition,
                                double value, size_t count, const ammix_quantity *wanted,
                                double *results);

bool model_has(const struct chosen_model *model, ammix_quantity quantity);

/* The others give that of IAPWS-2001. */
bool has_own_freezing_line(const struct chosen_model *model);

/* Whether this result of these inputs is only that of a formula file's base. The file is not judged
 * or drawn on such a result. `given` may be NULL for a saturated state. */
bool is_borrowed(const struct chosen_model *model, const ammix_quantity *given,
                 ammix_quantity quantity);

/* For the main thread: warns, once, if h or s is among these and is not on the chosen datum. */
void mention_native_datum(const struct chosen_model *model, const ammix_quantity *quantities,
                          size_t count);

/* Ends the program if the model is a table. `job` is such as "ammix speed". */
void refuse_table(const struct chosen_model *model, const char *job);

#endif
