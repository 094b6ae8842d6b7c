/* Says what is wrong with the caller's equation of state, and where. */
#ifndef AMMIX_EQUATION_FAULTS_H
#define AMMIX_EQUATION_FAULTS_H

#include "defined/defined_model.h"

struct reason {
    char text[400];
};

/* Tries it on a grid. AMMIX_INVALID: it is no residual Helmholtz energy. AMMIX_NO_SOLUTION: a pure
 * fluid has no critical point. */
ammix_status look_for_faults(const struct defined_model *model, struct reason *reason);

/* For an equation with none of those faults, whose saturation curves were not found. */
void explain_lost_saturation(const struct defined_model *model, struct reason *reason);

#endif
