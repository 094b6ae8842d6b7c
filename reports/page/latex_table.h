/* Sets a table within the text width of the article class, with booktabs. */
#ifndef AMMIX_LATEX_TABLE_H
#define AMMIX_LATEX_TABLE_H

#include "tables/table.h"

/* Columns that do not fit go on in a block below, and rows that do not in a further float. `digits`
 * may be 0. */
const char *table_as_latex(const struct table *table, int digits);

#endif
