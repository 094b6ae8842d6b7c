/* The isotherms or isobars along which saturated points were measured. */
#ifndef AMMIX_OWN_LEVELS_H
#define AMMIX_OWN_LEVELS_H

#include "plots/charts/diagrams/diagrams.h"

/* `held` is T or p. Returns an axis with the mean of each level, and sets the request's `levels`; or
 * NULL if the points were not measured that way. */
const struct grid_axis *own_levels(struct diagram_request *request, ammix_quantity held);

#endif
