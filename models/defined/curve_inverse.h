/* Finds every answer of an inverse of a caller's bubble or dew curve, which may turn back or have
 * holes, poles and jumps. Those where the curve slopes as a real one does come first. */
#ifndef AMMIX_CURVE_INVERSE_H
#define AMMIX_CURVE_INVERSE_H

#include "core/curve_search.h"
#include "equilibrium/roots/bracketing.h"

/* The roots of excess_along_curve, for a defined model. Returns how many. */
int all_places_on_curve(const struct curve_search *exact, double *places);

/* The roots of an excess in the logit of x. Returns how many. */
int all_logits_on_curve(const struct equation *excess, double *logits);

#endif
