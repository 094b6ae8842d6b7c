/* Runs the top level of a formula file. Its parameters become read-only, and to use a name that
 * is not defined is an error. */
#ifndef AMMIX_GLOBALS_H
#define AMMIX_GLOBALS_H

#include "inputs/formulas/lua/sandbox.h"
#include "inputs/formulas/source/formula.h"

/* Where the file's own globals then lie on the stack. */
enum { GLOBALS = LIBRARY + 1 };

/* `values` are those of formula->parameters, or NULL for the file's. NULL on a fault. */
lua_State *run_top_level(const struct formula *formula, const double *values,
                         struct lua_fault *fault);

/* Pushes one of the file's own globals, which may be nil, and returns its type. */
int push_global(lua_State *lua, const char *name);

#endif
