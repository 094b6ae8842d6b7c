/* Random states in the range where nothing may fail, most of them at its edges. */
#ifndef AMMIX_EDGE_STATES_H
#define AMMIX_EDGE_STATES_H

#include "inputs/quantities/ask.h"

#include <gsl/gsl_rng.h>

enum edge {
    ANYWHERE,
    NEAR_PURE,
    NEAR_BOUNDARY,
    NEAR_CRITICAL,
    NEAR_FREEZING,
    LOW_PRESSURE,
    EDGE_KINDS
};

/* Inputs (T, p, x) or (T, Q, x). The state may not exist, or may lie out of range. */
struct inputs draw_state(const ammix_model *model, enum edge edge, gsl_rng *random);

double draw_uniform(gsl_rng *random, double low, double high);
double draw_logarithmic(gsl_rng *random, double low, double high);

#define COLDEST_PROMISED_T 195.5

#endif
