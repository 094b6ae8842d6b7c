/* The tangent-plane test: Michelsen, Fluid Phase Equilib. 9, 1 (1982). */
#include "equilibrium/phases/stability.h"

#include "equilibrium/atlas_table/table.h"
#include "equilibrium/phases/fold.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/roots/bracketing.h"

/* The mixing stability is zero on the critical locus, and this is its noise there. */
#define STABILITY_NOISE 1e-6

/* In the logit. Only whether the height changes sign matters, not where. */
#define COARSE_TOLERANCE 0.1

/* Above the rounding in a solved tie line, whose other end touches the same plane. */
#define PLANE_TOLERANCE 1e-8

/* ln(f / RT) of each component. */
static void potentials(const struct phase *phase, double mu[2]) {
    mu[WATER] = log(phase->z.h2o * phase->rho) + phase->ln_Zphi[WATER];
    mu[AMMONIA] = log(phase->z.nh3 * phase->rho) + phase->ln_Zphi[AMMONIA];
}

double reduced_gibbs_energy(const struct state *state) {
    const struct phase *phase = &state->phase[0];
    if (is_pure(state->z)) {
        return log(phase->rho) + mole_average(state->z, phase->ln_Zphi);
    }
    double mu[2];
    potentials(phase, mu);
    return mole_average(state->z, mu);
}

struct trial {
    const ammix_model *model;
    double T, p;
    ammix_phase side;
    double plane[2];
};

static double height_above_plane(double logit_x, void *context) {
    const struct trial *trial = context;
    struct phase phase;
    if (!homogeneous_phase(trial->model, trial->T, trial->p, composition_from_logit(logit_x),
                           trial->side, &phase)) {
        return NO_VALUE;
    }
    double mu[2];
    potentials(&phase, mu);
    return mole_average(phase.z, mu) - mole_average(phase.z, trial->plane) + PLANE_TOLERANCE;
}

static bool any_phase_lies_below(const ammix_model *model, const struct phase *phase) {
    enum { NODES = 49 };
    struct trial trial = {.model = model, .T = phase->T, .p = phase->p};
    const struct equation equation = {height_above_plane, &trial, .x_tolerance = COARSE_TOLERANCE,
                                      .f_tolerance = 0};
    double grid[NODES];
    potentials(phase, trial.plane);
    /* Logits from -16 to 16, closest in the middle. */
    for (int i = 0; i < NODES; i++) {
        const double place = 2.0 * i / (NODES - 1) - 1;
        grid[i] = place * (4 + 12 * square(place));
    }
    for (trial.side = AMMIX_LIQUID; trial.side <= AMMIX_VAPOUR; trial.side++) {
        double roots[MAX_ROOTS];
        if (all_roots(&equation, grid, NODES, roots) > 0 ||
            height_above_plane(grid[0], &trial) < 0 ||
            height_above_plane(grid[NODES - 1], &trial) < 0) {
            return true;
        }
    }
    return false;
}

bool would_split(const ammix_model *model, const struct state *state) {
    const struct phase *phase = &state->phase[0];
    if (is_pure(state->z)) {
        return false;
    }
    if (state->kind == AMMIX_TWO_PHASE && is_in_fold(model, state->T, state->p)) {
        return !is_stable_in_fold(model, state);
    }
    /* In a regular model the flash itself has compared the state with the only rival it has. */
    return phase->mixing_stability < -STABILITY_NOISE ||
           (is_irregular(model) && any_phase_lies_below(model, phase));
}
