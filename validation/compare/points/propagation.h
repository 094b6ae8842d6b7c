/* Carries the uncertainties of a point's inputs through a model, to first order and as if they were
 * independent: the law of propagation of JCGM 100:2008, Eq. (10). */
#ifndef AMMIX_PROPAGATION_H
#define AMMIX_PROPAGATION_H

#include "validation/compare/points/evaluation.h"

/* Sets the uncertainties of `answers`, if the dataset has any. One is NaN where the value has none
 * of its own, or the model no slope, as a table has not. */
void propagate_uncertainties(const struct chosen_model *model, const struct dataset *dataset,
                             struct answers *answers);

#endif
