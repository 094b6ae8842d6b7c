/* What the builders of an atlas share. */
#ifndef AMMIX_NODES_H
#define AMMIX_NODES_H

#include "equilibrium/atlas_table/table.h"
#include "equilibrium/phases/tie_point.h"

void store_node(const struct tie_point *point, const struct state *tie, double *node);

/* For a column whose rows from `first` up to `end` are solved, at least two of them. */
void finish_column(struct atlas *atlas, int column, int first, int end);

void finish_atlas(struct atlas *atlas);

#endif
