/* Sets tables with booktabs, within the width that the print style asks for. */
#ifndef AMMIX_LATEX_TABLE_H
#define AMMIX_LATEX_TABLE_H

#include "tables/table.h"

/* Columns that do not fit go on in a block below, and rows that do not in a further float. `digits`
 * may be 0. */
const char *tables_as_latex(const struct table *tables, size_t count, int digits);

#endif
