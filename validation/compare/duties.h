/* The heat or work between the connected points of a cycle, and its balances, by each model. */
#ifndef AMMIX_DUTIES_H
#define AMMIX_DUTIES_H

#include "validation/compare/comparison.h"

/* For a comparison at a table of states. It has no columns unless that has flows. */
struct table duty_table(const struct comparison *comparison);

#endif
