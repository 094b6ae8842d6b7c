#include "equilibrium/flash/flash.h"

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
        return flash_nested(model, request, STABLE_STATES, out);
    }
    if (request->second.quantity == AMMIX_P) {
        return flash_T_p_branch(model, request, out);
    }
    if (is_quality(request->second.quantity)) {
        return flash_quality(model, request, out);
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
    return is_irregular_line(model, request) && holds_T_or_p(request) &&
           target.quantity != AMMIX_P &&
           (!is_quality(target.quantity) ||
            (target.value > 0 &&
             (model->kind == BROKEN_EQUATION || has_one_saturated_state(model, request))));
}

ammix_status finish_flash(const ammix_model *model, const struct request *request,
                          enum finding finding, struct state *out) {
    if (finding != FOUND_ANSWER && needs_irregular_search(model, request)) {
        const ammix_status status =
            flash_irregular(model, request, finding == FOUND_CANDIDATE, out);
        const bool may_turn = !is_monotonic(request) && !is_quality(request->second.quantity);
        struct state other;
        if (may_turn && (status != AMMIX_OK || !out->is_proven_stable) &&
            flash_nonmonotonic(model, request, &other) == AMMIX_OK &&
            (status != AMMIX_OK || other.is_proven_stable)) {
            *out = other;
            return AMMIX_OK;
        }
        if (status != AMMIX_OK) {
            return status;
        }
    } else if (finding != FOUND_ANSWER &&
               !(finding == FOUND_ROOT && settle_root_exactly(model, request, out)) &&
               !splits_within_range(model, request, out)) {
        return flash_by_search(model, request, out);
    }
    if (wants_first_answer(request) || !may_have_several_answers(model, request) ||
        (has_gibbs_energy(model) && is_quality(request->second.quantity) &&
         (out->answers == 1 || request->branch == 0))) {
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

ammix_status flash_homogeneous(const ammix_model *model, const struct request *request,
                               ammix_phase side, struct state *out) {
    return holds_T_or_p(request) ? homogeneous_at_T_or_p(model, request, side, out)
                                 : flash_nested(model, request, side, out);
}
