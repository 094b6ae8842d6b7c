#include "inputs/value_tables/value_table.h"

#include "inputs/quantities/display.h"

#include <gsl/gsl_sort_double.h>
#include <stdlib.h>

static const ammix_quantity keys[3] = {[AT_T] = AMMIX_T, [AT_P] = AMMIX_P, [AT_X] = AMMIX_X};

static int compare_views(const void *first, const void *second) {
    const struct indexed_view *a = first;
    const struct indexed_view *b = second;
    if (!isnan(a->key) != !isnan(b->key)) {
        return isnan(a->key) ? 1 : -1;
    }
    return (a->key > b->key) - (a->key < b->key);
}

static void add_view(struct value_table *table, struct row_view view) {
    for (int i = 0; i < 3; i++) {
        struct table_index *index = &table->by[i];
        const struct table_value key = value_in_table(&table->content, view, keys[i]);
        index->items = keep_one_more(index->items, table->view_count, sizeof *index->items);
        index->items[table->view_count] = (struct indexed_view){key.value, view};
        index->count += isnan(key.value) ? 0 : 1;
        index->rounding =
            fmax(index->rounding, fmax(key.highest - key.value, key.value - key.lowest));
    }
    table->view_count++;
}

static void describe(const struct value_table *table) {
    const struct measured_rows *rows = table->content.rows;
    struct text columns = {0};
    struct text rounding = {0};
    for (size_t i = 0; i < rows->column_count; i++) {
        if (rows->columns[i].has_any) {
            text_add_item(&columns, ", ", rows->columns[i].description);
        }
    }
    for (int i = 0; i < 3; i++) {
        if (table->by[i].count > 0) {
            text_add_item(
                &rounding, ", ",
                formatted("%s in %s",
                          shown_value(display_of(keys[i], UNITS_MOLAR), table->by[i].rounding, 1),
                          quantity_name(keys[i])));
        }
    }
    inform("%s: a table of %zu %s: %s; a row stands for states within at most %s",
           rows->file.sheet->name, rows->count, table->content.in_words, text_string(&columns),
           text_string(&rounding));
    mention_line_reports(rows->file.sheet->name, &rows->file.sheet->reports);
}

const struct value_table *open_value_table(const char *path, const struct data_request *request) {
    struct value_table *table = KEEP(struct value_table, 1);
    struct data_request *own = KEEP(struct data_request, 1);
    *own = *request;
    own->paths = (struct words){0};
    own->critical_files = 0;
    APPEND(own->paths.item, own->paths.count) = formatted("%s", path);
    table->reading = read_and_recognise(own);
    table->content = content_of(table->reading);
    for (size_t row = 0; row < table->content.rows->count; row++) {
        const ammix_quantity own_side = side_of_row(&table->content, row);
        add_view(table, (struct row_view){row, own_side});
        const bool is_split =
            own_side ||
            !isnan(value_in_table(&table->content, (struct row_view){row, 0}, AMMIX_Q).value);
        for (ammix_quantity side = AMMIX_OF_LIQUID; is_split && side <= AMMIX_OF_VAPOUR;
             side <<= 1) {
            const struct row_view view = {row, side};
            if (side != own_side && !isnan(value_in_table(&table->content, view, AMMIX_X).value)) {
                add_view(table, view);
            }
        }
    }
    for (int i = 0; i < 3; i++) {
        qsort(table->by[i].items, table->view_count, sizeof *table->by[i].items, compare_views);
    }
    describe(table);
    return table;
}

bool table_has(const struct value_table *table, ammix_quantity quantity) {
    for (size_t i = 0; i < table->view_count; i++) {
        if (!isnan(value_in_table(&table->content, table->by[0].items[i].view, quantity).value)) {
            return true;
        }
    }
    return false;
}

struct candidates {
    const struct indexed_view *first;
    size_t count;
};

static size_t count_below(const struct table_index *index, double key) {
    size_t low = 0;
    for (size_t high = index->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        *(index->items[middle].key < key ? &low : &high) =
            middle + (index->items[middle].key < key);
    }
    return low;
}

/* The fewest views that any one input narrows the search to. */
static struct candidates candidates_for(const struct value_table *table,
                                        const struct inputs *inputs) {
    struct candidates fewest = {table->by[0].items, table->view_count};
    for (int i = 0; i < 3 * 3; i++) {
        const ammix_quantity given = inputs->given[i / 3];
        const struct table_index *index = &table->by[i % 3];
        if (given == keys[i % 3] || (given == AMMIX_W && i % 3 == AT_X)) {
            const double key = mole_fraction_of(given, inputs->values[i / 3]);
            const size_t first = count_below(index, key - 2 * index->rounding);
            const size_t count =
                count_below(index, nextafter(key + 2 * index->rounding, HUGE_VAL)) - first;
            fewest =
                count < fewest.count ? (struct candidates){index->items + first, count} : fewest;
        }
    }
    return fewest;
}

/* In units of the rounding. Infinite if the view is another state. */
static double distance_from(const struct value_table *table, struct row_view view,
                            const struct inputs *inputs) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        if (inputs->given[i] == AMMIX_NO_QUANTITY) {
            continue;
        }
        const struct table_value found = value_in_table(&table->content, view, inputs->given[i]);
        if (!(inputs->values[i] >= found.lowest && inputs->values[i] <= found.highest)) {
            return HUGE_VAL;
        }
        sum += inputs->values[i] == found.value
                   ? 0
                   : fabs(inputs->values[i] - found.value) / (found.highest - found.lowest);
    }
    return sum;
}

static bool give_the_same(const struct value_table *table, const struct row_view views[2],
                          size_t count, const ammix_quantity *wanted) {
    for (size_t i = 0; i < count + 3; i++) {
        const ammix_quantity quantity = i < count ? wanted[i] : keys[i - count];
        const double difference = value_in_table(&table->content, views[0], quantity).value -
                                  value_in_table(&table->content, views[1], quantity).value;
        if (fabs(difference) > 0) {
            return false;
        }
    }
    return true;
}

ammix_status ask_table(const struct value_table *table, struct inputs inputs, size_t count,
                       const ammix_quantity *wanted, double *results) {
    const struct candidates candidates = candidates_for(table, &inputs);
    struct row_view ends[2] = {{0}}; /* the first and the last of the nearest rows */
    double nearest = HUGE_VAL;
    for (size_t i = 0; i < candidates.count; i++) {
        const struct row_view view = candidates.first[i].view;
        const double distance = distance_from(table, view, &inputs);
        const bool is_as_near = distance == nearest && isfinite(distance);
        ends[0] = distance < nearest || (is_as_near && view.row < ends[0].row) ? view : ends[0];
        ends[1] = distance < nearest || (is_as_near && view.row > ends[1].row) ? view : ends[1];
        nearest = fmin(nearest, distance);
    }
    const struct row_view chosen = ends[branch_number(inputs.flags) > 1];
    if (inputs.flags & AMMIX_BRANCH_MASK && isfinite(nearest) &&
        branch_number(inputs.flags) > 1 + !give_the_same(table, ends, count, wanted)) {
        nearest = HUGE_VAL;
    }
    for (size_t i = 0; i < count; i++) {
        results[i] = !isfinite(nearest) ? (double)NAN
                     : wanted[i] == AMMIX_ANSWERS
                         ? 1 + !give_the_same(table, ends, count, wanted)
                         : value_in_table(&table->content, chosen, wanted[i]).value;
    }
    return isfinite(nearest) ? AMMIX_OK : AMMIX_NO_SOLUTION;
}

double *values_along(const struct value_table *table, struct inputs inputs, int free,
                     size_t *count) {
    const ammix_quantity along = inputs.given[free];
    inputs.given[free] = AMMIX_NO_QUANTITY;
    const struct candidates candidates = candidates_for(table, &inputs);
    double *values = KEEP(double, candidates.count);
    size_t found = 0;
    for (size_t i = 0; i < candidates.count; i++) {
        values[found] = value_in_table(&table->content, candidates.first[i].view, along).value;
        found += !isnan(values[found]) &&
                 isfinite(distance_from(table, candidates.first[i].view, &inputs));
    }
    gsl_sort(values, 1, found);
    *count = 0;
    for (size_t i = 0; i < found; i++) {
        if (i == 0 || values[i] != values[i - 1]) {
            values[(*count)++] = values[i];
        }
    }
    return values;
}
