/* What ammix data prints. */
#ifndef AMMIX_LISTINGS_H
#define AMMIX_LISTINGS_H

#include "inputs/published/catalogue.h"
#include "tables/table.h"

/* The details are too wide for a terminal. */
struct table table_of_sets(struct published_sets sets, bool has_details);

struct table table_of_files(struct published_files files);

/* A row for each point. Ends the program unless the sets are in the cache and of one kind. */
struct table table_of_points(struct published_sets sets);

/* Each entry once. */
const char *bibliography_of(struct published_sets sets);

/* Its citation, its remark, and the lines that are left out. */
void mention_details(const struct published_set *set);

#endif
