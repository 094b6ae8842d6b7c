#include "inputs/published/points.h"

#include "inputs/published/cache.h"
#include "tables/cells/record.h"
#include "tables/text/number.h"

#include <ammix/ammix.h>

#define EMPTY_IN_GRID "-1"

/* A file, at one of its rows. */
struct walk {
    const struct published_set *set;
    struct record *header, *row;
    long line;
    size_t grid_column;
};

static const char *cell_under(const struct walk *walk, const char *heading, size_t length) {
    for (size_t i = 0; i < walk->header->count; i++) {
        const char *own = cell_at(walk->header, i);
        if (strlen(own) == length && strncmp(own, heading, length) == 0) {
            return cell_at(walk->row, i);
        }
    }
    fail("the catalogue is at fault: %s has no column \"%.*s\"", walk->set->name, (int)length,
         heading);
}

static bool is_row_of_set(const struct walk *walk) {
    const struct published_set *set = walk->set;
    for (size_t i = 0; i < set->row_tests.count; i++) {
        const char *test = set->row_tests.item[i];
        const size_t length = strcspn(test, "=");
        const char *cell = cell_under(walk, test, length);
        if (is_same(test + length, "=*") ? !*cell : !is_same(cell, test + length + 1)) {
            return false;
        }
    }
    return walk->row->count > 0 &&
           (walk->line < set->first_left_out || walk->line > set->last_left_out);
}

static double written_value(const struct walk *walk, const struct published_column *column) {
    const char *from = column->from;
    const char *cell = !*from                    ? "0"
                       : is_same(from, "(side)") ? cell_at(walk->row, 0)
                       : is_same(from, "(top)")  ? cell_at(walk->header, walk->grid_column)
                       : is_same(from, "(cell)") ? cell_at(walk->row, walk->grid_column)
                                                 : cell_under(walk, from, strlen(from));
    double value = 0;
    if (!scan_number(cell + (*cell == '['), &value)) {
        fail("the catalogue is at fault: line %ld of %s has no number for %s", walk->line,
             walk->set->name, column->heading);
    }
    return value;
}

static void add_point(struct published_points *points, const struct walk *walk) {
    size_t count = row_count(&points->table);
    APPEND(points->lines, count) = walk->line;
    add_text(&points->table, walk->set->label);
    for (size_t i = 0; i < walk->set->column_count; i++) {
        const struct published_column *column = &walk->set->columns[i];
        const double factor = column->is_per_mole
                                  ? ammix_molar_mass(written_value(walk, column - 1))
                                  : column->factor;
        add_number(&points->table, factor * written_value(walk, column) + column->offset);
    }
}

static void add_row(struct published_points *points, struct walk *walk) {
    if (!is_same(walk->set->columns[0].from, "(side)")) {
        add_point(points, walk);
        return;
    }
    for (walk->grid_column = 1; walk->grid_column < walk->row->count; walk->grid_column++) {
        if (!is_same(cell_at(walk->row, walk->grid_column), EMPTY_IN_GRID)) {
            add_point(points, walk);
        }
    }
}

static void add_file(struct published_points *points, struct walk *walk,
                     const struct published_file *file) {
    const long header_line = walk->line + file->header_line;
    struct text line = {0};
    walk->header = new_record(file->delimiter);
    walk->row = new_record(file->delimiter);
    for (const char *at = file->content.data; *at;) {
        line.length = 0;
        text_add_bytes(&line, at, strcspn(at, "\r\n"));
        at += line.length;
        at += starts_with(at, "\r\n") ? 2 : *at != '\0';
        if (++walk->line == header_line) {
            (void)record_add_line(walk->header, text_string(&line));
        } else if (walk->line > header_line && record_add_line(walk->row, text_string(&line)) &&
                   is_row_of_set(walk)) {
            add_row(points, walk);
        }
    }
}

struct published_points points_of_set(const struct published_set *set) {
    struct published_points points = {0};
    struct walk walk = {set};
    require_in_cache((struct published_sets){&set, 1});
    add_plain_columns(&points.table, "source");
    for (size_t i = 0; i < set->column_count; i++) {
        const char *heading = set->columns[i].heading;
        const char *unit = strchr(heading, '[') + 1;
        add_column(&points.table, copy_of_bytes(heading, strcspn(heading, " ")),
                   copy_of_bytes(unit, strlen(unit) - 1), 0);
    }
    for (size_t i = 0; i < set->file_count; i++) {
        add_file(&points, &walk, set->files[i]);
    }
    if (row_count(&points.table) != set->points) {
        fail("the catalogue is at fault: %s has %zu points, and not %zu", set->name,
             row_count(&points.table), set->points);
    }
    return points;
}

struct held_lines lines_of_set(const struct published_set *set, struct checksum *checksum) {
    const struct published_points points = points_of_set(set);
    const char *csv = table_as(&points.table, FORMAT_CSV, DEFAULT_DIGITS);
    struct held_lines lines = {0};
    checksum_add(checksum, csv, strlen(csv));
    for (size_t i = 0; i <= set->points; i++) {
        const size_t length = strcspn(csv, "\n");
        APPEND(lines.item, lines.count) = (struct held_line){
            copy_of_bytes(csv, length), i == 0 ? set->files[0]->header_line : points.lines[i - 1]};
        csv += length + 1;
    }
    return lines;
}

void report_lines_left_out(const struct published_set *set, struct line_reports *reports) {
    for (long line = set->first_left_out; line > 0 && line <= set->last_left_out; line++) {
        report_line(reports, line, NULL, "left out, because %s", set->why_left_out);
    }
}
