/* The start of the fast path: from the atlas's outlook to a task for Newton's method. */
#ifndef AMMIX_STARTS_H
#define AMMIX_STARTS_H

#include "equilibrium/atlas/estimates.h"
#include "equilibrium/flash/request.h"
#include "equilibrium/newton/newton.h"

struct attempt {
    struct outlook outlook;
    bool may_search_by_gap; /* if it fails */
    struct newton_task task;
};

/* Afterwards the task is waiting, unless there is no estimate or its tie line is nearly critical.
 */
void start_attempt(const ammix_model *model, const struct request *request,
                   struct attempt *attempt);
void restart_by_gap(const ammix_model *model, const struct request *request,
                    struct attempt *attempt);

/* For the two phases of the outlook, although it says one. */
void restart_as_split(const ammix_model *model, const struct request *request,
                      struct attempt *attempt);

/* For its nearer phase, although it says two. */
void restart_as_root(const ammix_model *model, const struct request *request,
                     struct attempt *attempt);

/* For one phase, from that phase of an exact tie line. */
void restart_beside(const ammix_model *model, const struct request *request,
                    const struct phase *phase, ammix_phase side, struct attempt *attempt);

/* Below this gap, the differences between the phases lose too many digits for newton.h. */
#define LEAST_PLAIN_GAP 0.25

#endif
