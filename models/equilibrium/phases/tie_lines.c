#include "equilibrium/phases/tie_lines.h"

#include "core/freezing.h"
#include "equilibrium/roots/bracketing.h"

/* A tie line this far from the atlas lies on another branch. The atlas errs far less, except in
 * T over cold liquid, where its columns are extrapolated. */
#define OFF_SURFACE_LN_RHO 0.06
#define OFF_SURFACE_LN_T 0.015
#define COLD_SLACK 4

/* Closer to a pure fluid's critical point than this gap, dp/drho is lost in rounding. */
#define LEAST_DISTINCT_GAP 1e-3

/* A cold liquid's spinodal lies close below its saturated density; this much in ln rho is clear of
 * it. */
#define CLEAR_OF_SPINODAL 0.015

/* Of the shift, for a unit of gap: ample for an initial estimate. */
#define ESTIMATE_TOLERANCE 1e-6

/* Of the unknowns, which are logarithms: a little above their rounding. */
#define TIE_TOLERANCE 1e-12

bool is_on_mapped_surface(const struct atlas *atlas, const struct phase *liquid, double gap) {
    struct estimate mapped;
    atlas_at_gap(atlas, liquid->z, gap, &mapped);
    const double slack = liquid->T < TRIPLE_T_WATER ? COLD_SLACK : 1;
    return fabs(log(liquid->rho) - mapped.field[ATLAS_LN_RHO]) < OFF_SURFACE_LN_RHO &&
           fabs(liquid->T * mapped.field[ATLAS_INVERSE_T] - 1) < OFF_SURFACE_LN_T * slack;
}

bool solve_tie(const ammix_model *model, const struct tie_problem *problem, struct tie_point start,
               struct state *out) {
    if (!tie_newton(model, problem, TIE_TOLERANCE, &start, out)) {
        return false;
    }
    const double gap = start.at[TIE_GAP];
    const bool is_distinct = gap > LEAST_DISTINCT_GAP;
    return gap >= 0 && out->T >= COLDEST_T && out->p > 0 &&
           (!is_distinct ||
            (is_physical(&out->phase[AMMIX_LIQUID]) && is_physical(&out->phase[AMMIX_VAPOUR]))) &&
           (model->atlas->is_borrowed ||
            is_on_mapped_surface(model->atlas, &out->phase[AMMIX_LIQUID], gap));
}

struct tie_point tie_point_from(const struct estimate *estimate, double shift, double Q) {
    return (struct tie_point){{[TIE_LN_T] = -log(estimate->field[ATLAS_INVERSE_T]),
                               [TIE_LN_RHO] = estimate->field[ATLAS_LN_RHO],
                               [TIE_GAP] = estimate->gap,
                               [TIE_SHIFT] = shift,
                               [TIE_ALPHA_SLOPE] = estimate->field[ATLAS_ALPHA_SLOPE],
                               [TIE_Q] = Q}};
}

struct tie_point tie_point_of(const struct phase phases[2], struct composition z) {
    const struct phase *liquid = &phases[AMMIX_LIQUID];
    const struct phase *vapour = &phases[AMMIX_VAPOUR];
    const double gap = log(liquid->rho / vapour->rho);
    return (struct tie_point){{[TIE_LN_T] = log(liquid->T),
                               [TIE_LN_RHO] = log(liquid->rho),
                               [TIE_GAP] = gap,
                               [TIE_SHIFT] = logit(liquid->z) - logit(z),
                               [TIE_ALPHA_SLOPE] = (logit(vapour->z) - logit(liquid->z)) / gap}};
}

bool refine_split(const ammix_model *model, struct composition z, struct condition held,
                  struct condition target, struct state *state) {
    const struct tie_problem problem = {z, {held, target, {CONDITION_BALANCE, 0}}};
    struct tie_point start = tie_point_of(state->phase, z);
    struct state refined;
    start.at[TIE_Q] = state->Q;
    if (!solve_tie(model, &problem, start, &refined) || !(refined.Q >= 0 && refined.Q <= 1)) {
        return false;
    }
    *state = refined;
    state->z = z;
    return true;
}

/* What it means that no tie line was found near this estimate. */
static ammix_status failure_near(const ammix_model *model, const struct estimate *estimate,
                                 struct composition liquid) {
    const double estimate_error = 2; /* K */
    return (model->atlas->is_borrowed && !is_pure(liquid)) ||
                   may_lack_liquid(model, 1 / estimate->field[ATLAS_INVERSE_T] - estimate_error,
                                   liquid)
               ? AMMIX_NO_SOLUTION
               : AMMIX_NOT_CONVERGED;
}

struct gap_balance {
    const struct atlas *atlas;
    struct composition z;
    double Q, gap;
    struct estimate estimate;
};

static double estimated_imbalance(double shift, void *context) {
    struct gap_balance *c = context;
    const struct composition liquid = shifted(c->z, shift);
    atlas_at_gap(c->atlas, liquid, c->gap, &c->estimate);
    return shift + logit_gain(liquid, c->estimate.field[ATLAS_ALPHA_SLOPE] * c->gap, c->Q);
}

bool estimate_at_gap(const struct atlas *atlas, struct composition z, double Q, double gap,
                     struct estimate *out, double *shift) {
    struct gap_balance balance = {.atlas = atlas, .z = z, .Q = Q, .gap = gap};
    const struct equation equation = {estimated_imbalance, &balance, .x_tolerance = 0,
                                      .f_tolerance = ESTIMATE_TOLERANCE * gap};
    const double grid[] = {-5 * gap, -gap, 0, gap, 5 * gap};
    const bool is_found = rising_root(&equation, grid, COUNT_OF(grid), 2, false, shift);
    *out = balance.estimate;
    return is_found;
}

ammix_status tie_at_gap(const ammix_model *model, struct composition z, struct condition quality,
                        double gap, struct state *out) {
    struct estimate estimate;
    double shift = 0;
    if (!estimate_at_gap(model->atlas, z, quality.value, gap, &estimate, &shift)) {
        return AMMIX_NOT_CONVERGED;
    }
    const struct tie_problem problem = {z, {{CONDITION_GAP, gap}, quality, {CONDITION_BALANCE, 0}}};
    if (!solve_tie(model, &problem, tie_point_from(&estimate, shift, quality.value), out)) {
        return failure_near(model, &estimate, shifted(z, shift));
    }
    out->z = z;
    return AMMIX_OK;
}

ammix_status critical_point(const ammix_model *model, struct composition z, struct state *out) {
    return tie_at_gap(model, z, (struct condition){AMMIX_Q, 0}, 0, out);
}

bool is_below_estimate(const ammix_model *model, struct composition z,
                       const struct critical_estimate *estimate, struct condition held) {
    const int field = held.quantity == AMMIX_T   ? ATLAS_INVERSE_T
                      : held.quantity == AMMIX_P ? ATLAS_LN_P
                                                 : ATLAS_LN_RHO;
    const double excess = field == ATLAS_INVERSE_T ? estimate->field[field] - 1 / held.value
                                                   : log(held.value) - estimate->field[field];
    struct state critical;
    if (!(fabs(excess) < estimate->error[field]) || (model->atlas->is_borrowed && !is_pure(z)) ||
        critical_point(model, z, &critical) != AMMIX_OK) {
        return !(excess > 0);
    }
    return held.value <
           (field == ATLAS_LN_RHO ? critical.phase[0].rho : state_value(&critical, held.quantity));
}

bool is_below_critical(const ammix_model *model, struct composition z, struct condition held) {
    const struct critical_estimate estimate = atlas_critical(model->atlas, z);
    return is_below_estimate(model, z, &estimate, held);
}

struct bubble_search {
    const ammix_model *model;
    struct composition z;
    struct condition held;
    struct state *tie;
};

static double bubble_shortfall(double gap, void *context) {
    const struct bubble_search *c = context;
    return tie_at_gap(c->model, c->z, (struct condition){AMMIX_Q, 0}, gap, c->tie) == AMMIX_OK
               ? -state_mismatch(c->tie, c->held)
               : NO_VALUE;
}

ammix_status eos_bubble_point(const ammix_model *model, struct condition held, struct composition z,
                              struct state *out) {
    struct estimate estimate;
    const bool is_mapped = atlas_bubble(model->atlas, z, atlas_level_of(held), &estimate);
    const struct tie_problem problem = {z, {held, {AMMIX_Q, 0}, {CONDITION_BALANCE, 0}}};
    struct tie_point start = tie_point_from(&estimate, 0, 0);
    if (is_mapped && solve_tie(model, &problem, start, out)) {
        return AMMIX_OK;
    }
    if (failure_near(model, &estimate, z) == AMMIX_NO_SOLUTION) {
        start.at[TIE_LN_RHO] += CLEAR_OF_SPINODAL;
        return solve_tie(model, &problem, start, out) ? AMMIX_OK : AMMIX_NO_SOLUTION;
    }
    if (!is_below_critical(model, z, held)) {
        return AMMIX_NO_SOLUTION;
    }
    static const double grid[] = {0, 0.04, 0.2, 0.6, 1.5, 3, 6, 10, 15};
    struct bubble_search search = {model, z, held, out};
    const struct equation equation = {bubble_shortfall, &search, .x_tolerance = 1e-13,
                                      .f_tolerance = 1e-14};
    double gap = 0;
    return rising_root(&equation, grid, COUNT_OF(grid), 1, false, &gap) ? AMMIX_OK
                                                                        : AMMIX_NOT_CONVERGED;
}
