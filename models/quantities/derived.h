/* The properties of one phase that follow from its stored ones, on the chosen datum. */
#ifndef AMMIX_DERIVED_H
#define AMMIX_DERIVED_H

#include "core/model.h"

/* Each takes the quantities of its own group in ammix.h. */
double response_property(const ammix_model *model, const struct phase *phase, ammix_quantity base);
double excess_property(const ammix_model *model, const struct phase *phase, ammix_phase kind,
                       ammix_quantity base);
double gas_property(const ammix_model *model, double T, double p, struct composition z,
                    ammix_quantity base);

/* (dp/drho) at constant s: the molar mass times the square of the speed of sound. */
static inline double isentropic_stiffness(const struct phase *phase) {
    return phase->dp_drho + phase->T * square(phase->dp_dT / phase->rho) / phase->cv;
}

/* At a pure fluid's critical point a heat capacity has no value, but rounding gives it one. */
#define DIVERGED_HEAT_CAPACITY 1e12

static inline double heat_capacity(double value) {
    return fabs(value) < DIVERGED_HEAT_CAPACITY ? value : NO_VALUE;
}

#endif
