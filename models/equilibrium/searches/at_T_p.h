/* The state at a given temperature and pressure. */
#ifndef AMMIX_SEARCHES_AT_T_P_H
#define AMMIX_SEARCHES_AT_T_P_H

#include "equilibrium/request.h"

ammix_status flash_T_p(const ammix_model *model, double T, double p, struct composition z,
                       struct state *out);

/* The same, on the branch that is asked for: crossing curves may give more than one split. */
ammix_status flash_T_p_branch(const ammix_model *model, const struct request *request,
                              struct state *out);

/* Whether the stable state at the T and p of a homogeneous one is that same state. */
bool is_stable_root(const ammix_model *model, const struct state *state);

/* For a homogeneous state that meets the request: keeps it if it is stable. If it is not, it lies
 * so near the phase boundary that the split at its T and p leads to the answer. */
bool settle_root_exactly(const ammix_model *model, const struct request *request,
                         struct state *root);

#endif
