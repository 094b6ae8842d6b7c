/* The fast way through a flash of an equation of state. The atlas settles a state that lies
 * well clear of the dome; for any other it starts Newton's method. Whatever remains in doubt is
 * REGION_UNKNOWN, and goes to the searches of tie_search.h. */
#ifndef AMMIX_FAST_PATH_H
#define AMMIX_FAST_PATH_H

#include "equilibrium/phases/tie_search.h"

/* For REGION_TWO_PHASE, `out` is the state. */
enum region fast_T_p(const ammix_model *model, double T, double p, struct composition z,
                     struct state *out);

/* The tie line at (T, p), of whatever composition. */
bool fast_tie_line(const ammix_model *model, double T, double p, struct state *out);

/* For a target h, s, v or vapour fraction, below the critical T or p of z; or, for a vapour
 * fraction above the critical T, the answer at lower pressure. For a single phase it sets only
 * out->T, to a start for the search along an isobar. */
enum region fast_target(const ammix_model *model, struct condition held, struct condition target,
                        struct composition z, struct state *out);

/* Whether a homogeneous state is beyond doubt the stable one. */
bool is_clearly_stable(const ammix_model *model, const struct phase *phase);

#endif
