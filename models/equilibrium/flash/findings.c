#include "equilibrium/flash/findings.h"

#include "core/freezing.h"
#include "equilibrium/flash/at_T_p.h"

#include "equilibrium/phases/stability.h"
#include "equilibrium/phases/tie_lines.h"

/* As a mismatch. Within this of the critical point, the atlas may err by more than a tie line is
 * wide. */
#define NEAR_CRITICAL_POINT 0.15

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

/* Starts from exact tie lines of several widths instead. Any split that it reaches is the answer.
 */
static bool splits_near_critical_point(const ammix_model *model, const struct request *request,
                                       struct state *out) {
    static const double gaps[] = {0.1, 0.02, 0.3, 0.004};
    const struct tie_problem problem = {request->z,
                                        {request->first, request->second, {CONDITION_BALANCE, 0}}};
    if (!model->kernel || !model->guide || may_have_several_answers(model, request) ||
        request->second.quantity == AMMIX_P) {
        return false;
    }
    for (int i = 0; i < COUNT_OF(gaps); i++) {
        struct estimate estimate;
        struct state tie;
        double shift = 0;
        if (!estimate_at_gap(model->guide, request->z, 0.5, gaps[i], &estimate, &shift) ||
            tie_at_gap(model, request->z, (struct condition){AMMIX_Q, 0.5}, gaps[i], &tie) !=
                AMMIX_OK ||
            !(fabs(state_mismatch(&tie, request->first)) +
                  fabs(state_mismatch(&tie, request->second)) <
              NEAR_CRITICAL_POINT)) {
            return false;
        }
        struct tie_point start = tie_point_from(&estimate, shift, 0.5);
        start.at[TIE_LN_T] = log(tie.T);
        start.at[TIE_LN_RHO] = log(tie.phase[AMMIX_LIQUID].rho);
        start.at[TIE_ALPHA_SLOPE] = tie.ln_alpha / gaps[i];
        if (solve_tie(model, &problem, start, out) &&
            ((out->Q >= 0 && out->Q <= 1) ||
             snaps_to_boundary(request, out->Q < 0 ? AMMIX_LIQUID : AMMIX_VAPOUR, out))) {
            out->z = request->z;
            return !would_split(model, out);
        }
    }
    return false;
}

bool confirms_finding(const ammix_model *model, const struct request *request, enum finding finding,
                      struct state *state) {
    return finding == FOUND_ANSWER ||
           (finding == FOUND_ROOT && settles_from_root(model, request, state)) ||
           splits_near_critical_point(model, request, state);
}
