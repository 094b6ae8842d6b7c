#ifndef AMMIX_SLOPE_H
#define AMMIX_SLOPE_H

#include "inputs/quantities/ask.h"

/* The slope of a quantity in input 0 (T or p), 1 (p) or 2 (x), by differences. */
double slope(const ammix_model *model, struct inputs at, int input, ammix_quantity of);

#endif
