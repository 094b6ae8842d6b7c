/* --weight SOURCE=2: how many times each source counts in a fit. */
#ifndef AMMIX_SOURCE_WEIGHTS_H
#define AMMIX_SOURCE_WEIGHTS_H

#include "inputs/measurements/measurements.h"

/* By dataset; NULL if none is given. Ends the program at an unknown source or a bad number. */
const double *source_weights(const struct measurements *data, struct words given);

/* Such as "Smith 1990 = 2, Jones 1985 = 0.5"; empty if all are 1. `weights` may be NULL. */
const char *weights_in_words(const struct measurements *data, const double *weights);

#endif
