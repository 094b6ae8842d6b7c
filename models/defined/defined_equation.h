/* An equation of state whose residual Helmholtz energy is the caller's. */
#ifndef AMMIX_DEFINED_EQUATION_H
#define AMMIX_DEFINED_EQUATION_H

#include "defined/defined_model.h"

/* Fills in the rest of a model from its definition. False if that also has a function which an
 * equation of state gives itself. */
bool describe_defined_equation(struct defined_model *model);

/* What the caller's function returns at exactly this state. */
ammix_number residual_as_defined(const struct defined_model *model, double T, double rho,
                                 struct composition z);

#endif
