/* The bounds of --within, for each property. */
#ifndef AMMIX_BOUNDS_H
#define AMMIX_BOUNDS_H

#include "inputs/quantities/amounts.h"

/* Ends the program at one that is not in the kind of unit that its property deviates by. */
struct amounts parse_bounds(struct words items, enum unit_set units);

/* In percent or SI, as the property's deviations are; NaN if none of the bounds is for it. One that
 * names the property comes before one that names none. */
double bound_for(struct amounts bounds, ammix_quantity property, enum unit_set units);

#endif
