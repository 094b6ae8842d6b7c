/* Two phases on either side of z span a chord. Each moves to where it lies deepest below that
 * chord, and the new chord is lower. This ends on a common tangent, quadratically. */
#include "equilibrium/phases/common_tangent.h"

#include "equilibrium/phases/density.h"
#include "equilibrium/phases/stability.h"
#include "equilibrium/phases/tangent_plane.h"
#include "equilibrium/phases/tie_lines.h"

/* In the logit: ends that move less than this have settled. */
#define SETTLED 1e-7
enum { MOST_CHORDS = 30 };

/* Below this gap the wells are so flat that the ends may stop short, and Newton's method takes
 * over. */
#define WIDEST_FLAT_GAP 0.3

bool best_phase_at(const ammix_model *model, double T, double p, struct composition z,
                   struct state *out) {
    bool exists = false;
    for (ammix_phase side = AMMIX_LIQUID; side <= AMMIX_VAPOUR; side++) {
        struct state root;
        if (outer_root(model, T, p, z, side, root.phase)) {
            state_as_single(&root, side);
            if (!exists || reduced_gibbs_energy(&root) < reduced_gibbs_energy(out)) {
                *out = root;
            }
            exists = true;
        }
    }
    return exists;
}

static struct plane chord_through(const struct trial ends[2]) {
    const struct composition a = ends[0].phase.z;
    const struct composition b = ends[1].phase.z;
    struct plane chord = tangent_of(&ends[0].phase);
    const struct plane other = tangent_of(&ends[1].phase);
    const double tilt =
        (mole_average(b, other.mu) - mole_average(b, chord.mu)) / (a.h2o * b.nh3 - a.nh3 * b.h2o);
    chord.mu[WATER] -= tilt * a.nh3;
    chord.mu[AMMONIA] += tilt * a.h2o;
    return chord;
}

/* Returns how far that moves the end on its side of z. */
static double adopt(struct composition z, const struct trial *trial, struct trial ends[2]) {
    const double place = logit(trial->phase.z);
    struct trial *end = &ends[place > logit(z)];
    const double distance = fabs(place - logit(end->phase.z));
    *end = *trial;
    return distance;
}

void split_if_unstable(const ammix_model *model, struct state *state) {
    const struct composition z = state->z;
    struct trial ends[2] = {{state->phase[0], state->kind}, {state->phase[0], state->kind}};
    struct plane plane = tangent_of(state->phase);
    struct trial rival;
    int chords = 0;
    while (chords < MOST_CHORDS && find_rival(model, &plane, &ends[0].phase, false, &rival)) {
        double distance = 0;
        (void)adopt(z, &rival, ends);
        do {
            struct trial moved[2] = {ends[0], ends[1]};
            plane = chord_through(ends);
            descend(model, &plane, &moved[0]);
            descend(model, &plane, &moved[1]);
            distance = adopt(z, &moved[0], ends);
            distance += adopt(z, &moved[1], ends);
        } while (++chords < MOST_CHORDS && distance > SETTLED);
    }
    const int denser = ends[1].phase.rho > ends[0].phase.rho;
    struct state split = {.phase = {ends[denser].phase, ends[!denser].phase}};
    state_as_tie_line(&split,
                      logit(split.phase[AMMIX_VAPOUR].z) - logit(split.phase[AMMIX_LIQUID].z));
    split.Q = lever_quality(z, logit(split.z) - logit(z), split.ln_alpha);
    split.z = z;
    if ((split.Q > 0 && split.Q < 1) || has_narrow_split(model, state, &split)) {
        const struct specification given = {z, {AMMIX_T, split.T}, {AMMIX_P, split.p}};
        *state = split;
        if (gap_of(state) < WIDEST_FLAT_GAP && !has_two_liquids(model, state)) {
            (void)refine_split(model, &given, state);
        }
    }
    state->is_proven_stable = chords < MOST_CHORDS;
}

bool has_two_liquids(const ammix_model *model, const struct state *state) {
    return state->kind == AMMIX_TWO_PHASE && is_second_liquid(model, &state->phase[AMMIX_VAPOUR]);
}
