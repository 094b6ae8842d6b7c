#include "tables/table.h"

#include "tables/text/escape.h"
#include "tables/text/number.h"

#include <ctype.h>
#include <math.h>

void add_column(struct table *table, const char *name, const char *unit, int reading_digits) {
    APPEND(table->columns, table->column_count) = (struct table_column){name, unit, reading_digits};
}

void add_plain_columns(struct table *table, const char *names) {
    const struct words words = split_escaped(names, ',');
    for (size_t i = 0; i < words.count; i++) {
        add_column(table, words.item[i], "", 0);
    }
}

void word_headings(struct table *table) {
    for (size_t i = 0; i < table->column_count; i++) {
        char *heading = formatted("%s", column_heading(&table->columns[i]));
        *heading = (char)toupper((unsigned char)*heading);
        for (char *c = heading; (c = strchr(c, '_'));) {
            *c = ' ';
        }
        table->columns[i].heading = heading;
    }
}

void add_printed_column(struct table *table, const char *group, const char *heading) {
    APPEND(table->columns, table->column_count) =
        (struct table_column){heading, "", .heading = heading, .group = group};
}

void add_number(struct table *table, double number) {
    APPEND(table->cells, table->cell_count) = (struct table_cell){NULL, number, false};
}

void add_text(struct table *table, const char *text) {
    APPEND(table->cells, table->cell_count) = (struct table_cell){text, (double)NAN, false};
}

void add_verbatim(struct table *table, const char *number) {
    APPEND(table->cells, table->cell_count) = (struct table_cell){number, (double)NAN, true};
}

void add_count(struct table *table, size_t count) {
    add_verbatim(table, formatted("%zu", count));
}

const char *column_heading(const struct table_column *column) {
    return *column->unit ? formatted("%s [%s]", column->name, column->unit) : column->name;
}

static bool is_numeric(const struct table_cell *cell) {
    return !cell->text || cell->is_verbatim;
}

bool is_numeric_column(const struct table *table, size_t column) {
    for (size_t row = 0; row < row_count(table); row++) {
        if (!is_numeric(table_cell(table, row, column))) {
            return false;
        }
    }
    return true;
}

/* For reading, 1234 is better than 1.23e+03. */
static int digits_for_reading(const struct table_column *column, double number) {
    const int digits = column->reading_digits ? column->reading_digits : DEFAULT_DIGITS;
    const double size = fabs(number) + 0.5;
    return size >= pow(10, digits) && size < 1e7 ? (int)log10(size) + 1 : digits;
}

const char *cell_text(const struct table *table, size_t row, size_t column, int digits) {
    const struct table_cell *cell = table_cell(table, row, column);
    return cell->text
               ? cell->text
               : number_text(cell->number,
                             digits ? digits
                                    : digits_for_reading(&table->columns[column], cell->number));
}

static void add_padded(struct text *line, const char *cell, size_t width, bool to_right) {
    const int padding = (int)(width - display_width(cell));
    text_add_format(line, "%*s%s%*s  ", to_right ? padding : 0, "", cell, to_right ? 0 : padding,
                    "");
}

static const char *table_as_text(const struct table *table, int digits) {
    const size_t columns = table->column_count;
    const char **cells = KEEP(const char *, columns + table->cell_count);
    size_t *widths = KEEP(size_t, columns);
    bool *to_right = KEEP(bool, columns);
    for (size_t column = 0; column < columns; column++) {
        to_right[column] = is_numeric_column(table, column);
        for (size_t row = 0; row <= row_count(table); row++) {
            const char *cell = on_one_line(row == 0 ? column_heading(&table->columns[column])
                                                    : cell_text(table, row - 1, column, digits));
            cells[row * columns + column] = cell;
            widths[column] =
                display_width(cell) > widths[column] ? display_width(cell) : widths[column];
        }
    }
    struct text out = {0};
    for (size_t row = 0; row <= row_count(table); row++) {
        for (size_t column = 0; column < columns; column++) {
            add_padded(&out, cells[row * columns + column], widths[column], to_right[column]);
        }
        while (out.length > 0 && out.data[out.length - 1] == ' ') {
            out.length--;
        }
        text_add(&out, "\n");
    }
    return text_string(&out);
}

static const char *table_as_csv(const struct table *table, int digits, bool has_semicolons) {
    const char *delimiter = has_semicolons ? ";" : ",";
    struct text out = {0};
    text_add(&out, has_semicolons ? BYTE_ORDER_MARK : "");
    for (size_t column = 0; column < table->column_count; column++) {
        add_csv_cell(&out, column_heading(&table->columns[column]), false);
        text_add(&out, column + 1 < table->column_count ? delimiter : "\n");
    }
    for (size_t i = 0; table->column_count > 0 && i < table->cell_count; i++) {
        const struct table_cell *cell = &table->cells[i];
        if (is_numeric(cell)) {
            const size_t start = out.length;
            char number[NUMBER_TEXT_SIZE];
            (void)format_number(cell->number, digits, number);
            text_add(&out, cell->text ? cell->text : number);
            if (has_semicolons) {
                use_decimal_comma(out.data + start, out.length - start);
            }
        } else {
            add_csv_cell(&out, cell->text, false);
        }
        text_add(&out, (i + 1) % table->column_count ? delimiter : "\n");
    }
    return text_string(&out);
}

const char *row_as_json(const struct table *table, size_t row, int digits) {
    struct text out = {0};
    digits = digits ? digits : has_caller() ? MOST_DIGITS : DEFAULT_DIGITS;
    for (size_t column = 0; column < table->column_count; column++) {
        const char *cell = cell_text(table, row, column, digits);
        text_add_format(&out, "%s%s: %s", column ? ", " : "{",
                        quote_json(column_heading(&table->columns[column])),
                        !*cell                                       ? "null"
                        : is_numeric(table_cell(table, row, column)) ? cell
                                                                     : quote_json(cell));
    }
    text_add(&out, "}");
    return out.data;
}

const char *table_as(const struct table *table, enum table_format format, int digits) {
    if (format != FORMAT_JSON) {
        return format == FORMAT_TEXT ? table_as_text(table, digits)
                                     : table_as_csv(table, digits ? digits : DEFAULT_DIGITS,
                                                    format == FORMAT_CSV_SEMICOLON);
    }
    struct text out = {0};
    for (size_t row = 0; row < row_count(table); row++) {
        text_add_item(&out, ",\n", row_as_json(table, row, digits));
    }
    return formatted("[\n%s\n]\n", text_string(&out));
}
