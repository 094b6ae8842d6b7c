/* One sheet of a workbook as lines of cells between tabs, each numbered as its row is. */
#ifndef AMMIX_WORKSHEET_H
#define AMMIX_WORKSHEET_H

#include "tables/cells/remarks.h"
#include "tables/files/lines.h"
#include "tables/workbook/workbook.h"

struct worksheet {
    struct held_lines lines;
    struct cell_remarks remarks;
};

struct worksheet read_worksheet(struct workbook *workbook, size_t index);

#endif
