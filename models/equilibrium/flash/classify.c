#include "equilibrium/flash/classify.h"

#include "core/freezing.h"
#include "equilibrium/atlas/estimates.h"
#include "equilibrium/phases/phase_names.h"
#include "equilibrium/phases/stability.h"
#include "equilibrium/searches/at_T_p.h"
#include "helmholtz/helmholtz.h"

/* A root is the saturated phase if the stable state lies on its boundary at the same p: to 1e-6,
 * and the 0.1 Pa that a liquid's p may be off. */
#define SAME_RHO 1e-9
#define SAME_P 1e-6
#define LIQUID_P_ERROR 0.1

ammix_status range_status(const ammix_model *model, const struct state *state) {
    const struct model_descriptor *descriptor = model->descriptor;
    const struct model_range *range = &descriptor->range;
    const double above = 1 + 1e-9; /* a bound that went through a change of unit still counts */
    const bool is_inside =
        state->T * above >= range->lowest_T && state->T <= range->highest_T * above &&
        state->p * above >= range->lowest_p && state->p <= range->highest_p * above;
    const bool is_cold_vapour =
        state->kind == AMMIX_VAPOUR && state->T < TRIPLE_T_AMMONIA && is_frozen(state->T, state->z);
    const bool is_in_range =
        is_inside && state->kind != AMMIX_SUPERCRITICAL && !is_cold_vapour &&
        !holds_frozen_liquid(state) && !has_runaway_heat_capacity(state) &&
        (!descriptor->is_in_range || descriptor->is_in_range(model->parameters, state));
    return is_in_range ? AMMIX_OK : AMMIX_EXTRAPOLATED;
}

ammix_status classify(const ammix_model *model, ammix_status status, struct state *state) {
    if (status != AMMIX_OK) {
        return status;
    }
    name_phase(model, state);
    return would_split(model, state) ? AMMIX_METASTABLE : range_status(model, state);
}

/* Of the densities. The error of Q grows as the inverse square of their difference, and passes 1e-4
 * here. */
#define LEAST_DISTINCT_RATIO 1.005

bool are_phases_alike(const ammix_model *model, const struct state *state) {
    return is_equation(model) && state->kind == AMMIX_TWO_PHASE &&
           state->phase[AMMIX_LIQUID].rho < LEAST_DISTINCT_RATIO * state->phase[AMMIX_VAPOUR].rho;
}

/* Within rounding of the boundary, a saturated phase is as stable as the split beside it. */
static bool is_saturated_phase(const ammix_model *model, const struct request *request,
                               const struct state *root) {
    struct state stable;
    if (flash(model, request, &stable) != AMMIX_OK) {
        return false;
    }
    if (stable.kind != AMMIX_TWO_PHASE) {
        return fabs(stable.phase[0].rho / root->phase[0].rho - 1) < SAME_RHO;
    }
    return (root->kind == AMMIX_LIQUID ? stable.Q : 1 - stable.Q) <
               at_least(boundary_tolerance(&stable), SAME_RHO) &&
           fabs(stable.p - root->p) < SAME_P * stable.p + LIQUID_P_ERROR;
}

static ammix_status classify_root(const ammix_model *model, const struct request *request,
                                  unsigned flags, struct state *root) {
    name_phase(model, root);
    if (flags & AMMIX_ASSUME_STABLE) {
        return range_status(model, root);
    }
    const bool is_stable = (is_equation(model) && is_physical(&root->phase[0]) &&
                            is_clearly_stable(model, &root->phase[0], root->kind)) ||
                           is_stable_root(model, root) || is_saturated_phase(model, request, root);
    return is_stable && !would_split(model, root) ? range_status(model, root) : AMMIX_METASTABLE;
}

ammix_status classify_evaluated(const ammix_model *model, unsigned flags, struct state *state) {
    const struct phase *phase = &state->phase[0];
    if (!isfinite(phase->p) || !isfinite(phase->h)) {
        return AMMIX_NO_SOLUTION;
    }
    state_as_single(state, AMMIX_LIQUID);
    const struct request request = {
        .z = phase->z, .first = {AMMIX_T, phase->T}, .second = {AMMIX_V, 1 / phase->rho}};
    return worse_status(classify_root(model, &request, flags, state),
                        phase->dp_drho < -STIFFNESS_NOISE || phase->cv <= 0 || phase->p <= 0
                            ? AMMIX_METASTABLE
                            : AMMIX_OK);
}

static ammix_status root_of_side(const ammix_model *model, const struct request *request,
                                 ammix_phase side, struct state *out) {
    const ammix_status status = flash_homogeneous(model, request, side, out);
    if (status != AMMIX_OK) {
        return status;
    }
    name_phase(model, out);
    return out->kind == side || out->kind == AMMIX_SUPERCRITICAL ? AMMIX_OK : AMMIX_NO_SOLUTION;
}

/* The stable state if it is homogeneous. Otherwise, at a given (T, p), the root of lower Gibbs
 * energy; else that of the phase which makes up most of the split. */
static ammix_status best_root(const ammix_model *model, const struct request *request,
                              struct state *out) {
    const bool has_stable = flash(model, request, out) == AMMIX_OK;
    if (has_stable && out->kind != AMMIX_TWO_PHASE) {
        return AMMIX_OK;
    }
    const ammix_phase likelier = has_stable && out->Q < 0.5 ? AMMIX_LIQUID : AMMIX_VAPOUR;
    struct state other;
    const ammix_status first = flash_homogeneous(model, request, likelier, out);
    const ammix_status second = flash_homogeneous(
        model, request, likelier == AMMIX_LIQUID ? AMMIX_VAPOUR : AMMIX_LIQUID, &other);
    if (second == AMMIX_OK &&
        (first != AMMIX_OK || (request->second.quantity == AMMIX_P &&
                               reduced_gibbs_energy(&other) < reduced_gibbs_energy(out)))) {
        *out = other;
        return AMMIX_OK;
    }
    return first;
}

ammix_status imposed_root(const ammix_model *model, const struct request *request, unsigned flags,
                          struct state *out) {
    const unsigned root = flags & AMMIX_SINGLE_ROOT;
    const ammix_status status =
        root == AMMIX_SINGLE_ROOT
            ? best_root(model, request, out)
            : root_of_side(model, request, root == AMMIX_LIQUID_ROOT ? AMMIX_LIQUID : AMMIX_VAPOUR,
                           out);
    return status == AMMIX_OK ? classify_root(model, request, flags, out) : status;
}

bool pure_fluid(const ammix_model *model, double T, double p, ammix_phase kind,
                enum component which, struct phase *out) {
    const struct request request = {
        .z = pure_component(which), .first = {AMMIX_T, T}, .second = {AMMIX_P, p}};
    struct state pure;
    if (!(p > 0) ||
        (kind == AMMIX_SUPERCRITICAL ? flash(model, &request, &pure)
                                     : root_of_side(model, &request, kind, &pure)) != AMMIX_OK) {
        return false;
    }
    *out = pure.phase[0];
    return true;
}

bool pure_reference(const ammix_model *model, const struct phase *mixture, ammix_phase kind,
                    enum component which, struct phase *out) {
    if (is_pure(mixture->z) && (mixture->z.nh3 == 1) == (which == AMMONIA)) {
        *out = *mixture;
        return true;
    }
    return pure_fluid(model, mixture->T, mixture->p, kind, which, out);
}
