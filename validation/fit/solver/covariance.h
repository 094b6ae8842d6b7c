/* How well a minimum fixes its unknowns. */
#ifndef AMMIX_COVARIANCE_H
#define AMMIX_COVARIANCE_H

#include "validation/fit/solver/least_squares.h"

struct covariance {
    double *cells; /* row by row, for a variance of 1 */
    bool *is_free; /* it can change, alone or with others, and the fit stay as good */
    double
        *inflation;  /* how many times larger its standard error is than if the others were known */
    double variance; /* of the residuals that remain */
};

struct covariance covariance_at(const struct least_squares *problem, const struct minimum *minimum);

#endif
