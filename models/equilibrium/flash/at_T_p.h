/* The state at a given temperature and pressure. */
#ifndef AMMIX_FLASH_AT_T_P_H
#define AMMIX_FLASH_AT_T_P_H

#include "equilibrium/flash/request.h"

ammix_status flash_T_p(const ammix_model *model, double T, double p, struct composition z,
                       struct state *out);

/* The same, on the branch that is asked for: crossing curves may give more than one split. */
ammix_status flash_T_p_branch(const ammix_model *model, const struct request *request,
                              struct state *out);

/* Whether the stable state at the T and p of a homogeneous one is that same state. */
bool is_stable_root(const ammix_model *model, const struct state *state);

/* The same, where that stable state is known. */
bool is_same_root(const ammix_model *model, const struct state *root, const struct state *stable);

#endif
