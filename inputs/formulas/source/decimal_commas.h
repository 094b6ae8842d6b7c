/* To Lua 7,52 is two numbers, and it drops the one for which it has no place. */
#ifndef AMMIX_DECIMAL_COMMAS_H
#define AMMIX_DECIMAL_COMMAS_H

#include "inputs/formulas/source/formula.h"
#include "inputs/formulas/source/tokens.h"

#define DECIMAL_COMMA_ADVICE "a decimal mark is a point, and not a decimal comma"

/* Ends the program at a comma between digits where a list has no place for one more value, or is
 * spaced as if its commas were of two kinds. Warns where a decimal comma is only likely. */
void look_for_decimal_commas(const struct formula *formula, struct tokens tokens);

#endif
