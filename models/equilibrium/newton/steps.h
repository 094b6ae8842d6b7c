/* One step of Newton's method. Equal pressures and potentials leave two free variables, ln T and
 * the liquid's logit; all else is written in terms of those, so that no matrix needs pivoting. */
#ifndef AMMIX_STEPS_H
#define AMMIX_STEPS_H

#include "equilibrium/newton/linear_phase.h"

struct iterate {
    ammix_quantity quantity[2];
    real target[2], h2o, nh3;
    real T, enrichment, alpha, Q;
    struct linear_phase phase[2];
};

/* In the logarithms, the logits and Q. */
struct step {
    real T, y[2], x[2], Q;
};

/* In the steps of the free variables and of Q. As an equation it is zero. */
struct affine {
    real value, T, x, Q;
};

/* ln(a / b) to second order, which is all that an equation's root and slope need. */
KERNEL_INLINE real near_log(real a, real b) {
    return 2.0 * (a - b) / (a + b);
}

KERNEL_INLINE struct affine weighted_sum(real weight, struct affine a, real other_weight,
                                         struct affine b) {
    return (struct affine){madd(weight, a.value, other_weight * b.value),
                           madd(weight, a.T, other_weight * b.T),
                           madd(weight, a.x, other_weight * b.x), constant(0)};
}

/* How each phase's own variables follow the free ones. */
struct coexistence {
    struct affine ln_p, y[2], x[2];
};

/* The slopes at constant p in place of y, and the value at the vapour's pressure. */
KERNEL_INLINE struct linear at_common_p(struct linear q, struct linear y) {
    return (struct linear){madd(q.y, y.value, q.value), madd(q.y, y.T, q.T), q.y * y.y,
                           madd(q.y, y.x, q.x)};
}

KERNEL_INLINE struct coexistence coexistence_at(const struct iterate *it) {
    const struct linear_phase *liquid = &it->phase[AMMIX_LIQUID];
    const struct linear_phase *vapour = &it->phase[AMMIX_VAPOUR];
    real logarithms[2] = {it->alpha,
                          liquid->y / vapour->y * (liquid->h2o + liquid->nh3 * it->alpha)};
    log_of_each(logarithms, 2);
    struct linear y[2];
    struct linear water[2];
    struct linear exchange[2];
    UNROLLED for (int i = 0; i < 2; i++) {
        const struct linear p = it->phase[i].p;
        const real softness = 1.0 / p.y;
        y[i] = (struct linear){(vapour->p.value - p.value) * softness, -p.T * softness,
                               vapour->p.value * softness, -p.x * softness};
        water[i] = at_common_p(it->phase[i].water, y[i]);
        exchange[i] = at_common_p(it->phase[i].exchange, y[i]);
    }
    const struct affine of_exchange = {exchange[1].value - exchange[0].value + logarithms[0],
                                       exchange[1].T - exchange[0].T, -exchange[0].x};
    const struct affine of_water = {water[1].value - water[0].value - logarithms[1],
                                    water[1].T - water[0].T, -water[0].x};
    const real exchange_by_p = exchange[1].y - exchange[0].y;
    const real water_by_p = water[1].y - water[0].y;
    const real per_determinant = 1.0 / (exchange_by_p * water[1].x - water_by_p * exchange[1].x);
    struct coexistence out;
    out.ln_p = weighted_sum(-water[1].x * per_determinant, of_exchange,
                            exchange[1].x * per_determinant, of_water);
    out.x[AMMIX_LIQUID] = (struct affine){.x = constant(1)};
    out.x[AMMIX_VAPOUR] = weighted_sum(water_by_p * per_determinant, of_exchange,
                                       -exchange_by_p * per_determinant, of_water);
    UNROLLED for (int i = 0; i < 2; i++) {
        out.y[i] = weighted_sum(y[i].y, out.ln_p, y[i].x, out.x[i]);
        out.y[i].value += y[i].value;
        out.y[i].T += y[i].T;
    }
    return out;
}

KERNEL_INLINE struct affine along_coexistence(struct linear q, const struct coexistence *tie,
                                              ammix_phase side) {
    struct affine out = weighted_sum(q.y, tie->y[side], q.x, tie->x[side]);
    out.value += q.value;
    out.T += q.T;
    return out;
}

KERNEL_INLINE struct affine mass_quality_row(const struct iterate *it,
                                             const struct coexistence *tie, real Q_mass) {
    real mass[2];
    real slope[2];
    UNROLLED for (int i = 0; i < 2; i++) {
        const struct linear_phase *phase = &it->phase[i];
        mass[i] = phase->h2o * MOLAR_MASS_WATER + phase->nh3 * MOLAR_MASS_AMMONIA;
        slope[i] = phase->h2o * phase->nh3 * (MOLAR_MASS_AMMONIA - MOLAR_MASS_WATER) / mass[i];
    }
    const real Q = Q_mass * mass[0] / (Q_mass * mass[0] + (1.0 - Q_mass) * mass[1]);
    struct affine row =
        weighted_sum(Q * (1.0 - Q) * slope[1], tie->x[1], -Q * (1.0 - Q) * slope[0], tie->x[0]);
    row.value += it->Q - Q;
    row.Q = constant(1);
    return row;
}

KERNEL_INLINE struct affine condition_row(const struct iterate *it, const struct coexistence *tie,
                                          int which) {
    const ammix_quantity quantity = it->quantity[which];
    struct affine row = tie->ln_p;
    switch (quantity) {
    case AMMIX_T:
        return (struct affine){.T = constant(1)};
    case AMMIX_Q:
        return (struct affine){.Q = constant(1)};
    case AMMIX_Q_MASS:
        return mass_quality_row(it, tie, it->target[which]);
    case AMMIX_P:
        row.value += near_log(it->phase[AMMIX_VAPOUR].p.value, it->target[which]);
        return row;
    default:
        break;
    }
    const struct affine liquid =
        along_coexistence(linear_value(&it->phase[AMMIX_LIQUID], quantity), tie, AMMIX_LIQUID);
    const struct affine vapour =
        along_coexistence(linear_value(&it->phase[AMMIX_VAPOUR], quantity), tie, AMMIX_VAPOUR);
    row = weighted_sum(1.0 - it->Q, liquid, it->Q, vapour);
    row.value -= it->target[which];
    row.Q = vapour.value - liquid.value;
    return row;
}

/* The logit of the mixed phases less that of the overall composition. */
KERNEL_INLINE struct affine balance_row(const struct iterate *it, const struct coexistence *tie) {
    const struct linear_phase *liquid = &it->phase[AMMIX_LIQUID];
    const struct linear_phase *vapour = &it->phase[AMMIX_VAPOUR];
    const real Q = it->Q;
    const real K_h2o = 1.0 / (liquid->h2o + liquid->nh3 * it->alpha);
    const real K_nh3 = it->alpha * K_h2o;
    const real h2o = 1.0 - Q + Q * K_h2o;
    const real nh3 = 1.0 - Q + Q * K_nh3;
    const real per_h2o = 1.0 / h2o;
    const real per_nh3 = 1.0 / nh3;
    struct affine row = weighted_sum(
        (1.0 - Q) * (liquid->h2o * per_nh3 + liquid->nh3 * per_h2o), tie->x[AMMIX_LIQUID],
        Q * (K_nh3 * vapour->h2o * per_nh3 + K_h2o * vapour->nh3 * per_h2o), tie->x[AMMIX_VAPOUR]);
    row.value += near_log(it->enrichment * nh3, h2o);
    row.Q = (K_nh3 - 1.0) * per_nh3 - (K_h2o - 1.0) * per_h2o;
    return row;
}

KERNEL_INLINE real value_after(struct affine q, real T, real x) {
    return madd(q.T, T, madd(q.x, x, q.value));
}

/* By Cramer's rule, which leaves a variable that a condition fixes exactly where it is. */
KERNEL_INLINE struct step two_phase_step(const struct iterate *it) {
    const struct coexistence tie = coexistence_at(it);
    const struct affine a = condition_row(it, &tie, 0);
    const struct affine b = condition_row(it, &tie, 1);
    const struct affine c =
        it->quantity[1] == AMMIX_P ? (struct affine){.Q = constant(1)} : balance_row(it, &tie);
    const real x_Q = b.x * c.Q - b.Q * c.x;
    const real T_Q = b.T * c.Q - b.Q * c.T;
    const real T_x = b.T * c.x - b.x * c.T;
    const real value_Q = b.value * c.Q - b.Q * c.value;
    const real value_x = b.value * c.x - b.x * c.value;
    const real T_value = b.T * c.value - b.value * c.T;
    const real scale = -1.0 / (a.T * x_Q - a.x * T_Q + a.Q * T_x);
    const real T = scale * (a.value * x_Q - a.x * value_Q + a.Q * value_x);
    const real x = scale * (a.T * value_Q - a.value * T_Q + a.Q * T_value);
    return (struct step){T,
                         {value_after(tie.y[0], T, x), value_after(tie.y[1], T, x)},
                         {x, value_after(tie.x[1], T, x)},
                         scale * (a.value * T_x - a.T * value_x - a.x * T_value)};
}

KERNEL_INLINE struct step one_phase_step(const struct iterate *it) {
    struct linear a = it->quantity[0] == AMMIX_T ? (struct linear){it->target[0], constant(1)}
                                                 : linear_value(it->phase, it->quantity[0]);
    struct linear b = linear_value(it->phase, it->quantity[1]);
    a.value -= it->target[0];
    b.value -= it->target[1];
    const real scale = 1.0 / (a.T * b.y - a.y * b.T);
    return (struct step){scale * (a.y * b.value - a.value * b.y),
                         {scale * (a.value * b.T - a.T * b.value)}};
}

#endif
