#ifndef AMMIX_SATURATED_T_P_H
#define AMMIX_SATURATED_T_P_H

#include "equilibrium/request.h"

/* The saturated state at the request's T and p, whose composition follows from `quality`. */
ammix_status flash_T_p_quality(const ammix_model *model, const struct request *request,
                               struct condition quality, struct state *out);

/* Makes a tie line the state with that vapour fraction. False if one of its phases is unknown. */
bool mix_phases(struct condition quality, struct state *tie);

#endif
