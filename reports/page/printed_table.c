#include "reports/page/printed_table.h"

#include <stdlib.h>

struct tail {
    size_t digits;
    bool has_point;
};

static struct tail tail_of(const char *number) {
    const char *point = strchr(number, '.');
    return (struct tail){point ? strlen(point + 1) : 0, point != NULL};
}

static struct printed_cell printed_number(const char *text) {
    const char *e = strchr(text, 'e');
    const long power = e ? strtol(e + 1, NULL, 10) : 0;
    text = e ? copy_of_bytes(text, (size_t)(e - text)) : text;
    return (struct printed_cell){*text == '-' ? formatted("−%s", text + 1) : text,
                                 e ? formatted("%s%ld", power < 0 ? "−" : "", labs(power)) : NULL,
                                 ""};
}

static void align(struct printed_cell *cells, size_t count) {
    struct tail longest = {0};
    for (size_t i = 0; i < count; i++) {
        const struct tail tail = tail_of(cells[i].power ? "" : cells[i].text);
        longest.digits = tail.digits > longest.digits ? tail.digits : longest.digits;
        longest.has_point = longest.has_point || tail.has_point;
    }
    for (size_t i = 0; i < count; i++) {
        const struct tail tail = tail_of(cells[i].text);
        if (*cells[i].text && !cells[i].power) {
            cells[i].padding = formatted("%s%.*d", longest.has_point && !tail.has_point ? "." : "",
                                         (int)(longest.digits - tail.digits), 0);
        }
    }
}

struct printed_column *printed_columns(const struct table *table, int digits) {
    const size_t rows = row_count(table);
    struct printed_column *columns = KEEP(struct printed_column, table->column_count);
    for (size_t i = 0; i < table->column_count; i++) {
        const struct table_column *own = &table->columns[i];
        struct printed_column *column = &columns[i];
        *column = (struct printed_column){own->group,
                                          own->heading         ? own->heading
                                          : own->plain_heading ? own->plain_heading
                                                               : column_heading(own),
                                          own->heading != NULL,
                                          is_numeric_column(table, i),
                                          own->holds_ranges,
                                          KEEP(struct printed_cell, rows)};
        for (size_t row = 0; row < rows; row++) {
            const char *text = cell_text(table, row, i, digits);
            column->cells[row] =
                column->is_numeric ? printed_number(text) : (struct printed_cell){text, NULL, ""};
            column->cells[row].is_bold = *text && table_cell(table, row, i)->is_bold;
        }
        if (column->is_numeric && !column->is_centred) {
            align(column->cells, rows);
        }
    }
    return columns;
}

size_t group_size(const struct printed_column *columns, size_t first, size_t end) {
    size_t last = first + 1;
    while (columns[first].group && last < end && columns[last].group == columns[first].group) {
        last++;
    }
    return last - first;
}

const char *heading_in(const struct printed_column *column, enum lettering lettering) {
    return (column->is_worded ? markup_in : text_in)(column->heading, lettering);
}

const char *cell_in(const struct printed_cell *cell, enum lettering lettering) {
    const char *text = cell->power
                           ? markup_in(formatted("%s×10^{%s}", cell->text, cell->power), lettering)
                           : text_in(cell->text, lettering);
    return !cell->is_bold                    ? text
           : lettering == LETTERING_HTML     ? formatted("<b>%s</b>", text)
           : lettering == LETTERING_LATEX    ? formatted("{\\bfseries\\boldmath %s}", text)
           : lettering == LETTERING_MARKDOWN ? formatted("**%s**", text)
                                             : text;
}

const char *note_in(const struct table *table, enum lettering lettering) {
    struct text text = {0};
    text_add(&text, table->key ? markup_in(table->key, lettering) : "");
    if (table->note) {
        text_add_item(&text, " ", text_in(table->note, lettering));
    }
    return text_string(&text);
}
