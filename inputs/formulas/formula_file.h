#ifndef AMMIX_FORMULA_FILE_H
#define AMMIX_FORMULA_FILE_H

#include "inputs/formulas/formula.h"

/* Ends the program with a message at any mistake that shows before its functions are called. */
const struct formula *read_formula_file(const char *path);

#endif
