#include "equilibrium/phases/tie_newton.h"

#include "equilibrium/phases/near_critical.h"

#include <string.h>

/* Of a forward difference in the near-critical equations. Their slopes are found anew when the
 * unknowns have moved by STALE_DRIFT, and on every step of an iteration that has been slow. */
#define DIFFERENCE_STEP 1e-6
#define STALE_DRIFT 3e-4
enum { SLOW_ITERATIONS = 5 };

/* Above this gap, far from the critical point, a phase past its spinodal never finds its way back.
 */
#define LEAST_GAP_OF_NO_RETURN 2

/* The longest step in each unknown. That in the density is the one that matters: it is shorter than
 * the way to the spinodal, which for a cold liquid (a gap above COLD_GAP) is only a few percent. */
#define LONGEST_LN_T_STEP 0.05
#define LONGEST_LN_RHO_STEP 0.1
#define LONGEST_COLD_LN_RHO_STEP 0.02
#define COLD_GAP 6
#define LONGEST_GAP_STEP 0.05 /* or half the gap */
#define LONGEST_SHIFT_STEP 2
#define LONGEST_LN_ALPHA_STEP 1.5
#define LONGEST_Q_STEP 0.5

/* A liquid's pressure feels a step in the unknowns about tenfold. */
#define PER_STIFFNESS 0.1

/* Within so many tolerances, even linear convergence is done after one more step. */
#define NEARLY_CONVERGED 100

/* A narrow tie line that still takes such steps after so many is not there. */
#define WANDERING_STEP 0.05
enum { WANDERING_ITERATIONS = 10 };

/* And one that takes such steps then is there, and they are its rounding. */
#define NOISY_STEP 1e-5
#define NOISY_GAP 0.15

enum { RESIDUAL = TIE_UNKNOWNS, MAX_ITERATIONS = 30 };

/* A residual's slopes in each unknown, then its value. */
typedef double equation_row[TIE_UNKNOWNS + 1];

struct side {
    double rho;
    struct composition z;
    struct residual r;
};

/* Everything known at one point of the iteration. */
struct iterate {
    const ammix_model *model;
    const struct tie_point *point;
    double T, alpha;
    struct side side[2];
    bool has_phases;
    struct ideal_gas ideal;
    struct phase *phase;
};

/* A property of one phase, and its slopes in ln T, ln rho and the logit of x. */
struct with_slopes {
    double value, ln_T, ln_rho, logit;
};

static void add_to_row(const struct iterate *it, ammix_phase side, double weight,
                       struct with_slopes g, double *row) {
    row[RESIDUAL] += weight * g.value;
    row[TIE_LN_T] += weight * g.ln_T;
    row[TIE_LN_RHO] += weight * g.ln_rho;
    row[TIE_SHIFT] += weight * g.logit;
    if (side == AMMIX_VAPOUR) {
        row[TIE_GAP] += weight * (it->point->at[TIE_ALPHA_SLOPE] * g.logit - g.ln_rho);
        row[TIE_ALPHA_SLOPE] += weight * it->point->at[TIE_GAP] * g.logit;
    }
}

/* p / (rho R T), and the slopes of p / (R T) over rho. */
static struct with_slopes reduced_pressure(const struct side *side) {
    const struct residual *r = &side->r;
    return (struct with_slopes){1 + r->d, -r->dt, stiffness(r), side->z.h2o * side->z.nh3 * r->xd};
}

/* Equal p, equal mu_nh3 - mu_h2o and equal mu_h2o. The ideal parts of the differences are
 * written in the unknowns, so that a pure fluid needs no logarithm of zero. */
static void equilibrium_rows(const struct iterate *it, equation_row *rows) {
    const double *at = it->point->at;
    for (ammix_phase i = AMMIX_LIQUID; i <= AMMIX_VAPOUR; i++) {
        const struct side *side = &it->side[i];
        const struct residual *r = &side->r;
        const double sign = i == AMMIX_VAPOUR ? 1 : -1;
        const double x = side->z.nh3;
        const double exchange = exchange_stiffness(r, side->z);
        const struct with_slopes water = {r->a + r->d - x * r->x, x * r->xt - r->t - r->dt,
                                          stiffness(r) - x * r->xd,
                                          x * (side->z.h2o * r->xd - exchange)};
        add_to_row(it, i, sign * side->rho / it->side[AMMIX_LIQUID].rho, reduced_pressure(side),
                   rows[0]);
        add_to_row(it, i, sign, (struct with_slopes){r->x, -r->xt, r->xd, exchange}, rows[1]);
        add_to_row(it, i, sign, water, rows[2]);
    }
    const struct composition liquid = it->side[AMMIX_LIQUID].z;
    rows[1][RESIDUAL] += at[TIE_ALPHA_SLOPE] * at[TIE_GAP];
    rows[2][RESIDUAL] -= at[TIE_GAP] + log(liquid.h2o + liquid.nh3 * it->alpha);
}

/* Their slopes would need third derivatives, so these alone are found by differences, and kept
 * while the steps are small. That steers the iteration and leaves its answer exact. */
static void near_critical_rows(const struct iterate *it, struct composition z, const bool *is_fixed,
                               bool renew_slopes, equation_row *rows) {
    double here[3];
    near_critical_residuals(it->model, z, it->point, here);
    for (int i = 0; i < 3; i++) {
        rows[i][RESIDUAL] = here[i];
    }
    for (int unknown = 0; renew_slopes && unknown < TIE_Q; unknown++) {
        if (is_fixed[unknown]) {
            continue;
        }
        struct tie_point moved = *it->point;
        double there[3];
        moved.at[unknown] += DIFFERENCE_STEP;
        near_critical_residuals(it->model, z, &moved, there);
        for (int i = 0; i < 3; i++) {
            rows[i][unknown] = (there[i] - here[i]) / DIFFERENCE_STEP;
        }
    }
}

static void complete_phases(struct iterate *it) {
    if (it->has_phases) {
        return;
    }
    it->model->kernel->ideal_gas(it->T, &it->ideal);
    for (int i = 0; i < 2; i++) {
        const struct side *side = &it->side[i];
        phase_from_helmholtz(it->model->datum.R, it->T, side->rho, side->z, &side->r, &it->ideal,
                             &it->phase[i]);
    }
    it->has_phases = true;
}

/* h, s, u or v of one phase. */
static struct with_slopes extensive(struct iterate *it, ammix_phase i, ammix_quantity quantity) {
    const struct side *side = &it->side[i];
    if (quantity == AMMIX_V) {
        return (struct with_slopes){1 / side->rho, 0, -1 / side->rho, 0};
    }
    complete_phases(it);
    const struct phase *phase = &it->phase[i];
    const double R = it->model->datum.R;
    const double spread = side->z.h2o * side->z.nh3;
    const double thermal = phase->dp_dT / phase->rho;
    if (quantity == AMMIX_U) {
        return (struct with_slopes){phase_value(phase, AMMIX_U), it->T * phase->cv,
                                    phase->p / phase->rho - it->T * thermal, spread * phase->du_dx};
    }
    if (quantity == AMMIX_H) {
        return (struct with_slopes){phase->h, it->T * (phase->cv + thermal),
                                    phase->dp_drho - it->T * thermal,
                                    spread * (phase->du_dx + phase->dp_dx / phase->rho)};
    }
    const double mixing = spread > 0 ? logit(side->z) : 0;
    const double ds_dx =
        side->r.xt - side->r.x + it->ideal.s[AMMONIA] - it->ideal.s[WATER] - mixing;
    return (struct with_slopes){phase->s, phase->cv, -thermal, R * spread * ds_dx};
}

static void lever_row(struct iterate *it, struct condition condition, double *row) {
    const double Q = it->point->at[TIE_Q];
    const struct with_slopes liquid = extensive(it, AMMIX_LIQUID, condition.quantity);
    const struct with_slopes vapour = extensive(it, AMMIX_VAPOUR, condition.quantity);
    const double scale = 1 / (fabs(liquid.ln_T) + fabs(liquid.ln_rho));
    add_to_row(it, AMMIX_LIQUID, scale * (1 - Q), liquid, row);
    add_to_row(it, AMMIX_VAPOUR, scale * Q, vapour, row);
    row[TIE_Q] = scale * (vapour.value - liquid.value);
    row[RESIDUAL] -= scale * condition.value;
}

/* The logit of the mixed phases less that of the overall composition. */
static void balance_row(const struct iterate *it, double *row) {
    const double Q = it->point->at[TIE_Q];
    const struct composition liquid = it->side[AMMIX_LIQUID].z;
    const struct composition vapour = it->side[AMMIX_VAPOUR].z;
    const double K_h2o = 1 / (liquid.h2o + liquid.nh3 * it->alpha);
    const double K_nh3 = it->alpha * K_h2o;
    const double h2o = 1 - Q + Q * K_h2o;
    const double nh3 = 1 - Q + Q * K_nh3;
    const double by_liquid = (1 - Q) * (liquid.h2o / nh3 + liquid.nh3 / h2o);
    const double by_vapour = Q * (K_nh3 * vapour.h2o / nh3 + K_h2o * vapour.nh3 / h2o);
    add_to_row(it, AMMIX_VAPOUR, 1, (struct with_slopes){.logit = by_vapour}, row);
    row[TIE_SHIFT] = by_liquid + by_vapour;
    row[TIE_Q] = (K_nh3 - 1) / nh3 - (K_h2o - 1) / h2o;
    row[RESIDUAL] = it->point->at[TIE_SHIFT] + (Q == 0 ? 0 : log(nh3 / h2o));
}

static void mass_quality_row(const struct iterate *it, double Q_mass, double *row) {
    const struct composition liquid = it->side[AMMIX_LIQUID].z;
    const struct composition vapour = it->side[AMMIX_VAPOUR].z;
    const double Q = molar_quality(Q_mass, liquid, vapour);
    for (ammix_phase i = AMMIX_LIQUID; i <= AMMIX_VAPOUR; i++) {
        const struct composition z = it->side[i].z;
        const double ln_mass_slope =
            z.h2o * z.nh3 * (MOLAR_MASS_AMMONIA - MOLAR_MASS_WATER) / molar_mass(z);
        add_to_row(it, i, i == AMMIX_VAPOUR ? 1 : -1,
                   (struct with_slopes){.logit = Q * (1 - Q) * ln_mass_slope}, row);
    }
    row[TIE_Q] = 1;
    row[RESIDUAL] = it->point->at[TIE_Q] - Q;
}

static void pressure_row(const struct iterate *it, double p, double *row) {
    const struct side *vapour = &it->side[AMMIX_VAPOUR];
    const struct with_slopes g = reduced_pressure(vapour);
    add_to_row(it, AMMIX_VAPOUR, 1 / g.value, g, row);
    row[TIE_LN_T] += 1;
    row[RESIDUAL] = log(g.value * vapour->rho * it->model->datum.R * it->T / p);
}

static void fixed_row(const struct iterate *it, int unknown, double value, double *row) {
    row[unknown] = 1;
    row[RESIDUAL] = it->point->at[unknown] - value;
}

static void condition_row(struct iterate *it, struct condition condition, double *row) {
    switch (condition.quantity) {
    case AMMIX_T:
        fixed_row(it, TIE_LN_T, it->point->at[TIE_LN_T], row); /* set before the first step */
        break;
    case AMMIX_Q:
        fixed_row(it, TIE_Q, condition.value, row);
        break;
    case CONDITION_GAP:
        fixed_row(it, TIE_GAP, condition.value, row);
        break;
    case AMMIX_P:
        pressure_row(it, condition.value, row);
        break;
    case AMMIX_Q_MASS:
        mass_quality_row(it, condition.value, row);
        break;
    case CONDITION_BALANCE:
        balance_row(it, row);
        break;
    default:
        lever_row(it, condition, row);
    }
}

/* Gaussian elimination with partial pivoting. GSL's would raise its handler when singular. */
static void solve_for_step(equation_row *rows, double *step) {
    double *order[TIE_UNKNOWNS];
    double per_pivot[TIE_UNKNOWNS];
    for (int i = 0; i < TIE_UNKNOWNS; i++) {
        order[i] = rows[i];
    }
#pragma GCC unroll 6
    for (int column = 0; column < TIE_UNKNOWNS; column++) {
        int best = column;
        for (int i = column + 1; i < TIE_UNKNOWNS; i++) {
            best = fabs(order[i][column]) > fabs(order[best][column]) ? i : best;
        }
        double *pivot = order[best];
        order[best] = order[column];
        order[column] = pivot;
        per_pivot[column] = 1 / pivot[column];
        for (int i = column + 1; i < TIE_UNKNOWNS; i++) {
            const double factor = order[i][column] * per_pivot[column];
            for (int j = column + 1; j <= RESIDUAL; j++) {
                order[i][j] -= factor * pivot[j];
            }
        }
    }
    for (int i = TIE_UNKNOWNS - 1; i >= 0; i--) {
        double sum = -order[i][RESIDUAL];
        for (int j = i + 1; j < TIE_UNKNOWNS; j++) {
            sum -= order[i][j] * step[j];
        }
        step[i] = sum * per_pivot[i];
    }
}

/* What the conditions fix outright stays exact, free of the rounding in a step. */
struct fixed {
    bool is[TIE_UNKNOWNS];
    double T;
};

static struct fixed fix_unknowns(const struct tie_problem *problem, struct tie_point *point) {
    struct fixed fixed = {.T = NO_VALUE};
    bool is_balanced = false;
    for (int i = 0; i < 3; i++) {
        const struct condition c = problem->conditions[i];
        is_balanced = is_balanced || c.quantity == CONDITION_BALANCE;
        if (c.quantity == AMMIX_T) {
            fixed.T = c.value;
            fixed.is[TIE_LN_T] = true;
            point->at[TIE_LN_T] = log(c.value);
        } else if (c.quantity == AMMIX_Q || c.quantity == CONDITION_GAP) {
            const int unknown = c.quantity == AMMIX_Q ? TIE_Q : TIE_GAP;
            fixed.is[unknown] = true;
            point->at[unknown] = c.value;
        }
    }
    if (is_balanced && fixed.is[TIE_Q] && point->at[TIE_Q] == 0) {
        fixed.is[TIE_SHIFT] = true;
        point->at[TIE_SHIFT] = 0;
    }
    return fixed;
}

static bool evaluate(struct iterate *it, struct composition z, double fixed_T) {
    const double *at = it->point->at;
    const ammix_model *model = it->model;
    it->T = isnan(fixed_T) ? exp(at[TIE_LN_T]) : fixed_T;
    it->alpha = exp(at[TIE_ALPHA_SLOPE] * at[TIE_GAP]);
    it->side[AMMIX_LIQUID].rho = exp(at[TIE_LN_RHO]);
    it->side[AMMIX_VAPOUR].rho = exp(at[TIE_LN_RHO] - at[TIE_GAP]);
    it->side[AMMIX_LIQUID].z = shifted(z, at[TIE_SHIFT]);
    it->side[AMMIX_VAPOUR].z = enriched(it->side[AMMIX_LIQUID].z, it->alpha);
    it->has_phases = false;
    for (int i = 0; i < 2; i++) {
        model->kernel->residual(model->parameters, it->T, it->side[i].rho, it->side[i].z,
                                &it->side[i].r);
    }
    return at[TIE_GAP] < LEAST_GAP_OF_NO_RETURN ||
           (stiffness(&it->side[0].r) > 0 && stiffness(&it->side[1].r) > 0);
}

/* The fraction of a step that keeps to the outer branches and on this side of the critical point.
 */
static double damping(const struct tie_point *point, const double *step) {
    const double gap = point->at[TIE_GAP];
    const double limits[TIE_UNKNOWNS] = {
        [TIE_LN_T] = LONGEST_LN_T_STEP,
        [TIE_LN_RHO] = gap > COLD_GAP ? LONGEST_COLD_LN_RHO_STEP : LONGEST_LN_RHO_STEP,
        [TIE_GAP] = at_least(gap / 2, LONGEST_GAP_STEP),
        [TIE_SHIFT] = LONGEST_SHIFT_STEP,
        [TIE_ALPHA_SLOPE] = LONGEST_LN_ALPHA_STEP / at_least(gap, 1),
        [TIE_Q] = LONGEST_Q_STEP};
    double fraction = 1;
    for (int i = 0; i < TIE_UNKNOWNS; i++) {
        if (fabs(step[i]) * fraction > limits[i]) {
            fraction = limits[i] / fabs(step[i]);
        }
    }
    return fraction;
}

static double step_size(const struct fixed *fixed, const struct iterate *it, double *step) {
    /* A trace of water in a nearly dry vapour makes the last digits of Q count. */
    const double Q = it->point->at[TIE_Q];
    const double Q_scale = fabs(1 - Q) + fabs(Q) / it->alpha;
    double size = 0;
    for (int i = 0; i < TIE_UNKNOWNS; i++) {
        step[i] = fixed->is[i] ? 0 : step[i];
        size += fabs(step[i]) / (i == TIE_Q ? Q_scale : 1);
    }
    return size;
}

bool tie_newton(const ammix_model *model, const struct tie_problem *problem, double tolerance,
                struct tie_point *point, struct state *out) {
    const struct fixed fixed = fix_unknowns(problem, point);
    struct iterate it = {.model = model, .point = point, .phase = out->phase};
    /* After a step this small, the next is rounding. */
    const double last_step = PER_STIFFNESS * sqrt(tolerance);
    const double least_plain_gap = near_critical_gap(problem->z);
    equation_row integral_rows[3] = {{0}};
    bool was_small = false;
    double drift = 1; /* since the slopes in integral_rows were found */
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        if (!evaluate(&it, problem->z, fixed.T)) {
            return false;
        }
        equation_row rows[TIE_UNKNOWNS] = {{0}};
        if (point->at[TIE_GAP] < least_plain_gap) {
            const bool renew_slopes = drift > STALE_DRIFT || iteration > SLOW_ITERATIONS;
            near_critical_rows(&it, problem->z, fixed.is, renew_slopes, integral_rows);
            memcpy(rows, integral_rows, sizeof integral_rows);
            drift = renew_slopes ? 0 : drift;
        } else {
            equilibrium_rows(&it, rows);
        }
        for (int i = 0; i < 3; i++) {
            condition_row(&it, problem->conditions[i], rows[3 + i]);
        }
        double step[TIE_UNKNOWNS];
        solve_for_step(rows, step);
        const double size = step_size(&fixed, &it, step);
        if (!isfinite(size) || point->at[TIE_GAP] < -LONGEST_GAP_STEP ||
            (iteration >= WANDERING_ITERATIONS && size > WANDERING_STEP &&
             point->at[TIE_GAP] < LEAST_GAP_OF_NO_RETURN / 10.0)) {
            return false;
        }
        if (size > PER_STIFFNESS * tolerance) {
            const double fraction = damping(point, step);
            for (int i = 0; i < TIE_UNKNOWNS; i++) {
                point->at[i] += fraction * step[i];
            }
            drift += size;
            /* With slopes from differences, convergence is only linear: it takes one step more. */
            const bool is_done =
                size <= last_step && (point->at[TIE_GAP] >= least_plain_gap || was_small ||
                                      size < NEARLY_CONVERGED * tolerance);
            was_small = size <= last_step;
            if (!is_done && !(iteration >= WANDERING_ITERATIONS && size < NOISY_STEP &&
                              point->at[TIE_GAP] < NOISY_GAP)) {
                continue;
            }
            (void)evaluate(&it, problem->z, fixed.T);
        }
        complete_phases(&it);
        state_as_tie_line(out, point->at[TIE_ALPHA_SLOPE] * point->at[TIE_GAP]);
        out->Q = point->at[TIE_Q];
        return true;
    }
    return false;
}
