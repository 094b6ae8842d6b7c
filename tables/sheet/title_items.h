/* The values that a title gives, as "Run 2: x = 0.25, T = 300 K" does. */
#ifndef AMMIX_TITLE_ITEMS_H
#define AMMIX_TITLE_ITEMS_H

#include "tables/sheet/sheet.h"

enum { LONGEST_TITLE = 200 };

struct title_item {
    enum state_part part;
    char heading[2 * LONGEST_TITLE]; /* such as "T [K]" */
    char cell[NUMBER_TEXT_SIZE];
    bool is_named; /* unlike the 300 K of "Isotherm 300 K" */
};

struct title_items {
    struct title_item item[PART_OTHER];
    size_t count;
};

/* Those of T, p and the composition, each at most once. A comma between digits is a decimal mark
 * unless it is the delimiter. Allocates nothing. */
struct title_items items_in_title(const struct sheet_request *request, char delimiter,
                                  const char *title);

#endif
