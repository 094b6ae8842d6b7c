#include "inputs/state_tables/points.h"

#include "inputs/columns/carried.h"
#include "inputs/headings/words.h"

#include <stdlib.h>
#include <strings.h>

/* A longer one has no room beside a point on a chart. */
enum { LONGEST_NUMBER = 4 };

static const char *cell_in(const struct state_rows *rows, size_t row, size_t column) {
    return column == NO_COLUMN ? "" : rows->item[row].cells[column];
}

static bool is_short(const char *label) {
    return *label && display_width(label) <= LONGEST_NUMBER;
}

static bool names_total(const char *label) {
    char plain[LONGEST_HEADING + 1];
    normalise(label, strnlen(label, LONGEST_HEADING), plain);
    return is_same(label, "Σ") || is_same(label, "∑") ||
           is_listed(" total totals grandtotal sum summe gesamt mean average avg ", plain);
}

static bool is_total(const struct state_rows *rows, size_t row, size_t labels) {
    const char *label = cell_in(rows, row, labels);
    return names_total(*label ? label : rows->item[row].cells[0]);
}

bool *totals_among(const struct state_rows *rows) {
    const size_t labels = column_among(&rows->table->file, NUMBER_HEADINGS "," NAME_HEADINGS);
    bool *totals = KEEP(bool, rows->count);
    for (size_t i = 0; i < rows->count; i++) {
        totals[i] = is_total(rows, i, labels);
    }
    return totals;
}

/* A sum below the table, or a remark. A point that only lacks an input still has its number. */
static bool is_no_point(const struct state_rows *rows, size_t row, size_t labels) {
    const char *label = cell_in(rows, row, labels);
    return is_total(rows, row, labels) ||
           (labels != NO_COLUMN && !is_short(label) && !is_complete(&rows->item[row].inputs));
}

static int compare_names(const void *a, const void *b) {
    return strcasecmp(((const struct point_name *)a)->text, ((const struct point_name *)b)->text);
}

struct cycle_points points_of(const struct state_rows *rows) {
    const struct data_file *file = &rows->table->file;
    const size_t labels = column_among(file, NUMBER_HEADINGS "," NAME_HEADINGS);
    const size_t columns[WAYS_TO_NAME] = {column_among(file, NUMBER_HEADINGS),
                                          column_among(file, NAME_HEADINGS), NO_COLUMN};
    struct cycle_points points = {rows, KEEP(const char *, rows->count), labels != NO_COLUMN};
    for (size_t i = 0; i < rows->count; i++) {
        points.numbers[i] = is_no_point(rows, i, labels) ? NULL : cell_in(rows, i, labels);
        points.has_own_numbers &= !points.numbers[i] || is_short(points.numbers[i]);
    }
    for (size_t i = 0; i < rows->count && !points.has_own_numbers; i++) {
        points.numbers[i] = points.numbers[i] ? formatted("%zu", i + 1) : NULL;
    }
    for (size_t way = 0; way < WAYS_TO_NAME; way++) {
        points.names[way] = KEEP(struct point_name, rows->count);
        for (size_t i = 0; i < rows->count; i++) {
            const bool is_shown = way == BY_SHOWN_NUMBER && points.numbers[i];
            points.names[way][i] = (struct point_name){
                is_shown ? points.numbers[i] : cell_in(rows, i, columns[way]), i};
        }
        qsort(points.names[way], rows->count, sizeof(struct point_name), compare_names);
    }
    return points;
}

size_t point_named(const struct cycle_points *points, const char *name) {
    const struct state_rows *rows = points->rows;
    const struct point_name sought = {name};
    for (size_t way = 0; way < WAYS_TO_NAME; way++) {
        const struct point_name *all = points->names[way];
        const struct point_name *found =
            bsearch(&sought, all, rows->count, sizeof sought, compare_names);
        if (!found) {
            continue;
        }
        while (found > all && compare_names(found - 1, &sought) == 0) {
            found--;
        }
        if (found + 1 < all + rows->count && compare_names(found + 1, &sought) == 0) {
            const long lines[2] = {rows->item[found[0].row].line, rows->item[found[1].row].line};
            fail("%s, lines %ld and %ld, both have the point \"%s\", which another names; rename "
                 "one",
                 rows->table->file.sheet->name, lines[lines[0] > lines[1]],
                 lines[lines[0] < lines[1]], name);
        }
        return found->row;
    }
    return NO_ROW;
}

const char *point_in_words(const struct state_rows *rows, size_t row) {
    const char *label =
        cell_in(rows, row, column_among(&rows->table->file, NUMBER_HEADINGS "," NAME_HEADINGS));
    return *label ? label : formatted("%zu", row + 1);
}

/* A name may hold spaces, so the longest stretch that is a name is taken. */
static void add_links(const struct cycle_points *points, size_t from, size_t column,
                      struct cycle_links *links) {
    static const char separators[] = " ,;+&/";
    const struct state_row *row = &points->rows->item[from];
    const char *rest = is_same(row->cells[column], "-") ? "" : row->cells[column];
    while (*(rest += strspn(rest, separators))) {
        size_t to = NO_ROW;
        size_t length = strlen(rest) + 1;
        while (to == NO_ROW && --length > 0) {
            to = strchr(separators, rest[length]) ? point_named(points, copy_of_bytes(rest, length))
                                                  : to;
        }
        if (length == 0) {
            fail("%s: there is no point \"%.60s\"; give the numbers or names of the points that "
                 "this one leads to",
                 sheet_place(points->rows->table->file.sheet, row->line, column), rest);
        }
        APPEND(links->item, links->count) = (struct cycle_link){from, to};
        rest += length;
    }
}

struct cycle_links links_of(const struct cycle_points *points) {
    const size_t to = column_among(&points->rows->table->file, "to");
    struct cycle_links links = {0};
    size_t last = NO_ROW;
    for (size_t i = 0; i < points->rows->count; i++) {
        if (!points->numbers[i]) {
            continue;
        }
        if (to != NO_COLUMN) {
            add_links(points, i, to, &links);
        } else if (last != NO_ROW) {
            APPEND(links.item, links.count) = (struct cycle_link){last, i};
        }
        last = i;
    }
    if (to == NO_COLUMN && links.count > 1) {
        const struct cycle_link closing = {last, links.item->from};
        APPEND(links.item, links.count) = closing;
    }
    return links;
}
