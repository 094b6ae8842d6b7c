#include "tables/sheet_header.h"

#include "tables/sheet_lines.h"
#include "tables/units.h"

enum { MOST_HEADER_LINES = 8, LINES_TO_FIRST_ROW = 50 };

static const char delimiters[] = {'\t', ';', ',', '|', ' '};

/* Parses the record that starts at a previewed line. Returns the index after it, or 0. */
static size_t preview_record(struct line_reader *lines, size_t index, const char *first,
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

struct header_choice {
    size_t line, delimiter;
    size_t score; /* twice the known names; one less behind a comment mark */
};

/* A header may stand behind a comment mark, as NumPy writes it, if it is as wide as the rows. */
static bool fits_rows_below(struct line_reader *lines, size_t index, size_t width,
                            struct record *record) {
    const char *line = preview_line(lines, ++index);
    for (int i = 0; line && i < LINES_TO_FIRST_ROW && (comment_in(line) || !*line); i++) {
        line = preview_line(lines, ++index);
    }
    return line && preview_record(lines, index, line, record) && record->count == width &&
           count_numbers(record) > 0;
}

/* The line with most known names before the numbers begin; of equals the later, since a title
 * may name quantities too. */
static struct header_choice find_header(struct sheet *sheet, struct record *const *records) {
    struct header_choice best = {0, 0, 0};
    const char *line = NULL;
    for (size_t index = 0; (line = preview_line(sheet->lines, index)); index++) {
        const char *comment = comment_in(line);
        struct record *chosen = records[best.delimiter];
        const bool starts_rows = best.score > 2 && !comment &&
                                 preview_record(sheet->lines, index, line, chosen) &&
                                 2 * count_numbers(chosen) >= (best.score + 1) / 2 + 1 &&
                                 count_headings(&sheet->request, chosen) < 2;
        const bool repeats_header =
            best.score > 0 && is_same(line, preview_line(sheet->lines, best.line));
        if (starts_rows || repeats_header) {
            break;
        }
        for (size_t i = 0; i < COUNT_OF(delimiters); i++) {
            struct record *record = records[i];
            if (!preview_record(sheet->lines, index, comment ? comment : line, record) ||
                (delimiters[i] == ' ' && count_numbers(record) > 0)) {
                continue;
            }
            const size_t names = count_headings(&sheet->request, record);
            const size_t score = names == 0 ? 0 : 2 * names - (comment != NULL);
            const bool is_better = score > best.score || (score == best.score && index > best.line);
            if (score > 0 && is_better &&
                ((!comment && delimiters[i] != ' ' && names > 1) ||
                 fits_rows_below(sheet->lines, index, record->count, record) ||
                 (!comment && names > 2))) {
                best = (struct header_choice){index, i, score};
            }
        }
    }
    return best;
}

/* A label such as C or m is no unit, so one must stand under a quantity. */
static bool is_row_of_units(const struct sheet *sheet, const struct record *record) {
    size_t units = 0;
    size_t dashes = 0;
    bool is_under_quantity = false;
    for (size_t i = 0; i < record->count; i++) {
        struct unit unit;
        const char *cell = cell_at(record, i);
        if (read_cell(cell, MARK_POINT).kind == CELL_NUMBER && !is_same(cell, "1")) {
            return false;
        }
        const bool is_unit = parse_unit(without_brackets(cell), &unit) &&
                             (!is_dimensionless(&unit) || unit.factor != 1 || unit.basis);
        dashes += is_same(without_brackets(cell), "-");
        units += is_unit;
        is_under_quantity = is_under_quantity || (is_unit && holds_numbers(sheet, i));
    }
    return (is_under_quantity || units > 1 || dashes == record->count) && record->count > 1 &&
           count_numbers(record) < units + 1;
}

static void find_roles(struct sheet *sheet) {
    sheet->roles = KEEP(enum column_role, sheet->column_count);
    sheet->number_columns = 0;
    for (size_t i = 0; i < sheet->column_count; i++) {
        sheet->roles[i] = sheet->request.role_of(sheet->headings[i], i, sheet->request.context);
        sheet->number_columns += holds_numbers(sheet, i);
    }
}

/* This and the next return the index of the first line after what they have read. */
static size_t read_names(struct sheet *sheet, size_t index) {
    struct record *record = sheet->row;
    const char *line = preview_line(sheet->lines, index);
    const size_t next =
        preview_record(sheet->lines, index, comment_in(line) ? comment_in(line) : line, record);
    if (record->count > MOST_COLUMNS) {
        fail("%s, line %ld, has more than the limit of %d columns; keep those that are needed",
             sheet->name, sheet->header_line, MOST_COLUMNS);
    }
    sheet->column_count = record->count;
    sheet->headings = KEEP(const char *, record->count);
    sheet->as_written = KEEP(const char *, record->count);
    for (size_t i = 0; i < record->count; i++) {
        sheet->headings[i] = sheet->as_written[i] = formatted("%s", record->cell[i]);
    }
    find_roles(sheet);
    return next;
}

static void join_units(struct sheet *sheet, const struct record *units, size_t index) {
    if (units->delimiter == ' ' && units->count != sheet->column_count) {
        fail("%s, line %zu: %zu units stand under %zu names; write - under a column that has none",
             sheet->name, index + 1, units->count, sheet->column_count);
    }
    for (size_t i = 0; i < sheet->column_count; i++) {
        const char *unit = without_brackets(cell_at(units, i));
        if (*unit && !is_same(unit, "-") && !strstr(sheet->headings[i], formatted("[%s]", unit))) {
            sheet->headings[i] = formatted("%s [%s]", sheet->headings[i], unit);
        }
    }
}

static size_t read_units(struct sheet *sheet, size_t header, size_t below_names) {
    const bool is_header_commented = comment_in(preview_line(sheet->lines, header)) != NULL;
    const char *line = NULL;
    for (size_t index = below_names; (line = preview_line(sheet->lines, index)); index++) {
        const char *comment = comment_in(line);
        const size_t after =
            preview_record(sheet->lines, index, comment ? comment : line, sheet->row);
        if (after && is_row_of_units(sheet, sheet->row) && (!comment || is_header_commented)) {
            join_units(sheet, sheet->row, index);
            return after;
        }
        if (comment ? kind_of_line(sheet, line) <= LINE_COMMENTED_ROW
                    : !after || sheet->row->count > 0) {
            break;
        }
    }
    return below_names;
}

/* Numbers above the header may be the rows of another table. */
static void report_rows_above(struct sheet *sheet, size_t header) {
    for (size_t index = 0; index < header; index++) {
        const char *line = preview_line(sheet->lines, index);
        const char *comment = comment_in(line);
        if ((!comment || is_glued_to_mark(comment)) &&
            preview_record(sheet->lines, index, line, sheet->row) &&
            2 * count_numbers(sheet->row) > sheet->row->count) {
            report_line(&sheet->reports, (long)index + 1, NULL,
                        "above the header on line %ld, and not read", sheet->header_line);
        }
    }
}

size_t read_sheet_header(struct sheet *sheet) {
    struct record *records[COUNT_OF(delimiters)];
    for (size_t i = 0; i < COUNT_OF(delimiters); i++) {
        records[i] = new_record(delimiters[i]);
    }
    const struct header_choice header = find_header(sheet, records);
    if (header.score == 0) {
        fail(preview_line(sheet->lines, 0)
                 ? "%s has no header that names its columns; add a first line that gives each "
                   "one's quantity and unit, in the manner of T [K], or use --map 'NAME=T [UNIT]'"
                 : "%s is empty; it needs a header such as T [K],p [MPa],x and rows below it",
             sheet->name);
    }
    sheet->row = records[header.delimiter];
    sheet->scratch = new_record(delimiters[header.delimiter]);
    sheet->header_line = (long)header.line + 1;
    report_rows_above(sheet, header.line);
    const size_t below_names = read_names(sheet, header.line);
    const size_t first_row = read_units(sheet, header.line, below_names);
    find_roles(sheet);
    size_t swallowed = 0;
    for (size_t index = header.line + 1; index < below_names; index++) {
        swallowed += values_on_line(sheet, preview_line(sheet->lines, index));
    }
    check_quoted_lines(sheet, sheet->header_line, (long)below_names, swallowed);
    return first_row;
}
