/* Finds the composition from T or p, a vapour fraction, and a volume, an energy or an entropy. */
#ifndef AMMIX_SATURATION_SEARCH_H
#define AMMIX_SATURATION_SEARCH_H

#include "api/job.h"

/* `request` receives the composition, and the target as a condition for it. */
ammix_status find_saturated_composition(const struct job *job, const double values[3],
                                        struct request *request, struct state *out);

#endif
