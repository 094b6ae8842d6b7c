/* Finds the tables in a sheet that has several, to tell the user what --cells could pick. */
#ifndef AMMIX_TABLE_FINDER_H
#define AMMIX_TABLE_FINDER_H

#include "tables/sheet/sheet.h"

/* How many of the tables in these lines have at least two known headings. */
size_t count_known_tables(const struct sheet_request *request);

/* To end a message: empty, or a sentence that lists the tables if there are several. */
const char *other_tables(const struct sheet *sheet);

/* Notes it if the header runs across tables that stand side by side. */
void report_side_tables(struct sheet *sheet);

#endif
