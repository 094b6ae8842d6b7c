/* The digits that a printed number gets. */
#ifndef AMMIX_DECIMALS_H
#define AMMIX_DECIMALS_H

#include "tables/table.h"

/* Those that give a number of this size so many digits. */
int decimals_for(double size, int digits);

/* Never with an exponent, and empty for NaN. */
const char *with_decimals(double value, int decimals);

/* The fewest with which no number of the column loses a digit. It is negative if the numbers differ
 * too much in size to share them. `digits` may be 0. */
int shared_decimals(const struct table *table, size_t column, int digits);

/* As in 7.523(22) or 1.23(45)e-07: the error has two digits, which are the last two of the value.
 * Without a finite error above zero, the value stands alone with `digits`. */
const char *with_error(double value, double error, int digits);

#endif
