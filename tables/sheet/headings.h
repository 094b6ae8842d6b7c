/* Makes a sheet's headings from the one, two or three lines that hold them. */
#ifndef AMMIX_SHEET_HEADINGS_H
#define AMMIX_SHEET_HEADINGS_H

#include "tables/sheet/sheet.h"

/* `names` splits the previewed line at `index`. Returns the index of the first line of the rows. */
size_t read_headings(struct sheet *sheet, size_t index, struct record *names);

/* For a sheet with no header, whose columns the user names by number. */
void number_columns(struct sheet *sheet, size_t count);

#endif
