/* Figures of the main report and of the survey of measurements. */
#ifndef AMMIX_SUMMARY_CHARTS_H
#define AMMIX_SUMMARY_CHARTS_H

#include "plots/gnuplot/figure/figure.h"
#include "validation/checks/published.h"
#include "validation/compare/accuracy.h"
#include "validation/survey/subject.h"

/* The size of each model's relative deviation from each entry of Tables 6 to 8. */
struct figure table_deviation_figure(struct model_list models,
                                     const struct published_checks *checks);

/* `comparison` is of one property, on a grid in the composition. */
struct figure bubble_gap_figure(const struct comparison *comparison);

/* Deviation in bubble temperature against the time for one bubble point, measured now. */
struct figure cost_figure(const struct accuracy *accuracy);

/* Where the points lie, in T, p and the composition: those of several subjects by their `names`, or
 * with `names` NULL those of one by source. */
struct figure coverage_figure(const struct subject *subjects, const char *const *names,
                              size_t count);

#endif
