/* The isotherms or isobars along which saturated points were measured. */
#ifndef AMMIX_OWN_LEVELS_H
#define AMMIX_OWN_LEVELS_H

#include "plots/charts/parts/overlay.h"

/* `held` is T or p, and only points that have `needed` count. Returns an axis with the mean of each
 * level, and sets `levels`; or NULL if the points were not measured that way. */
const struct grid_axis *own_levels(const struct measurements *data, ammix_quantity held,
                                   ammix_quantity needed, enum unit_set units, struct bins *levels);

#endif
