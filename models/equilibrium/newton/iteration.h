/* The iteration of newton.h, for a file that defines NEWTON_NAME. */

#include "equilibrium/newton/steps.h"

/* The rule for stopping. After a step below the first bound the next would be rounding, so it is
 * applied to first order, which spares an evaluation of the model. Steps below the second that no
 * longer shrink are rounding themselves, as they are on a narrow tie line of a rich mixture. */
#define LAST_STEP 1e-7
#define NOISY_STEP 1e-5
enum { MOST_ITERATIONS = 24 };

/* The rule for steps: all shrink together until none is longer than this. That of a dense fluid is
 * shorter than the way to its spinodal. In two phases, no density moves by more than half the gap,
 * or the last bound. */
#define LONGEST_LN_T_STEP 0.15
#define LONGEST_DENSE_STEP 0.06
#define LONGEST_STEP 1.0
#define LONGEST_Q_STEP 0.5
#define LONGEST_NARROW_STEP 0.03

/* In mol/m3: about twice a critical density. */
#define DENSE_RHO 3e4

/* exp(step) to second order. */
KERNEL_INLINE real growth(real step) {
    return (2.0 + step) / (2.0 - step);
}

KERNEL_INLINE void load(struct newton_task *const *tasks, int count, struct iterate *it) {
    it->quantity[0] = tasks[0]->given.first.quantity;
    it->quantity[1] = tasks[0]->given.second.quantity;
    UNROLLED for (int i = 0; i < LANES; i++) {
        struct newton_task *task = tasks[i < count ? i : 0];
        LANE(it->target[0], i) = task->given.first.value;
        LANE(it->target[1], i) = task->given.second.value;
        LANE(it->h2o, i) = task->given.z.h2o;
        LANE(it->nh3, i) = task->given.z.nh3;
        LANE(it->T, i) = task->T;
        LANE(it->enrichment, i) = task->enrichment;
        LANE(it->alpha, i) = task->alpha;
        LANE(it->alpha_slope, i) = task->alpha_slope;
        LANE(it->Q, i) = task->Q;
        it->narrow[i].has_slopes = false;
        LANE(it->phase[0].y, i) = task->y[0];
        LANE(it->phase[1].y, i) = task->y[1];
        task->has_converged = task->is_stable = false;
    }
}

KERNEL_INLINE void set_compositions(struct iterate *it, int phases) {
    real nh3 = it->nh3 * it->enrichment;
    UNROLLED for (int i = 0; i < phases; i++) {
        const real per_total = phases == 1 ? constant(1) : 1.0 / (it->h2o + nh3);
        it->phase[i].h2o = it->h2o * per_total;
        it->phase[i].nh3 = nh3 * per_total;
        nh3 *= it->alpha;
    }
}

KERNEL_INLINE real size_of(const struct iterate *it, const struct step *step, int phases) {
    const real size = magnitude(step->T) + magnitude(step->y[0]);
    /* A trace of water in a nearly dry vapour makes the last digits of Q count. */
    return phases == 1 ? size
                       : size + step->doubt + magnitude(step->y[1]) + magnitude(step->x[0]) +
                             magnitude(step->x[1]) +
                             magnitude(step->Q) * it->alpha /
                                 (it->alpha * magnitude(1.0 - it->Q) + magnitude(it->Q));
}

KERNEL_INLINE real allowed_part(const ammix_model *model, const struct iterate *it,
                                const struct step *step, int phases) {
    const real per_y_limit =
        is_equation(model) ? if_less(it->phase[0].y, constant(DENSE_RHO),
                                     constant(1 / LONGEST_STEP), constant(1 / LONGEST_DENSE_STEP))
                           : constant(1 / LONGEST_STEP);
    real excess = greater_of(magnitude(step->T) * (1 / LONGEST_LN_T_STEP),
                             magnitude(step->y[0]) * per_y_limit);
    if (phases == 2) {
        const real in_logits =
            greater_of(magnitude(step->x[0]), magnitude(step->x[1] - step->x[0]));
        const real half_gap = magnitude(near_log(it->phase[0].y, it->phase[1].y)) * 0.5;
        const real in_gap = greater_of(magnitude(step->y[0]), magnitude(step->y[0] - step->y[1])) /
                            greater_of(constant(LONGEST_NARROW_STEP), half_gap);
        excess = is_equation(model) ? greater_of(in_gap, excess) : excess;
        excess = greater_of(greater_of(excess, magnitude(step->Q) * (1 / LONGEST_Q_STEP)),
                            greater_of(in_logits, magnitude(step->y[1])) * (1 / LONGEST_STEP));
    }
    return 1.0 / greater_of(constant(1), excess);
}

KERNEL_INLINE void advance(const ammix_model *model, struct iterate *it, const struct step *step,
                           real size, int phases) {
    real part = constant(1);
    if (any_less(LONGEST_NARROW_STEP - size, 0)) {
        part = if_less(constant(LONGEST_NARROW_STEP), size, allowed_part(model, it, step, phases),
                       part);
    }
    it->T *= growth(part * step->T);
    it->phase[0].y *= growth(part * step->y[0]);
    if (phases == 2) {
        it->phase[1].y *= growth(part * step->y[1]);
        it->enrichment *= growth(part * step->x[0]);
        it->alpha *= growth(part * (step->x[1] - step->x[0]));
        it->Q += part * step->Q;
    }
}

KERNEL_INLINE real moved(struct linear q, const struct step *step, int side) {
    return q.value + (q.T * step->T + q.y * step->y[side] + q.x * step->x[side]);
}

/* Of the lanes that have just converged. The iterate has advanced, and its slopes have not. */
KERNEL_INLINE void store(const struct iterate *it, const struct step *step, real left, int phases,
                         struct newton_task *const *tasks, int count) {
    real v[2];
    real h[2];
    real s[2];
    real cp[2];
    real expansion = constant(0);
    real instability = constant(-1);
    UNROLLED for (int i = phases - 1; i >= 0; i--) {
        const struct linear_phase *phase = &it->phase[i];
        const real y_by_T = -phase->p.T / phase->p.y;
        v[i] = moved(phase->v, step, i);
        h[i] = moved(phase->h, step, i);
        s[i] = moved(phase->s, step, i);
        cp[i] = phase->s.T + phase->s.y * y_by_T;
        expansion = (phase->v.T + phase->v.y * y_by_T) / phase->v.value;
        const real unmixing = phase->exchange.y * phase->p.x - phase->exchange.x * phase->p.y;
        instability = greater_of(greater_of(instability, unmixing),
                                 greater_of(greater_of(-phase->p.y, -phase->s.T), -v[i]));
    }
    const real cv = it->phase->s.T - it->phase->s.y * it->phase->v.T / it->phase->v.y;
    const real p = moved(it->phase[phases - 1].p, step, phases - 1);
    for (int i = 0; i < LANES && i < count; i++) {
        struct newton_task *task = tasks[i];
        if (!task->is_waiting || !(LANE(left, i) < 0)) {
            continue;
        }
        task->is_waiting = false;
        task->has_converged = true;
        task->is_stable = LANE(instability, i) < 0;
        task->T = LANE(it->T, i);
        task->p = LANE(p, i);
        task->enrichment = LANE(it->enrichment, i);
        task->alpha = LANE(it->alpha, i);
        task->alpha_slope = LANE(it->alpha_slope, i);
        task->Q = LANE(it->Q, i);
        task->expansion = LANE(expansion, i);
        task->cv = LANE(cv, i);
        UNROLLED for (int j = 0; j < phases; j++) {
            task->y[j] = LANE(it->phase[j].y, i);
            task->v[j] = LANE(v[j], i);
            task->h[j] = LANE(h[j], i);
            task->s[j] = LANE(s[j], i);
            task->cp[j] = LANE(cp[j], i);
        }
    }
}

/* Far from the critical point, a phase past its spinodal never finds its way back. Nor does a
 * vapour that has become the denser phase. */
KERNEL_INLINE bool is_lost(const struct iterate *it, __attribute__((unused)) int lane) {
    const double far_apart = 7;
    const struct linear_phase *phase = it->phase;
    return LANE(phase[0].y, lane) < (1 - LONGEST_NARROW_STEP / 2) * LANE(phase[1].y, lane) ||
           ((LANE(phase[0].p.y, lane) < 0 || LANE(phase[1].p.y, lane) < 0) &&
            LANE(phase[0].y, lane) > far_apart * LANE(phase[1].y, lane));
}

KERNEL_INLINE bool needs_heat(ammix_quantity quantity) {
    return quantity >= AMMIX_H && quantity <= AMMIX_U;
}

KERNEL_INLINE void iterate(const ammix_model *model, struct newton_task *const *tasks, int count,
                           int phases) {
    struct iterate it;
    load(tasks, count, &it);
    const bool is_heat_given = needs_heat(it.quantity[1]);
    it.last_size = constant(1);
    for (int iteration = 1, waiting = count; waiting > 0; iteration++) {
        set_compositions(&it, phases);
        UNROLLED for (int i = 0; i < phases; i++) {
            linearise(model, phases == 1 ? tasks[0]->kind : (ammix_phase)i, it.T, &it.phase[i]);
        }
        if (is_heat_given) {
            add_heat_slopes(model, it.T, it.phase, phases);
        }
        const struct step step = phases == 1 ? one_phase_step(&it) : two_phase_step(model, &it);
        const real size = size_of(&it, &step, phases);
        const real left =
            size - if_less(size, it.last_size, constant(LAST_STEP), constant(NOISY_STEP));
        const bool is_any_done = any_less(left, 0);
        it.last_size = size;

        if (is_any_done && !is_heat_given) {
            add_heat_slopes(model, it.T, it.phase, phases);
        }
        advance(model, &it, &step, size, phases);
        if (is_any_done) {
            store(&it, &step, left, phases, tasks, count);
        }
        waiting = 0;
        for (int i = 0; i < LANES && i < count; i++) {
            tasks[i]->is_waiting = tasks[i]->is_waiting && iteration < MOST_ITERATIONS &&
                                   isfinite(LANE(size, i)) && !(phases == 2 && is_lost(&it, i));
            waiting += tasks[i]->is_waiting;
        }
    }
}

void NEWTON_NAME(const ammix_model *model, struct newton_task *const *tasks, int count) {
    if (tasks[0]->kind == AMMIX_TWO_PHASE) {
        iterate(model, tasks, count, 2);
    } else {
        iterate(model, tasks, count, 1);
    }
}
