#include "tables/sheet/line_kinds.h"

#include "tables/text/units.h"

#include <ctype.h>

const char *comment_in(const char *line) {
    const char *start = line + strspn(line, " \t");
    const size_t quoted = starts_with(start, "\"# ");
    size_t marks = strspn(start + quoted, "#%!");
    /* NumPy puts its own mark before one that the header has already. */
    marks += marks > 0 && starts_with(start + quoted + marks, " # ") ? 2 : 0;
    if (starts_with(start, "//")) {
        return start + 2;
    }
    return marks > 0 && !starts_with(start, "#N/A") ? start + quoted + marks : NULL;
}

bool is_glued_to_mark(const char *comment) {
    return *comment && !strchr(" \t,;|", *comment);
}

struct record *record_for(const struct sheet_request *request, char delimiter) {
    struct record *record = new_record(delimiter);
    record->first_column = request->cells.first_column;
    record->end_column = request->cells.end_column;
    return record;
}

enum { MOST_HEADER_LINES = 8 };

size_t preview_record(struct line_reader *lines, size_t index, const char *first,
                      struct record *record) {
    record_reset(record);
    for (size_t i = 0; i < MOST_HEADER_LINES; i++) {
        const char *line = i == 0 ? first : preview_line(lines, index + i);
        if (!line) {
            break;
        }
        if (record_add_line(record, line)) {
            return index + i + 1;
        }
    }
    record_reset(record);
    return 0;
}

bool is_rule(const struct record *record) {
    bool has_stroke = false;
    for (size_t i = 0; i < record->count; i++) {
        const char *cell = cell_at(record, i);
        if (cell[strspn(cell, "-=_+:| \t")]) {
            return false;
        }
        has_stroke = has_stroke || strstr(cell, "---") || strstr(cell, "===") ||
                     strstr(cell, "___") || strstr(cell, "--:");
    }
    return has_stroke;
}

const char *without_brackets(const char *cell) {
    const size_t length = strlen(cell);
    const bool is_bracketed =
        length > 1 && ((*cell == '[' && cell[length - 1] == ']') ||
                       (*cell == '(' && strchr(cell, ')') == cell + length - 1));
    return is_bracketed ? copy_of_bytes(cell + 1, length - 2) : cell + (*cell == '/');
}

bool is_number(const char *cell) {
    const enum cell_kind kind = read_cell(cell, MARK_POINT).kind;
    return kind == CELL_NUMBER || kind == CELL_AMBIGUOUS;
}

size_t count_numbers(const struct record *record) {
    size_t numbers = 0;
    for (size_t i = 0; i < record->count; i++) {
        numbers += is_number(cell_at(record, i));
    }
    return numbers;
}

size_t count_headings(const struct sheet_request *request, const struct record *record) {
    size_t headings = 0;
    for (size_t i = 0; i < record->count; i++) {
        const char *cell = cell_at(record, i);
        headings += read_cell(cell, MARK_POINT).kind >= CELL_ERROR &&
                    request->role_of(cell, i, request->context) != COLUMN_UNKNOWN;
    }
    return headings;
}

struct cell_counts {
    size_t values, texts;
};

static struct cell_counts count_cells(const struct sheet *sheet, const struct record *record,
                                      size_t first) {
    struct cell_counts counts = {0, 0};
    for (size_t i = first; i < record->count; i++) {
        const enum cell_kind kind = i < written_columns(sheet) && holds_numbers(sheet, i)
                                        ? read_cell(cell_at(record, i), MARK_POINT).kind
                                        : CELL_EMPTY;
        counts.texts += kind == CELL_TEXT;
        counts.values += kind != CELL_TEXT && kind != CELL_EMPTY;
    }
    return counts;
}

size_t values_in(const struct sheet *sheet, const struct record *record) {
    return count_cells(sheet, record, 0).values;
}

/* These two leave their result in the sheet's scratch record. */
static const struct record *cells_without_quotes(const struct sheet *sheet, const char *line) {
    struct record *record = sheet->scratch;
    record->line.length = 0;
    text_add(&record->line, line);
    for (char *c = record->line.data; (c = strchr(c, '"'));) {
        *c = '\''; /* a number may stand between these */
    }
    record_reset(record);
    (void)record_add_line(record, record->line.data);
    return record;
}

const struct record *cells_of(const struct sheet *sheet, const char *line) {
    record_reset(sheet->scratch);
    return record_add_line(sheet->scratch, line) ? sheet->scratch
                                                 : cells_without_quotes(sheet, line);
}

size_t values_on_line(const struct sheet *sheet, const char *line) {
    const struct record *cells = cells_without_quotes(sheet, line);
    return cells->width < written_columns(sheet) ? 0 : values_in(sheet, cells);
}

static bool fits_columns(const struct sheet *sheet, const struct record *record) {
    return record->delimiter == ' ' ? record->count == written_columns(sheet)
                                    : record->count <= written_columns(sheet);
}

bool has_row_shape(const struct sheet *sheet, const struct record *record, size_t first) {
    const struct cell_counts counts = count_cells(sheet, record, first);
    return fits_columns(sheet, record) && counts.values > 0 && counts.texts == 0;
}

/* Spreadsheets translate these, but keep them in capitals: #DIV/0!, #WERT!, #ЗНАЧ!, #NV. */
static bool is_error_word(const char *cell) {
    bool has_letter = false;
    for (const char *c = cell; *c; c++) {
        if (islower((unsigned char)*c) || *c == ' ') {
            return false;
        }
        has_letter = has_letter || isupper((unsigned char)*c) || (unsigned char)*c >= 0x80;
    }
    return *cell == '#' && has_letter && read_cell(cell + 1, MARK_POINT).kind != CELL_NUMBER;
}

static bool begins_with_error(const struct sheet *sheet, const struct record *cells) {
    const char *first = cell_at(cells, 0);
    const char *after_marks = first + strspn(first, "#");
    if (has_row_shape(sheet, cells, 1)) {
        /* A cell too narrow for its number shows ###. */
        return *after_marks ? *first == '#' && !strchr(first, ' ') && !is_number(after_marks)
                            : strlen(first) > 2;
    }
    return is_error_word(first) && fits_columns(sheet, cells) &&
           (strpbrk(first, "!?/") ||
            (cells->width == written_columns(sheet) && count_cells(sheet, cells, 1).texts == 0));
}

/* #1, #12b or #S3, as samples are numbered. Behind a mark, a name, a date, an unnamed index and a
 * label that other rows have are more likely a row that was commented out. */
static bool is_numbering(const struct sheet *sheet, const char *label) {
    enum { MOST_LETTERS = 2 };
    size_t letters = 0;
    while (isalpha((unsigned char)label[letters])) {
        letters++;
    }
    const char *joint = strpbrk(label, "-/.");
    const bool is_date = strchr(label, ':') || (joint && strchr(joint + 1, *joint));
    bool is_new = true;
    for (size_t i = 0; i < sheet->label_count && is_new; i++) {
        is_new = !is_same(sheet->labels[i], label);
    }
    return is_new && !is_date && *sheet->as_written[0] && letters <= MOST_LETTERS &&
           (isdigit((unsigned char)label[letters]) || !label[letters]);
}

/* Whether it names the columns, or gives their units, in other words than the header. */
static bool is_other_header(const struct sheet *sheet, const struct record *cells) {
    size_t units = 0;
    bool is_other = false;
    for (size_t i = 0; i < cells->count && i < written_columns(sheet); i++) {
        struct unit unit;
        const char *cell = cell_at(cells, i);
        const char *bare = without_brackets(cell);
        const bool is_unit =
            holds_numbers(sheet, i) && parse_unit(bare, &unit) && !is_dimensionless(&unit);
        units += is_unit;
        is_other = is_other ||
                   (is_unit ? !strstr(sheet->headings[i], bare)
                            : *cell && !is_same(cell, "-") && !is_same(cell, sheet->as_written[i]));
    }
    return is_other && cells->width == written_columns(sheet) && count_numbers(cells) == 0 &&
           (units > 1 || count_headings(&sheet->request, cells) > 1);
}

enum line_kind kind_of_line(const struct sheet *sheet, const char *line) {
    const char *comment = comment_in(line);
    if (!comment) {
        return LINE_ROW;
    }
    const struct record *cells = cells_of(sheet, line);
    const char *first = cell_at(cells, 0);
    const bool has_label = !holds_numbers(sheet, 0);
    const bool is_glued = is_glued_to_mark(comment);
    const bool may_be_label = has_label && has_row_shape(sheet, cells, 1) &&
                              !(is_error_word(first) && strpbrk(first, "!?/"));
    if (!may_be_label && begins_with_error(sheet, cells)) {
        return LINE_ROW;
    }
    const char *start = line + strspn(line, " \t");
    if (has_label && has_row_shape(sheet, cells, 1) &&
        (*start == '"' || (is_glued && comment == start + 1 && is_numbering(sheet, first + 1)))) {
        return LINE_MARKED_ROW;
    }
    const bool holds_value = count_cells(sheet, cells, 1).values > 0 &&
                             (cells->delimiter != ' ' || fits_columns(sheet, cells));
    const bool is_bare_label = has_label && is_glued && is_number(first + 1) && cells->width > 1;
    cells = cells_of(sheet, comment);
    return holds_value || is_bare_label || has_row_shape(sheet, cells, 0) ? LINE_COMMENTED_ROW
           : is_other_header(sheet, cells)                                ? LINE_COMMENTED_HEADER
                                                                          : LINE_COMMENT;
}

static _Noreturn void refuse_quote(const struct sheet *sheet, long line, const char *effect) {
    fail("%s, line %ld: a quotation mark opens a cell that %s; remove the mark, and write out what "
         "a ditto mark stands for",
         sheet->name, line, effect);
}

void check_quoted_lines(struct sheet *sheet, long first, long last, size_t swallowed) {
    /* One number may be part of a remark, such as a year. */
    if (swallowed > 1 || (swallowed == 1 && sheet->number_columns == 1)) {
        refuse_quote(sheet, first, formatted("swallows the numbers down to line %ld", last));
    }
    for (long line = first; line <= last && last > first; line++) {
        report_line(&sheet->reports, line, NULL, "joined by a quoted cell that has a line break");
    }
}

void refuse_joined_cells(const struct sheet *sheet, const char *line) {
    if (sheet->row->width >= written_columns(sheet) || !strchr(line, '"')) {
        return;
    }
    const struct record *cells = cells_without_quotes(sheet, line);
    for (size_t i = 0; i < cells->count; i++) {
        if (is_same(cell_at(cells, i), "'")) {
            refuse_quote(sheet, sheet->row_line, "swallows its neighbours");
        }
    }
}
