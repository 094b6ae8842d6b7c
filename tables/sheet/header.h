#ifndef AMMIX_SHEET_HEADER_H
#define AMMIX_SHEET_HEADER_H

#include "tables/sheet/sheet.h"

/* Finds the delimiter, the header and its units among the first lines, and fills in the sheet's
 * columns. Returns the index, from 0, of the first line below them. */
size_t read_sheet_header(struct sheet *sheet);

#endif
