/* The two things that a model of either depth can do, on which all flashes are built. */
#ifndef AMMIX_SATURATION_H
#define AMMIX_SATURATION_H

#include "core/model.h"

/* A pure fluid's own saturation point, as printed to ten digits, is still on the curve. */
#define PRINTED_PRECISION 1e-8

/* The tie line whose liquid is z, at a held T or p (below the critical one of z). A correlation
 * may know the liquid and not its vapour: ln_alpha is then NaN. */
ammix_status bubble_point(const ammix_model *model, struct condition held, struct composition z,
                          struct state *out);

/* The homogeneous liquid or vapour at (T, p, z), stable or not. */
bool homogeneous_phase(const ammix_model *model, double T, double p, struct composition z,
                       ammix_phase side, struct phase *out);

/* What is asked of a correlation's own bubble or dew curve. */
struct boundary {
    ammix_phase side; /* the saturated phase */
    bool omits_other_phase;
};

/* The saturated states of z at a held T or p; or those at (T, p), of any composition. Each writes
 * up to MAX_ROOTS, the likeliest first, and returns how many. */
int saturated_states(const ammix_model *model, struct boundary boundary, struct condition held,
                     struct composition z, struct state *states);
int saturated_states_at(const ammix_model *model, struct boundary boundary, double T, double p,
                        struct state *states);

static inline bool has_published_dew(const ammix_model *model) {
    return model->descriptor->correlation && has_curve(&model->descriptor->correlation->dew);
}

/* The model that decides which phases there are. */
static inline const ammix_model *equilibrium_model(const ammix_model *model) {
    return model->kind == OWN_PHASES ? model->base : model;
}

/* Replaces the properties in a state of its base by the model's own. */
void take_own_phases(const ammix_model *model, struct state *state);

/* Completes what equilibrium_model(model) has found. */
static inline ammix_status with_own_phases(const ammix_model *model, ammix_status status,
                                           struct state *state) {
    if (model->kind == OWN_PHASES && status == AMMIX_OK) {
        take_own_phases(model, state);
    }
    return status;
}

#endif
