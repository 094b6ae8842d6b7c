/* Checks of a formula file against itself. Its functions need not agree with one another, so
 * their disagreement is measured; only that the inverses undo them is judged. */
#ifndef AMMIX_FORMULA_CHECKS_H
#define AMMIX_FORMULA_CHECKS_H

#include "inputs/models/model_choice.h"
#include "validation/checks/consistency.h"

struct consistency_checks run_formula_checks(const struct chosen_model *model,
                                             const struct trip_plan *plan);

#endif
