/* The ranges of the caller's single functions. A result is in range if all that it uses are. */
#ifndef AMMIX_FUNCTION_RANGES_H
#define AMMIX_FUNCTION_RANGES_H

#include "core/model.h"

/* For the descriptor of a defined model. */
bool are_functions_in_range(const void *parameters, const struct state *state,
                            struct result_uses uses);

/* Likewise, if it has that function. The model's bounds on T count only if it has no other, since
 * they are otherwise those of a liquid. */
ammix_status own_freezing_point(const void *parameters, struct composition liquid, double *T);

#endif
