/* A mixture that may have two liquids or an azeotrope, at a held T or p. Its tie lines are in no
 * order, so the search runs along the line through exact equilibria at (T, p). From each of those
 * Newton's method aims at the target, and the first result that proves stable is the answer. */
#ifndef AMMIX_SEARCHES_IRREGULAR_H
#define AMMIX_SEARCHES_IRREGULAR_H

#include "equilibrium/request.h"

/* If `has_candidate`, `out` is an unstable state that meets the request, and the search starts
 * there. Where the equilibrium holds two liquids, the answer is a metastable state with one. */
ammix_status flash_irregular(const ammix_model *model, const struct request *request,
                             bool has_candidate, struct state *out);

#endif
