/* The laws of Raoult and Henry for a liquid, each with the factors that make it exact. */
#ifndef AMMIX_LIQUID_LAWS_H
#define AMMIX_LIQUID_LAWS_H

#include "inputs/quantities/ask.h"
#include "validation/ideal_laws/causes.h"

/* A state, of which the laws judge the liquid. */
struct liquid_state {
    double T, p, x, phase;
    double x_liq; /* NaN if it holds no liquid */
    ammix_status status;
};

/* f = x p_sat gamma phi_sat poynting, and y p = f / phi_vap. */
struct raoult_factors {
    double p_sat, gamma, phi_sat, poynting;
    double phi_vap; /* NaN unless a vapour coexists */
    double error;   /* 100 (x p_sat - f) / f */
    double error_p; /* 100 (x p_sat - y p) / (y p) */
    enum cause cause;
};

struct raoult_result {
    struct liquid_state state;
    struct raoult_factors of[2]; /* water, and ammonia */
};

struct raoult_result raoult_law(const ammix_model *model, struct inputs inputs);

/* For ammonia, f = x H gamma poynting. Both factors refer to a trace of it in water. */
struct henry_result {
    struct liquid_state state;
    double constant, gamma, poynting;
    double error; /* 100 (x H - f) / f */
    enum cause cause;
};

struct henry_result henry_law(const ammix_model *model, struct inputs inputs);

#endif
