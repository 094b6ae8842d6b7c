#include "tables/sheet/header.h"

#include "tables/sheet/headings.h"
#include "tables/sheet/line_kinds.h"
#include "tables/sheet/table_finder.h"

enum { LINES_TO_FIRST_ROW = 50, DELIMITERS = sizeof ALL_DELIMITERS - 1 };

/* So many lines with numbers below a header are its rows, even if most of their cells are empty. */
enum { SPARSE_ROWS_ENOUGH = 100 };

struct header_choice {
    size_t line;
    struct record *names, *rows; /* the second splits the rows, and is nearly always the first */
    size_t score;                /* twice the known names; one less behind a comment mark */
};

struct search {
    struct sheet *sheet;
    struct record *records[DELIMITERS];
    size_t count;
};

/* A blank line, a rule, a title such as "T = 300 K", or between tabs a row of units. */
static bool may_precede_rows(const struct record *record, size_t width) {
    return record->count == 0 || is_rule(record) || strchr(cell_at(record, 0), '=') ||
           *cell_at(record, 1) == '=' ||
           (record->delimiter == '\t' && width > 1 && record->count <= width &&
            width <= record->width && count_numbers(record) == 0);
}

/* Whether the first row below is as wide, or wider by a label. */
static bool fits_rows_below(struct line_reader *lines, size_t index, size_t width,
                            struct record *record) {
    const char *line = NULL;
    for (int i = 0; i < LINES_TO_FIRST_ROW && (line = preview_line(lines, ++index)); i++) {
        if (!comment_in(line) && *line &&
            !(preview_record(lines, index, line, record) && may_precede_rows(record, width))) {
            const bool has_label = record->count == width + 1 &&
                                   read_cell(cell_at(record, 0), MARK_POINT).kind == CELL_TEXT;
            return (record->count == width || has_label) && count_numbers(record) > 0;
        }
    }
    return false;
}

/* A header behind a comment mark, as NumPy writes it, may have other separators than its rows. */
static struct record *record_for_rows(const struct search *search, size_t index,
                                      struct record *names, bool is_commented) {
    const size_t width = names->count;
    if (fits_rows_below(search->sheet->lines, index, width, names)) {
        return names;
    }
    for (size_t i = 0; i < search->count && is_commented && width > 1; i++) {
        if (fits_rows_below(search->sheet->lines, index, width, search->records[i])) {
            return search->records[i];
        }
    }
    return NULL;
}

/* With --map by number, the text in a row of data has a known column too. */
static bool has_mapped_number(const struct sheet_request *request, const struct record *record) {
    for (size_t i = 0; i < record->count; i++) {
        const char *cell = cell_at(record, i);
        if (read_cell(cell, MARK_POINT).kind == CELL_NUMBER &&
            request->role_of("", i, request->context) == COLUMN_OF_NUMBERS) {
            return true;
        }
    }
    return false;
}

static void consider_line(const struct search *search, size_t index, struct header_choice *best) {
    const struct sheet *sheet = search->sheet;
    const char *line = preview_line(sheet->lines, index);
    const char *comment = comment_in(line);
    for (size_t i = 0; i < search->count; i++) {
        struct record *record = search->records[i];
        const bool by_blanks = record->delimiter == ' ';
        if (!preview_record(sheet->lines, index, comment ? comment : line, record) ||
            (by_blanks && count_numbers(record) > 0) ||
            has_mapped_number(&sheet->request, record)) {
            continue;
        }
        const size_t names = count_headings(&sheet->request, record);
        const size_t score = names == 0 ? 0 : 2 * names - (comment != NULL);
        struct record *rows =
            score > 0 ? record_for_rows(search, index, record, comment != NULL) : NULL;
        const bool is_better = score > best->score || (score == best->score && index > best->line);
        if (score > 0 && is_better && (rows || (!comment && names > (by_blanks ? 2U : 1U)))) {
            *best = (struct header_choice){index, record, rows ? rows : record, score};
        }
        /* Tabs that fit the rows settle it, whatever commas the headings hold. */
        if (rows == record && record->delimiter == '\t' && strchr(line, '\t') && names > 1) {
            return;
        }
    }
}

/* The line with most known names before the numbers begin; of equals the later, since a title
 * may name quantities too. */
static struct header_choice find_header(const struct search *search) {
    const struct sheet *sheet = search->sheet;
    struct header_choice best = {0};
    const char *line = NULL;
    size_t sparse_rows = 0;
    for (size_t index = 0; (line = preview_line(sheet->lines, index)); index++) {
        const size_t numbers = best.score > 2 && !comment_in(line) &&
                                       preview_record(sheet->lines, index, line, best.rows)
                                   ? count_numbers(best.rows)
                                   : 0;
        sparse_rows += numbers > 1;
        const bool starts_rows = 2 * numbers >= (best.score + 1) / 2 + 1 &&
                                 (count_headings(&sheet->request, best.rows) < 2 ||
                                  has_mapped_number(&sheet->request, best.rows));
        const bool repeats_header =
            best.score > 0 && is_same(line, preview_line(sheet->lines, best.line));
        if (starts_rows || repeats_header || sparse_rows > SPARSE_ROWS_ENOUGH) {
            break;
        }
        consider_line(search, index, &best);
    }
    return best;
}

/* The first line that is mostly numbers, split so as to give most of them. `score` counts those. */
static struct header_choice find_first_numbers(const struct search *search) {
    struct line_reader *lines = search->sheet->lines;
    struct header_choice best = {0};
    const char *line = NULL;
    for (size_t index = 0; !best.rows && (line = preview_line(lines, index)); index++) {
        for (size_t i = 0; i < search->count && !comment_in(line); i++) {
            struct record *record = search->records[i];
            const size_t numbers =
                preview_record(lines, index, line, record) ? count_numbers(record) : 0;
            /* Commas may be decimal marks, so they separate only where nothing else does. */
            const bool is_outdone = best.score > 1 && record->delimiter == ',';
            const bool outdoes = record->delimiter == ' ' && numbers > 1 &&
                                 numbers == record->count && best.rows &&
                                 best.rows->delimiter == ',' && !strstr(line, ", ");
            if ((numbers > best.score && 2 * numbers >= record->count && !is_outdone) || outdoes) {
                best = (struct header_choice){index, record, record, numbers};
            }
        }
    }
    return best;
}

static _Noreturn void refuse_sheet(const struct sheet *sheet, const struct header_choice *numbers) {
    if (!preview_line(sheet->lines, 0)) {
        fail("%s is empty%s; it needs a header such as T [K],p [MPa],x and rows below it",
             sheet->name, is_whole_sheet(sheet->request.cells) ? "" : " in those cells");
    }
    fail("%s has no header that names its columns; add a first line that gives each one's quantity "
         "and unit, in the manner of T [K], "
         "or name %s%s",
         sheet->name,
         numbers->rows ? "each by its number, as in --map '1=T [UNIT]' --map '2=p [UNIT]'"
                       : "each with --map 'NAME=T [UNIT]'",
         other_tables(sheet));
}

/* Numbers above the header may be the rows of another table. */
static void report_rows_above(struct sheet *sheet, size_t header) {
    for (size_t index = 0; index < header; index++) {
        const char *line = preview_line(sheet->lines, index);
        const char *comment = comment_in(line);
        if ((!comment || is_glued_to_mark(comment)) &&
            preview_record(sheet->lines, index, line, sheet->row) &&
            2 * count_numbers(sheet->row) > sheet->row->count) {
            report_line(&sheet->reports, previewed_number(sheet->lines, index), NULL,
                        "above the header on line %ld, and not read", sheet->header_line);
        }
    }
}

/* A row with gaps is mostly not numbers, and may stand above the first that is. */
static size_t first_row_without_header(struct sheet *sheet, size_t first) {
    size_t start = first;
    for (size_t index = first; index-- > 0;) {
        const char *line = preview_line(sheet->lines, index);
        const bool is_row =
            !comment_in(line) && preview_record(sheet->lines, index, line, sheet->row) &&
            sheet->row->width == sheet->column_count && values_in(sheet, sheet->row) > 0;
        start = is_row ? index : start;
    }
    for (size_t index = 0; index < start; index++) {
        const char *line = preview_line(sheet->lines, index);
        if (!comment_in(line) && line[strspn(line, ALL_DELIMITERS)]) {
            report_line(&sheet->reports, previewed_number(sheet->lines, index), NULL,
                        "above the first row, and not read");
        }
    }
    return start;
}

size_t read_sheet_header(struct sheet *sheet) {
    struct search search = {sheet};
    for (const char *c = ALL_DELIMITERS; *c; c++) {
        if (!sheet->request.delimiter || sheet->request.delimiter == *c) {
            search.records[search.count++] = record_for(&sheet->request, *c);
        }
    }
    struct header_choice header = find_header(&search);
    const bool has_header = header.score > 0;
    header = has_header ? header : find_first_numbers(&search);
    if (!header.rows || (!has_header && !sheet->request.may_lack_names &&
                         !has_mapped_number(&sheet->request, header.rows))) {
        refuse_sheet(sheet, &header);
    }
    sheet->row = header.rows;
    sheet->scratch = record_for(&sheet->request, header.rows->delimiter);
    sheet->header_line = previewed_number(sheet->lines, header.line);
    if (!has_header) {
        number_columns(sheet, header.rows->width);
        return first_row_without_header(sheet, header.line);
    }
    report_rows_above(sheet, header.line);
    return read_headings(sheet, header.line, header.names);
}
