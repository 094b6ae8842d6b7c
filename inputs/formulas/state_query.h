/* state{T = s.T, Q = 0, x = 1}.p: how a formula file asks a built-in model. */
#ifndef AMMIX_STATE_QUERY_H
#define AMMIX_STATE_QUERY_H

#include "inputs/formulas/lua/sandbox.h"
#include "inputs/formulas/source/formula.h"

void push_state_function(lua_State *lua);

/* A built-in model with its defaults, which stays open; NULL if there is none of that name. Any
 * thread may ask. */
const ammix_model *built_in_model(const char *name);

#endif
