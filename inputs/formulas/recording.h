/* Runs the residual or the greatest density of a formula file once, on symbols. */
#ifndef AMMIX_RECORDING_H
#define AMMIX_RECORDING_H

#include "inputs/formulas/lua/sandbox.h"
#include "inputs/formulas/source/formula.h"
#include "inputs/formulas/tape/tape.h"

/* The function lies on top of the stack. Adds the path of this state to the tape, whose result is
 * in SI. False on a fault. */
bool record_path(lua_State *lua, const struct formula_function *function, const ammix_variables *at,
                 struct tape *tape, struct lua_fault *fault);

#endif
