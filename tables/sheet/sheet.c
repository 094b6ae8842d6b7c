#include "tables/sheet/sheet.h"

#include "tables/sheet/header.h"
#include "tables/sheet/line_kinds.h"
#include "tables/sheet/remarks.h"
#include "tables/sheet/table_finder.h"
#include "tables/sheet/titles.h"

#include <limits.h>

/* Looks over the first rows for their labels and their decimal mark. Returns whether a number
 * has a point. */
static bool preview_rows(struct sheet *sheet, size_t first_row) {
    bool has_point = false;
    const char *line = NULL;
    for (size_t index = first_row; (line = preview_line(sheet->lines, index)); index++) {
        record_reset(sheet->row);
        if (kind_of_line(sheet, line) > LINE_MARKED_ROW || !record_add_line(sheet->row, line)) {
            continue;
        }
        APPEND(sheet->labels, sheet->label_count) = formatted("%s", cell_at(sheet->row, 0));
        for (size_t i = 0; i < written_columns(sheet); i++) {
            sheet->has_references |=
                holds_numbers(sheet, i) && reference_in(cell_at(sheet->row, i));
        }
        for (size_t i = 0; i < written_columns(sheet) && !(sheet->mark & MARK_DECLARED); i++) {
            has_point =
                has_point || (holds_numbers(sheet, i) && strchr(cell_at(sheet->row, i), '.'));
            sheet->mark |= holds_numbers(sheet, i)
                               ? read_cell(cell_at(sheet->row, i), MARK_UNKNOWN).evidence
                               : MARK_UNKNOWN;
        }
    }
    record_reset(sheet->row);
    return has_point;
}

struct sheet *open_sheet(const struct sheet_request *request) {
    struct sheet *sheet = KEEP(struct sheet, 1);
    sheet->request = *request;
    sheet->name = request->name;
    sheet->lines = request->lines;
    sheet->mark = request->mark;
    const size_t first_row = read_sheet_header(sheet);
    add_title_columns(sheet, first_row);
    apply_column_remarks(sheet);
    const bool has_point = preview_rows(sheet, first_row);
    /* So Excel saves where the comma is the decimal mark, and so does ammix. */
    if (sheet->mark == MARK_UNKNOWN && !has_point && sheet->row->delimiter == ';' &&
        has_byte_order_mark(sheet->lines)) {
        sheet->mark = MARK_COMMA;
    }
    report_side_tables(sheet);
    for (size_t i = 0; i < first_row; i++) {
        const char *line = next_line(sheet->lines);
        if (line_number(sheet->lines) > sheet->header_line && *line) {
            APPEND(sheet->header_lines.item, sheet->header_lines.count) = formatted("%s", line);
        }
    }
    return sheet;
}

static _Noreturn void refuse_second_table(const struct sheet *sheet, long line) {
    fail("%s, line %ld, starts a second table with other columns or units; put each table in a "
         "file of its own%s",
         sheet->name, line, other_tables(sheet));
}

/* Where the header itself is a comment, as NumPy writes it, another one starts a second table. */
static void meet_commented_header(struct sheet *sheet) {
    const long line = line_number(sheet->lines);
    if (sheet->is_header_commented) {
        refuse_second_table(sheet, line);
    }
    report_line(&sheet->reports, line, NULL, "a comment, so its headings or units are not applied");
}

static bool repeats_header_line(const struct sheet *sheet, const char *line) {
    for (size_t i = 0; i < sheet->header_lines.count; i++) {
        if (is_same(line, sheet->header_lines.item[i])) {
            return true;
        }
    }
    return false;
}

static const char *next_row_line(struct sheet *sheet) {
    for (const char *line = NULL; (line = next_line(sheet->lines));) {
        if (take_title(sheet, line, line_number(sheet->lines))) {
            continue;
        }
        if (!comment_in(line) && repeats_header_line(sheet, line)) {
            report_line(&sheet->reports, line_number(sheet->lines), NULL,
                        "part of the header again, passed over");
            continue;
        }
        const enum line_kind kind = kind_of_line(sheet, line);
        if (kind == LINE_MARKED_ROW || kind == LINE_COMMENTED_ROW) {
            report_line(&sheet->reports, line_number(sheet->lines), NULL,
                        kind == LINE_MARKED_ROW ? "read as a row, not as a comment; to comment it "
                                                  "out, put a space after the mark"
                                                : "commented out, and not read");
        }
        if (kind == LINE_COMMENTED_HEADER && sheet->row_line > 0) {
            meet_commented_header(sheet);
        }
        if (kind <= LINE_MARKED_ROW) {
            return line;
        }
    }
    return NULL;
}

static bool read_record(struct sheet *sheet) {
    const char *line = next_row_line(sheet);
    if (!line) {
        return false;
    }
    sheet->row_line = line_number(sheet->lines);
    if (record_add_line(sheet->row, line)) {
        refuse_joined_cells(sheet, line);
        return true;
    }
    size_t values = values_on_line(sheet, line);
    size_t length = 0;
    do {
        line = next_line(sheet->lines);
        if (!line || length > LONGEST_LINE) {
            fail(
                "%s, line %ld: a quotation mark opens a cell and none closes it; add or remove one",
                sheet->name, sheet->row_line);
        }
        length += strlen(line) + 1;
        values += values_on_line(sheet, line);
    } while (!record_add_line(sheet->row, line));
    const size_t kept = values_in(sheet, sheet->row);
    check_quoted_lines(sheet, sheet->row_line, line_number(sheet->lines),
                       values > kept ? values - kept : 0);
    return true;
}

/* A row with no number in it may be a note, or the header once more where files were joined. */
static bool is_note(const struct sheet *sheet) {
    const struct record *row = sheet->row;
    size_t filled = 0;
    size_t repeated = 0;
    for (size_t i = 0; i < row->count; i++) {
        const char *cell = cell_at(row, i);
        const char *digit = cell + strspn(cell, "+-.,");
        if (reference_in(cell) && holds_numbers(sheet, i) && row->count > 1) {
            return false;
        }
        if (*digit >= '0' && *digit <= '9' &&
            (row->delimiter != ' ' || i == 0 || row->count == written_columns(sheet))) {
            return false;
        }
        filled += read_cell(cell, MARK_POINT).kind != CELL_EMPTY;
        repeated += i < written_columns(sheet) && is_same(cell, sheet->as_written[i]);
    }
    if (repeated < written_columns(sheet) && values_in(sheet, row) > 0 &&
        (row->delimiter != ' ' || row->count == written_columns(sheet))) {
        return false;
    }
    if (repeated < written_columns(sheet) && count_headings(&sheet->request, row) > 1) {
        refuse_second_table(sheet, sheet->row_line);
    }
    return repeated == written_columns(sheet) ||
           (filled == 1 && *cell_at(row, 0) && row->count == 1) ||
           (filled > 0 && row->delimiter == ' ' && count_numbers(row) < 2);
}

bool next_row(struct sheet *sheet) {
    while (read_record(sheet)) {
        const struct record *row = sheet->row;
        if (row->count == 0) {
            continue;
        }
        if ((is_rule(row) && !strchr(",;", row->delimiter)) || is_note(sheet)) {
            report_line(&sheet->reports, sheet->row_line, cell_at(row, 0),
                        "text among the rows, passed over");
            continue;
        }
        if (row->count > written_columns(sheet) ||
            (row->delimiter == ' ' && row->count < written_columns(sheet))) {
            fail("%s, line %ld, has %zu cells under %zu headings; %s%s", sheet->name,
                 sheet->row_line, row->count, written_columns(sheet),
                 row->delimiter == ','
                     ? "name every column, and with decimal commas put semicolons between cells"
                     : "name every column, and write - in an empty cell",
                 other_tables(sheet));
        }
        add_title_cells(sheet);
        report_remarks_to(sheet, sheet->row_line);
        return true;
    }
    report_remarks_to(sheet, LONG_MAX);
    if (first_recoded_line(sheet->lines)) {
        report_line(&sheet->reports, first_recoded_line(sheet->lines), NULL,
                    "not UTF-8, so it is read as Windows-1252, which may spoil a name");
    }
    return false;
}

const char *sheet_place(const struct sheet *sheet, long line, size_t column) {
    return formatted("%s, line %ld, column %zu (\"%s\")", sheet->name, line, column + 1,
                     sheet->as_written[column]);
}

struct cell_reading sheet_number(struct sheet *sheet, size_t column) {
    const char *cell = cell_at(sheet->row, column);
    const struct cell_reading reading = read_cell(cell, sheet->mark);
    if (reading.kind == CELL_AMBIGUOUS) {
        fail("%s: %s may be a decimal or thousands; say which is the decimal mark with --decimal "
             "comma or --decimal point",
             sheet_place(sheet, sheet->row_line, column), cell);
    }
    if (reading.kind == CELL_TEXT && has_shifted_digit(cell)) {
        fail("%s: \"%.60s\" has a raised or lowered digit, which may be a footnote's mark or a "
             "power; write the plain number",
             sheet_place(sheet, sheet->row_line, column), cell);
    }
    if (reading.kind == CELL_TEXT) {
        fail("%s: \"%.60s\" is not a number; correct it or clear the cell. If the column is not "
             "what its heading suggests, leave it out "
             "with --map '%zu=ignore'%s",
             sheet_place(sheet, sheet->row_line, column), cell, column + 1, other_tables(sheet));
    }
    if (reading.kind == CELL_ERROR) {
        report_line(&sheet->reports, sheet->row_line, cell,
                    is_same(cell, NOT_CALCULATED)
                        ? "\"%s\" holds a formula that was never calculated, so it has no value; "
                          "recalculate the workbook in a spreadsheet, and save it"
                        : "\"%s\" holds an error, so it has no value",
                    sheet->as_written[column]);
    }
    if ((sheet->mark & MARK_DECLARED) && reading.evidence && !(reading.evidence & sheet->mark)) {
        fail("%s: %s does not have the decimal mark that --decimal names; correct one of them",
             sheet_place(sheet, sheet->row_line, column), cell);
    }
    sheet->mark |= reading.evidence;
    return reading;
}
