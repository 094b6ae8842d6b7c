/* A formula file with values for its parameters, as a model of the library. */
#ifndef AMMIX_FORMULAS_MODEL_H
#define AMMIX_FORMULAS_MODEL_H

#include "inputs/formulas/source/formula.h"

struct formula_model;

/* `values` are those of formula->parameters. In a trial, such as a fit makes, an error in the file
 * means no answer, and an equation of state that cannot be opened has no handle; otherwise either
 * ends the program with a message. */
struct formula_model *open_formula_model(const struct formula *formula, const double *values,
                                         ammix_datum datum, bool is_trial);

/* One call, in SI, with `at` as an ammix_function takes it. A fault gives NaN. */
double try_function(struct formula_model *model, size_t index, const double *at);

ammix_model *handle_of(const struct formula_model *model);

/* Whether a trial ran out of time or memory. It gives no more answers from then on. */
bool has_run_away(const struct formula_model *model);

void close_formula_model(struct formula_model *model);

#endif
