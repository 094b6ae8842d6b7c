#include "bench/sweep/row_format.h"

#include "reports/page/table_markup.h"
#include "tables/text/escape.h"

enum {
    NARROWEST_TEXT = 13, /* "not-converged" */
    CARRIED_WIDTH = 24   /* for a name; the rows stream, so their widths are not known */
};

static size_t text_width(const struct sweep_column *column, const char *heading, int digits) {
    const int least = column->carried != NO_COLUMN ? CARRIED_WIDTH : digits + (int)strlen("-.e+00");
    return (size_t)fmax(fmax(least, NARROWEST_TEXT), (double)display_width(heading));
}

struct row_format row_format_for(struct sweep_columns columns, enum table_format format,
                                 int digits) {
    struct row_format rows = {format,
                              is_for_print(format) || format == FORMAT_WORKBOOK,
                              digits                 ? digits
                              : is_for_print(format) ? PRINTED_DIGITS
                                                     : DEFAULT_DIGITS,
                              .columns = columns,
                              .cells = KEEP(struct cell_format, columns.count),
                              .most_bytes = sizeof ",\n\"\"}\n"};
    rows.cell_digits = format == FORMAT_LATEX ? MOST_DIGITS : rows.digits;
    const char *delimiter = format == FORMAT_CSV             ? ","
                            : format == FORMAT_CSV_SEMICOLON ? ";"
                            : format == FORMAT_TEXT          ? "  "
                                                             : "";
    struct text header = {0};
    text_add(&header, format == FORMAT_CSV_SEMICOLON ? BYTE_ORDER_MARK : "");
    for (size_t i = 0; i < columns.count; i++) {
        const struct display *display = &columns.item[i].display;
        const char *heading =
            column_heading(&(struct table_column){display->name, display->unit_text, 0});
        struct cell_format *cell = &rows.cells[i];
        cell->before = format == FORMAT_JSON
                           ? formatted("%s%s: ", i ? ", " : "{", quote_json(heading))
                       : i ? delimiter
                           : "";
        cell->before_length = strlen(cell->before);
        cell->width =
            format == FORMAT_TEXT ? text_width(&columns.item[i], heading, rows.digits) : 0;
        rows.most_bytes += cell->before_length + cell->width + NUMBER_TEXT_SIZE + 2;
        text_add_format(&header, "%s%*s%s", cell->before,
                        cell->width ? (int)(cell->width - display_width(heading)) : 0, "",
                        is_csv(format) ? quote_csv(heading) : on_one_line(heading));
    }
    rows.header = format == FORMAT_JSON ? "[\n" : formatted("%s\n", text_string(&header));
    return rows;
}

static void add_carried_cell(struct text *out, enum table_format format, const struct sheet *sheet,
                             size_t column, const char *cell) {
    double value = 0;
    /* In the column "to" of a cycle, 2,3 is two points. */
    const bool is_plain = is_plain_number(cell, sheet->mark, &value) &&
                          !(strchr(cell, ',') && is_heading_named(sheet->headings[column], "to"));
    /* A workbook's number has no decimal mark of its own. */
    const bool takes_comma = format == FORMAT_CSV_SEMICOLON && is_plain &&
                             (strchr(cell, ',') || sheet->request.delimiter);
    if (takes_comma) {
        text_add(out, cell);
        use_decimal_comma(out->data + out->length - strlen(cell), strlen(cell));
    } else if (is_csv(format)) {
        add_csv_cell(out, cell, read_cell(cell, MARK_POINT).kind == CELL_NUMBER);
    } else if (format == FORMAT_JSON) {
        add_json_string(out, cell);
    } else if (format == FORMAT_TEXT) {
        add_on_one_line(out, cell);
    } else if (format == FORMAT_WORKBOOK && is_plain) {
        text_add_format(out, "%c%.17g", NUMBER_CELL, value);
    } else {
        text_add_format(out, "%c%s", TEXT_CELL, cell);
    }
}

void add_carried_cells(struct text *carried, const struct row_format *format,
                       const struct sheet *sheet, const char *const *kept) {
    for (size_t i = 0; i < format->columns.count; i++) {
        const size_t column = format->columns.item[i].carried;
        if (column != NO_COLUMN) {
            add_carried_cell(carried, format->format, sheet, column,
                             kept ? kept[column]
                                  : without_formula_guard(cell_at(sheet->row, column)));
            text_add_bytes(carried, "", 1);
        }
    }
}

static char *put(char *end, const char *text, size_t length) {
    memcpy(end, text, length);
    return end + length;
}

static char *put_result(const struct row_format *format, const struct display *display,
                        double value, ammix_status status, char *end) {
    const bool is_json = format->format == FORMAT_JSON;
    const bool is_word =
        display->quantity == QUANTITY_STATUS || (display->quantity == AMMIX_PHASE && !isnan(value));
    if (format->is_in_cells) {
        *end++ = is_word || display->quantity == AMMIX_PHASE ? TEXT_CELL : NUMBER_CELL;
    }
    if (is_word) {
        const char *word = display->quantity == AMMIX_PHASE ? ammix_phase_name((ammix_phase)value)
                                                            : ammix_status_name(status);
        return put(put(put(end, "\"", is_json), word, strlen(word)), "\"", is_json);
    }
    const size_t length = format_number(from_si(&display->unit, value), format->cell_digits, end);
    if (format->format == FORMAT_CSV_SEMICOLON) {
        use_decimal_comma(end, length);
    }
    return is_json && length == 0 ? put(end, "null", 4) : end + length;
}

/* An input is repeated as it was given. */
static double value_of(const struct inputs *inputs, ammix_quantity quantity, double result) {
    for (int i = 0; i < 3; i++) {
        result = inputs->given[i] == quantity ? inputs->values[i] : result;
    }
    return result;
}

char *put_row(const struct row_format *format, struct computed_row row, const char **carried,
              char *end) {
    end = put(end, ",\n", format->format == FORMAT_JSON && !row.is_first ? 2 : 0);
    const char *const row_start = end;
    for (size_t i = 0; i < format->columns.count; i++) {
        const struct sweep_column *column = &format->columns.item[i];
        const struct cell_format *cell = &format->cells[i];
        char *const start = put(end, cell->before, cell->before_length);
        size_t width = 0;
        if (column->carried == NO_COLUMN) {
            end = put_result(format, &column->display,
                             value_of(row.inputs, column->display.quantity, *row.results++),
                             row.status, start);
            width = (size_t)(end - start);
        } else {
            end = put(start, *carried, strlen(*carried));
            width = display_width(*carried);
            *carried += end - start + 1;
        }
        if (width < cell->width) {
            memmove(start + cell->width - width, start, (size_t)(end - start));
            memset(start, ' ', cell->width - width);
            end += cell->width - width;
        }
        end = put(end, "", format->is_in_cells);
    }
    if (!format->is_in_cells) {
        end = put(end, "\"\"", end == row_start ? 2 : 0); /* a blank line would be no row */
        *end++ = format->format == FORMAT_JSON ? '}' : '\n';
    }
    return end;
}
