/* Stands in for GSL's generators, on targets that lack GSL. It draws other numbers. */
#ifndef AMMIX_GSL_RNG_STAND_IN_H
#define AMMIX_GSL_RNG_STAND_IN_H

#include "validation/tests/support/seeded.h"

#include <stdlib.h>

typedef uint64_t gsl_rng;

#define gsl_rng_alloc(kind) calloc(1, sizeof(gsl_rng))
#define gsl_rng_free free
#define gsl_rng_set(generator, seed) (*(generator) = (seed))
#define gsl_rng_uniform next_fraction

#endif
