/* Reads what a formula file says of itself, from an interpreter that has run its top level. */
#ifndef AMMIX_DECLARATIONS_H
#define AMMIX_DECLARATIONS_H

#include "inputs/formulas/source/formula.h"

/* Their names, ending in NULL. */
extern const char *const declaration_names[];

/* With no interpreter, the units of a file that names none. */
void read_units(struct formula *formula, lua_State *lua);

/* All but the units. */
void read_declarations(struct formula *formula, lua_State *lua);

/* Of bounds that name one. Ends the program if the file has no such function. */
const struct formula_function *bounded_function(const struct formula *formula,
                                                const struct formula_bounds *bounds);

#endif
