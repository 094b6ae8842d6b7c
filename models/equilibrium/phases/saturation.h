/* The two things that a model of either depth can do, on which all flashes are built. */
#ifndef AMMIX_SATURATION_H
#define AMMIX_SATURATION_H

#include "core/model.h"

/* The tie line whose liquid is z, at a held T or p (below the critical one of z). A correlation
 * may know the liquid and not its vapour: ln_alpha is then NaN. */
ammix_status bubble_point(const ammix_model *model, struct condition held, struct composition z,
                          struct state *out);

/* The homogeneous liquid or vapour at (T, p, z), stable or not. */
bool homogeneous_phase(const ammix_model *model, double T, double p, struct composition z,
                       ammix_phase side, struct phase *out);

/* For a correlation with a dew function of its own: its dew point of z at a held T or p, or
 * that at (T, p) with the composition to be found. */
ammix_status published_dew_point(const ammix_model *model, struct condition held,
                                 struct composition z, struct state *out);
ammix_status published_dew_composition(const ammix_model *model, double T, double p,
                                       struct state *out);

static inline bool has_published_dew(const ammix_model *model) {
    return model->descriptor->correlation && model->descriptor->correlation->dew_T;
}

#endif
