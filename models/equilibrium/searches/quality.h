/* The saturated state with a given vapour fraction, at a given T or p. */
#ifndef AMMIX_SEARCHES_QUALITY_H
#define AMMIX_SEARCHES_QUALITY_H

#include "equilibrium/request.h"

ammix_status flash_quality(const ammix_model *model, const struct request *request,
                           struct state *out);

#endif
