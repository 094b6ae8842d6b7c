#include "tables/sheet/table_finder.h"

#include "tables/sheet/line_kinds.h"

#include <limits.h>

/* Past so many lines a table is taken to run to the end. */
enum { MOST_SEARCHED_LINES = 200000, MOST_LISTED = 12, MOST_NAMED_HEADINGS = 6 };

enum { BLANK = ' ', NUMBER = 'n', WORD = 'w' };

struct seen_row {
    long number;
    char *kinds;         /* one letter a cell */
    size_t count, shift; /* the second is 1 where a header lacks the heading of the labels */
    const char *line;
};

struct found_table {
    struct cell_range range;
    const char *headings;
    size_t known;
};

struct survey {
    const struct sheet_request *request;
    struct record *record;
    struct seen_row *rows;
    size_t row_count;
    bool is_cut_short;
    struct found_table *tables;
    size_t count;
};

/* Blank lines, rules and comments that hold numbers are left out. */
static void read_rows(struct survey *survey, struct line_reader *lines, size_t most) {
    struct record *record = survey->record;
    for (const char *line = NULL; !survey->is_cut_short && (line = next_line(lines));) {
        const char *comment = comment_in(line);
        record_reset(record);
        if (!record_add_line(record, comment ? comment : line) || record->count == 0 ||
            record->count > MOST_COLUMNS || is_rule(record) ||
            (comment && count_numbers(record) > 0)) {
            continue;
        }
        struct seen_row row = {line_number(lines), KEEP(char, record->count + 1), record->count};
        bool has_word = false;
        for (size_t i = 0; i < row.count; i++) {
            const enum cell_kind kind = read_cell(cell_at(record, i), MARK_POINT).kind;
            row.kinds[i] = (char)(!*cell_at(record, i)                      ? BLANK
                                  : kind == CELL_TEXT || kind == CELL_EMPTY ? WORD
                                                                            : NUMBER);
            has_word = has_word || row.kinds[i] == WORD;
        }
        row.line = has_word ? formatted("%s", comment ? comment : line) : "";
        APPEND(survey->rows, survey->row_count) = row;
        survey->is_cut_short = survey->row_count == most;
    }
}

static char kind_at(const struct seen_row *row, size_t column) {
    return (char)(column >= row->shift && column - row->shift < row->count
                      ? row->kinds[column - row->shift]
                      : BLANK);
}

static size_t count_kind(const struct seen_row *row, struct cell_range range, char kind) {
    size_t count = 0;
    for (size_t i = range.first_column; i < range.end_column; i++) {
        count += kind_at(row, i) == kind;
    }
    return count;
}

static bool is_header(const struct seen_row *row, struct cell_range range) {
    const size_t words = count_kind(row, range, WORD);
    return words >= 2 && 2 * words >= range.end_column - range.first_column &&
           count_kind(row, range, NUMBER) == 0;
}

static void add_headings(struct survey *survey, const struct seen_row *row,
                         struct found_table *table) {
    struct text headings = {0};
    size_t known = 0;
    record_reset(survey->record);
    (void)record_add_line(survey->record, row->line);
    for (size_t i = table->range.first_column, named = 0; i < table->range.end_column; i++) {
        const char *cell = i >= row->shift ? cell_at(survey->record, i - row->shift) : "";
        known += *cell && survey->request->role_of(cell, ANY_COLUMN, survey->request->context) !=
                              COLUMN_UNKNOWN;
        if (*cell && named++ <= MOST_NAMED_HEADINGS) {
            text_add_item(&headings, ", ",
                          named > MOST_NAMED_HEADINGS ? "..." : formatted("%.30s", cell));
        }
    }
    table->headings =
        !table->headings || known > table->known ? text_string(&headings) : table->headings;
    table->known = known > table->known ? known : table->known;
}

/* `range` holds the columns of a run of words in that row, which has numbers right below it. */
static void add_table(struct survey *survey, size_t index, struct cell_range range) {
    const struct seen_row *header = &survey->rows[index];
    const bool by_blanks = survey->record->delimiter == ' ';
    range.first_row = header->number;
    range.first_column -= range.first_column > 0 &&
                          kind_at(header, range.first_column - 1) == BLANK &&
                          kind_at(header + 1, range.first_column - 1) == WORD;
    size_t next = index + 1;
    for (; next < survey->row_count && !is_header(&survey->rows[next], range); next++) {
        const struct seen_row *row = &survey->rows[next];
        if (count_kind(row, range, NUMBER) > 0 && (!by_blanks || row->count == header[1].count)) {
            range.last_row = row->number;
        }
    }
    range.last_row = next == survey->row_count && survey->is_cut_short ? LONG_MAX : range.last_row;
    struct found_table table = {range};
    add_headings(survey, header, &table);
    if (index > 0 && header[-1].number + 1 == header->number && is_header(header - 1, range) &&
        (!by_blanks || header[-1].count == header->count)) {
        table.range.first_row--;
        add_headings(survey, header - 1, &table);
    }
    APPEND(survey->tables, survey->count) = table;
}

static void find_tables(struct survey *survey) {
    for (size_t i = 0; i + 1 < survey->row_count; i++) {
        struct seen_row *row = &survey->rows[i];
        const bool by_blanks = survey->record->delimiter == ' ';
        row->shift = by_blanks && !strchr(row->kinds, NUMBER) && row[1].count == row->count + 1 &&
                     row[1].kinds[0] == WORD;
        for (size_t first = 0;
             first < row->count && (!by_blanks || row[1].count == row->count + row->shift);) {
            const size_t length = strcspn(row->kinds + first, " ");
            const struct cell_range run = {0, 0, first + row->shift, first + row->shift + length};
            if (is_header(row, run) && 3 * count_kind(row + 1, run, NUMBER) >= length) {
                add_table(survey, i, run);
            }
            first += length + 1;
        }
    }
}

static struct survey surveyed(const struct sheet_request *request, char delimiter,
                              struct line_reader *lines, size_t most) {
    struct survey survey = {request, new_record(delimiter)};
    read_rows(&survey, lines, most);
    find_tables(&survey);
    return survey;
}

static size_t count_known(const struct survey *survey) {
    size_t count = 0;
    for (size_t i = 0; i < survey->count; i++) {
        count += survey->tables[i].known > 1;
    }
    return count;
}

size_t count_known_tables(const struct sheet_request *request) {
    const struct survey survey =
        surveyed(request, request->delimiter, reopened_lines(request->lines), PREVIEW_LINES);
    return count_known(&survey);
}

/* Those with known headings come first. */
static const char *listed(const struct survey *survey) {
    struct text list = {0};
    size_t count = 0;
    for (size_t i = 0; i < 2 * survey->count && count < MOST_LISTED; i++) {
        const struct found_table *table = &survey->tables[i % survey->count];
        if ((table->known > 1) == (i < survey->count)) {
            text_add_item(&list, "; ",
                          formatted("--cells %s (%s)", range_text(table->range), table->headings));
            count++;
        }
    }
    return formatted("%s%s", text_string(&list), count < survey->count ? "; and more" : "");
}

const char *other_tables(const struct sheet *sheet) {
    const char *known = sheet->row ? &sheet->row->delimiter : &sheet->request.delimiter;
    for (const char *c = ALL_DELIMITERS; *c && is_whole_sheet(sheet->request.cells); c++) {
        if (!*known || *known == *c) {
            const struct survey survey =
                surveyed(&sheet->request, *c, reopened_lines(sheet->lines), MOST_SEARCHED_LINES);
            if (survey.count > 1) {
                return formatted(". It holds several tables, of which one is picked with %s",
                                 listed(&survey));
            }
        }
    }
    return "";
}

void report_side_tables(struct sheet *sheet) {
    bool has_gap = false;
    for (size_t i = 1; i < sheet->column_count; i++) {
        has_gap = has_gap || (!*sheet->as_written[i] && *sheet->as_written[i - 1]);
    }
    const char *tables = has_gap ? other_tables(sheet) : "";
    if (*tables) {
        report_line(&sheet->reports, sheet->header_line, NULL,
                    "read as the header of one table, across its empty cells%s", tables);
    }
}
