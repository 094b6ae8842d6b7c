#include "bench/sweep/row_sources.h"

#include "bench/options/choices.h"
#include "inputs/files/cell_values.h"

struct grid_source {
    struct grid grid;
    size_t next;
};

static size_t read_grid(void *context, double *values, long *lines, size_t room) {
    struct grid_source *source = context;
    size_t rows = 0;
    for (; rows < room && source->next < source->grid.count; rows++) {
        grid_values(&source->grid, source->next++, values + 3 * rows);
        lines[rows] = 0;
    }
    return rows;
}

void feed_from_grid(struct row_stream *stream, const struct grid *grid) {
    struct grid_source *source = KEEP(struct grid_source, 1);
    source->grid = *grid;
    for (size_t i = 0; i < 3; i++) {
        stream->given[i] = i < grid->axis_count ? grid->axes[i].quantity : AMMIX_NO_QUANTITY;
    }
    stream->read = read_grid;
    stream->source = source;
    stream->expected_rows = grid->count;
}

struct file_source {
    struct data_file file;
    size_t column_count; /* the constants follow the columns */
    struct column_reader readers[3];
    double constants[3];
    bool has_ended;
};

/* Returns the row's line, or 0 if it lacks an input and has been reported for that. */
static long read_inputs(struct file_source *source, double values[3]) {
    struct sheet *sheet = source->file.sheet;
    long line = sheet->row_line;
    memcpy(values + source->column_count, source->constants + source->column_count,
           (3 - source->column_count) * sizeof *values);
    for (size_t i = 0; i < source->column_count; i++) {
        const size_t column = source->readers[i].column;
        const char *text = cell_at(sheet->row, column);
        const struct cell_value cell = read_value(&source->file, &source->readers[i]);
        values[i] = cell.value;
        line = isnan(cell.value) ? 0 : line;
        if (cell.verdict == VALUE_DOUBTFUL) {
            report_doubtful_value(&source->file, column, sheet->row_line, text);
        } else if (isnan(cell.value) && read_cell(text, sheet->mark).kind == CELL_EMPTY) {
            report_line(&sheet->reports, sheet->row_line, NULL, "\"%s\" has no value",
                        sheet->as_written[column]);
        }
    }
    return line;
}

static size_t read_file(void *context, double *values, long *lines, size_t room) {
    struct file_source *source = context;
    size_t rows = 0;
    while (rows < room && !source->has_ended) {
        source->has_ended = !next_row(source->file.sheet);
        if (!source->has_ended) {
            lines[rows] = read_inputs(source, values + 3 * rows);
            rows++;
        }
    }
    return rows;
}

static bool is_input(const struct heading *heading) {
    return heading->kind >= HEADING_QUANTITY && heading->kind != HEADING_UNNAMED &&
           !heading->is_uncertainty &&
           (family_of(heading->quantity) <= AMMIX_U || family_of(heading->quantity) == AMMIX_X ||
            family_of(heading->quantity) == AMMIX_Q);
}

/* Without --given: the leftmost columns that fix a state together with the constants. */
static struct words leftmost_inputs(const struct data_file *file, const struct grid *constants) {
    ammix_quantity *found = NULL;
    size_t count = 0;
    for (size_t i = 0; i < constants->axis_count; i++) {
        APPEND(found, count) = constants->axes[i].quantity;
    }
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        size_t place = 0;
        while (place < count && family_of(found[place]) != family_of(file->headings[i].quantity)) {
            place++;
        }
        if (is_input(&file->headings[i]) && place == count) {
            APPEND(found, count) = file->headings[i].quantity;
        }
    }
    for (size_t k = 2; k < count; k++) {
        for (size_t pair = 0; pair < k * k; pair++) {
            const ammix_quantity set[3] = {found[pair % k], found[pair / k], found[k]};
            if (pair % k < pair / k && ammix_is_input_set(set)) {
                return split_escaped(formatted("%s,%s,%s", quantity_name(set[0]),
                                               quantity_name(set[1]), quantity_name(set[2])),
                                     ',');
            }
        }
    }
    fail("%s, line %ld, names no three columns that fix a state; say what a column is with --map "
         "'COLUMN=NAME [UNIT]', or add one value for all rows as NAME=VALUE",
         file->sheet->name, file->sheet->header_line);
}

void feed_from_file(struct row_stream *stream, const struct options *options,
                    const struct grid *constants) {
    struct file_source *source = KEEP(struct file_source, 1);
    if (constants->count > 1) {
        fail("beside --input an input is one value for all rows; for a grid, leave --input out");
    }
    struct file_rules *rules = options->file_rules;
    source->file = open_data_file(option_text(options, OPT_INPUT), rules, NULL);
    mention_unused_rules(rules);
    const struct words names = has_option(options, OPT_GIVEN)
                                   ? option_list(options, OPT_GIVEN)
                                   : leftmost_inputs(&source->file, constants);
    ammix_quantity *given = KEEP(ammix_quantity, names.count + constants->axis_count);
    size_t *columns = KEEP(size_t, names.count);
    struct text reading = {0};
    size_t count = 0;
    for (size_t i = 0; i < names.count; i++) {
        const ammix_quantity quantity = named_quantity(names.item[i], "--given");
        if (!find_axis(constants, quantity)) {
            columns[count] = require_column(&source->file, quantity);
            given[count] = source->file.headings[columns[count]].quantity &
                           ~(AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR);
            text_add_item(&reading, ", ", describe_column(&source->file, columns[count++]));
        }
    }
    source->column_count = count;
    for (size_t i = 0; i < constants->axis_count; i++) {
        const size_t overruled = find_column(&source->file, constants->axes[i].quantity);
        given[count++] = constants->axes[i].quantity;
        if (overruled != NO_COLUMN) {
            notify("%s is not read, because %s serves for all rows",
                   sheet_place(source->file.sheet, source->file.sheet->header_line, overruled),
                   constants->axes[i].text);
        }
    }
    require_input_set(given, count, stream->flags);
    for (size_t i = 0; i < 3; i++) {
        stream->given[i] = given[i];
        if (i < source->column_count) {
            source->readers[i] = reader_for(&source->file, columns[i]);
        } else {
            source->constants[i] = axis_value(&constants->axes[i - source->column_count], 0);
        }
    }
    if (!has_option(options, OPT_GIVEN)) {
        notify("%s: %s; --given chooses other columns", source->file.sheet->name,
               text_string(&reading));
    }
    stream->read = read_file;
    stream->sheet = source->file.sheet;
    stream->source = source;
}
