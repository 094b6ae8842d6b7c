#include "equilibrium/flash/flash.h"

#include "equilibrium/phases/stability.h"
#include "equilibrium/searches/at_T_p.h"

#include "equilibrium/searches/homogeneous.h"
#include "equilibrium/searches/irregular.h"
#include "equilibrium/searches/line.h"
#include "equilibrium/searches/monotonic.h"
#include "equilibrium/searches/nested.h"
#include "equilibrium/searches/nonmonotonic.h"
#include "equilibrium/searches/quality.h"

ammix_status flash_by_search(const ammix_model *model, const struct request *request,
                             struct state *out) {
    if (!holds_T_or_p(request)) {
        return flash_nested(model, request, STABLE_STATES, NULL, out);
    }
    if (request->second.quantity == AMMIX_P) {
        return flash_T_p_branch(model, request, out);
    }
    if (is_quality(request->second.quantity)) {
        return (model->kind == BROKEN_EQUATION && !is_pure(request->z) && request->first_answer
                    ? every_irregular_split
                    : flash_quality)(model, request, out);
    }
    if (!is_monotonic(request) || is_untidy(model)) {
        return flash_nonmonotonic(model, request, out);
    }
    const ammix_status status = flash_monotonic(model, request, out);
    return status == AMMIX_OK && may_have_several_answers(model, request) &&
                   !wants_first_answer(request)
               ? with_further_answers(model, request, out)
               : status;
}

/* The tie lines of fitted functions cross only beyond their range, at higher pressures. So on an
 * isotherm a split within it is the first answer, and spares the scan for all of them. */
static bool splits_within_range(const ammix_model *model, const struct request *request,
                                struct state *out) {
    const struct model_descriptor *descriptor = model->descriptor;
    const struct condition target = request->second;
    const bool is_inside_dome = is_quality(target.quantity) ? target.value > 0 && target.value < 1
                                                            : target.quantity == AMMIX_H;
    return model->kind == FITTED_FUNCTIONS && request->first.quantity == AMMIX_T &&
           is_inside_dome &&
           locate_target(model, request->first, target, request->z, out) == REGION_TWO_PHASE &&
           fabs(state_mismatch(out, target)) < GREATEST_MISMATCH &&
           out->p <= descriptor->range.highest_p && out->p >= descriptor->range.lowest_p &&
           (!descriptor->is_in_range || descriptor->is_in_range(model->parameters, out));
}

/* Bubble points, and lines of Q that may double back, have searches that suit any equation. */
static bool needs_irregular_search(const ammix_model *model, const struct request *request) {
    const struct condition target = request->second;
    return is_irregular_line(model, request) && target.quantity != AMMIX_P &&
           (!is_quality(target.quantity) ||
            (target.value > 0 &&
             (model->kind == BROKEN_EQUATION || has_one_saturated_state(model, request))));
}

/* Where aiming settles nothing: a nearly pure mixture is sought among its tie lines, and a target
 * that may turn along the whole line. */
static ammix_status second_opinion(const struct aim *aim, struct state *out) {
    struct request first = *aim->request;
    first.branch = 0;
    first.needs_that_branch = false;
    if (is_quality(first.second.quantity) && !is_nearly_pure(first.z)) {
        return aim->model->kind == BROKEN_EQUATION ? every_irregular_split(aim->model, &first, out)
                                                   : AMMIX_NO_SOLUTION;
    }
    return is_nearly_pure(first.z) ||
                   (holds_T_or_p(&first) ? !is_monotonic(&first) : !aim->has_state)
               ? flash_by_search(aim->model, &first, out)
               : AMMIX_NO_SOLUTION;
}

/* The first answer for a mixture that may be irregular. It is stable unless the equilibrium holds
 * two liquids. */
static bool flash_irregular(const ammix_model *model, const struct request *request,
                            enum finding finding, struct state *out) {
    struct aim aim = {model, request};
    if (finding != FOUND_CANDIDATE || !aim_from(&aim, out)) {
        if (holds_T_or_p(request)) {
            search_irregular_line(&aim);
        } else {
            (void)flash_nested(model, request, STABLE_STATES, &aim, out);
        }
    }
    if (!aim.is_settled && second_opinion(&aim, out) == AMMIX_OK &&
        (!aim.has_state || !would_split(model, out))) {
        return true;
    }
    *out = aim.state;
    return aim.has_state;
}

ammix_status finish_flash(const ammix_model *model, const struct request *request,
                          enum finding finding, struct state *out) {
    if (finding != FOUND_ANSWER && needs_irregular_search(model, request)) {
        if (!flash_irregular(model, request, finding, out)) {
            return AMMIX_NO_SOLUTION;
        }
    } else if (finding != FOUND_ANSWER &&
               !(finding == FOUND_ROOT && settle_root_exactly(model, request, out)) &&
               !splits_within_range(model, request, out)) {
        return flash_by_search(model, request, out);
    }
    if (wants_first_answer(request) || !may_have_several_answers(model, request) ||
        (has_gibbs_energy(model) && model->kind != BROKEN_EQUATION &&
         is_quality(request->second.quantity) && (out->answers == 1 || request->branch == 0))) {
        return AMMIX_OK;
    }
    const struct state first = *out;
    struct request further = *request;
    further.first_answer = &first;
    const ammix_status status = flash_by_search(model, &further, out);
    if (status != AMMIX_OK) {
        *out = first;
    }
    return request->needs_that_branch ? status : AMMIX_OK;
}

ammix_status flash(const ammix_model *model, const struct request *request, struct state *out) {
    return finish_flash(model, request, fast_flash(model, request, out), out);
}

/* What ten digits leave open, as a mismatch. A saturated p changes ten times as fast as its T. */
#define TEN_DIGITS 6e-10
#define TEN_DIGITS_IN_P (10 * TEN_DIGITS)

/* At a low pressure even that much vapour takes room. Beyond this share of the volume it stays. */
#define SAME_VOLUME 1e-4

/* No larger share of a phase is rounding, so nearly every state is spared the test. */
#define LARGEST_TRACE 1e-5

void drop_trace_of_phase(const ammix_model *model, const struct request *request,
                         struct state *split) {
    if (!(split->Q > 0 && split->Q < 1 && at_most(split->Q, 1 - split->Q) < LARGEST_TRACE)) {
        return;
    }
    const bool holds_T = request->first.quantity == AMMIX_T || request->first.quantity == AMMIX_V;
    const double tolerance =
        at_least(request->second.quantity == AMMIX_P ? TEN_DIGITS_IN_P : TEN_DIGITS,
                 boundary_tolerance(split));
    struct request saturated = {
        .z = request->z,
        .first = {holds_T ? AMMIX_T : AMMIX_P, holds_T ? split->T : split->p},
        .second = {AMMIX_Q, split->Q > 0.5},
        .omits_derivatives = request->omits_derivatives};
    struct state phase = {.answers = 1};
    for (; saturated.branch < phase.answers && flash(model, &saturated, &phase) == AMMIX_OK;
         saturated.branch++) {
        if (fabs(state_mismatch(&phase, request->first)) < tolerance &&
            fabs(state_mismatch(&phase, request->second)) < tolerance && are_alike(&phase, split) &&
            !(fabs(state_value(&phase, AMMIX_V) / state_value(split, AMMIX_V) - 1) > SAME_VOLUME)) {
            phase.answers = split->answers;
            *split = phase;
            return;
        }
    }
}

bool touches_bubble_point(const ammix_model *model, const struct request *request,
                          struct state *out) {
    const bool is_isochore = request->first.quantity == AMMIX_V;
    const bool is_isobar =
        request->first.quantity == AMMIX_P && request->second.quantity == AMMIX_V;
    const bool is_isotherm =
        request->first.quantity == AMMIX_T && request->second.quantity == AMMIX_H;
    const struct request boiling = {.z = request->z,
                                    .first = request->first,
                                    .second = {AMMIX_Q, 0},
                                    .omits_derivatives = request->omits_derivatives};
    return (is_isochore || is_isobar || is_isotherm) && has_gibbs_energy(model) &&
           request->branch == 0 &&
           (is_isochore ? flash_along_quality : flash)(model, &boiling, out) == AMMIX_OK &&
           fabs(state_mismatch(out, request->second)) <
               (is_isochore ? TEN_DIGITS_IN_P : TEN_DIGITS);
}

ammix_status flash_homogeneous(const ammix_model *model, const struct request *request,
                               ammix_phase side, struct state *out) {
    return holds_T_or_p(request) ? homogeneous_at_T_or_p(model, request, side, out)
                                 : flash_nested(model, request, side, NULL, out);
}
