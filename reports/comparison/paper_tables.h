/* The statistics as a paper prints them: a table for each property, with a row for each source and
 * a group of columns for each model. With --by, tables with a row for each group follow. */
#ifndef AMMIX_PAPER_TABLES_H
#define AMMIX_PAPER_TABLES_H

#include "validation/compare/comparison.h"

/* With `digits` 0, each model's numbers get the decimals that its smallest average needs. */
struct tables paper_tables(const struct comparison *comparison, bool shows_rms, int digits);

#endif
