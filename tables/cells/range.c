#include "tables/cells/range.h"

#include "tables/cells/record.h"

#include <ctype.h>
#include <limits.h>

enum { LETTERS = 26, MOST_LETTERS = 3, MOST_ROW_DIGITS = 9 };

const char *scan_cell_name(const char *text, size_t *column, long *row) {
    *column = 0;
    *row = 0;
    text += *text == '$';
    for (int i = 0; i < MOST_LETTERS && isalpha((unsigned char)*text); i++) {
        *column = *column * LETTERS + (size_t)(toupper((unsigned char)*text++) - 'A' + 1);
    }
    text += *text == '$';
    for (int i = 0; i < MOST_ROW_DIGITS && isdigit((unsigned char)*text); i++) {
        *row = *row * 10 + (*text++ - '0');
    }
    return text;
}

bool parse_cell_range(const char *text, struct cell_range *range) {
    size_t columns[2];
    long rows[2];
    const char *colon = scan_cell_name(text, &columns[0], &rows[0]);
    if (*colon != ':' || colon == text || !colon[1] ||
        *scan_cell_name(colon + 1, &columns[1], &rows[1])) {
        return false;
    }
    *range = (struct cell_range){rows[0] ? rows[0] : 1, rows[1] ? rows[1] : LONG_MAX,
                                 columns[0] ? columns[0] - 1 : 0,
                                 columns[1] ? columns[1] : MOST_COLUMNS};
    return range->first_row <= range->last_row && range->first_column < range->end_column;
}

static const char *column_letters(size_t column) {
    const char *letters = "";
    for (column++; column > 0; column = (column - 1) / LETTERS) {
        letters = formatted("%c%s", (char)('A' + (column - 1) % LETTERS), letters);
    }
    return letters;
}

const char *range_text(struct cell_range range) {
    return formatted("%s%ld:%s%s", column_letters(range.first_column), range.first_row,
                     column_letters(range.end_column - 1),
                     range.last_row == LONG_MAX ? "" : formatted("%ld", range.last_row));
}
