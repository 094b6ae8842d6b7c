#ifndef AMMIX_EXPLAIN_H
#define AMMIX_EXPLAIN_H

#include "inputs/models/model_choice.h"
#include "inputs/quantities/display.h"

/* One line on why a state has this status, with the cure where there is one. */
const char *explain_status(const struct chosen_model *model, const struct inputs *inputs,
                           ammix_status status, enum unit_set units);

#endif
