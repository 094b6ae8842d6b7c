/* Newton's method for a mixture that may have two liquids or an azeotrope. A result that proves
 * stable is the answer. An unstable one shows, by the phase that undercuts it, where to aim next.
 */
#ifndef AMMIX_SEARCHES_AIMING_H
#define AMMIX_SEARCHES_AIMING_H

#include "equilibrium/request.h"

/* Starts as {model, request}. */
struct aim {
    const ammix_model *model;
    const struct request *request;
    bool has_state;
    /* The state is stable; or else the equilibrium holds two liquids, and it stands in for that. */
    bool is_settled;
    struct state state; /* the best so far that meets the request */
};

/* From a state of one phase, or of a liquid and a vapour. Returns is_settled. */
bool aim_from(struct aim *aim, const struct state *near);

/* From two phases that need not be in equilibrium. */
bool aim_from_pair(struct aim *aim, const struct phase *liquid, const struct phase *vapour);

#endif
