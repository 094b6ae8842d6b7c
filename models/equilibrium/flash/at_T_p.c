#include "equilibrium/flash/at_T_p.h"

#include "core/freezing.h"
#include "equilibrium/atlas/fast_path.h"
#include "equilibrium/phases/critical_locus.h"
#include "equilibrium/phases/fold.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/phases/stability.h"
#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/roots/bracketing.h"

/* In g / RT. A split just inside the dome gains less than rounding, so it wins a draw. */
#define FAVOUR_TO_SPLIT 1e-12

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

/* With several tie lines at one (T, p), the candidate of least Gibbs energy is the answer. */
static ammix_status least_gibbs_energy(const ammix_model *model, double T, double p,
                                       struct composition z, struct state *out) {
    struct state candidates[MAX_ROOTS + 2];
    const int ties = is_pure(z) ? 0 : all_ties_at_T_p(model, T, p, candidates);
    double least = (double)INFINITY;
    for (int i = 0; i < ties + 2; i++) {
        struct state *candidate = &candidates[i];
        const bool exists =
            i < ties
                ? place_on_tie(z, logit(candidate->z) - logit(z), candidate) == REGION_TWO_PHASE
                : single_phase(model, T, p, z, (ammix_phase)(i - ties), candidate) == AMMIX_OK;
        const double energy =
            exists ? reduced_gibbs_energy(candidate) - (i < ties ? FAVOUR_TO_SPLIT : 0) : NO_VALUE;
        if (energy < least) {
            least = energy;
            *out = *candidate;
        }
    }
    return isfinite(least) ? AMMIX_OK : AMMIX_NO_SOLUTION;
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
        return status == AMMIX_OK            ? place_on_tie(z, logit(out->z) - logit(z), out)
               : status == AMMIX_NO_SOLUTION ? REGION_LIQUID
                                             : REGION_FAILED;
    }
    const struct correlation *correlation = model->descriptor->correlation;
    const struct condition conditions[2] = {{AMMIX_T, T}, {AMMIX_P, p}};
    const int held = correlation && correlation->bubble_input == AMMIX_P;
    enum region region = correlation ? REGION_UNKNOWN : fast_T_p(model, T, p, z, out);
    if (region == REGION_UNKNOWN) {
        region = locate_T_p(model, conditions[held], conditions[!held], z, out);
    }
    if (region == REGION_UNKNOWN && correlation) {
        /* Its saturation curves end somewhere; the other direction may still meet them. */
        region = locate_T_p(model, conditions[!held], conditions[held], z, out);
    }
    return region;
}

ammix_status flash_T_p(const ammix_model *model, double T, double p, struct composition z,
                       struct state *out) {
    if (is_irregular(model)) {
        return least_gibbs_energy(model, T, p, z, out);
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
    const bool must_exist =
        model->atlas && !may_lack_liquid(model, T, z) && p < HIGHEST_SURE_P && T < HIGHEST_SURE_T;
    return must_exist ? AMMIX_NOT_CONVERGED : AMMIX_NO_SOLUTION;
}

/* Of several tie lines, the first that would not split further. */
static ammix_status stable_tie(const ammix_model *model, double T, double p, struct state *out) {
    struct state ties[MAX_ROOTS];
    const int count = all_ties_at_T_p(model, T, p, ties);
    for (int i = 0; i < count; i++) {
        *out = ties[i];
        if (!would_split(model, out)) {
            break;
        }
    }
    return count > 0 ? AMMIX_OK : AMMIX_NO_SOLUTION;
}

static ammix_status find_tie(const ammix_model *model, double T, double p, struct state *out) {
    if (is_irregular(model)) {
        return stable_tie(model, T, p, out);
    }
    if (is_in_fold(model, T, p)) {
        struct state ties[2];
        if (stable_ties_in_fold(model, T, p, ties) == 0) {
            return AMMIX_NO_SOLUTION;
        }
        *out = ties[0];
        return AMMIX_OK;
    }
    if (may_be_closed_isotherm(model, T)) {
        return tie_on_closed_isotherm(model, T, p, out);
    }
    return model->atlas && fast_tie_line(model, T, p, out) ? AMMIX_OK
                                                           : tie_at_T_p(model, T, p, out);
}

ammix_status flash_T_p_quality(const ammix_model *model, double T, double p,
                               struct condition quality, struct state *out) {
    if (quality.value == 1 && has_published_dew(model)) {
        return published_dew_composition(model, T, p, out);
    }
    const ammix_status status = find_tie(model, T, p, out);
    if (status != AMMIX_OK || quality.value == 0) {
        return status;
    }
    const struct composition liquid = out->phase[AMMIX_LIQUID].z;
    const struct composition vapour = out->phase[AMMIX_VAPOUR].z;
    out->Q =
        quality.quantity == AMMIX_Q ? quality.value : molar_quality(quality.value, liquid, vapour);
    out->z = blend(liquid, vapour, out->Q);
    return isnan(out->z.nh3) ? AMMIX_NO_SOLUTION : AMMIX_OK;
}

bool is_stable_root(const ammix_model *model, const struct state *state) {
    struct state stable = {.kind = AMMIX_TWO_PHASE};
    if (!(state->p >= LOWEST_P) ||
        flash_T_p(model, state->T, state->p, state->z, &stable) != AMMIX_OK) {
        return false;
    }
    if (stable.kind == AMMIX_TWO_PHASE) {
        return false;
    }
    return model->atlas ? fabs(stable.phase[0].rho / state->phase[0].rho - 1) < SAME_ROOT
                        : stable.kind == state->kind;
}
