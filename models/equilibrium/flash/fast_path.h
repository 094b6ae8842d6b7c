/* The fast way through any flash: an estimate from the atlas, Newton's method, and a proof that the
 * result is the first answer. What it cannot prove, it leaves to the searches. */
#ifndef AMMIX_FAST_PATH_H
#define AMMIX_FAST_PATH_H

#include "equilibrium/flash/starts.h"

enum finding {
    FOUND_NOTHING,
    FOUND_ROOT, /* a homogeneous state that meets the conditions, and is the answer if it is stable
                 */
    FOUND_ANSWER
};

/* In two halves, between which run_newton may take the tasks of many attempts at once. */
void begin_fast_flash(const ammix_model *model, const struct request *request,
                      struct attempt *attempt);
enum finding end_fast_flash(const ammix_model *model, const struct request *request,
                            struct attempt *attempt, struct state *out);

enum finding fast_flash(const ammix_model *model, const struct request *request, struct state *out);

/* The tie line at (T, p), of whatever composition. */
bool fast_tie_line(const ammix_model *model, double T, double p, struct state *out);

#endif
