/* An .xlsx workbook, as ECMA-376 lays it out: its sheets, and what their cells refer to. */
#ifndef AMMIX_WORKBOOK_H
#define AMMIX_WORKBOOK_H

#include "tables/workbook/package.h"

/* With LOOK_PERCENT_SIGN the sign is only printed after the number, which is not scaled. */
enum number_look { LOOK_PLAIN, LOOK_PERCENT, LOOK_PERCENT_SIGN, LOOK_DATE };

struct workbook {
    struct package package;
    struct words sheet_names, sheet_paths;
    struct words strings;    /* that cells share */
    enum number_look *looks; /* by style */
    size_t look_count;
    bool counts_from_1904;
    bool has_decimal_comma; /* in the numbers that were typed as text, as the user has said */
};

/* Ends the program if the archive is no workbook. */
struct workbook *open_workbook(const char *name, struct text bytes);

/* Collects the text of a string that may come in runs. */
struct string_reader {
    struct text text;
    bool is_phonetic; /* in a guide to its pronunciation, which is no part of it */
};

void start_in_string(struct string_reader *reader, const char *name);
void end_in_string(struct string_reader *reader, const char *name, const char *text);

#endif
