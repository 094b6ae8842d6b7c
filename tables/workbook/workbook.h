/* An .xlsx workbook, as ECMA-376 lays it out: its sheets, and what their cells refer to. */
#ifndef AMMIX_WORKBOOK_H
#define AMMIX_WORKBOOK_H

#include "tables/workbook/styles.h"

struct workbook {
    struct package package;
    struct words sheet_names, sheet_paths;
    bool *is_sheet_hidden;
    struct words strings; /* that cells share */
    struct styles styles;
    bool counts_from_1904;
    bool awaits_calculation; /* it says that the results of its formulas are not to be trusted */
    /* As the user has said. */
    bool has_decimal_comma; /* in the numbers that were typed as text */
    bool is_visible_only;
};

/* Ends the program if the archive is no workbook. */
struct workbook *open_workbook(const char *name, struct text bytes);

#endif
