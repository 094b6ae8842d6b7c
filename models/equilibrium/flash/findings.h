/* What the fast path could not prove by the atlas, it may by exact tie lines. */
#ifndef AMMIX_FINDINGS_H
#define AMMIX_FINDINGS_H

#include "equilibrium/flash/fast_path.h"

/* Whether the finding is the answer, or leads to it. */
bool confirms_finding(const ammix_model *model, const struct request *request, enum finding finding,
                      struct state *state);

#endif
