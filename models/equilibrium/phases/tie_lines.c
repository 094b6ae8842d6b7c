#include "equilibrium/phases/tie_lines.h"

#include "core/freezing.h"
#include "equilibrium/phases/density.h"
#include "equilibrium/roots/bracketing.h"

/* A tie line this far from the atlas lies on another branch. The atlas errs far less, except in
 * T over cold liquid, where its columns are extrapolated. */
#define OFF_SURFACE_LN_RHO 0.06
#define OFF_SURFACE_LN_T 0.015
#define COLD_SLACK 4

/* Closer to a pure fluid's critical point than this gap, dp/drho is lost in rounding. */
#define LEAST_DISTINCT_GAP 1e-3
#define GAP_ROUNDING 1e-14

/* Of the shift, for a unit of gap: ample for an initial estimate. */
#define ESTIMATE_TOLERANCE 1e-6

/* T and p are even in the gap, so from zero Newton's method has no slope to follow. */
#define LEAST_STARTING_GAP 0.03

static void start_task(const struct specification *given, ammix_phase kind, double T,
                       struct newton_task *task) {
    task->is_waiting = true;
    task->has_converged = task->is_stable = false;
    task->kind = kind;
    task->given = *given;
    task->T = given->first.quantity == AMMIX_T ? given->first.value : T;
    task->enrichment = task->alpha = 1;
    task->alpha_slope = task->Q = 0;
}

void start_split(const ammix_model *model, const struct specification *given,
                 const struct estimate *estimate, double shift, double Q,
                 struct newton_task *task) {
    const double *field = estimate->field;
    const bool holds_gap = given->first.quantity == CONDITION_GAP;
    const double gap = holds_gap
                           ? given->first.value
                           : at_least(estimate->gap, estimate->is_close ? 0 : LEAST_STARTING_GAP);
    const double widening = (gap - estimate->gap) * Q;
    start_task(given, AMMIX_TWO_PHASE, 1 / field[ATLAS_INVERSE_T], task);
    task->y[AMMIX_LIQUID] =
        exp(is_equation(model) ? field[ATLAS_LN_RHO] + widening : field[ATLAS_LN_P]);
    task->y[AMMIX_VAPOUR] = task->y[AMMIX_LIQUID] * (is_equation(model) ? exp(-gap) : 1);
    task->alpha_slope = field[ATLAS_ALPHA_SLOPE];
    task->alpha = exp(task->alpha_slope * gap);
    task->enrichment = Q == 0 && shift == 0 ? 1 : exp(shift - widening * task->alpha_slope);
    task->Q = Q;
}

void start_root(const ammix_model *model, const struct specification *given,
                const struct phase *near, ammix_phase side, struct newton_task *task) {
    const double rho = 1 / given_value(given, AMMIX_V);
    start_task(given, side, near->T, task);
    task->y[0] = task->y[1] = is_equation(model) ? or_else(rho, near->rho)
                                                 : or_else(given_value(given, AMMIX_P), near->p);
}

static void take_phase(const ammix_model *model, const struct newton_task *task, int index,
                       struct composition z, struct phase *out) {
    *out = unknown_phase(task->T, task->p, z);
    out->rho = is_equation(model) ? task->y[index] : 1 / task->v[index];
    out->h = task->h[index];
    out->s = task->s[index];
    out->cp = task->cp[index];
}

void take_result(const ammix_model *model, const struct newton_task *task, struct state *out) {
    const struct composition z = task->given.z;
    const struct composition liquid = task->enrichment == 1 ? z : enriched(z, task->enrichment);
    take_phase(model, task, 0, liquid, &out->phase[0]);
    if (task->kind != AMMIX_TWO_PHASE) {
        out->phase[0].p = or_else(given_value(&task->given, AMMIX_P), task->p);
        state_as_single(out, task->kind);
        return;
    }
    take_phase(model, task, AMMIX_VAPOUR, enriched(liquid, task->alpha), &out->phase[AMMIX_VAPOUR]);
    state_as_tie_line(out, log(task->alpha));
    out->Q = task->given.second.quantity == AMMIX_P
                 ? lever_quality(z, log(task->enrichment), out->ln_alpha)
                 : task->Q;
}

void add_derivatives(const ammix_model *model, struct state *state) {
    const bool is_split = state->kind == AMMIX_TWO_PHASE;
    for (struct phase *phase = state->phase; phase <= state->phase + is_split; phase++) {
        struct phase full = *phase;
        if (is_equation(model)) {
            phase_from_T_rho(model, phase->T, phase->rho, phase->z, &full);
        } else {
            const ammix_phase side = is_split ? (ammix_phase)(phase - state->phase) : state->kind;
            (void)model->descriptor->correlation->phase(model->parameters, side, &full);
        }
        full.p = phase->p;
        full.rho = phase->rho;
        full.h = phase->h;
        full.s = phase->s;
        *phase = full;
    }
}

bool is_on_outer_branches(const ammix_model *model, const struct state *state) {
    for (int i = 0; i <= (state->kind == AMMIX_TWO_PHASE); i++) {
        const struct phase *phase = &state->phase[i];

        struct phase root;
        if (!(state->p > 0 &&
              outer_root(model, state->T, state->p, phase->z,
                         is_dense(model, phase) ? AMMIX_LIQUID : AMMIX_VAPOUR, &root) &&
              fabs(root.rho / phase->rho - 1) < SAME_ROOT)) {
            return false;
        }
    }
    return true;
}

bool is_on_mapped_surface(const ammix_model *model, const struct state *tie) {
    const struct atlas *atlas = model->atlas;
    const struct phase *liquid = &tie->phase[AMMIX_LIQUID];
    const double gap = gap_of(tie);
    struct estimate mapped;
    atlas_at_gap(atlas, liquid->z, gap, &mapped);
    const double slack = liquid->T < TRIPLE_T_WATER ? COLD_SLACK : 1;
    const bool is_near =
        fabs(log(liquid->rho) - mapped.field[ATLAS_LN_RHO]) < OFF_SURFACE_LN_RHO &&
        fabs(liquid->T * mapped.field[ATLAS_INVERSE_T] - 1) < OFF_SURFACE_LN_T * slack;
    /* Toward a second liquid the surface is too steep for the atlas. */
    return is_near ||
           (may_be_irregular(model, tie->T, liquid->z) && is_on_outer_branches(model, tie));
}

bool solve_tie(const ammix_model *model, const struct specification *given,
               const struct estimate *estimate, double shift, double Q, struct state *out) {
    struct newton_task task;
    start_split(model, given, estimate, shift, Q, &task);
    run_task(model, &task);
    if (!task.has_converged) {
        return false;
    }
    take_result(model, &task, out);
    add_derivatives(model, out);
    const double gap = gap_of(out);
    const bool is_distinct = gap > LEAST_DISTINCT_GAP;
    return gap > -GAP_ROUNDING && out->T >= COLDEST_T && out->p > 0 &&
           (!is_distinct ||
            (is_physical(&out->phase[AMMIX_LIQUID]) && is_physical(&out->phase[AMMIX_VAPOUR]))) &&
           is_on_mapped_surface(model, out);
}

bool solve_tie_from(const ammix_model *model, const struct specification *given,
                    const struct state *near, struct state *out) {
    const struct phase *liquid = &near->phase[AMMIX_LIQUID];
    const struct estimate estimate = estimate_from(near);
    return solve_tie(model, given, &estimate, logit(liquid->z) - logit(given->z), near->Q, out);
}

bool refine_split(const ammix_model *model, const struct specification *given,
                  struct state *state) {
    struct state refined;
    if (!solve_tie_from(model, given, state, &refined) || !(refined.Q >= 0 && refined.Q <= 1)) {
        return false;
    }
    *state = refined;
    state->z = given->z;
    return true;
}

/* What it means that no tie line was found near this estimate. */
static ammix_status failure_near(const ammix_model *model, const struct estimate *estimate,
                                 struct composition liquid) {
    const double estimate_error = 2; /* K */
    return (model->kind == BROKEN_EQUATION && !is_pure(liquid)) ||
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
    const bool is_found = rising_root(&equation, grid, COUNT_OF(grid), 2, shift);
    *out = balance.estimate;
    return is_found;
}

ammix_status tie_at_gap(const ammix_model *model, struct composition z, struct condition quality,
                        double gap, struct state *out) {
    struct estimate estimate;
    double shift = 0;
    if (gap == 0 && is_bridged(model->atlas, z)) {
        return AMMIX_NO_SOLUTION;
    }
    if (!estimate_at_gap(model->atlas, z, quality.value, gap, &estimate, &shift)) {
        return AMMIX_NOT_CONVERGED;
    }
    const struct specification given = {z, {CONDITION_GAP, gap}, quality};
    if (!solve_tie(model, &given, &estimate, shift, quality.value, out)) {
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
    if (!(fabs(excess) < estimate->error[field]) ||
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
    const struct specification *given;
    struct state *tie;
};

static double bubble_shortfall(double gap, void *context) {
    const struct bubble_search *c = context;
    return tie_at_gap(c->model, c->given->z, c->given->second, gap, c->tie) == AMMIX_OK
               ? -state_mismatch(c->tie, c->given->first)
               : NO_VALUE;
}

/* Where the locus is broken, a bubble point starts from the fugacities of the liquid,
 * under an ideal vapour. */
static bool bubble_from_fugacities(const ammix_model *model, const struct specification *given,
                                   struct estimate estimate, struct state *out) {
    const struct composition z = given->z;
    const double T = or_else(given_value(given, AMMIX_T), 1 / estimate.field[ATLAS_INVERSE_T]);
    struct phase liquid;
    if (outer_root(model, T, or_else(given_value(given, AMMIX_P), exp(estimate.field[ATLAS_LN_P])),
                   z, AMMIX_LIQUID, &liquid)) {
        const double *ln_K = liquid.ln_Zphi;
        estimate.gap = at_least(-log(z.h2o * exp(ln_K[WATER]) + z.nh3 * exp(ln_K[AMMONIA])), 1);
        estimate.field[ATLAS_LN_RHO] = log(liquid.rho);
        estimate.field[ATLAS_ALPHA_SLOPE] = (ln_K[AMMONIA] - ln_K[WATER]) / estimate.gap;
    }
    return solve_tie(model, given, &estimate, 0, 0, out) &&
           !is_second_liquid(model, &out->phase[AMMIX_VAPOUR]);
}

ammix_status eos_bubble_point(const ammix_model *model, struct condition held, struct composition z,
                              struct state *out) {
    struct estimate estimate;
    const bool is_mapped = atlas_bubble(model->atlas, z, atlas_level_of(held), &estimate);
    const struct specification given = {z, held, {AMMIX_Q, 0}};
    if (model->kind == BROKEN_EQUATION && !is_pure(z)) {
        return (is_mapped && !is_bridged(model->atlas, z) &&
                solve_tie(model, &given, &estimate, 0, 0, out) &&
                !is_second_liquid(model, &out->phase[AMMIX_VAPOUR])) ||
                       bubble_from_fugacities(model, &given, estimate, out)
                   ? AMMIX_OK
                   : AMMIX_NO_SOLUTION;
    }
    if (is_mapped && solve_tie(model, &given, &estimate, 0, 0, out)) {
        return AMMIX_OK;
    }
    if (failure_near(model, &estimate, z) == AMMIX_NO_SOLUTION) {
        return AMMIX_NO_SOLUTION;
    }
    if (!is_below_critical(model, z, held)) {
        return AMMIX_NO_SOLUTION;
    }
    /* Close to the critical point T and p hardly tell one tie line from the next, and the gap does.
     */
    static const double grid[] = {0, 0.04, 0.2, 0.6, 1.5, 3, 6, 10, 15};
    struct bubble_search search = {model, &given, out};
    const struct equation equation = {bubble_shortfall, &search, .x_tolerance = 1e-13,
                                      .f_tolerance = 1e-14};
    double gap = 0;
    return rising_root(&equation, grid, COUNT_OF(grid), 1, &gap) ? AMMIX_OK : AMMIX_NOT_CONVERGED;
}
