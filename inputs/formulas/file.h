#ifndef AMMIX_FORMULAS_FILE_H
#define AMMIX_FORMULAS_FILE_H

#include "inputs/formulas/source/formula.h"

/* Ends the program with a message at any mistake that shows before its functions are called. */
const struct formula *read_formula_file(const char *path);

#endif
