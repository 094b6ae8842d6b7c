#include "inputs/state_tables/state_rows.h"

#include "inputs/state_tables/input_sets.h"
#include "inputs/state_tables/points.h"
#include "tables/text/escape.h"

/* A longer circle is named by its first points. */
enum { MOST_NAMED_POINTS = 20 };

static size_t referring_column(const struct state_rows *rows, size_t row, int input) {
    const struct data_file *file = &rows->table->file;
    const ammix_quantity family = family_of(rows->item[row].inputs.given[input]);
    size_t column = 0;
    while (!reference_in(rows->item[row].cells[column]) ||
           family_of(base_quantity(file->headings[column].quantity)) != family ||
           file->headings[column].kind != HEADING_QUANTITY) {
        column++;
    }
    return column;
}

static void find_sources(struct state_rows *rows, const struct cycle_points *points) {
    for (size_t i = 0; i < 3 * rows->count; i++) {
        struct state_row *row = &rows->item[i / 3];
        if (!is_awaited(row->inputs.values[i % 3])) {
            continue;
        }
        const size_t column = referring_column(rows, i / 3, (int)(i % 3));
        const char *name = reference_in(row->cells[column]);
        row->sources[i % 3] = point_named(points, name);
        if (row->sources[i % 3] == NO_ROW) {
            fail(
                "%s: there is no point \"%.60s\"; follow \"as\" with the number or name of a point",
                sheet_place(rows->table->file.sheet, row->line, column), name);
        }
    }
}

/* `path` ends in a row that it holds earlier too. */
static _Noreturn void refuse_circle(const struct cycle_points *points, const size_t *path,
                                    size_t length) {
    size_t first = 0;
    while (path[first] != path[length - 1]) {
        first++;
    }
    struct text names = {0};
    for (size_t i = first; i < length && i <= first + MOST_NAMED_POINTS; i++) {
        text_add_item(&names, i == first + 1 ? " refers to " : ", which refers to ",
                      i < first + MOST_NAMED_POINTS ? point_in_words(points->rows, path[i])
                                                    : "others");
    }
    fail("%s, line %ld: the references form a circle, since point %s; give one of these points a "
         "value of its own",
         points->rows->table->file.sheet->name, points->rows->item[path[first]].line, names.data);
}

/* The place of that quantity among the row's inputs, if it takes no model to convert it; else 3. */
static int place_as_typed(const struct state_row *row, ammix_quantity quantity) {
    const int place = place_of(&row->inputs, family_of(quantity));
    const bool is_convertible = (quantity == AMMIX_X || quantity == AMMIX_W) && place < 3 &&
                                row->inputs.given[place] != AMMIX_X_H2O;
    return place < 3 && (row->inputs.given[place] == quantity || is_convertible) ? place : 3;
}

/* A value that the other point has as an input needs no state of it. So two points may each take
 * a typed value from the other. */
static void follow_to_origin(struct state_rows *rows, const struct cycle_points *points,
                             size_t start, int input, size_t *path) {
    struct state_row *row = &rows->item[start];
    const ammix_quantity quantity = row->inputs.given[input];
    size_t length = 0;
    path[length++] = start;
    for (int place = 0; row->sources[input] != NO_ROW &&
                        (place = place_as_typed(&rows->item[row->sources[input]], quantity)) < 3;) {
        const struct state_row *source = &rows->item[row->sources[input]];
        path[length++] = row->sources[input];
        if (source == row || length > rows->count) {
            refuse_circle(points, path, length);
        }
        const double value = source->inputs.values[place];
        if (source->sources[place] == NO_ROW) {
            row->inputs.values[input] =
                source->inputs.given[place] == quantity
                    ? value
                    : fraction_as(quantity, mole_fraction_of(source->inputs.given[place], value));
        }
        row->sources[input] = source->sources[place];
    }
}

/* Depth first, with a stack of its own, since a chain may be as long as the table. */
static size_t *solving_order(const struct state_rows *rows, const struct cycle_points *points,
                             size_t *path) {
    enum mark { UNSEEN, ON_PATH, PLACED } *marks = KEEP(enum mark, rows->count);
    size_t *order = NULL;
    size_t placed = 0;
    for (size_t start = 0; start < rows->count; start++) {
        size_t length = marks[start] == UNSEEN;
        for (*path = start; length > 0;) {
            const size_t row = path[length - 1];
            size_t next = NO_ROW;
            marks[row] = ON_PATH;
            for (int i = 0; i < 3; i++) {
                const size_t source = rows->item[row].sources[i];
                next = source != NO_ROW && marks[source] != PLACED ? source : next;
            }
            if (next == NO_ROW) {
                marks[row] = PLACED;
                APPEND(order, placed) = path[--length];
                continue;
            }
            path[length++] = next;
            if (marks[next] == ON_PATH) {
                refuse_circle(points, path, length);
            }
        }
    }
    return order;
}

static void link_references(struct state_rows *rows) {
    const struct cycle_points points = points_of(rows);
    size_t *path = KEEP(size_t, rows->count + 1);
    find_sources(rows, &points);
    for (size_t i = 0; i < 3 * rows->count; i++) {
        follow_to_origin(rows, &points, i / 3, (int)(i % 3), path);
    }
    rows->order = solving_order(rows, &points, path);
}

struct state_rows *read_state_rows(struct state_table *table, size_t most) {
    const struct sheet *sheet = table->file.sheet;
    struct state_rows *rows = KEEP(struct state_rows, 1);
    bool has_references = false;
    rows->table = table;
    table->takes_references = true;
    for (struct inputs inputs; next_state(table, &inputs);) {
        if (rows->count == most) {
            fail("%s has more than the limit of %zu rows for this; split it%s", sheet->name, most,
                 has_references ? "" : ", or use ammix sweep");
        }
        const char **cells = KEEP(const char *, sheet->column_count);
        for (size_t i = 0; i < sheet->column_count; i++) {
            cells[i] = *cell_at(sheet->row, i)
                           ? formatted("%s", without_formula_guard(cell_at(sheet->row, i)))
                           : "";
        }
        for (int i = 0; i < 3; i++) {
            has_references = has_references || is_awaited(inputs.values[i]);
        }
        APPEND(rows->item, rows->count) =
            (struct state_row){inputs, {NO_ROW, NO_ROW, NO_ROW}, sheet->row_line, cells};
    }
    if (rows->count == 0) {
        fail("%s has a header on line %ld and no rows below it; add the states", sheet->name,
             sheet->header_line);
    }
    if (has_references) {
        link_references(rows);
    }
    return rows;
}
