/* The equation whose root is the p at a given T, or the T at a given p, on a correlation's curve.
 */
#ifndef AMMIX_CURVE_SEARCH_H
#define AMMIX_CURVE_SEARCH_H

#include "core/model.h"

struct curve_search {
    const void *parameters;
    const struct saturation_curve *curve;
    struct composition z;
    double held; /* the one of T and p that the curve returns */
};

/* Of a curve_search. The place is ln p or -1/T, in which the curve is nearly straight. */
static inline double excess_along_curve(double place, void *context) {
    const struct curve_search *c = context;
    return c->curve->T_from_p ? 1 - c->held / c->curve->T_from_p(c->parameters, exp(place), c->z)
                              : log(c->curve->p_from_T(c->parameters, -1 / place, c->z) / c->held);
}

#endif
