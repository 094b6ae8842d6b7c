#include "equilibrium/phases/stability.h"

#include "equilibrium/atlas_table/table.h"
#include "equilibrium/phases/fold.h"
#include "equilibrium/phases/tangent_plane.h"

/* The mixing stability is zero on the critical locus, and this is its noise there. */
#define STABILITY_NOISE 1e-6

bool may_be_irregular(const ammix_model *model, double T, struct composition z) {
    return is_irregular(model) && !is_pure(z) && !(T > model->atlas->regular_above_T);
}

double reduced_gibbs_energy(const struct state *state) {
    const struct phase *phase = &state->phase[0];
    return is_pure(state->z) ? log(phase->rho) + mole_average(state->z, phase->ln_Zphi)
                             : mole_average(state->z, tangent_of(phase).mu);
}

static bool has_rival(const ammix_model *model, const struct state *state, bool liquids_only,
                      struct trial *rival) {
    const struct plane plane = tangent_of(&state->phase[0]);
    return find_rival(model, &plane, &state->phase[0], liquids_only, rival);
}

bool would_split(const ammix_model *model, const struct state *state) {
    struct trial rival;
    if (is_pure(state->z) || state->is_proven_stable) {
        return false;
    }
    if (state->kind == AMMIX_TWO_PHASE && is_in_fold(model, state->T, state->p)) {
        return !is_stable_in_fold(model, state);
    }
    /* In a regular model the flash itself has compared the state with the only rival it has. */
    return state->phase[0].mixing_stability < -STABILITY_NOISE ||
           (may_be_irregular(model, state->T, state->z) && has_rival(model, state, false, &rival));
}

bool proves_stable(const ammix_model *model, struct state *state) {
    struct trial rival;
    state->is_proven_stable = state->phase[0].mixing_stability > -STABILITY_NOISE &&
                              !has_rival(model, state, false, &rival);
    return state->is_proven_stable;
}

double second_liquid_x(const ammix_model *model, const struct state *state) {
    struct trial rival;
    const bool holds_liquid = state->kind == AMMIX_LIQUID || state->kind == AMMIX_TWO_PHASE;
    return holds_liquid && has_gibbs_energy(model) && model->kind != REGULAR_EQUATION &&
                   state->p > 0 && would_split(model, state) &&
                   has_rival(model, state, true, &rival)
               ? rival.phase.z.nh3
               : NO_VALUE;
}
