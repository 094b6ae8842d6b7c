/* One step of Newton's method. Equal pressures and potentials leave two free variables: the
 * liquid's logit, and ln T or, near the critical point, the gap. All else is written in terms of
 * those, so that no matrix needs pivoting. */
#ifndef AMMIX_STEPS_H
#define AMMIX_STEPS_H

#include "equilibrium/newton/linear_phase.h"
#include "equilibrium/newton/near_critical.h"
#include "equilibrium/newton/newton.h"

struct iterate {
    ammix_quantity quantity[2];
    real target[2], h2o, nh3;
    real T, enrichment, alpha, alpha_slope, Q;
    struct linear_phase phase[2];
    struct narrow_equations narrow[LANES];
    real last_size; /* of the step before */
};

/* In the logarithms, the logits and Q. */
struct step {
    real T, y[2], x[2], Q;
    real doubt; /* added to its size, where it only leads toward the answer */
};

/* In the steps of the free variables and of Q. As an equation it is zero. */
struct affine {
    real value, along, x, Q;
};

/* ln(a / b) to second order, which is all that an equation's root and slope need. */
KERNEL_INLINE real near_log(real a, real b) {
    return 2.0 * (a - b) / (a + b);
}

KERNEL_INLINE struct affine weighted_sum(real weight, struct affine a, real other_weight,
                                         struct affine b) {
    return (struct affine){madd(weight, a.value, other_weight * b.value),
                           madd(weight, a.along, other_weight * b.along),
                           madd(weight, a.x, other_weight * b.x), constant(0)};
}

/* How each phase's own variables follow the free ones. */
struct coexistence {
    struct affine ln_T, ln_p, y[2], x[2];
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
    out.ln_T = (struct affine){.along = constant(1)};
    out.ln_p = weighted_sum(-water[1].x * per_determinant, of_exchange,
                            exchange[1].x * per_determinant, of_water);
    out.x[AMMIX_LIQUID] = (struct affine){.x = constant(1)};
    out.x[AMMIX_VAPOUR] = weighted_sum(water_by_p * per_determinant, of_exchange,
                                       -exchange_by_p * per_determinant, of_water);
    UNROLLED for (int i = 0; i < 2; i++) {
        out.y[i] = weighted_sum(y[i].y, out.ln_p, y[i].x, out.x[i]);
        out.y[i].value += y[i].value;
        out.y[i].along += y[i].T;
    }
    return out;
}

KERNEL_INLINE struct affine along_coexistence(struct linear q, const struct coexistence *tie,
                                              ammix_phase side) {
    struct affine out = weighted_sum(q.T, tie->ln_T, constant(1),
                                     weighted_sum(q.y, tie->y[side], q.x, tie->x[side]));
    out.value += q.value;
    return out;
}

/* The slopes of the logarithm. */
KERNEL_INLINE struct linear relative(struct linear q) {
    return (struct linear){constant(0), q.T / q.value, q.y / q.value, q.x / q.value};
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

KERNEL_INLINE double gap_in(const struct iterate *it, __attribute__((unused)) int lane) {
    return log(LANE(it->phase[AMMIX_VAPOUR].v.value, lane) /
               LANE(it->phase[AMMIX_LIQUID].v.value, lane));
}

KERNEL_INLINE struct affine step_in_ln_v(const struct iterate *it, const struct coexistence *tie,
                                         ammix_phase side) {
    return along_coexistence(relative(it->phase[side].v), tie, side);
}

KERNEL_INLINE struct affine condition_row(const struct iterate *it, const struct coexistence *tie,
                                          int which) {
    const ammix_quantity quantity = it->quantity[which];
    struct affine row = tie->ln_p;
    switch (quantity) {
    case AMMIX_T:
        return tie->ln_T;
    case CONDITION_GAP:
        row = weighted_sum(constant(1), step_in_ln_v(it, tie, AMMIX_VAPOUR), constant(-1),
                           step_in_ln_v(it, tie, AMMIX_LIQUID));
        for (int i = 0; i < LANES; i++) {
            LANE(row.value, i) += gap_in(it, i) - LANE(it->target[which], i);
        }
        return row;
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

KERNEL_INLINE real value_after(struct affine q, real along, real x) {
    return madd(q.along, along, madd(q.x, x, q.value));
}

/* By Cramer's rule, which leaves a variable that a condition fixes exactly where it is. */
KERNEL_INLINE struct step step_along(const struct iterate *it, const struct coexistence *tie) {
    const struct affine a = condition_row(it, tie, 0);
    const struct affine b = condition_row(it, tie, 1);
    const struct affine c =
        it->quantity[1] == AMMIX_P ? (struct affine){.Q = constant(1)} : balance_row(it, tie);
    const real x_Q = b.x * c.Q - b.Q * c.x;
    const real along_Q = b.along * c.Q - b.Q * c.along;
    const real along_x = b.along * c.x - b.x * c.along;
    const real value_Q = b.value * c.Q - b.Q * c.value;
    const real value_x = b.value * c.x - b.x * c.value;
    const real along_value = b.along * c.value - b.value * c.along;
    const real scale = -1.0 / (a.along * x_Q - a.x * along_Q + a.Q * along_x);
    const real along = scale * (a.value * x_Q - a.x * value_Q + a.Q * value_x);
    const real x = scale * (a.along * value_Q - a.value * along_Q + a.Q * along_value);
    return (struct step){it->quantity[0] == AMMIX_T ? constant(0)
                                                    : value_after(tie->ln_T, along, x),
                         {value_after(tie->y[0], along, x), value_after(tie->y[1], along, x)},
                         {x, value_after(tie->x[1], along, x)},
                         scale * (a.value * along_x - a.along * value_x - a.x * along_value)};
}

KERNEL_INLINE void set_lane(struct affine *q, __attribute__((unused)) int lane, double value,
                            double along, double x) {
    LANE(q->value, lane) = value;
    LANE(q->along, lane) = along;
    LANE(q->x, lane) = x;
}

/* Takes the equilibrium of each narrow tie line from near_critical.h.  */
static __attribute__((noinline)) struct step step_near_critical(const ammix_model *model,
                                                                struct iterate *it) {
    struct coexistence tie = coexistence_at(it);
    struct affine alpha_slope = {0};
    real doubt = constant(0);
    for (int i = 0; i < LANES; i++) {
        const struct linear_phase *liquid = &it->phase[AMMIX_LIQUID];
        const double gap = gap_in(it, i);
        const double ln_alpha = log(LANE(it->alpha, i));
        const double narrow_gap = near_critical_gap(composition_from_x(LANE(it->nh3, i)));
        const bool is_narrow = gap < narrow_gap;
        const bool is_guided =
            gap < GUIDED_WIDTH * narrow_gap && LANE(it->last_size, i) > LAST_GUIDED_STEP;
        if (!((is_narrow || is_guided) && fabs(ln_alpha) < WIDEST_NARROW_LN_ALPHA)) {
            continue;
        }
        LANE(doubt, i) = is_narrow ? 0 : LAST_GUIDED_STEP / 10;
        const double slope = fabs(gap) > SHORTEST_PATH ? ln_alpha / gap : LANE(it->alpha_slope, i);
        double to[3][3];
        it->narrow[i].has_slopes =
            it->narrow[i].has_slopes && LANE(it->last_size, i) < LAST_GUIDED_STEP / 3;
        steps_to_narrow_tie(model,
                            &(struct narrow_tie){LANE(it->T, i),
                                                 LANE(liquid->y, i),
                                                 slope,
                                                 gap,
                                                 {LANE(liquid->h2o, i), LANE(liquid->nh3, i)}},
                            &it->narrow[i], to);
        set_lane(&tie.ln_T, i, to[0][0], to[0][1], to[0][2]);
        set_lane(&tie.y[AMMIX_LIQUID], i, to[1][0], to[1][1], to[1][2]);
        set_lane(&tie.y[AMMIX_VAPOUR], i, to[1][0], to[1][1] - 1, to[1][2]);
        set_lane(&alpha_slope, i, slope + to[2][0], to[2][1], to[2][2]);
        set_lane(&tie.x[AMMIX_VAPOUR], i, gap * (slope + to[2][0]) - ln_alpha,
                 slope + gap * to[2][1], 1 + gap * to[2][2]);
        const struct affine ln_p =
            along_coexistence(relative(it->phase[AMMIX_VAPOUR].p), &tie, AMMIX_VAPOUR);
        set_lane(&tie.ln_p, i, LANE(ln_p.value, i), LANE(ln_p.along, i), LANE(ln_p.x, i));
    }
    struct step step = step_along(it, &tie);
    step.doubt = doubt;
    it->alpha_slope = value_after(alpha_slope, step.y[0] - step.y[1], step.x[0]);
    return step;
}

KERNEL_INLINE struct step two_phase_step(const ammix_model *model, struct iterate *it) {
    const real excess = it->phase[AMMIX_LIQUID].y -
                        exp(GUIDED_WIDTH * WIDEST_NARROW_GAP) * it->phase[AMMIX_VAPOUR].y;
    if (is_equation(model) && any_less(excess, 0)) {
        return step_near_critical(model, it);
    }
    /* At a bubble point of given T both free variables are fixed, and no slope in them is needed.
     */
    if (it->quantity[0] == AMMIX_T && it->quantity[1] == AMMIX_Q &&
        !any_less(-magnitude(it->Q) - magnitude(it->enrichment - 1.0), 0)) {
        const struct coexistence tie = coexistence_at(it);
        return (struct step){.y = {tie.y[0].value, tie.y[1].value},
                             .x = {constant(0), tie.x[1].value}};
    }
    const struct coexistence tie = coexistence_at(it);
    return step_along(it, &tie);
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
