/* Finds the functions of a formula file, and the names that were meant to be such. */
#ifndef AMMIX_FUNCTION_NAMES_H
#define AMMIX_FUNCTION_NAMES_H

#include "inputs/formulas/source/formula.h"

/* Each from an interpreter that has run the file's top level. A correlation may have a helper that
 * is called residual. */
bool defines_equation(const struct formula *formula, lua_State *lua);
void read_functions(struct formula *formula, lua_State *lua);

#endif
