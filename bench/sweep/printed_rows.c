#include "bench/sweep/printed_rows.h"

#include "plots/charts/labels.h"

/* Two hundred pages. */
enum { MOST_PRINTED_ROWS = 10000 };

static bool is_of_words(struct display column) {
    return column.quantity == QUANTITY_STATUS || column.quantity == AMMIX_PHASE;
}

void add_printed_rows(struct table *table, const struct display *columns, size_t count,
                      const char *csv) {
    for (size_t i = table->column_count; i < count; i++) {
        add_printed_column(
            table, NULL,
            is_of_words(columns[i]) || columns[i].quantity == AMMIX_ANSWERS
                ? columns[i].name
                : label_with_unit(symbol_markup(columns[i].quantity, ""), columns[i].unit_text));
    }
    while (*csv) {
        const size_t length = strcspn(csv, ",\n");
        (is_of_words(columns[table->cell_count % count]) ? add_text : add_verbatim)(
            table, *csv == '"' ? "" : copy_of_bytes(csv, length));
        csv += length + 1;
    }
    if (row_count(table) > MOST_PRINTED_ROWS) {
        fail("a table for print has a limit of %d rows; use fewer, or --format csv",
             MOST_PRINTED_ROWS);
    }
}
