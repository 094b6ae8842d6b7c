#include "equilibrium/request.h"

#include "core/freezing.h"
#include "equilibrium/phases/fold.h"

#include "equilibrium/phases/tie_lines.h"

/* Two searches that end on one state agree to this, relative. A liquid's p is only good to 0.01 Pa.
 */
#define SAME_T 1e-8
#define SAME_P 1e-6
#define LIQUID_P_NOISE 0.01

bool is_irregular_line(const ammix_model *model, const struct request *request) {
    return may_be_irregular(
        model, request->first.quantity == AMMIX_T ? request->first.value : NO_VALUE, request->z);
}

bool meets_dome_once(const ammix_model *model, const struct request *request) {
    if (!is_equation(model)) {
        return true;
    }
    const double held = request->first.value;
    const bool may_loop =
        !is_pure(request->z) && (request->first.quantity == AMMIX_P
                                     ? log(held) >= atlas_loop_ln_p(model->atlas, request->z)
                                     : held * model->atlas->node[0][0][ATLAS_INVERSE_T] >= 1);
    return !may_loop && !crosses_fold(model, request->first, request->z) &&
           is_below_critical(model, request->z, request->first);
}

/* Just below the critical point a line of Q near one half may double back. Within these fractions
 * of the critical T or p, the whole line is searched. They were found by trial, with the round
 * trips. */
#define CLEARANCE_IN_T 0.015
#define CLEARANCE_IN_P 0.04

bool has_one_saturated_state(const ammix_model *model, const struct request *request) {
    const struct condition held = request->first;
    const double Q = request->second.value;
    const double clearance = Q == 1                     ? 0
                             : Q == 0                   ? BUBBLE_LINE_CLEARANCE
                             : held.quantity == AMMIX_T ? CLEARANCE_IN_T
                                                        : CLEARANCE_IN_P;
    const struct request nearer = {.z = request->z,
                                   .first = {held.quantity, held.value * (1 + clearance)}};
    if (!is_equation(model) ||
        nearer.first.value < (held.quantity == AMMIX_T ? model->atlas->least_critical_T
                                                       : model->atlas->least_critical_p)) {
        return true;
    }
    return meets_dome_once(model, &nearer) && !crosses_fold(model, held, request->z);
}

bool may_have_several_answers(const ammix_model *model, const struct request *request) {
    if (is_untidy(model) || is_quality(request->second.quantity)) {
        return true;
    }
    if (!holds_T_or_p(request)) {
        return !is_equation(model) &&
               request->first.quantity == AMMIX_V; /* a hot liquid's cv may be negative */
    }
    return request->second.quantity != AMMIX_P &&
           (!is_monotonic(request) || !has_gibbs_energy(model));
}

/* Far from the critical locus a tie line is good to rounding. Nearer, its equations divide by the
 * gap up to three times. */
#define BOUNDARY_ROUNDING 1e-11

double boundary_tolerance(const struct state *tie) {
    const double gap = fabs(gap_of(tie));
    return gap < 1 ? at_most(BOUNDARY_ROUNDING / (gap * gap * gap), GREATEST_MISMATCH / 2)
                   : BOUNDARY_ROUNDING;
}

bool snaps_to_boundary(const struct request *request, ammix_phase side, struct state *tie) {
    struct state boundary = *tie;
    const double tolerance = boundary_tolerance(tie);
    boundary.Q = side == AMMIX_VAPOUR;
    /* The smaller fraction is the one that has all its digits. */
    const struct composition own = tie->phase[side].z;
    const double miss = is_pure(request->z)    ? 0
                        : request->z.nh3 < 0.5 ? own.nh3 / request->z.nh3 - 1
                                               : own.h2o / request->z.h2o - 1;
    if (fabs(miss) < tolerance && fabs(state_mismatch(&boundary, request->first)) < tolerance &&
        fabs(state_mismatch(&boundary, request->second)) < tolerance) {
        tie->Q = boundary.Q;
        return true;
    }
    return false;
}

/* A second answer beyond this lies far outside every model's range, and is not counted. */
#define HIGHEST_SECOND_P 1e8

bool are_alike(const struct state *a, const struct state *b) {
    return fabs(a->T / b->T - 1) < SAME_T &&
           fabs(a->p - b->p) <
               SAME_P * a->p +
                   (a->kind == AMMIX_LIQUID || b->kind == AMMIX_LIQUID ? LIQUID_P_NOISE : 0);
}

ammix_status pick_branch(const struct request *request, const struct state *answers, int count,
                         struct state *out) {
    const struct state *ordered[MAX_ANSWERS + 1] = {request->first_answer};
    int total = request->first_answer != NULL;
    for (int i = 0; i < count; i++) {
        if (!request->first_answer || !are_alike(request->first_answer, &answers[i])) {
            ordered[total++] = &answers[i];
        }
    }
    if (total == 0 || (request->needs_that_branch && request->branch >= total)) {
        return AMMIX_NO_SOLUTION;
    }
    *out = *ordered[request->branch < total ? request->branch : total - 1];
    out->answers = total;
    return AMMIX_OK;
}

/* Frozen, or where an untidy correlation was not meant to be used. */
static bool is_unlikely(const ammix_model *model, const struct state *state) {
    const struct model_range *likely =
        is_untidy(model) ? model->descriptor->correlation->untidy_within : NULL;
    return holds_frozen_liquid(state) ||
           (likely && (state->T < likely->lowest_T || state->T > likely->highest_T ||
                       state->p < likely->lowest_p || state->p > likely->highest_p));
}

static double place_in_order(const struct request *request, const struct state *answer) {
    const bool is_by_p = request->first.quantity == AMMIX_T ||
                         (!holds_T_or_p(request) && is_quality(request->second.quantity));
    return isnan(request->z.nh3) ? logit(answer->z) : is_by_p ? answer->p : answer->T;
}

ammix_status choose_answer(const ammix_model *model, const struct request *request,
                           struct state *answers, int count, struct state *out) {

    bool any_likely = false;
    for (int i = 0; i < count; i++) {
        any_likely = any_likely || !is_unlikely(model, &answers[i]);
        for (int j = i; j > 0 && place_in_order(request, &answers[j]) <
                                     place_in_order(request, &answers[j - 1]);
             j--) {
            const struct state lower = answers[j];
            answers[j] = answers[j - 1];
            answers[j - 1] = lower;
        }
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const bool adds_nothing =
            kept > 0 && (are_alike(&answers[kept - 1], &answers[i]) ||
                         (request->first.quantity == AMMIX_T && answers[i].p > HIGHEST_SECOND_P));
        if (!adds_nothing && !(any_likely && is_unlikely(model, &answers[i]))) {
            answers[kept++] = answers[i];
        }
    }
    return pick_branch(request, answers, kept, out);
}
