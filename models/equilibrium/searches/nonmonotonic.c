#include "equilibrium/searches/nonmonotonic.h"

#include "core/freezing.h"
#include "equilibrium/searches/at_T_p.h"
#include "equilibrium/searches/line.h"

#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/phases/tie_search.h"

/* Below this gap, the rounding of a phase boundary can hide a vapour fraction that matters. */
#define BLURRED_GAP 0.01

/* Searches one homogeneous side, from its phase boundary outward. Without that boundary, each
 * root must prove its stability. */
static int search_side(const ammix_model *model, const struct request *request, ammix_phase side,
                       struct state *answers, int count) {
    const ammix_quantity held = request->first.quantity;
    const struct condition quality = {AMMIX_Q, side == AMMIX_VAPOUR};
    struct interval interval = whole_interval(held, side);
    struct state boundary;
    if (locate_target(model, request->first, quality, request->z, &boundary) == REGION_TWO_PHASE) {
        *((side == AMMIX_LIQUID) == (held == AMMIX_T) ? &interval.low : &interval.high) =
            state_value(&boundary, other_of_T_p(held));
        const int end = search_all(model, request, interval, answers, count);
        for (int i = count; i < end && is_equation(model) && gap_of(&boundary) < BLURRED_GAP; i++) {
            if (are_alike(&answers[i], &boundary)) {
                (void)settle_root_exactly(model, request, &answers[i]);
            }
        }
        return end;
    }
    const int found = search_all(model, request, interval, answers, count);
    for (int i = count; i < found; i++) {
        if (is_stable_root(model, &answers[i])) {
            answers[count++] = answers[i];
        }
    }
    return count;
}

ammix_status flash_nonmonotonic(const ammix_model *model, const struct request *request,
                                struct state *out) {
    struct state answers[MAX_ANSWERS];
    if ((is_irregular_line(model, request) && !is_nearly_pure(request->z)) ||
        !meets_dome_once(model, request)) {
        const struct interval line = whole_interval(request->first.quantity, STABLE_STATES);
        return choose_answer(model, request, answers, search_all(model, request, line, answers, 0),
                             out);
    }
    const int fitted =
        all_fitted_splits(model, request->first, request->second, request->z, answers);
    if (fitted > 0 && !is_untidy(model)) {
        return choose_answer(model, request, answers, fitted, out);
    }
    const enum region region =
        fitted > 0 ? REGION_UNKNOWN
                   : locate_target(model, request->first, request->second, request->z, &answers[0]);
    /* On the boundary itself, its error can put the target outside both sides. */
    const bool is_met =
        region <= REGION_TWO_PHASE &&
        fabs(state_mismatch(&answers[0], request->second)) <
            (region == REGION_TWO_PHASE ? GREATEST_MISMATCH : boundary_tolerance(&answers[0]));
    int count = fitted + is_met;
    /* An enthalpy that is the same at every pressure cannot fix one. */
    if (has_gibbs_energy(model) || is_untidy(model)) {
        count = search_side(model, request, AMMIX_VAPOUR, answers, count);
        count = search_side(model, request, AMMIX_LIQUID, answers, count);
    }
    return count == 0 && region == REGION_FAILED
               ? AMMIX_NOT_CONVERGED
               : choose_answer(model, request, answers, count, out);
}

ammix_status with_further_answers(const ammix_model *model, const struct request *request,
                                  struct state *state) {
    const struct model_range usual = USUAL_RANGE;
    const struct state first = *state;
    struct request further = *request;
    struct state found[MAX_ANSWERS];
    int count = all_fitted_splits(model, request->first, request->second, request->z, found);
    count = search_side(model, request, AMMIX_LIQUID, found, count);
    count = search_side(model, request, AMMIX_VAPOUR, found, count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        if (!holds_frozen_liquid(&found[i]) && found[i].T >= usual.lowest_T &&
            found[i].T <= usual.highest_T) {
            found[kept++] = found[i];
        }
    }
    further.first_answer = &first;
    return choose_answer(model, &further, found, kept, state);
}
