/* Where an isotherm or isobar meets the critical locus. */
#ifndef AMMIX_CRITICAL_LOCUS_H
#define AMMIX_CRITICAL_LOCUS_H

#include "core/model.h"

/* The critical point on an isotherm between those of the pure fluids. */
ammix_status critical_point_at_T(const ammix_model *model, double T, struct state *out);

/* The critical ends of the tie lines at a held T or p, in order of rising x: 2 for a closed
 * loop, 1 (in ends[1]) where they start from pure water, or 0. */
int critical_ends(const ammix_model *model, struct condition held, struct state ends[2]);

/* Whether the isotherm is above water's critical point and may yet have tie lines, as it does
 * where a trace of ammonia raises the critical temperature. */
bool may_be_closed_isotherm(const ammix_model *model, double T);

/* The tie line at p on such an isotherm. */
ammix_status tie_on_closed_isotherm(const ammix_model *model, double T, double p,
                                    struct state *out);

#endif
