/* A workbook's cell as the text that a CSV file would hold. */
#ifndef AMMIX_CELL_TEXT_H
#define AMMIX_CELL_TEXT_H

#include "tables/workbook/workbook.h"

struct raw_cell {
    char type; /* the first letter of its t attribute; but f for "str", the text of a formula */
    size_t style;
    bool has_formula;
    const char *value;
};

/* Why its value may not be what the user sees or means, to follow its column's name; or NULL. */
const char *remark_on_cell(const struct workbook *workbook, const struct raw_cell *cell);

/* Appends it. */
void add_cell_text(struct text *text, const struct workbook *workbook, const struct raw_cell *cell);

#endif
