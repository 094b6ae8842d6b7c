/* Slips in a formula file that Lua would take without a word. */
#ifndef AMMIX_SLIPS_H
#define AMMIX_SLIPS_H

#include "inputs/formulas/source/formula.h"

/* For a file whose syntax is right. Ends the program at a decimal comma or at a thing that is
 * defined twice, and warns of a double minus. */
void look_for_slips(const struct formula *formula);

#endif
