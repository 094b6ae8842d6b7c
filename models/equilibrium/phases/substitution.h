/* The bubble point of an equation of state that has no atlas of its own, by successive substitution
 * of the K-values and then Newton's method. */
#ifndef AMMIX_SUBSTITUTION_H
#define AMMIX_SUBSTITUTION_H

#include "core/model.h"

/* False where the liquid has none, as when it would meet only a second liquid. */
bool bubble_by_substitution(const ammix_model *model, struct condition held, struct composition z,
                            struct state *out);

#endif
