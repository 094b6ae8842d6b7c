#include "equilibrium/searches/at_T_p.h"

#include "core/freezing.h"
#include "equilibrium/fast_path/verdict.h"
#include "equilibrium/phases/common_tangent.h"
#include "equilibrium/phases/critical_locus.h"
#include "equilibrium/phases/density.h"
#include "equilibrium/phases/fitted_curves.h"
#include "equilibrium/phases/fold.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/phases/stability.h"

#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/roots/bracketing.h"

/* Within these an equation of state has a root wherever it has a liquid, so none is a fault. */
#define HIGHEST_SURE_P 1e8
#define HIGHEST_SURE_T 1500

/* They place the most water-rich liquid to 2e-4 in x. */
enum { LIQUID_LIMIT_BISECTIONS = 12 };

static ammix_status single_phase(const ammix_model *model, double T, double p, struct composition z,
                                 ammix_phase side, struct state *out) {
    if (!homogeneous_phase(model, T, p, z, side, &out->phase[0])) {
        return AMMIX_NO_SOLUTION;
    }
    state_as_single(out, side);
    return AMMIX_OK;
}

/* Where two liquids would be stable, the answer is the one that they are made of. */
static ammix_status of_irregular_mixture(const ammix_model *model, double T, double p,
                                         struct composition z, struct state *out) {
    if (!best_phase_at(model, T, p, z, out)) {
        return AMMIX_NO_SOLUTION;
    }
    struct state stable = *out;
    split_if_unstable(model, &stable);
    if (!has_two_liquids(model, &stable)) {
        *out = stable;
    }
    return AMMIX_OK;
}

/* The liquid that could coexist does not exist at this temperature. A vapour is stable all the
 * same if it is drier than that over the most water-rich liquid that does. */
static bool is_too_dry_to_condense(const ammix_model *model, const struct phase *vapour) {
    const struct condition held = {AMMIX_T, vapour->T};
    double absent = 0;
    double present = 1;
    struct state last;
    if (bubble_point(model, held, pure_component(AMMONIA), &last) != AMMIX_OK) {
        return false;
    }
    for (int i = 0; i < LIQUID_LIMIT_BISECTIONS; i++) {
        const double x = (absent + present) / 2;
        struct state tie;
        if (bubble_point(model, held, composition_from_x(x), &tie) == AMMIX_OK) {
            present = x;
            last = tie;
        } else {
            absent = x;
        }
    }
    return vapour->p <= last.p &&
           vapour->p * vapour->z.h2o <= last.p * last.phase[AMMIX_VAPOUR].z.h2o;
}

static ammix_status without_tie_line(const ammix_model *model, double T, double p,
                                     struct composition z, struct state *out) {
    if (single_phase(model, T, p, z, AMMIX_VAPOUR, out) == AMMIX_OK &&
        is_too_dry_to_condense(model, &out->phase[0])) {
        return AMMIX_OK;
    }
    /* Compression can restore a liquid that has no root at its own vapour pressure. */
    const double above_any_cold_bubble_point = 1e6;
    return T < TRIPLE_T_WATER && p > above_any_cold_bubble_point
               ? single_phase(model, T, p, z, AMMIX_LIQUID, out)
               : AMMIX_NO_SOLUTION;
}

static enum region locate_in_fold(const ammix_model *model, double T, double p,
                                  struct composition z, struct state *out) {
    struct state ties[2];
    enum region region = REGION_LIQUID;
    for (int i = stable_ties_in_fold(model, T, p, ties) - 1; i >= 0 && region != REGION_TWO_PHASE;
         i--) {
        *out = ties[i];
        region = place_on_tie(z, logit(out->z) - logit(z), out);
    }
    return region;
}

static enum region locate(const ammix_model *model, double T, double p, struct composition z,
                          struct state *out) {
    if (is_in_fold(model, T, p) && !is_pure(z)) {
        return locate_in_fold(model, T, p, z, out);
    }
    if (may_be_closed_isotherm(model, T) && !is_pure(z)) {
        const ammix_status status = tie_on_closed_isotherm(model, T, p, out);
        if (status == AMMIX_NO_SOLUTION) {
            return is_below_critical(model, z, (struct condition){AMMIX_P, p}) ? REGION_VAPOUR
                                                                               : REGION_LIQUID;
        }
        return status == AMMIX_OK ? place_on_tie(z, logit(out->z) - logit(z), out) : REGION_FAILED;
    }
    const struct correlation *correlation = model->descriptor->correlation;
    const struct condition conditions[2] = {{AMMIX_T, T}, {AMMIX_P, p}};
    const int held = correlation && correlation->bubble.T_from_p;
    enum region region = locate_T_p(model, conditions[held], conditions[!held], z, out);
    if (region == REGION_UNKNOWN && correlation) {
        /* Its saturation curves end somewhere; the other direction may still meet them. */
        region = locate_T_p(model, conditions[!held], conditions[held], z, out);
    }
    return region;
}

static ammix_status of_tidy_model(const ammix_model *model, double T, double p,
                                  struct composition z, struct state *out) {
    if (may_be_irregular(model, T, z)) {
        return of_irregular_mixture(model, T, p, z, out);
    }
    const enum region region = locate(model, T, p, z, out);
    switch (region) {
    case REGION_TWO_PHASE:
        return AMMIX_OK;
    case REGION_UNKNOWN:
        return without_tie_line(model, T, p, z, out);
    case REGION_FAILED:
        return AMMIX_NOT_CONVERGED;
    default:
        break;
    }
    const ammix_phase side = region == REGION_LIQUID ? AMMIX_LIQUID : AMMIX_VAPOUR;
    if (single_phase(model, T, p, z, side, out) == AMMIX_OK) {
        return AMMIX_OK;
    }
    const bool must_exist = is_equation(model) && !may_lack_liquid(model, T, z) &&
                            p < HIGHEST_SURE_P && T < HIGHEST_SURE_T;
    return must_exist ? AMMIX_NOT_CONVERGED : AMMIX_NO_SOLUTION;
}

/* Positive on the vapour's side of the curve of z, and NaN if that is unknown. Where a function
 * has no value at this p or T, the curve may still be met at the other. */
static double side_of_curve(const ammix_model *model, const struct saturation_curve *curve,
                            double T, double p, struct composition z) {
    const double beyond = beyond_curve(model, curve, T, p, z);
    const bool holds_T = curve->T_from_p;
    const struct condition held = {holds_T ? AMMIX_T : AMMIX_P, holds_T ? T : p};
    double found[MAX_ROOTS];
    if (!isnan(beyond) || points_on_curve(model, curve, held, z, found) == 0) {
        return beyond;
    }
    return holds_T ? found[0] - p : T - found[0];
}

/* Untidy tie lines need not be in order, so the mixture's own bubble and dew points decide. */
static ammix_status of_untidy_model(const ammix_model *model, const struct request *request,
                                    struct state *out) {
    const struct correlation *correlation = model->descriptor->correlation;
    const double T = request->first.value;
    const double p = request->second.value;
    const struct composition z = request->z;
    const double past_bubble = side_of_curve(model, &correlation->bubble, T, p, z);
    if (past_bubble <= 0) {
        return single_phase(model, T, p, z, AMMIX_LIQUID, out);
    }
    const double past_dew = side_of_curve(model, &correlation->dew, T, p, z);
    if ((past_dew >= 0 && !correlation->ln_alpha) || (is_pure(z) && past_bubble > 0)) {
        return single_phase(model, T, p, z, AMMIX_VAPOUR, out);
    }
    struct state ties[MAX_ROOTS];
    const int found =
        is_pure(z) ? 0
                   : saturated_states_at(model, (struct boundary){AMMIX_LIQUID, false}, T, p, ties);
    bool is_vapour = past_dew >= 0 ||
                     (found == 0 && isnan(past_dew) &&
                      side_of_curve(model, &correlation->bubble, T, p, pure_component(WATER)) > 0);
    int count = 0;
    for (int i = 0; i < found; i++) {
        if (place_on_tie(z, logit(ties[i].z) - logit(z), &ties[i]) == REGION_TWO_PHASE) {
            ties[count++] = ties[i];
        } else if (correlation->ln_alpha && !isnan(ties[i].ln_alpha) && past_bubble > 0) {
            is_vapour = true;
        }
    }
    return count == 0 && is_vapour ? single_phase(model, T, p, z, AMMIX_VAPOUR, out)
                                   : pick_branch(request, ties, count, out);
}

ammix_status flash_T_p_branch(const ammix_model *model, const struct request *request,
                              struct state *out) {
    const ammix_model *source = equilibrium_model(model);
    if (model->kind == OWN_PHASES && fast_flash(source, request, out) == FOUND_ANSWER) {
        return with_own_phases(model, AMMIX_OK, out);
    }
    return with_own_phases(
        model,
        is_untidy(source)
            ? of_untidy_model(source, request, out)
            : of_tidy_model(source, request->first.value, request->second.value, request->z, out),
        out);
}

ammix_status flash_T_p(const ammix_model *model, double T, double p, struct composition z,
                       struct state *out) {
    const struct request request = {.z = z, .first = {AMMIX_T, T}, .second = {AMMIX_P, p}};
    return fast_flash(model, &request, out) == FOUND_ANSWER
               ? AMMIX_OK
               : flash_T_p_branch(model, &request, out);
}

static bool is_same_root(const ammix_model *model, const struct state *root,
                         const struct state *stable) {
    return stable->kind != AMMIX_TWO_PHASE &&
           (is_equation(model) ? fabs(stable->phase[0].rho / root->phase[0].rho - 1) < SAME_ROOT
                               : stable->kind == root->kind);
}

bool is_stable_root(const ammix_model *model, const struct state *state) {
    struct state stable = {.kind = AMMIX_TWO_PHASE};
    return state->p >= LOWEST_P &&
           flash_T_p(model, state->T, state->p, state->z, &stable) == AMMIX_OK &&
           is_same_root(model, state, &stable);
}

bool settle_root_exactly(const ammix_model *model, const struct request *request,
                         struct state *root) {
    const struct specification given = specification_of(request);
    struct state stable;
    if (request->second.quantity == AMMIX_P ||
        flash_T_p(model, root->T, root->p, root->z, &stable) != AMMIX_OK) {
        return false;
    }
    if (stable.kind != AMMIX_TWO_PHASE) {
        return is_same_root(model, root, &stable);
    }
    if (!is_equation(model) || !refine_split(model, &given, &stable) ||
        holds_frozen_liquid(&stable) || would_split(model, &stable)) {
        return false;
    }
    *root = stable;
    return true;
}
