/* (v, u) is a search in T over (T, v), and (h, s) a search in p over (p, s). Both rise. */
#ifndef AMMIX_SEARCHES_NESTED_H
#define AMMIX_SEARCHES_NESTED_H

#include "equilibrium/searches/aiming.h"

/* `side` is a phase, or STABLE_STATES. For an irregular mixture, the result is what `aim` holds
 * afterwards. */
ammix_status flash_nested(const ammix_model *model, const struct request *request, ammix_phase side,
                          struct aim *aim, struct state *out);

#endif
