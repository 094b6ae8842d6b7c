#include "equilibrium/phases/tie_search.h"

#include "equilibrium/phases/critical_locus.h"
#include "equilibrium/phases/fitted_curves.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/roots/bracketing.h"

/* In the logit: the critical locus itself is known no better. */
#define CRITICAL_END_ERROR 1e-7

/* Keeps the exponential of a shift finite. */
#define GREATEST_LOGIT 500

/* A bracket also closes on a jump in the imbalance. At a true root it is far below this. */
#define GREATEST_IMBALANCE 1e-5

/* An even scan covers the logits where a second liquid or an azeotrope can lie: x from 2e-5 to
 * 0.9999, and at least this far below a critical end. Beyond them Henry's law holds. */
#define LOWEST_SCANNED_LOGIT (-11)
#define HIGHEST_SCANNED_LOGIT 9
#define LEAST_SCANNED_WIDTH 5

/* Fitted tie lines cross only where the liquid has more than a trace of ammonia. */
#define FITTED_SCAN_DEPTH 8

/* At this logit a mixture is pure to rounding. */
#define PURE_LOGIT 45.0

struct search {
    const ammix_model *model;
    struct condition held, target;
    struct composition z;
    struct state *tie;
    bool has_failed;
    bool ends_critical;
    bool follows_curve; /* a fitted bubble curve alone leads to the tie line */
    double top;         /* the greatest shift */
    struct state critical;
};

static bool move_to(struct search *search, double shift) {
    if (search->ends_critical && shift >= search->top) {
        *search->tie = search->critical;
        return true;
    }
    const ammix_status status =
        bubble_point(search->model, search->held, shifted(search->z, shift), search->tie);
    if (status != AMMIX_OK && search->ends_critical && shift > search->top - CRITICAL_END_ERROR) {
        *search->tie = search->critical;
        return true;
    }
    search->has_failed = search->has_failed || status == AMMIX_NOT_CONVERGED;
    return status == AMMIX_OK;
}

enum { NODES = 9 };

/* From the tie line of nearly pure water up to the greatest shift. */
static void fill_grid(const struct search *search, double grid[NODES]) {
    static const double depths[NODES] = {0, 28, 16, 10, 6, 3.5, 1.8, 0.6, 0};
    for (int i = 0; i < NODES; i++) {
        grid[i] = search->top - depths[i];
    }
    const double top_logit = is_pure(search->z) ? 0 : logit(search->z) + search->top;
    grid[0] -= PURE_LOGIT + clamp(top_logit, 0, GREATEST_LOGIT);
}

/* p on an isotherm, or -T on an isobar, beyond its target: both rise with the shift. */
static double T_or_p_excess(double shift, void *context) {
    struct search *search = context;
    if (search->follows_curve) {
        const struct saturation_curve *curve = &search->model->descriptor->correlation->bubble;
        double found[MAX_ROOTS];
        return points_on_curve(search->model, curve, search->held, shifted(search->z, shift),
                               found) > 0
                   ? (search->target.quantity == AMMIX_P ? 1 : -1) *
                         log(found[0] / search->target.value)
                   : NO_VALUE;
    }
    if (!move_to(search, shift)) {
        return NO_VALUE;
    }
    return (search->target.quantity == AMMIX_P ? 1 : -1) *
           state_mismatch(search->tie, search->target);
}

/* Ends the isotherm at its critical point if that comes before the greatest shift. False above them
 * all. */
static bool find_upper_end(struct search *search) {
    const ammix_model *model = search->model;
    if (!is_equation(model) || (model->kind == BROKEN_EQUATION && !is_pure(search->z)) ||
        is_below_critical(model, shifted(search->z, search->top), search->held)) {
        return true;
    }
    if (is_pure(search->z)) {
        return false;
    }
    const ammix_status status = critical_point_at_T(model, search->held.value, &search->critical);
    search->has_failed = status == AMMIX_NOT_CONVERGED;
    if (status != AMMIX_OK || is_pure(search->critical.z)) {
        return false;
    }
    search->ends_critical = true;
    search->top = at_most(logit(search->critical.z) - logit(search->z), search->top);
    return true;
}

/* REGION_TWO_PHASE here means only that there is a tie line at (T, p), at `*shift`. */
static enum region find_tie_line(struct search *search, double *shift) {
    if (!find_upper_end(search)) {
        return search->has_failed ? REGION_FAILED : REGION_LIQUID;
    }
    double grid[NODES];
    fill_grid(search, grid);
    search->follows_curve = search->model->kind == FITTED_FUNCTIONS;
    const double at_top = T_or_p_excess(search->top, search);
    if (at_top <= 0) {
        return REGION_LIQUID;
    }
    if (is_pure(search->z) ? at_top > 0 : T_or_p_excess(grid[0], search) >= 0) {
        return REGION_VAPOUR;
    }
    const struct equation equation = {T_or_p_excess, search, .x_tolerance = 1e-14,
                                      .f_tolerance = 2e-16};
    if (!is_pure(search->z) && rising_root(&equation, grid, NODES, NODES - 2, shift) &&
        (!search->follows_curve || move_to(search, *shift))) {
        return REGION_TWO_PHASE;
    }
    search->follows_curve = false;
    return search->has_failed ? REGION_FAILED : REGION_UNKNOWN;
}

enum region place_on_tie(struct composition z, double shift, struct state *tie) {
    const double Q = lever_quality(z, shift, tie->ln_alpha);
    if (!(Q > 0 && Q < 1)) {
        return shift * (tie->ln_alpha < 0 ? -1 : 1) >= 0 ? REGION_LIQUID : REGION_VAPOUR;
    }
    tie->Q = Q;
    tie->z = z;
    return REGION_TWO_PHASE;
}

enum region locate_T_p(const ammix_model *model, struct condition held, struct condition other,
                       struct composition z, struct state *out) {
    struct search search = {.model = model, .held = held, .target = other, .z = z, .tie = out};
    double shift = 0;
    const enum region region = find_tie_line(&search, &shift);
    return region == REGION_TWO_PHASE ? place_on_tie(z, shift, out) : region;
}

static struct search across_all_compositions(const ammix_model *model, double T, double p,
                                             struct state *tie) {
    const struct correlation *correlation = model->descriptor->correlation;
    const bool by_p = correlation && correlation->bubble.T_from_p;
    const struct condition at_T = {AMMIX_T, T};
    const struct condition at_p = {AMMIX_P, p};
    return (struct search){.model = model,
                           .held = by_p ? at_p : at_T,
                           .target = by_p ? at_T : at_p,
                           .z = composition_from_x(0.5),
                           .tie = tie,
                           .top = PURE_LOGIT};
}

static int scan_tie_lines(struct search *search, double shifts[MAX_ROOTS]) {
    enum { STEPS = 40 };
    if (!find_upper_end(search)) {
        return 0;
    }
    double grid[STEPS + 2] = {-PURE_LOGIT};
    const double highest = at_most(search->top, HIGHEST_SCANNED_LOGIT);
    const double lowest = at_most(LOWEST_SCANNED_LOGIT, highest - LEAST_SCANNED_WIDTH);
    for (int i = 0; i < STEPS; i++) {
        grid[i + 1] = lowest + (highest - lowest) * i / STEPS;
    }
    grid[STEPS + 1] = search->top;
    const struct equation equation = {T_or_p_excess, search, .x_tolerance = 1e-14,
                                      .f_tolerance = 2e-16,
                                      .is_costly = is_irregular(search->model)};
    return lowest > -PURE_LOGIT ? all_roots(&equation, grid, STEPS + 2, shifts) : 0;
}

int all_ties_at_T_p(const ammix_model *model, double T, double p, struct state *ties) {
    struct search search = across_all_compositions(model, T, p, ties);
    double shifts[MAX_ROOTS];
    const int count = scan_tie_lines(&search, shifts);
    for (int i = 0; i < count; i++) {
        search.tie = &ties[i];
        (void)move_to(&search, shifts[i]);
    }
    return count;
}

ammix_status tie_at_T_p(const ammix_model *model, double T, double p, struct state *out) {
    struct search search = across_all_compositions(model, T, p, out);
    double shift = 0;
    const enum region region = find_tie_line(&search, &shift);
    if (region == REGION_TWO_PHASE) {
        return AMMIX_OK;
    }
    for (enum component i = WATER; i <= AMMONIA; i++) {
        if (bubble_point(model, search.held, pure_component(i), out) == AMMIX_OK &&
            fabs(state_mismatch(out, search.target)) < PRINTED_PRECISION) {
            return AMMIX_OK;
        }
    }
    double shifts[MAX_ROOTS];
    if (region == REGION_UNKNOWN && scan_tie_lines(&search, shifts) > 0 &&
        move_to(&search, shifts[0])) {
        return AMMIX_OK;
    }
    return region == REGION_FAILED ? AMMIX_NOT_CONVERGED : AMMIX_NO_SOLUTION;
}

/* The vapour fraction at which this tie line meets the target, whatever its composition. */
static double target_quality(const struct state *tie, struct condition target) {
    const struct phase *liquid = &tie->phase[AMMIX_LIQUID];
    const struct phase *vapour = &tie->phase[AMMIX_VAPOUR];
    if (is_quality(target.quantity)) {
        return target.quantity == AMMIX_Q ? target.value
                                          : molar_quality(target.value, liquid->z, vapour->z);
    }
    const double of_liquid = phase_value(liquid, target.quantity);
    return (target.value - of_liquid) / (phase_value(vapour, target.quantity) - of_liquid);
}

/* The material balance, in the logit. Tie lines do not cross inside the dome, so this changes sign
 * once. With the vapour fraction held to [0, 1], the root for a state outside is the boundary on
 * its side. */
static double imbalance_here(const struct search *search, double shift) {
    const struct state *tie = search->tie;
    return shift +
           logit_gain(tie->z, tie->ln_alpha, clamp(target_quality(tie, search->target), 0, 1));
}

static double imbalance(double shift, void *context) {
    return move_to(context, shift) ? imbalance_here(context, shift) : NO_VALUE;
}

enum region locate_target(const ammix_model *model, struct condition held, struct condition target,
                          struct composition z, struct state *out) {
    struct search search = {.model = model, .held = held, .target = target, .z = z, .tie = out};
    const bool has_bubble = move_to(&search, 0);
    if (has_bubble && !is_quality(target.quantity) &&
        target.value < state_value(out, target.quantity)) {
        return REGION_LIQUID;
    }
    if (!has_bubble || !(is_pure(z) || (is_quality(target.quantity) && target.value == 0))) {
        /* Beyond an azeotrope the liquid is the richer phase, and the search runs upward. */
        double grid[2 * NODES - 2];
        fill_grid(&search, grid);
        for (int i = 1; i < NODES - 1; i++) {
            grid[NODES - 1 + i] = -grid[NODES - 1 - i];
        }
        const bool is_reversed = has_bubble && out->ln_alpha < 0;
        const struct equation equation = {imbalance, &search, .x_tolerance = 1e-14,
                                          .f_tolerance = 1e-14, .is_costly = is_untidy(model)};
        double shift = 0;
        if (!rising_root(&equation, grid, is_reversed ? COUNT_OF(grid) : NODES, NODES - 1,
                         &shift) ||
            !(fabs(imbalance_here(&search, shift)) < GREATEST_IMBALANCE)) {
            return search.has_failed ? REGION_FAILED : REGION_UNKNOWN;
        }
    }
    const double Q = target_quality(out, target);
    out->Q = clamp(Q, 0, 1);
    out->z = z;
    return Q > 1    ? REGION_VAPOUR
           : Q >= 0 ? REGION_TWO_PHASE
           : Q < 0  ? REGION_LIQUID
                    : REGION_UNKNOWN;
}

int all_fitted_splits(const ammix_model *model, struct condition held, struct condition target,
                      struct composition z, struct state *answers) {
    enum { MOST_STEPS = 48 };
    /* Each tie line of an untidy model is itself the end of a search. */
    const int steps = is_untidy(model) ? MOST_STEPS / 2 : MOST_STEPS;
    if (is_pure(z) || has_gibbs_energy(model)) {
        return 0;
    }
    struct state tie;
    struct search search = {.model = model, .held = held, .target = target, .z = z, .tie = &tie};
    const double depth = FITTED_SCAN_DEPTH + at_least(logit(z), 0);
    double grid[MOST_STEPS + 1] = {-depth - PURE_LOGIT};
    for (int i = 1; i <= steps; i++) {
        grid[i] = -depth * (steps - i) / (steps - 1);
    }
    const struct equation equation = {imbalance,
                                      &search,
                                      .x_tolerance = 1e-14,
                                      .f_tolerance = 1e-14,
                                      .is_costly = is_untidy(model),
                                      .may_wiggle = !is_untidy(model)};
    double shifts[MAX_ROOTS];
    const int found = all_roots(&equation, grid, steps + 1, shifts);
    int count = 0;
    for (int i = 0; i < found; i++) {
        const bool is_root = fabs(imbalance(shifts[i], &search)) < GREATEST_IMBALANCE;
        tie.Q = target_quality(&tie, target);
        tie.z = z;
        const bool is_spurious = count > 0 && tie.p > model->descriptor->range.highest_p;
        if (is_root && tie.Q >= 0 && tie.Q <= 1 && !is_spurious) {
            answers[count++] = tie;
        }
    }
    return count;
}
