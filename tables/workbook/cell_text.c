#include "tables/workbook/cell_text.h"

#include "tables/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

/* A spreadsheet shows 15 digits, and stores 17. */
enum { SHOWN_DIGITS = 15 };

/* Its days count from the end of 1899 or from 1904; these are their numbers for 1 January 1970. */
#define DAYS_TO_1970 25569
#define DAYS_FROM_1904 24107
#define LAST_DAY 2958466
#define SECONDS_A_DAY 86400

static void add_date(struct text *text, const struct workbook *workbook, double days) {
    const time_t seconds = (time_t)round(
        (days - (workbook->counts_from_1904 ? DAYS_FROM_1904 : DAYS_TO_1970)) * SECONDS_A_DAY);
    const struct tm *date = gmtime(&seconds);
    char written[NUMBER_TEXT_SIZE] = "";
    if (date) {
        (void)(days < 1 ? strftime(written, sizeof written, "%H:%M:%S", date)
               : days == floor(days)
                   ? strftime(written, sizeof written, "%Y-%m-%d", date)
                   : strftime(written, sizeof written, "%Y-%m-%d %H:%M:%S", date));
    }
    text_add(text, written);
}

static void add_number_text(struct text *text, const struct workbook *workbook,
                            const struct raw_cell *cell, double value) {
    const enum number_look look =
        cell->style < workbook->look_count ? workbook->looks[cell->style] : LOOK_PLAIN;
    char written[NUMBER_TEXT_SIZE];
    if (look == LOOK_DATE && value >= 0 && value < LAST_DAY) {
        add_date(text, workbook, value);
        return;
    }
    double back = 0;
    (void)format_number(look == LOOK_PERCENT ? 100 * value : value, SHOWN_DIGITS, written);
    const bool is_exact = look == LOOK_PERCENT || (parse_number(written, &back) && back == value);
    text_add(text, is_exact ? written : cell->value);
    text_add(text, look == LOOK_PERCENT || look == LOOK_PERCENT_SIGN ? "%" : "");
}

/* A control character is stored as _x000D_, and such a text itself behind _x005F_. A number that
 * was typed as text with a decimal comma gets a point, like the true numbers beside it. */
static void add_string(struct text *text, const struct workbook *workbook, const char *string) {
    const size_t start = text->length;
    const struct cell_reading reading =
        read_cell(string, workbook->has_decimal_comma ? MARK_DECLARED | MARK_COMMA : MARK_UNKNOWN);
    for (const char *c = string; *c; c++) {
        const bool is_escape =
            starts_with(c, "_x00") && strspn(c + 4, "0123456789ABCDEFabcdef") == 2 && c[6] == '_';
        const char plain = (char)(is_escape ? strtol(c + 2, NULL, 16) : *c);
        text_add_bytes(text,
                       (unsigned char)plain < ' ' || (is_escape && (unsigned char)plain >= 0x80)
                           ? " "
                           : &plain,
                       1);
        c += is_escape ? strlen("_x0000_") - 1 : 0;
    }
    if (reading.kind == CELL_NUMBER &&
        (reading.evidence == MARK_COMMA || (workbook->has_decimal_comma && !reading.evidence)) &&
        !strchr(string, '.') && strchr(string, ',')) {
        *strchr(text->data + start, ',') = '.';
    }
}

void add_cell_text(struct text *text, const struct workbook *workbook,
                   const struct raw_cell *cell) {
    double value = 0;
    if (!*cell->value) {
        text_add(text, cell->has_formula && cell->type != 'f' ? "#NOT-CALCULATED!" : "");
    } else if (cell->type == 's') {
        if (!parse_number(cell->value, &value) ||
            !(value >= 0 && value < (double)workbook->strings.count)) {
            fail("%s is damaged: a cell refers to a text that is not there; save it again",
                 workbook->package.name);
        }
        add_string(text, workbook, workbook->strings.item[(size_t)value]);
    } else if (cell->type == 'b') {
        text_add(text, is_same(cell->value, "0") ? "FALSE" : "TRUE");
    } else if ((!cell->type || cell->type == 'n') && parse_number(cell->value, &value)) {
        add_number_text(text, workbook, cell, value);
    } else {
        add_string(text, workbook, cell->value);
    }
}
