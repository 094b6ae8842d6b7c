/* The saturated state with a given vapour fraction, at a given T or p. */
#ifndef AMMIX_FLASH_QUALITY_H
#define AMMIX_FLASH_QUALITY_H

#include "equilibrium/flash/request.h"

ammix_status flash_quality(const ammix_model *model, const struct request *request,
                           struct state *out);

#endif
