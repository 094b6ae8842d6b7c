#include "tables/sheet/headings.h"

#include "tables/sheet/line_kinds.h"
#include "tables/text/units.h"

/* So many rows must all begin with a label, before a column is taken to be unnamed. */
enum { TELLING_ROWS = 20 };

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

static void make_columns(struct sheet *sheet, size_t count) {
    if (count > MOST_COLUMNS) {
        fail("%s, line %ld, has more than the limit of %d columns; keep those that are needed",
             sheet->name, sheet->header_line, MOST_COLUMNS);
    }
    sheet->column_count = count;
    sheet->headings = KEEP(const char *, count + 1); /* with room for a column of labels */
    sheet->as_written = KEEP(const char *, count + 1);
}

void number_columns(struct sheet *sheet, size_t count) {
    make_columns(sheet, count);
    for (size_t i = 0; i < count; i++) {
        sheet->headings[i] = sheet->as_written[i] = formatted("column %zu", i + 1);
    }
    find_roles(sheet);
}

static bool names_quantity(const struct sheet *sheet, const char *heading) {
    return sheet->request.role_of(heading, ANY_COLUMN, sheet->request.context) == COLUMN_OF_NUMBERS;
}

static size_t count_filled(const struct record *record, bool only_distinct) {
    size_t count = 0;
    for (size_t i = 0; i < record->count; i++) {
        count += *cell_at(record, i) &&
                 !(only_distinct && i > 0 && is_same(cell_at(record, i), cell_at(record, i - 1)));
    }
    return count;
}

static size_t count_same(const char *const *cells, size_t count, const char *text) {
    size_t same = 0;
    for (size_t i = 0; i < count; i++) {
        same += is_same(cells[i], text);
    }
    return same;
}

/* Joins two rows of names, such as Liquid over rho, where together they name a quantity. A text
 * file keeps only the first of merged cells. Returns how many it joined. */
static size_t join_rows(struct sheet *sheet, const char *const *upper, const char *const *lower,
                        const char **joined) {
    size_t count = 0;
    const char *group = "";
    for (size_t i = 0; i < sheet->column_count; i++) {
        group = *upper[i] ? upper[i]
                : count_same(lower, sheet->column_count, lower[i]) > 1 ||
                        !names_quantity(sheet, lower[i])
                    ? group
                    : "";
        const char *both = formatted("%s %s", group, lower[i]);
        /* A unit must come last, as where "liquid" stands under "Density [kg/m3]". */
        both = strpbrk(group, "[(/") && !names_quantity(sheet, lower[i])
                   ? formatted("%s %s", lower[i], group)
                   : both;
        const bool is_joined =
            *group && *lower[i] && !is_same(group, lower[i]) && names_quantity(sheet, both);
        joined[i] = is_joined ? both : NULL;
        count += is_joined;
    }
    return count;
}

/* Returns whether that row has become part of the headings. */
static bool join_names(struct sheet *sheet, const struct record *other, bool is_above) {
    const size_t had = sheet->column_count;
    const bool is_title = is_above && *cell_at(other, 0) && count_filled(other, true) < 2;
    if (count_numbers(other) > 0 || is_title || other->count > MOST_COLUMNS ||
        (other->delimiter == ' ' && other->count != had)) {
        return false;
    }
    struct sheet wider = *sheet;
    make_columns(&wider, other->count > had ? other->count : had);
    const char **cells = KEEP(const char *, wider.column_count);
    const char **joined = KEEP(const char *, wider.column_count);
    size_t fills = 0;
    for (size_t i = 0; i < wider.column_count; i++) {
        cells[i] = formatted("%s", cell_at(other, i));
        wider.headings[i] = i < had ? sheet->headings[i] : "";
        fills += !*wider.headings[i] && names_quantity(sheet, cells[i]);
    }
    if (join_rows(&wider, is_above ? cells : wider.headings, is_above ? wider.headings : cells,
                  joined) +
            (is_above ? fills : 0) ==
        0) {
        return false;
    }
    for (size_t i = 0; i < wider.column_count; i++) {
        wider.headings[i] = wider.as_written[i] = joined[i]            ? joined[i]
                                                  : *wider.headings[i] ? wider.headings[i]
                                                                       : cells[i];
    }
    *sheet = wider;
    find_roles(sheet);
    return true;
}

static void join_units(struct sheet *sheet, const struct record *units, size_t index) {
    if (units->delimiter == ' ' && units->count != sheet->column_count) {
        fail("%s, line %ld: %zu units stand under %zu names; write - under a column that has none",
             sheet->name, previewed_number(sheet->lines, index), units->count, sheet->column_count);
    }
    for (size_t i = 0; i < sheet->column_count; i++) {
        const char *unit = without_brackets(cell_at(units, i));
        if (*unit && !is_same(unit, "-") && !is_same(cell_at(units, i), sheet->headings[i]) &&
            !strstr(sheet->headings[i], formatted("[%s]", unit))) {
            sheet->headings[i] = formatted("%s [%s]", sheet->headings[i], unit);
        }
    }
}

/* Under the names may stand more names, units and rules. */
static size_t read_lines_below(struct sheet *sheet, size_t end, struct record *record) {
    const char *line = NULL;
    bool has_units = false;
    for (size_t index = end; (line = preview_line(sheet->lines, index)); index++) {
        const char *comment = comment_in(line);
        const size_t after = preview_record(sheet->lines, index, comment ? comment : line, record);
        const bool may_belong = after && !has_units && (!comment || sheet->is_header_commented);
        if (may_belong && is_row_of_units(sheet, record)) {
            join_units(sheet, record, index);
            has_units = true;
            end = after;
        } else if ((after && is_rule(record)) ||
                   (may_belong && !comment && join_names(sheet, record, false))) {
            end = after;
        } else if (comment ? kind_of_line(sheet, line) <= LINE_COMMENTED_ROW
                           : !after || record->count > 0) {
            break;
        }
        index = end > index ? end - 1 : index;
    }
    return end;
}

/* pandas and R write the rows' labels with no heading above them. */
static bool has_unnamed_labels(struct sheet *sheet, size_t first_row) {
    const struct record *row = sheet->row;
    const char *line = NULL;
    size_t rows = 0;
    double last = -1;
    for (size_t index = first_row;
         rows < TELLING_ROWS && (line = preview_line(sheet->lines, index)); index++) {
        if (comment_in(line) || !preview_record(sheet->lines, index, line, sheet->row) ||
            row->count == 0) {
            continue;
        }
        if (count_numbers(row) == 0) {
            break;
        }
        const struct cell_reading first = read_cell(cell_at(row, 0), MARK_POINT);
        const bool counts_up =
            row->delimiter == ' ' && (first.value == last + 1 || (rows == 0 && first.value == 1));
        if (row->count != sheet->column_count + 1 ||
            !(first.kind == CELL_TEXT || counts_up || *line == '"')) {
            return false;
        }
        last = first.value;
        rows++;
    }
    return rows > 0 && sheet->column_count < MOST_COLUMNS &&
           names_quantity(sheet, sheet->headings[0]);
}

static void add_label_column(struct sheet *sheet) {
    memmove(sheet->headings + 1, sheet->headings, sheet->column_count * sizeof *sheet->headings);
    memmove(sheet->as_written + 1, sheet->as_written,
            sheet->column_count * sizeof *sheet->headings);
    sheet->headings[0] = sheet->as_written[0] = "label";
    sheet->column_count++;
    report_line(&sheet->reports, sheet->header_line, NULL,
                "one heading short, so the first column is taken for labels");
}

static const char *with_percent_mark(const struct sheet *sheet, size_t header) {
    const char *line = preview_line(sheet->lines, header);
    const char *start = line + strspn(line, " \t");
    if (*start != '%' || comment_in(line) != start + 1 || sheet->request.cells.first_column > 0) {
        return NULL;
    }
    for (size_t index = 0; (line = preview_line(sheet->lines, index)); index++) {
        if (index != header && *line == '%' && sheet->may_have_comments) {
            return NULL;
        }
    }
    return formatted("%%%s%s", start[1] == ' ' ? " " : "", sheet->headings[0]);
}

size_t read_headings(struct sheet *sheet, size_t index, struct record *names) {
    const char *line = preview_line(sheet->lines, index);
    const size_t below_names =
        preview_record(sheet->lines, index, comment_in(line) ? comment_in(line) : line, names);
    sheet->is_header_commented = comment_in(line) != NULL;
    make_columns(sheet, names->count);
    for (size_t i = 0; i < names->count; i++) {
        sheet->headings[i] = sheet->as_written[i] = formatted("%s", names->cell[i]);
    }
    find_roles(sheet);
    const char *above = index > 0 ? preview_line(sheet->lines, index - 1) : "#";
    if (!comment_in(above) && preview_record(sheet->lines, index - 1, above, names) == index) {
        (void)join_names(sheet, names, true);
    }
    const size_t first_row = read_lines_below(sheet, below_names, names);
    sheet->may_have_comments = !sheet->request.delimiter;
    if (has_unnamed_labels(sheet, first_row)) {
        add_label_column(sheet);
    } else {
        sheet->first_with_percent_mark = with_percent_mark(sheet, index);
    }
    find_roles(sheet);
    size_t swallowed = 0;
    for (size_t i = index + 1; i < below_names; i++) {
        swallowed += values_on_line(sheet, preview_line(sheet->lines, i));
    }
    check_quoted_lines(sheet, sheet->header_line, previewed_number(sheet->lines, below_names - 1),
                       swallowed);
    return first_row;
}
