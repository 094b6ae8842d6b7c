/* The saturated state with a given vapour fraction. */
#ifndef AMMIX_SEARCHES_QUALITY_H
#define AMMIX_SEARCHES_QUALITY_H

#include "equilibrium/request.h"

/* At a given T or p. */
ammix_status flash_quality(const ammix_model *model, const struct request *request,
                           struct state *out);

/* With a given v, h, s or u. */
ammix_status flash_along_quality(const ammix_model *model, const struct request *request,
                                 struct state *out);

#endif
