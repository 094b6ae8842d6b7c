#include "equilibrium/phases/fold.h"

#include "equilibrium/newton/near_critical.h"
#include "equilibrium/phases/density.h"
#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/roots/bracketing.h"

/* In x. Between spinodals closer than this, the tangent's two heights differ only by rounding. */
#define NARROWEST_RESOLVED_HALF_WIDTH 1e-4

/* In x. The spinodals only bound the branches, and need no more. */
#define SPINODAL_TOLERANCE 1e-10

/* In x, summed over both ends: above the error of the construction, and below any distance
 * between distinct tie lines that matters. */
#define SAME_TIE_LINE 1e-5

/* A fold comes from ammonia's own equation, and lies among the rich mixtures. The bounds reach so
 * far beyond the part of the locus that rises. */
#define FIRST_FOLD_X 0.8
#define FOLD_X_STEP 0.002
enum { FOLD_STEPS = 85 };
#define FOLD_MARGIN_T 0.15
#define FOLD_MARGIN_P 3e4
#define FOLD_MARGIN_X 0.028

static void widen(double bounds[2], double value, double margin) {
    bounds[0] = bounds[1] == 0 ? value - margin : at_most(bounds[0], value - margin);
    bounds[1] = at_least(bounds[1], value + margin);
}

struct fold find_fold(const ammix_model *model) {
    const struct equation_of_state *eos = model->descriptor->eos;
    struct fold fold = {0};
    if (!eos->fold || eos->fold(model->parameters)) {
        return eos->fold ? *eos->fold(model->parameters) : fold;
    }
    struct state points[2] = {{.T = HOTTEST_T}};
    for (int i = 0; i < FOLD_STEPS; i++) {
        if (critical_point(model, composition_from_x(FIRST_FOLD_X + i * FOLD_X_STEP), &points[1]) !=
            AMMIX_OK) {
            continue;
        }
        for (int k = 0; k < 2 && points[1].T > points[0].T; k++) {
            widen(fold.T, points[k].T, FOLD_MARGIN_T);
            widen(fold.p, points[k].p, FOLD_MARGIN_P);
            widen(fold.x, points[k].z.nh3, FOLD_MARGIN_X);
        }
        points[0] = points[1];
    }
    return fold;
}

static const struct fold *fold_of(const ammix_model *model) {
    return is_equation(model) ? &model->atlas->fold : NULL;
}

static bool is_within(double value, const double bounds[2]) {
    return value >= bounds[0] && value <= bounds[1];
}

bool is_in_fold(const ammix_model *model, double T, double p) {
    const struct fold *fold = fold_of(model);
    return fold && is_within(T, fold->T) && is_within(p, fold->p);
}

bool crosses_fold(const ammix_model *model, struct condition held, struct composition z) {
    const struct fold *fold = fold_of(model);
    return fold && is_within(z.nh3, fold->x) &&
           is_within(held.value, held.quantity == AMMIX_T ? fold->T : fold->p);
}

/* The Gibbs energy of the homogeneous fluid against x at one (T, p). Its stable branches lie
 * between the spinodals. */
struct gibbs_curve {
    const ammix_model *model;
    double T, p;
    int branches;
    double ends[MAX_ROOTS + 2]; /* two to a branch */
    double slope;               /* of the tangent being tried: (mu_nh3 - mu_h2o) / RT */
    int sides[2];               /* the two branches that it should touch */
    struct phase phase;
    struct phase touching[2];
};

static bool move_to(struct gibbs_curve *curve, double x) {
    return outer_root(curve->model, curve->T, curve->p, composition_from_x(x), AMMIX_LIQUID,
                      &curve->phase);
}

static double mixing_stability(double x, void *context) {
    struct gibbs_curve *curve = context;
    return move_to(curve, x) ? curve->phase.mixing_stability : NO_VALUE;
}

static double slope_at(struct gibbs_curve *curve, double x) {
    const struct phase *phase = &curve->phase;
    return move_to(curve, x) ? logit(phase->z) + phase->ln_Zphi[AMMONIA] - phase->ln_Zphi[WATER]
                             : NO_VALUE;
}

static double slope_excess(double x, void *context) {
    struct gibbs_curve *curve = context;
    return slope_at(curve, x) - curve->slope;
}

/* mu_h2o / RT where a branch has the slope in hand: the tangent's height at x = 0. */
static double intercept(struct gibbs_curve *curve, int branch) {
    const struct equation equation = {slope_excess, curve, .x_tolerance = 1e-13,
                                      .f_tolerance = 1e-14};
    const double *ends = &curve->ends[2 * (size_t)branch];
    double x = 0;
    if (!root_between(&equation, sample_at(&equation, ends[0]), sample_at(&equation, ends[1]),
                      &x)) {
        return NO_VALUE;
    }
    const struct phase *phase = &curve->phase;
    return log(phase->z.h2o * phase->rho) + phase->ln_Zphi[WATER] + x * slope_excess(x, curve);
}

static double intercept_difference(double slope, void *context) {
    struct gibbs_curve *curve = context;
    double heights[2];
    curve->slope = slope;
    for (int i = 0; i < 2; i++) {
        heights[i] = intercept(curve, curve->sides[i]);
        curve->touching[i] = curve->phase;
    }
    return heights[0] - heights[1];
}

/* Maxwell's construction between two branches. */
static bool common_tangent(struct gibbs_curve *curve, int left, int right, struct state *tie) {
    const double *left_ends = &curve->ends[2 * (size_t)left];
    const double *right_ends = &curve->ends[2 * (size_t)right];
    const double half_width = (right_ends[0] - left_ends[1]) / 2;
    const struct equation equation = {intercept_difference, curve, .x_tolerance = 0,
                                      .f_tolerance = 0};
    curve->sides[0] = left;
    curve->sides[1] = right;
    const double least = fmax(slope_at(curve, left_ends[0]), slope_at(curve, right_ends[0]));
    const double most = fmin(slope_at(curve, left_ends[1]), slope_at(curve, right_ends[1]));
    double slope = 0;
    if (!(least < most && root_between(&equation, sample_at(&equation, least),
                                       sample_at(&equation, most), &slope))) {
        if (right > left + 1 || half_width > NARROWEST_RESOLVED_HALF_WIDTH) {
            return false;
        }
        /* Too narrow to resolve: close to a critical point the width is sqrt 3 times the
         * spinodal's. */
        for (int i = 0; i < 2; i++) {
            (void)move_to(curve, left_ends[1] + half_width * (1 + (2 * i - 1) * sqrt(3.0)));
            curve->touching[i] = curve->phase;
        }
    }
    const struct phase *touching = curve->touching;
    const struct specification given = {touching[0].z, {AMMIX_T, curve->T}, {AMMIX_P, curve->p}};
    struct state solved;
    tie->phase[AMMIX_LIQUID] = touching[0];
    tie->phase[AMMIX_VAPOUR] = touching[1];
    state_as_tie_line(tie, logit(touching[1].z) - logit(given.z));
    struct estimate start = estimate_from(tie);
    start.is_close = true;
    /* The construction loses digits on a narrow tie line, where Newton's method does not. */
    if (gap_of(tie) < near_critical_gap(given.z) &&
        solve_tie(curve->model, &given, &start, 0, 0, &solved) &&
        fabs(solved.z.nh3 - given.z.nh3) < half_width / 4) {
        *tie = solved;
        tie->Q = 0;
    }
    return true;
}

static struct gibbs_curve gibbs_curve_at(const ammix_model *model, double T, double p) {
    const double *range = model->atlas->fold.x;
    struct gibbs_curve curve = {.model = model, .T = T, .p = p, .ends = {range[0]}};
    const struct equation equation = {mixing_stability, &curve, .x_tolerance = SPINODAL_TOLERANCE,
                                      .f_tolerance = 0};
    double grid[MAX_NODES];
    for (int i = 0; i < MAX_NODES; i++) {
        grid[i] = range[0] + (range[1] - range[0]) * i / (MAX_NODES - 1);
    }
    curve.branches = 1 + all_roots(&equation, grid, MAX_NODES, &curve.ends[1]) / 2;
    curve.ends[2 * curve.branches - 1] = range[1];
    return curve;
}

int stable_ties_in_fold(const ammix_model *model, double T, double p, struct state ties[2]) {
    struct gibbs_curve curve = gibbs_curve_at(model, T, p);
    if (curve.branches == 3 && common_tangent(&curve, 0, 2, &ties[0]) &&
        !(intercept(&curve, 1) < intercept(&curve, 0))) {
        return 1;
    }
    int count = 0;
    for (int left = 0; left + 1 < curve.branches; left++) {
        count += common_tangent(&curve, left, left + 1, &ties[count]);
    }
    if (count == 2 && ties[1].ln_alpha > ties[0].ln_alpha) {
        const struct state wider = ties[1];
        ties[1] = ties[0];
        ties[0] = wider;
    }
    return count;
}

bool is_stable_in_fold(const ammix_model *model, const struct state *state) {
    struct state ties[2];
    const int count = stable_ties_in_fold(model, state->T, state->p, ties);
    for (int i = 0; i < count; i++) {
        const double miss =
            fabs(ties[i].z.nh3 - state->phase[AMMIX_LIQUID].z.nh3) +
            fabs(ties[i].phase[AMMIX_VAPOUR].z.nh3 - state->phase[AMMIX_VAPOUR].z.nh3);
        if (miss < SAME_TIE_LINE) {
            return true;
        }
    }
    return false;
}

bool bridge_three_phases(const ammix_model *model, const struct specification *given,
                         struct state *state) {
    if (!is_in_fold(model, state->T, state->p)) {
        return false;
    }
    struct gibbs_curve curve = gibbs_curve_at(model, state->T, state->p);
    if (curve.branches < 3 || !common_tangent(&curve, 0, 2, state)) {
        return false;
    }
    state->Q = lever_quality(given->z, logit(state->z) - logit(given->z), state->ln_alpha);
    return refine_split(model, given, state);
}
