/* The state at a given temperature and pressure. */
#ifndef AMMIX_FLASH_AT_T_P_H
#define AMMIX_FLASH_AT_T_P_H

#include "equilibrium/flash/request.h"

ammix_status flash_T_p(const ammix_model *model, double T, double p, struct composition z,
                       struct state *out);

/* The saturated state at (T, p), whose composition follows from the vapour fraction. */
ammix_status flash_T_p_quality(const ammix_model *model, double T, double p,
                               struct condition quality, struct state *out);

/* Whether the stable state at the T and p of a homogeneous one is that same state. */
bool is_stable_root(const ammix_model *model, const struct state *state);

#endif
