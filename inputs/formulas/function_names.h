/* Finds the functions of a formula file, and the names that were meant to be such. */
#ifndef AMMIX_FUNCTION_NAMES_H
#define AMMIX_FUNCTION_NAMES_H

#include "inputs/formulas/source/formula.h"

/* From an interpreter that has run the file's top level. */
void read_functions(struct formula *formula, lua_State *lua);

#endif
