#include "equilibrium/searches/quality.h"

#include "equilibrium/fast_path/verdict.h"
#include "equilibrium/phases/fold.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/phases/stability.h"
#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/phases/tie_search.h"
#include "equilibrium/roots/bracketing.h"

/* Over cold liquid the atlas is extrapolated, and its margins count this many times. */
#define COLD_SLACK 30

struct quality_line {
    const ammix_model *model;
    const struct request *request;
    struct state tie;
    bool has_failed;
};

/* NaN unless the atlas alone shows that the line passes well clear of the held T or p at this gap.
 */
static double clear_excess(const struct quality_line *line, double gap) {
    const struct condition held = line->request->first;
    const struct atlas *atlas = line->model->atlas;
    struct estimate estimate;
    double shift = 0;
    if (is_irregular(line->model) || !holds_T_or_p(line->request) ||
        !estimate_at_gap(atlas, line->request->z, line->request->second.value, gap, &estimate,
                         &shift)) {
        return NO_VALUE;
    }
    const bool holds_T = held.quantity == AMMIX_T;
    const double excess = holds_T ? -log(estimate.field[ATLAS_INVERSE_T] * held.value)
                                  : estimate.field[ATLAS_LN_P] - log(held.value);
    const double slack =
        gap < ATLAS_WARM_GAP || atlas_is_trusted(atlas, &estimate) ? 1 : COLD_SLACK;
    return fabs(excess) > slack * (holds_T ? ATLAS_LN_T_MARGIN : ATLAS_LN_P_MARGIN) ? excess
                                                                                    : NO_VALUE;
}

static double excess_on_line(double gap, void *context) {
    struct quality_line *line = context;
    const double estimated = clear_excess(line, gap);
    if (!isnan(estimated)) {
        return estimated;
    }
    const ammix_status status =
        tie_at_gap(line->model, line->request->z, line->request->second, gap, &line->tie);
    line->has_failed = line->has_failed || status == AMMIX_NOT_CONVERGED;
    return status == AMMIX_OK ? state_mismatch(&line->tie, line->request->first) : NO_VALUE;
}

/* Follows the line of constant vapour fraction from the critical point outward. T or p may rise
 * along it at first, and an energy may turn anywhere, so there may be several answers. */
static ammix_status search_quality_line(const ammix_model *model, const struct request *request,
                                        struct state *out) {
    static const double gaps[] = {0,    0.004, 0.02, 0.06, 0.1, 0.15, 0.2,  0.27, 0.35, 0.43,
                                  0.52, 0.62,  0.73, 0.85, 1,   1.2,  1.45, 1.8,  2.4,  3.4,
                                  5,    7,     9,    11,   13,  15,   18,   22,   26};
    struct quality_line line = {.model = model, .request = request};
    const struct equation equation = {excess_on_line, &line, .x_tolerance = 1e-14,
                                      .f_tolerance = 1e-15, .may_wiggle = true};
    double roots[MAX_ROOTS];
    struct state answers[MAX_ROOTS];
    const int count = all_roots(&equation, gaps, COUNT_OF(gaps), roots);
    int stable = 0;
    for (int i = 0; i < count; i++) {
        (void)excess_on_line(roots[i], &line);
        answers[i] = line.tie;
        if (!would_split(model, &line.tie)) {
            answers[stable++] = line.tie;
        }
    }
    return count == 0 && line.has_failed
               ? AMMIX_NOT_CONVERGED
               : choose_answer(model, request, answers, stable ? stable : count, out);
}

static ammix_status of_equation_of_state(const ammix_model *model, const struct request *request,
                                         struct state *out) {
    const struct condition held = request->first;
    const double Q = request->second.value;
    if (has_one_saturated_state(model, request)) {
        if (Q == 0) {
            return bubble_point(model, held, request->z, out);
        }
        const enum region region = locate_target(model, held, request->second, request->z, out);
        if (region == REGION_TWO_PHASE || (region == REGION_UNKNOWN && has_gibbs_energy(model))) {
            return region == REGION_TWO_PHASE ? AMMIX_OK : AMMIX_NO_SOLUTION;
        }
    }
    const struct condition farther = {held.quantity, held.value * (1 - BUBBLE_LINE_CLEARANCE)};
    if (Q == 0 && held.quantity == AMMIX_T && !is_below_critical(model, request->z, farther)) {
        return AMMIX_NO_SOLUTION;
    }
    return search_quality_line(model, request, out);
}

static ammix_status among_tie_lines(const ammix_model *model, const struct request *request,
                                    struct state *out) {
    return locate_target(model, request->first, request->second, request->z, out) ==
                   REGION_TWO_PHASE
               ? AMMIX_OK
               : AMMIX_NO_SOLUTION;
}

static ammix_status of_correlation(const ammix_model *model, const struct request *request,
                                   struct state *out) {
    const double Q = request->second.value;
    struct state answers[MAX_ROOTS];
    if (Q == 0 || (Q == 1 && has_published_dew(model))) {
        const struct boundary boundary = {Q == 0 ? AMMIX_LIQUID : AMMIX_VAPOUR,
                                          request->omits_other_phase};
        return pick_branch(request, answers,
                           saturated_states(model, boundary, request->first, request->z, answers),
                           out);
    }
    const bool needs_all =
        request->first.quantity == AMMIX_T || is_untidy(model) || !wants_first_answer(request);
    const int count =
        needs_all ? all_fitted_splits(model, request->first, request->second, request->z, answers)
                  : 0;
    return count > 0 ? choose_answer(model, request, answers, count, out)
                     : among_tie_lines(model, request, out);
}

ammix_status flash_quality(const ammix_model *model, const struct request *request,
                           struct state *out) {
    const ammix_model *source = equilibrium_model(model);
    if (model->kind == OWN_PHASES && request->branch == 0 &&
        fast_flash(source, request, out) == FOUND_ANSWER) {
        return with_own_phases(model, AMMIX_OK, out);
    }
    return with_own_phases(model,
                           (source->kind == BROKEN_EQUATION && !is_pure(request->z)
                                ? among_tie_lines
                            : is_equation(source) ? of_equation_of_state
                                                  : of_correlation)(source, request, out),
                           out);
}

struct pressure_line {
    const ammix_model *model;
    const struct request *request;
    struct state state;
};

static double excess_at_pressure(double ln_p, void *context) {
    struct pressure_line *line = context;
    const struct request at_p = {.z = line->request->z,
                                 .first = {AMMIX_P, exp(ln_p)},
                                 .second = line->request->second,
                                 .omits_other_phase = line->request->omits_other_phase};
    return flash_quality(line->model, &at_p, &line->state) == AMMIX_OK
               ? state_mismatch(&line->state, line->request->first)
               : NO_VALUE;
}

ammix_status flash_along_quality(const ammix_model *model, const struct request *request,
                                 struct state *out) {
    static const double pressures[] = {1e-2, 1,   30,  300,   1500,  5e3,   2e4,
                                       5e4,  1e5, 2e5, 4e5,   8e5,   1.4e6, 2e6,
                                       3e6,  5e6, 8e6, 1.1e7, 1.5e7, 2e7,   4e7};
    if (is_equation(model) && model->kind != BROKEN_EQUATION) {
        return search_quality_line(model, request, out);
    }
    struct pressure_line line = {model, request};
    const struct equation equation = {excess_at_pressure, &line, .x_tolerance = 1e-14,
                                      .f_tolerance = 1e-15, .may_wiggle = true};
    double grid[COUNT_OF(pressures)];
    for (int i = 0; i < COUNT_OF(grid); i++) {
        grid[i] = log(pressures[i]);
    }
    double roots[MAX_ROOTS];
    struct state answers[MAX_ROOTS];
    const int found = all_roots(&equation, grid, COUNT_OF(grid), roots);
    int count = 0;
    for (int i = 0; i < found; i++) {
        if (fabs(excess_at_pressure(roots[i], &line)) < GREATEST_MISMATCH) {
            answers[count++] = line.state;
        }
    }
    return choose_answer(model, request, answers, count, out);
}
