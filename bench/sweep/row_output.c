#include "bench/sweep/row_output.h"

#include "plots/charts/parts/labels.h"
#include "reports/page/table_markup.h"

/* Two hundred pages. */
enum { MOST_PRINTED_ROWS = 10000 };

static const char *printed_heading(const struct sweep_column *column) {
    const struct display *display = &column->display;
    return display->quantity == QUANTITY_STATUS || display->quantity == AMMIX_PHASE ||
                   display->quantity == AMMIX_ANSWERS
               ? display->name
               : label_with_unit(symbol_markup(display->quantity, ""), display->unit_text);
}

struct row_output open_row_output(const struct row_format *format, const char *path,
                                  const char *name) {
    struct row_output output = {format, format->header};
    for (size_t i = 0; i < format->columns.count && format->is_in_cells; i++) {
        const struct sweep_column *column = &format->columns.item[i];
        if (format->format == FORMAT_WORKBOOK || column->carried != NO_COLUMN) {
            add_column(&output.table, column->display.name, column->display.unit_text, 0);
        } else {
            add_printed_column(&output.table, NULL, printed_heading(column));
        }
    }
    if (format->format == FORMAT_WORKBOOK) {
        output.workbook = start_workbook(path);
        start_worksheet(output.workbook, name, &output.table);
    } else {
        output.stream = open_stream(path);
    }
    return output;
}

/* The header waits for the first rows, so that a mistake in a formula file leaves no output. */
static void write_header(struct row_output *output) {
    write_to_stream(output->stream, output->header, strlen(output->header));
    output->header = "";
}

void write_rows(struct row_output *output, const char *text, size_t length) {
    if (!output->format->is_in_cells) {
        write_header(output);
        write_to_stream(output->stream, text, length);
        return;
    }
    for (const char *cell = text; cell < text + length; cell += strlen(cell) + 1) {
        double value = 0;
        const bool is_number = *cell == NUMBER_CELL && parse_number(cell + 1, &value);
        if (!output->workbook && *cell == NUMBER_CELL) {
            add_number(&output->table, is_number ? value : (double)NAN);
        } else if (!output->workbook) {
            add_text(&output->table, formatted("%s", cell + 1));
        } else if (is_number) {
            write_number_cell(output->workbook, value);
        } else {
            write_text_cell(output->workbook, cell + 1);
        }
    }
    if (row_count(&output->table) > MOST_PRINTED_ROWS) {
        fail("a table for print has a limit of %d rows; use fewer, or --format csv",
             MOST_PRINTED_ROWS);
    }
}

void close_row_output(struct row_output *output) {
    if (output->workbook) {
        finish_workbook(output->workbook);
        return;
    }
    if (output->format->is_in_cells) {
        output->header = table_in(&output->table, output->format->format, output->format->digits);
    }
    write_header(output);
    write_to_stream(output->stream, "\n]\n", output->format->format == FORMAT_JSON ? 3 : 0);
    close_stream(output->stream);
}
