/* The results of a comparison as tables. */
#ifndef AMMIX_COMPARE_TABLES_H
#define AMMIX_COMPARE_TABLES_H

#include "validation/compare/comparison.h"

/* Each fills an empty table. */
void add_statistics_rows(struct table *table, const struct comparison *comparison);
void add_deviation_rows(struct table *table, const struct comparison *comparison);

/* In percent of the points that count; NaN if --within has no bound for the property. */
double share_within(const struct comparison *comparison, ammix_quantity property,
                    const struct statistics *s);

#endif
