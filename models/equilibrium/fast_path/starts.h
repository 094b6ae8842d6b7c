/* The start of the fast path: from the atlas's outlook to a task for Newton's method. */
#ifndef AMMIX_STARTS_H
#define AMMIX_STARTS_H

#include "equilibrium/atlas/estimates.h"
#include "equilibrium/newton/newton.h"
#include "equilibrium/request.h"

struct attempt {
    struct outlook outlook;

    double density_ratio; /* with which two phases started */
    struct newton_task task;
};

/* Afterwards the task is waiting, unless there is no estimate. */
void start_attempt(const ammix_model *model, const struct request *request,
                   struct attempt *attempt);

/* For the two phases of the outlook. */
void restart_as_split(const ammix_model *model, const struct request *request,
                      struct attempt *attempt);

/* A second try, as one phase. Beside the critical locus, a state that is "perhaps two-phase" may
 * have no tie line near it. And far above a Gibbs model's range, a vapour may be taken for a
 * liquid. */
void restart_as_root(const ammix_model *model, const struct request *request,
                     struct attempt *attempt);

/* For one phase, from that phase of an exact tie line. */
void restart_beside(const ammix_model *model, const struct request *request,
                    const struct phase *phase, ammix_phase side, struct attempt *attempt);

/* Below this gap, the atlas does not tell the liquid from the vapour. */
#define LEAST_PLAIN_GAP 0.25

#endif
