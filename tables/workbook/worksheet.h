/* One sheet of a workbook as lines of cells between tabs, each numbered as its row is. */
#ifndef AMMIX_WORKSHEET_H
#define AMMIX_WORKSHEET_H

#include "tables/lines.h"
#include "tables/workbook/workbook.h"

struct held_lines worksheet_lines(struct workbook *workbook, size_t index);

#endif
