/* The rows of a table as the points of a cycle: their numbers and names, and how they are joined.
 */
#ifndef AMMIX_STATE_TABLES_POINTS_H
#define AMMIX_STATE_TABLES_POINTS_H

#include "inputs/state_tables/state_rows.h"

enum { BY_NUMBER, BY_NAME, BY_SHOWN_NUMBER, WAYS_TO_NAME };

struct cycle_points {
    const struct state_rows *rows;
    const char **numbers; /* the table's own if each is short, and else 1, 2, 3; NULL for a total */
    bool has_own_numbers;
    struct point_name {
        const char *text;
        size_t row;
    } * names[WAYS_TO_NAME]; /* each sorted */
};

struct cycle_points points_of(const struct state_rows *rows);

/* For each row, whether its label calls it a sum or a mean. */
bool *totals_among(const struct state_rows *rows);

/* By its number or its name, in any letter case; or NO_ROW. Ends the program if two have it. */
size_t point_named(const struct cycle_points *points, const char *name);

/* For a message: its number, or else its name, as the table has it. */
const char *point_in_words(const struct state_rows *rows, size_t row);

struct cycle_links {
    struct cycle_link {
        size_t from, to;
    } * item;
    size_t count;
};

/* As the column "to" says. Without one, each point leads to the next, and the last to the first. */
struct cycle_links links_of(const struct cycle_points *points);

#endif
