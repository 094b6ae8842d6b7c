/* The results of a comparison as tables. */
#ifndef AMMIX_COMPARE_TABLES_H
#define AMMIX_COMPARE_TABLES_H

#include "validation/compare/comparison.h"

/* Adds the columns first, if the table has none. */
void add_statistics_rows(struct table *table, const struct comparison *comparison);

void add_deviation_rows(struct table *table, const struct comparison *comparison);

#endif
