/* Sorts the values of one quantity into groups: isotherms and their like, or spans between edges.
 */
#ifndef AMMIX_BINS_H
#define AMMIX_BINS_H

#include "inputs/quantities/display.h"

/* In SI. */
struct bin {
    double low, high;
};

/* They rise, and do not overlap. A value on a shared edge is in the upper bin. */
struct bins {
    struct bin *item;
    size_t count;
    bool are_levels; /* such as isotherms: each then runs from its lowest value to its highest */
};

/* The isotherms among these temperatures, or the isobars, or the sets of one composition. There are
 * no bins if the values were not measured that way; else every value but NaN is in one. */
struct bins find_levels(ammix_quantity quantity, const double *values, size_t count);

/* Those levels, or else a few bins with edges that are round in the unit of `display`. */
struct bins suitable_bins(struct display display, const double *values, size_t count);

/* From two or more rising edges. */
struct bins bins_between(const double *edges, size_t count);

/* bins->count for NaN, and for a value that is in none. */
size_t bin_of(const struct bins *bins, double value);

/* Such as "293.15 K" or "300 to 350 K". */
const char *bin_in_words(const struct bins *bins, size_t index, struct display display);

#endif
