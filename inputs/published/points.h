/* Takes the points of a set out of its files, as the catalogue says. */
#ifndef AMMIX_PUBLISHED_POINTS_H
#define AMMIX_PUBLISHED_POINTS_H

#include "inputs/published/catalogue.h"
#include "tables/cells/line_reports.h"
#include "tables/files/lines.h"
#include "tables/table.h"

struct published_points {
    struct table table; /* the source, then the set's columns */
    long *lines;        /* of each row; several files are counted as if they were joined */
};

/* Ends the program if the set is not in the cache. */
struct published_points points_of_set(const struct published_set *set);

/* The same as ammix data export prints it, each line with its number in the published file.
 * `checksum` is of that text. */
struct held_lines lines_of_set(const struct published_set *set, struct checksum *checksum);

/* Names the lines that the catalogue leaves out, and why. */
void report_lines_left_out(const struct published_set *set, struct line_reports *reports);

#endif
