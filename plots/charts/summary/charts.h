/* Figures of the main report. */
#ifndef AMMIX_SUMMARY_CHARTS_H
#define AMMIX_SUMMARY_CHARTS_H

#include "plots/gnuplot/figure/figure.h"
#include "validation/checks/published.h"
#include "validation/compare/accuracy.h"

/* The size of each model's relative deviation from each entry of Tables 6 to 8. */
struct figure table_deviation_figure(struct model_list models,
                                     const struct published_checks *checks);

/* `comparison` is of one property, on a grid in the composition. */
struct figure bubble_gap_figure(const struct comparison *comparison);

/* Deviation in bubble temperature against the time for one bubble point, measured now. */
struct figure cost_figure(const struct accuracy *accuracy);

#endif
