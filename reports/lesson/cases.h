/* Conditions at which a step or an exercise is sure to show what it is meant to. */
#ifndef AMMIX_LESSON_CASES_H
#define AMMIX_LESSON_CASES_H

#include "validation/ideal_laws/lewis_rule.h"

/* A gas that is stable at three round pressures, at which pure water would be a gas, a liquid that
 * still has a metastable vapour, and a liquid that has none. */
struct gas_case {
    double T, x;
    double p_sat, spinodal; /* of pure water */
    double holds_p, phase_p, beyond_p;
};

/* T moves into the range that has such gases, and x rises if the gas would condense. */
struct gas_case gas_case_near(const ammix_model *truth, double T, double x);

static inline struct inputs gas_at(const struct gas_case *gas, double p) {
    return with_x(AMMIX_T, gas->T, AMMIX_P, p, gas->x);
}

/* The range of the formula files, in which both pure fluids have a vapour pressure. */
#define COLDEST_LIQUID_T 280
#define WARMEST_LIQUID_T 400

/* (T, p, x) within that range, at a round pressure at which even pure ammonia is a liquid. */
struct inputs liquid_near(const ammix_model *truth, double T, double x);

/* Of the stable vapours in the model's range with 1 % of water, in which pure water would be a gas
 * too, the one whose mixing factor for water is farthest from 1. */
struct inputs strongest_trace_of_water(const ammix_model *truth);

/* The highest pressure at which the vapour root exists; NaN if it goes on to `highest`. */
double vapour_spinodal(const ammix_model *model, double T, double x, double highest);

static inline double vapour_pressure(const ammix_model *model, double T, int component) {
    return ask(model, with_x(AMMIX_T, T, AMMIX_Q, 0, component), AMMIX_P);
}

/* With the pure fluids by the same model, in their stable phases. */
static inline struct lewis_result own_lewis_rule(const ammix_model *model, struct inputs at) {
    return lewis_rule(model, &(struct pure_source){.model = model}, at, false);
}

#endif
