#include "tables/workbook/cell_text.h"

#include "tables/text/number.h"
#include "tables/workbook/dates.h"
#include "tables/workbook/strings.h"

#include <math.h>

/* A spreadsheet shows 15 digits, and stores 17. */
enum { SHOWN_DIGITS = 15 };

static void add_number_text(struct text *text, const struct workbook *workbook,
                            const struct raw_cell *cell, double value) {
    const enum number_look look = style_at(&workbook->styles, cell->style).look;
    char written[NUMBER_TEXT_SIZE];
    if (look == LOOK_DATE && value >= 0 && value < END_OF_DATES) {
        add_date(text, value, workbook->counts_from_1904);
        return;
    }
    if (look == LOOK_DURATION && fabs(value) < END_OF_DATES) {
        add_duration(text, value);
        return;
    }
    double back = 0;
    (void)format_number(look == LOOK_PERCENT ? 100 * value : value, SHOWN_DIGITS, written);
    const bool is_exact = look == LOOK_PERCENT || (parse_number(written, &back) && back == value);
    text_add(text, is_exact ? written : cell->value);
    text_add(text, look == LOOK_PERCENT || look == LOOK_PERCENT_SIGN ? "%" : "");
}

/* A number that was typed as text with a decimal comma gets a point, like the true numbers beside
 * it. */
static void add_string(struct text *text, const struct workbook *workbook, const char *string) {
    const size_t start = text->length;
    const struct cell_reading reading =
        read_cell(string, workbook->has_decimal_comma ? MARK_DECLARED | MARK_COMMA : MARK_UNKNOWN);
    add_unescaped(text, string);
    if (reading.kind == CELL_NUMBER &&
        (reading.evidence == MARK_COMMA || (workbook->has_decimal_comma && !reading.evidence)) &&
        !strchr(string, '.') && strchr(string, ',')) {
        *strchr(text->data + start, ',') = '.';
    }
}

/* A program that cannot calculate, such as XlsxWriter, stores no result or 0. */
static bool is_uncalculated(const struct workbook *workbook, const struct raw_cell *cell) {
    return cell->has_formula &&
           (*cell->value ? workbook->awaits_calculation && is_same(cell->value, "0")
                         : cell->type != 'f');
}

const char *remark_on_cell(const struct workbook *workbook, const struct raw_cell *cell) {
    const struct style style = style_at(&workbook->styles, cell->style);
    if (style.is_struck_through) {
        return "is struck through, and is read all the same; to leave it out, clear the cell";
    }
    if (style.look == LOOK_THOUSANDS) {
        return "is shown divided by 1000 or more, and is read as it is stored";
    }
    return cell->has_formula && workbook->awaits_calculation && !is_uncalculated(workbook, cell)
               ? "is read as its formula's stored result, which may be out of date; recalculate "
                 "the workbook in a spreadsheet, and save it"
               : NULL;
}

void add_cell_text(struct text *text, const struct workbook *workbook,
                   const struct raw_cell *cell) {
    double value = 0;
    if (is_uncalculated(workbook, cell)) {
        text_add(text, NOT_CALCULATED);
    } else if (!*cell->value) {
        return;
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
