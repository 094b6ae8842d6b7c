#include "equilibrium/flash/flash.h"

#include "core/freezing.h"
#include "equilibrium/flash/at_T_p.h"
#include "equilibrium/flash/homogeneous.h"
#include "equilibrium/flash/line_search.h"
#include "equilibrium/flash/monotonic.h"
#include "equilibrium/flash/nested.h"
#include "equilibrium/flash/nonmonotonic.h"
#include "equilibrium/flash/quality.h"
#include "equilibrium/phases/stability.h"
#include "equilibrium/phases/tie_lines.h"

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
    return is_monotonic(request) && !is_untidy(model) ? flash_monotonic(model, request, out)
                                                      : flash_nonmonotonic(model, request, out);
}

/* An unstable root lies so near the phase boundary that the split at its T and p is a good start.
 */
static bool settles_from_root(const ammix_model *model, const struct request *request,
                              struct state *root) {
    struct state stable;
    if (request->second.quantity == AMMIX_P ||
        flash_T_p(model, root->T, root->p, root->z, &stable) != AMMIX_OK) {
        return false;
    }
    if (stable.kind != AMMIX_TWO_PHASE) {
        return is_same_root(model, root, &stable);
    }
    if (!model->kernel ||
        !refine_split(model, request->z, request->first, request->second, &stable) ||
        holds_frozen_liquid(&stable) || would_split(model, &stable)) {
        return false;
    }
    *root = stable;
    return true;
}

ammix_status finish_flash(const ammix_model *model, const struct request *request,
                          struct attempt *attempt, struct state *out) {
    const enum finding finding = end_fast_flash(model, request, attempt, out);
    if (finding == FOUND_NOTHING ||
        (finding == FOUND_ROOT && !settles_from_root(model, request, out))) {
        return flash_by_search(model, request, out);
    }
    struct state counted;
    if (request->counts_answers && !is_quality(request->second.quantity) &&
        may_have_several_answers(model, request) &&
        flash_by_search(model, request, &counted) == AMMIX_OK) {
        out->answers = counted.answers;
    }
    return AMMIX_OK;
}

ammix_status flash(const ammix_model *model, const struct request *request, struct state *out) {
    struct attempt attempt;
    begin_fast_flash(model, request, &attempt);
    return finish_flash(model, request, &attempt, out);
}

ammix_status flash_homogeneous(const ammix_model *model, const struct request *request,
                               ammix_phase side, struct state *out) {
    return holds_T_or_p(request) ? homogeneous_at_T_or_p(model, request, side, out)
                                 : flash_nested(model, request, side, out);
}
