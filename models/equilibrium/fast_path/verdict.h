/* The end of the fast path: a proof that the result of Newton's method is the first answer. What it
 * cannot prove, it leaves to the searches. */
#ifndef AMMIX_FAST_PATH_VERDICT_H
#define AMMIX_FAST_PATH_VERDICT_H

#include "equilibrium/fast_path/starts.h"

enum finding {
    FOUND_NOTHING,
    FOUND_ROOT, /* a homogeneous state that meets the conditions, and is the answer if it is stable
                 */
    FOUND_CANDIDATE, /* of an irregular mixture: a state that meets them, and is unstable */
    FOUND_ANSWER
};

/* It runs the attempt's task, unless run_newton has taken it together with others. */
enum finding judge_attempt(const ammix_model *model, const struct request *request,
                           struct attempt *attempt, struct state *out);

/* The whole fast path. */
enum finding fast_flash(const ammix_model *model, const struct request *request, struct state *out);

/* The tie line at (T, p), of whatever composition. */
bool fast_tie_line(const ammix_model *model, double T, double p, struct state *out);

#endif
