#include "equilibrium/phases/stability.h"

#include "equilibrium/atlas_table/table.h"
#include "equilibrium/phases/fold.h"
#include "equilibrium/phases/tangent_plane.h"
#include "equilibrium/phases/tie_lines.h"

/* The mixing stability is zero on the critical locus, and this is its noise there. */
#define STABILITY_NOISE 1e-6

/* In RT: above the error of a solved tie line, whose other end touches the same plane. */
#define TIE_ERROR 1e-9

/* Below this mixing stability, a second phase may be too close and too shallow for the tangent
 * plane. The vapour fraction of such a split is good to the second bound. */
#define NEARLY_CRITICAL 0.02
#define BOUNDARY_Q 1e-6

double reduced_gibbs_energy(const struct state *state) {
    const struct phase *phase = &state->phase[0];
    return is_pure(state->z) ? log(phase->rho) + mole_average(state->z, phase->ln_Zphi)
                             : mole_average(state->z, tangent_of(phase).mu);
}

static bool has_rival(const ammix_model *model, const struct state *state, bool liquids_only,
                      struct trial *rival) {
    const struct plane plane = tangent_of(&state->phase[0]);
    return find_rival(model, &plane, &state->phase[0], liquids_only, rival) &&
           (state->kind != AMMIX_TWO_PHASE || rival->height < -TIE_ERROR);
}

bool has_narrow_split(const ammix_model *model, const struct state *root, struct state *split) {
    static const double gaps[] = {0.1, 0.02};
    const struct specification given = {root->z, {AMMIX_T, root->T}, {AMMIX_P, root->p}};
    const bool is_soft = root->kind != AMMIX_TWO_PHASE &&
                         root->phase[0].mixing_stability < NEARLY_CRITICAL &&
                         !is_bridged(model->atlas, root->z);
    for (int i = 0; is_soft && i < COUNT_OF(gaps); i++) {
        struct estimate estimate;
        double shift = 0;
        if (estimate_at_gap(model->atlas, root->z, 0.5, gaps[i], &estimate, &shift) &&
            solve_tie(model, &given, &estimate, shift, 0.5, split)) {
            split->z = root->z;
            return split->Q > BOUNDARY_Q && split->Q < 1 - BOUNDARY_Q;
        }
    }
    return false;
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
    struct state split;
    state->is_proven_stable = state->phase[0].mixing_stability > -STABILITY_NOISE &&
                              !has_rival(model, state, false, &rival) &&
                              !has_narrow_split(model, state, &split);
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
