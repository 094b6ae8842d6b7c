/* The column of a cycle's table that holds the flow through each point. */
#ifndef AMMIX_FLOWS_H
#define AMMIX_FLOWS_H

#include "inputs/state_tables/points.h"

struct flows {
    double *values; /* by row, in kg/s or mol/s; NULL if there is no such column */
    bool is_molar;
};

/* A point with no usable flow has NaN, and is in `reports`. */
struct flows flows_of(const struct cycle_points *points, struct line_reports *reports);

#endif
