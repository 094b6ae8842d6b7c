/* The slopes of core/slopes.h in lanes, from a model of either depth. */
#ifndef AMMIX_LINEAR_PHASE_H
#define AMMIX_LINEAR_PHASE_H

#include "core/model.h"
#include "helmholtz/properties.h"

#include <string.h>

struct linear {
    real value, T, y, x;
};

struct linear_phase {
    struct linear water, exchange, p, v, h, s;
    real y, h2o, nh3;
    struct mixture residual; /* of an equation of state */
};

KERNEL_INLINE void find_residual(const ammix_model *model, real T, struct linear_phase *phase) {
#ifdef KERNEL_IS_BLOCK
    if (model->kernel->residuals) {
        const real in[4] = {T, phase->y, phase->h2o, phase->nh3};
        model->kernel->residuals(in, &phase->residual);
        return;
    }
#endif
    for (int i = 0; i < LANES; i++) {
        struct residual r;
        struct mixture *out = &phase->residual;
        model->kernel->residual(model->parameters, LANE(T, i), LANE(phase->y, i),
                                (struct composition){LANE(phase->h2o, i), LANE(phase->nh3, i)}, &r);
        LANE(out->m.a, i) = r.a;
        LANE(out->m.d, i) = r.d;
        LANE(out->m.t, i) = r.t;
        LANE(out->m.dd, i) = r.dd;
        LANE(out->m.dt, i) = r.dt;
        LANE(out->m.tt, i) = r.tt;
        LANE(out->x, i) = r.x;
        LANE(out->xd, i) = r.xd;
        LANE(out->xt, i) = r.xt;
        LANE(out->xx, i) = r.xx;
    }
}

static void take_gibbs_slopes(const ammix_model *model, ammix_phase side, real T,
                              struct linear_phase *phase) {
    struct linear *const parts[SLOPED_QUANTITIES] = {&phase->water, &phase->exchange, &phase->p,
                                                     &phase->v,     &phase->h,        &phase->s};
    for (int i = 0; i < LANES; i++) {
        struct phase_slopes slopes;
        model->descriptor->correlation->slopes(
            model->parameters, side, LANE(T, i), LANE(phase->y, i),
            (struct composition){LANE(phase->h2o, i), LANE(phase->nh3, i)}, &slopes);
        UNROLLED for (int j = 0; j < SLOPED_QUANTITIES; j++) {
            LANE(parts[j]->value, i) = slopes.of[j][SLOPE_VALUE];
            LANE(parts[j]->T, i) = slopes.of[j][SLOPE_T];
            LANE(parts[j]->y, i) = slopes.of[j][SLOPE_Y];
            LANE(parts[j]->x, i) = slopes.of[j][SLOPE_X];
        }
    }
}

/* From y, h2o and nh3. Of an equation of state it leaves h and s to add_heat_slopes. */
KERNEL_INLINE void linearise(const ammix_model *model, ammix_phase side, real T,
                             struct linear_phase *phase) {
    if (!is_equation(model)) {
        take_gibbs_slopes(model, side, T, phase);
        return;
    }
    find_residual(model, T, phase);
    const struct mixture *r = &phase->residual;
    const real x = phase->nh3;
    const real Z = 1.0 + r->m.d;
    const real compression = Z + r->m.d + r->m.dd;
    const real exchange = 1.0 + phase->h2o * r->xx;
    const real ideal_p = model->datum.R * T * phase->y;
    const real v = 1.0 / phase->y;
    phase->water = (struct linear){r->m.a + r->m.d - x * r->x, x * r->xt - r->m.t - r->m.dt,
                                   compression - x * r->xd, x * (phase->h2o * r->xd - exchange)};
    phase->exchange = (struct linear){r->x, -r->xt, r->xd, exchange};
    phase->p = (struct linear){ideal_p * Z, ideal_p * (Z - r->m.dt), ideal_p * compression,
                               ideal_p * phase->h2o * x * r->xd};
    phase->v = (struct linear){v, constant(0), -v, constant(0)};
}

KERNEL_INLINE struct ideal_lanes ideal_gases_at(const ammix_model *model, real T) {
    struct ideal_lanes gases;
#ifdef KERNEL_IS_BLOCK
    model->kernel->ideal_gases(&T, &gases);
#else
    struct ideal_gas gas;
    model->kernel->ideal_gas(T, &gas);
    memcpy(&gases, &gas, sizeof gases);
#endif
    return gases;
}

KERNEL_INLINE void add_heat_slopes(const ammix_model *model, real T, struct linear_phase *phases,
                                   int count) {
    if (!is_equation(model)) {
        return;
    }
    const double R = model->datum.R;
    const struct ideal_lanes gas = ideal_gases_at(model, T);
    for (struct linear_phase *phase = phases; phase < phases + count; phase++) {
        const struct mixture *r = &phase->residual;
        const real h2o = phase->h2o;
        const real nh3 = phase->nh3;
        real logarithms[3] = {phase->y, h2o, nh3};
        log_of_each(logarithms, 3);
        const real of_water = gas.s[WATER] - logarithms[1];
        const real of_ammonia = gas.s[AMMONIA] - logarithms[2];
        const real Z = 1.0 + r->m.d;
        const real thermal = Z - r->m.dt;
        const real cv = h2o * gas.cv[WATER] + nh3 * gas.cv[AMMONIA] - r->m.tt;
        phase->h =
            (struct linear){R * T * (r->m.t + h2o * gas.u[WATER] + nh3 * gas.u[AMMONIA] + Z),
                            R * T * (cv + thermal), R * T * (r->m.d + r->m.dd + r->m.dt),
                            R * T * h2o * nh3 * (r->xt + r->xd + gas.u[AMMONIA] - gas.u[WATER])};
        phase->s = (struct linear){
            R * (r->m.t - r->m.a - logarithms[0] + h2o * of_water + nh3 * of_ammonia), R * cv,
            -R * thermal, R * h2o * nh3 * (r->xt - r->x + of_ammonia - of_water)};
    }
}

/* p, v, h, s or u. */
KERNEL_INLINE struct linear linear_value(const struct linear_phase *phase,
                                         ammix_quantity quantity) {
    const struct linear p = phase->p;
    const struct linear v = phase->v;
    const struct linear h = phase->h;
    switch (quantity) {
    case AMMIX_P:
        return p;
    case AMMIX_V:
        return v;
    case AMMIX_H:
        return h;
    case AMMIX_S:
        return phase->s;
    default:
        return (struct linear){h.value - p.value * v.value, h.T - p.T * v.value - p.value * v.T,
                               h.y - p.y * v.value - p.value * v.y,
                               h.x - p.x * v.value - p.value * v.x};
    }
}

#endif
