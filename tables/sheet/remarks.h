/* Turns the remarks on a workbook's cells into the sheet's reports, where those cells are read. */
#ifndef AMMIX_SHEET_REMARKS_H
#define AMMIX_SHEET_REMARKS_H

#include "tables/sheet/sheet.h"

/* Once the headings are known. A column that is left out loses its heading and its role. */
void apply_column_remarks(struct sheet *sheet);

/* Those down to this line, which is the current row's or lies past the end. */
void report_remarks_to(struct sheet *sheet, long line);

#endif
