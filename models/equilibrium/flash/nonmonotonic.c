/* (T, h), (T, s) and (p, v), which may have two answers: a liquid's enthalpy rises with p, and
 * cold water expands as it cools. Each part of the line is searched in full. */
#include "core/freezing.h"
#include "equilibrium/flash/line_search.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/phases/tie_newton.h"
#include "equilibrium/phases/tie_search.h"

/* A second answer beyond this is the equation's fancy, and not worth a mention. */
#define HIGHEST_SECOND_P 1e8

static bool are_alike(const struct state *a, const struct state *b) {
    return fabs(a->T / b->T - 1) < 1e-9 &&
           fabs(a->p - b->p) <
               1e-7 * a->p + (a->kind == AMMIX_LIQUID || b->kind == AMMIX_LIQUID ? 0.01 : 0);
}

ammix_status choose_answer(const struct request *request, struct state *answers, int count,
                           struct state *out) {
    const ammix_quantity order = other_of_T_p(request->first.quantity);
    bool any_unfrozen = false;
    for (int i = 0; i < count; i++) {
        any_unfrozen = any_unfrozen || !holds_frozen_liquid(&answers[i]);
        for (int j = i;
             j > 0 && state_value(&answers[j], order) < state_value(&answers[j - 1], order); j--) {
            const struct state lower = answers[j];
            answers[j] = answers[j - 1];
            answers[j - 1] = lower;
        }
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const bool adds_nothing =
            kept > 0 && (are_alike(&answers[kept - 1], &answers[i]) ||
                         (order == AMMIX_P && answers[i].p > HIGHEST_SECOND_P));
        if (!adds_nothing && !(any_unfrozen && holds_frozen_liquid(&answers[i]))) {
            answers[kept++] = answers[i];
        }
    }
    if (kept == 0) {
        return AMMIX_NO_SOLUTION;
    }
    *out = answers[kept > 1 && request->upper_branch];
    out->answers = kept;
    return AMMIX_OK;
}

/* Searches one homogeneous side, from its phase boundary outward. Without that boundary, each
 * root must prove its stability. */
static int search_side(const ammix_model *model, const struct request *request, ammix_phase side,
                       struct state *answers, int count) {
    const ammix_quantity held = request->first.quantity;
    const struct condition quality = {AMMIX_Q, side == AMMIX_VAPOUR};
    struct stretch stretch = whole_stretch(held, side);
    struct state boundary;
    if (locate_target(model, request->first, quality, request->z, &boundary) == REGION_SPLIT) {
        *((side == AMMIX_LIQUID) == (held == AMMIX_T) ? &stretch.low : &stretch.high) =
            state_value(&boundary, other_of_T_p(held));
        return search_all(model, request, stretch, answers, count);
    }
    const int found = search_all(model, request, stretch, answers, count);
    for (int i = count; i < found; i++) {
        if (is_stable_root(model, &answers[i])) {
            answers[count++] = answers[i];
        }
    }
    return count;
}

ammix_status flash_twofold(const ammix_model *model, const struct request *request,
                           struct state *out) {
    struct state answers[MAX_ANSWERS];
    if (!meets_dome_once(model, request)) {
        const struct stretch line = whole_stretch(request->first.quantity, STABLE_STATES);
        return choose_answer(request, answers, search_all(model, request, line, answers, 0), out);
    }
    const int fitted =
        all_fitted_splits(model, request->first, request->second, request->z, answers);
    if (fitted > 0) {
        return choose_answer(request, answers, fitted, out);
    }
    const enum region region =
        locate_target(model, request->first, request->second, request->z, &answers[0]);
    /* On the boundary itself, its error can put the target outside both sides. */
    const bool is_near_critical =
        model->kernel && region < REGION_SPLIT &&
        fabs(log(answers[0].phase[AMMIX_LIQUID].rho / answers[0].phase[AMMIX_VAPOUR].rho)) <
            NEAR_CRITICAL_GAP;
    int count =
        region <= REGION_SPLIT && fabs(state_mismatch(&answers[0], request->second)) <
                                      (region == REGION_SPLIT || is_near_critical ? 1e-6 : 1e-11);
    /* An enthalpy that is the same at every pressure cannot fix one. */
    if (model->descriptor->gives & GIVES_GIBBS_ENERGY) {
        count = search_side(model, request, AMMIX_VAPOUR, answers, count);
        count = search_side(model, request, AMMIX_LIQUID, answers, count);
    }
    return count == 0 && region == REGION_FAILED ? AMMIX_NOT_CONVERGED
                                                 : choose_answer(request, answers, count, out);
}
