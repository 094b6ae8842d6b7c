/* One phase, stable or not, at a held T or p. */
#ifndef AMMIX_SEARCHES_HOMOGENEOUS_H
#define AMMIX_SEARCHES_HOMOGENEOUS_H

#include "equilibrium/request.h"

ammix_status homogeneous_at_T_or_p(const ammix_model *model, const struct request *request,
                                   ammix_phase side, struct state *out);

#endif
