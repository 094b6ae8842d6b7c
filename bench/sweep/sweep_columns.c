#include "bench/sweep/sweep_columns.h"

#include "bench/options/choices.h"

static struct sweep_column carried_column(const struct data_file *file, size_t column) {
    return (struct sweep_column){{AMMIX_NO_QUANTITY, carried_heading(file, column), ""}, column};
}

static struct sweep_column named_column(const char *name, enum unit_set units,
                                        const struct data_file *file) {
    const bool is_status = is_same(name, "status");
    const size_t column = file && !is_status && ammix_quantity_from_name(name) == AMMIX_NO_QUANTITY
                              ? column_named(file, unescaped(name))
                              : NO_COLUMN;
    /* t is the temperature, unless the file has a t of its own that is not, such as a time. */
    if (column != NO_COLUMN && (quantity_by_name(name) == AMMIX_NO_QUANTITY ||
                                (file->headings[column].kind != HEADING_QUANTITY &&
                                 starts_with(file->sheet->headings[column], name)))) {
        return carried_column(file, column);
    }
    const char *where =
        file ? formatted("--columns, which also takes the headings of %s", file->sheet->name)
             : "--columns";
    return (struct sweep_column){
        display_of(is_status ? QUANTITY_STATUS : named_quantity(name, where), units), NO_COLUMN};
}

struct sweep_columns chosen_sweep_columns(const struct options *options, const char *otherwise,
                                          const struct data_file *file) {
    const struct words names = has_option(options, OPT_COLUMNS) ? option_list(options, OPT_COLUMNS)
                                                                : split_escaped(otherwise, ',');
    const enum unit_set units = chosen_units(options, OPT_UNITS, UNITS_MOLAR);
    struct sweep_column *named = KEEP(struct sweep_column, names.count);
    struct sweep_columns columns = {0};
    for (size_t i = 0; i < names.count; i++) {
        named[i] = named_column(names.item[i], units, file);
    }
    for (size_t column = 0;
         file && has_option(options, OPT_KEEP) && column < file->sheet->column_count; column++) {
        size_t place = 0;
        while (place < names.count && named[place].carried != column) {
            place++;
        }
        if (place == names.count && !file->sheet->is_left_out[column]) {
            APPEND(columns.item, columns.count) = carried_column(file, column);
        }
    }
    for (size_t i = 0; i < names.count; i++) {
        APPEND(columns.item, columns.count) = named[i];
    }
    /* JSON would lose the first of two with one name. */
    for (size_t i = 0; i < columns.count; i++) {
        struct sweep_column *column = &columns.item[i];
        for (size_t j = 0; j < i && column->carried != NO_COLUMN; j++) {
            if (is_same(columns.item[j].display.name, column->display.name)) {
                column->display.name =
                    formatted("%s (column %zu)", column->display.name, column->carried + 1);
            }
        }
    }
    return columns;
}
