#include "tables/sheet/matrix.h"

#include "tables/sheet/line_kinds.h"

enum { LINES_TO_TOP = 50, LEAST_ACROSS = 2 };

/* Such as 0.1, x=0.1 or 10 %. */
struct labelled_number {
    const char *name, *number, *unit; /* the second is NULL if there is none */
};

static const char *without_blanks(const char *text, size_t length) {
    for (; length > 0 && *text == ' '; length--) {
        text++;
    }
    while (length > 0 && text[length - 1] == ' ') {
        length--;
    }
    return copy_of_bytes(text, length);
}

static struct labelled_number labelled_number(const char *cell) {
    const char *equals = strchr(cell, '=');
    const char *start = equals ? equals + 1 + strspn(equals + 1, " ") : cell;
    const size_t length =
        is_number(start) && !strchr(start, '%') ? strlen(start) : strspn(start, "0123456789.,+-");
    if (length == 0 || !is_number(copy_of_bytes(start, length))) {
        return (struct labelled_number){0};
    }
    return (struct labelled_number){without_blanks(cell, equals ? (size_t)(equals - cell) : 0),
                                    copy_of_bytes(start, length),
                                    without_blanks(start + length, strlen(start + length))};
}

/* Between blanks an empty corner leaves no cell, and the rows below are one wider. */
static bool read_top(const struct sheet_request *request, const struct record *top, size_t first,
                     struct matrix *matrix) {
    *matrix = (struct matrix){.delimiter = top->delimiter,
                              .corner = formatted("%s", first ? cell_at(top, 0) : "")};
    for (size_t i = first; i < top->count; i++) {
        const struct labelled_number cell = labelled_number(cell_at(top, i));
        if (!cell.number ||
            request->role_of(cell_at(top, i), i, request->context) != COLUMN_UNKNOWN ||
            (i > first && !(is_same(cell.name, matrix->across_name) &&
                            is_same(cell.unit, matrix->across_unit)))) {
            return false;
        }
        matrix->across_name = cell.name;
        matrix->across_unit = cell.unit;
        APPEND(matrix->across.item, matrix->across.count) = formatted("%s", cell.number);
    }
    return matrix->across.count >= LEAST_ACROSS && !is_number(matrix->corner);
}

static bool is_blank(const char *line) {
    return !line[strspn(line, ALL_DELIMITERS)];
}

/* The width of the first row below, if it begins with a number and has another; else 0. */
static size_t width_below(struct line_reader *lines, size_t index, struct record *record) {
    for (const char *line = NULL; (line = preview_line(lines, ++index));) {
        if (!comment_in(line) && !is_blank(line) && preview_record(lines, index, line, record) &&
            !is_rule(record)) {
            return is_number(cell_at(record, 0)) && count_numbers(record) > 1 ? record->count : 0;
        }
    }
    return 0;
}

enum line_verdict { NEITHER, MATRIX_TOP, OTHER_TABLE };

static enum line_verdict judge_line(const struct sheet_request *request, size_t index,
                                    struct record *record, struct matrix *matrix) {
    const char *line = preview_line(request->lines, index);
    const char *text = comment_in(line) ? comment_in(line) : line;
    const size_t below = width_below(request->lines, index, record);
    if (below == 0 || !preview_record(request->lines, index, text, record) || record->count == 0) {
        return NEITHER;
    }
    const bool lacks_corner = record->delimiter == ' ' && below == record->count + 1;
    if (below <= record->count + lacks_corner && read_top(request, record, !lacks_corner, matrix)) {
        return MATRIX_TOP;
    }
    return count_headings(request, record) > 1 && below <= record->count ? OTHER_TABLE : NEITHER;
}

static bool has_header_of_names(const struct sheet_request *request, struct record *record,
                                size_t end) {
    for (size_t index = 0; index < end && record->delimiter != ' '; index++) {
        const char *line = preview_line(request->lines, index);
        if (preview_record(request->lines, index, comment_in(line) ? comment_in(line) : line,
                           record) &&
            count_headings(request, record) > 2) {
            return true;
        }
    }
    return false;
}

bool find_matrix(const struct sheet_request *request, struct matrix *matrix) {
    struct record *records[sizeof ALL_DELIMITERS];
    size_t count = 0;
    for (const char *c = ALL_DELIMITERS; *c; c++) {
        if (!request->delimiter || request->delimiter == *c) {
            records[count++] = record_for(request, *c);
        }
    }
    for (size_t index = 0; index < LINES_TO_TOP && preview_line(request->lines, index); index++) {
        for (size_t i = 0; i < count; i++) {
            const enum line_verdict verdict = judge_line(request, index, records[i], matrix);
            if (verdict == NEITHER) {
                continue;
            }
            matrix->top = index;
            for (size_t above = index; verdict == MATRIX_TOP && above-- > 0;) {
                APPEND(matrix->titles.item, matrix->titles.count) =
                    formatted("%s", preview_line(request->lines, above));
            }
            return verdict == MATRIX_TOP && !has_header_of_names(request, records[i], index);
        }
    }
    return false;
}

static void add_line(struct held_lines *lines, long number, const char *down, const char *across,
                     const char *cell) {
    char *line = formatted("%s\t%s\t%s", down, across, cell);
    for (char *c = line; (c = strchr(c, '"'));) {
        *c = '\''; /* it must not open a cell */
    }
    APPEND(lines->item, lines->count) = (struct held_line){line, number};
}

/* A row with no value at all stays one, so that it is named. */
static void add_cells(struct held_lines *lines, const struct sheet_request *request,
                      const struct matrix *matrix, const struct record *row) {
    const long number = line_number(request->lines);
    const size_t before = lines->count;
    if (row->count > matrix->across.count + 1 ||
        (row->delimiter == ' ' && row->count <= matrix->across.count)) {
        fail("%s, line %ld, has %zu values under the %zu at the top of the matrix; write - in an "
             "empty cell, and leave other columns out with --cells",
             request->name, number, row->count - 1, matrix->across.count);
    }
    for (size_t i = 0; i < matrix->across.count; i++) {
        if (read_cell(cell_at(row, i + 1), MARK_POINT).kind != CELL_EMPTY) {
            add_line(lines, number, cell_at(row, 0), matrix->across.item[i], cell_at(row, i + 1));
        }
    }
    if (lines->count == before) {
        add_line(lines, number, cell_at(row, 0), matrix->across.item[0], "");
    }
}

/* Its cells no longer lie in their columns. */
static struct cell_remarks remarks_by_row(const struct sheet_request *request, long top) {
    struct cell_remarks remarks = {0};
    for (size_t i = 0; i < request->remarks.count; i++) {
        struct cell_remark remark = request->remarks.item[i];
        if (remark.row == WHOLE_COLUMN) {
            notify("%s, line %ld: column %zu is %s", request->name, top, remark.column + 1,
                   remark.reason);
            continue;
        }
        remark.reason =
            remark.column == WHOLE_ROW ? remark.reason : formatted("a cell %s", remark.reason);
        remark.column = WHOLE_ROW;
        APPEND(remarks.item, remarks.count) = remark;
    }
    return remarks;
}

static void clear_hidden_cells(const struct sheet_request *request, struct record *row) {
    for (size_t i = 0; i < request->remarks.count && request->remarks.item[i].row == WHOLE_COLUMN;
         i++) {
        const size_t column = request->remarks.item[i].column - row->first_column;
        if (request->remarks.item[i].is_left_out && column < row->count && column < MOST_COLUMNS) {
            row->cell[column] = "";
        }
    }
}

struct sheet_request matrix_as_rows(const struct sheet_request *request,
                                    const struct matrix *matrix, const char *const headings[3]) {
    struct sheet_request rows = *request;
    struct held_lines lines = {0};
    struct record *row = record_for(request, matrix->delimiter);
    rows.remarks = remarks_by_row(request, previewed_number(request->lines, matrix->top));
    const char *line = NULL;
    for (size_t index = 0; (line = next_line(request->lines)); index++) {
        const long number = line_number(request->lines);
        record_reset(row);
        const bool is_split = record_add_line(row, line);
        const bool is_note = !is_split || count_numbers(row) == 0 ||
                             (row->delimiter == ' ' && !is_number(cell_at(row, 0)));
        if (index == matrix->top) {
            add_line(&lines, number, headings[0], headings[1], headings[2]);
        } else if (index > matrix->top && !comment_in(line) && !is_note) {
            clear_hidden_cells(request, row);
            add_cells(&lines, request, matrix, row);
        } else if (!is_blank(line)) {
            char *text = formatted("%s", line);
            for (char *c = text; (c = strpbrk(c, "\t\""));) {
                *c = ' ';
            }
            if (index > matrix->top && comment_in(line) && count_numbers(row) > 0) {
                notify("%s, line %ld: commented out, and not read", request->name, number);
            }
            APPEND(lines.item, lines.count) = (struct held_line){text, number};
        }
    }
    rows.lines = open_held_lines(lines);
    rows.delimiter = '\t';
    rows.cells.first_column = rows.cells.end_column = 0;
    return rows;
}
