/* A table in blocks, each under a title that holds what its rows share: "x = 0.25, T = 300 K".
 * Those values become columns after the file's own. Each holds until a later title changes it. */
#ifndef AMMIX_SHEET_TITLES_H
#define AMMIX_SHEET_TITLES_H

#include "tables/sheet/sheet.h"

/* Adds a column for what the header lacks and several titles give. One title alone counts only if
 * the header cannot fix a state, since it may be a remark on something else. */
void add_title_columns(struct sheet *sheet, size_t first_row);

/* Whether the line, which is below the header, is a title. Its values then hold from now on. */
bool take_title(struct sheet *sheet, const char *line, long number);

/* For the current row. */
void add_title_cells(struct sheet *sheet);

#endif
