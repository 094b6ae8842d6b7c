#include "reports/page/latex_blocks.h"

#include <math.h>

/* Text wraps to this before a column moves to the next block. */
#define NARROW_TEXT 62.0

/* In a journal's column it wraps to this, if its words allow. */
#define NARROWEST_TEXT 44.0

/* Of Computer Modern's bold against its roman. */
#define BOLD_WIDENING 1.16

static double heading_width(const struct printed_column *column) {
    return (column->is_worded ? markup_width : text_width)(column->heading, table_type);
}

struct words heading_lines(const struct printed_column *column, double width) {
    if (!column->is_worded || !strpbrk(column->heading, "*_^")) {
        return wrapped_text(column->heading, table_type, width);
    }
    const char *unit = heading_width(column) > width ? strstr(column->heading, " / ") : NULL;
    struct words lines = {0};
    APPEND(lines.item, lines.count) = copy_of_bytes(
        column->heading, unit ? (size_t)(unit + 2 - column->heading) : strlen(column->heading));
    if (unit) {
        APPEND(lines.item, lines.count) = formatted("%s", unit + 3);
    }
    return lines;
}

static double least_heading_width(const struct printed_column *column) {
    if (!column->is_worded || !strpbrk(column->heading, "*_^")) {
        return fmin(NARROW_TEXT, widest_word(column->heading, table_type));
    }
    const struct words lines = heading_lines(column, 0);
    return fmax(markup_width(lines.item[0], table_type),
                markup_width(lines.item[lines.count - 1], table_type));
}

static double cell_width(const struct printed_cell *cell) {
    const char *power = cell->power ? formatted("×10^{%s}", cell->power) : "";
    return text_width(cell->text, table_type) * (cell->is_bold ? BOLD_WIDENING : 1) +
           text_width(cell->upper, table_type) +
           markup_width(formatted("%s%s%s%s", cell->lead, cell->gap, power, cell->padding),
                        table_type);
}

struct block measured_table(const struct table *table, int digits, double room) {
    struct block all = {printed_columns(table, digits, true), KEEP(double, table->column_count),
                        KEEP(double, table->column_count), table->column_count, .room = room};
    for (size_t i = 0; i < all.count; i++) {
        const struct printed_column *column = &all.columns[i];
        double cells = 0;
        double narrow = room < PAGE_WIDTH ? NARROWEST_TEXT : NARROW_TEXT;
        for (size_t row = 0; row < row_count(table); row++) {
            const struct printed_cell *cell = &column->cells[row];
            cells = fmax(cells, cell_width(cell));
            narrow = fmin(NARROW_TEXT, fmax(narrow, widest_word(cell->text, table_type)));
        }
        all.natural[i] = fmax(cells, heading_width(column));
        all.least[i] =
            fmax(column->is_numeric ? cells : fmin(cells, narrow), least_heading_width(column));
    }
    for (size_t i = 0; i < all.count; i += group_size(all.columns, i, all.count)) {
        double lacking = all.columns[i].group
                             ? fmin(NARROW_TEXT, widest_word(all.columns[i].group, table_type))
                             : 0;
        for (size_t j = 0; j < group_size(all.columns, i, all.count); j++) {
            lacking -= all.least[i + j] + (j ? COLUMN_GAP : 0);
        }
        all.least[i] += fmax(lacking, 0);
        all.natural[i] = fmax(all.natural[i], all.least[i]);
    }
    return all;
}

double span_of_columns(const double *widths, size_t first, size_t count) {
    double span = -COLUMN_GAP;
    for (size_t i = first; i < first + count; i++) {
        span += widths[i] + COLUMN_GAP;
    }
    return span;
}

size_t count_keys(const struct block *all, size_t rows) {
    size_t keys = 1;
    for (size_t row = 1; row < rows; row++) {
        size_t same = 0;
        while (same < all->count && is_same(all->columns[same].cells[row].text,
                                            all->columns[same].cells[row - 1].text)) {
            same++;
        }
        if (same >= keys && same + 1 < all->count && !all->columns[same].group &&
            span_of_columns(all->least, 0, same + 1) < all->room / 2) {
            keys = same + 1;
        }
    }
    return keys;
}

size_t end_of_block(const struct block *all, size_t first) {
    const double room = all->room - span_of_columns(all->least, 0, all->keys) - COLUMN_GAP;
    size_t end = first;
    while (end < all->count) {
        const size_t size = group_size(all->columns, end, all->count);
        const size_t step = span_of_columns(all->least, end, size) > room ? 1 : size;
        if (end > first && span_of_columns(all->least, first, end + step - first) > room) {
            break;
        }
        end += step;
    }
    return end;
}

static size_t count_blocks(const struct block *all, size_t first) {
    size_t count = 0;
    for (; first < all->count; first = end_of_block(all, first)) {
        count++;
    }
    return count;
}

size_t end_of_first_block(const struct block *all) {
    const size_t end = end_of_block(all, all->keys);
    size_t plain = all->keys;
    while (plain < end && !all->columns[plain].group) {
        plain++;
    }
    return plain > all->keys && count_blocks(all, plain) == count_blocks(all, end) ? plain : end;
}

struct block block_of(const struct block *all, size_t first, size_t end) {
    const size_t count = all->keys + end - first;
    struct block block = {KEEP(struct printed_column, count), KEEP(double, count),
                          KEEP(double, count), count};
    for (size_t i = 0; i < count; i++) {
        const size_t from = i < all->keys ? i : first + i - all->keys;
        block.columns[i] = all->columns[from];
        block.least[i] = all->least[from];
        block.natural[i] = all->natural[from];
    }
    for (size_t round = 0; round < count; round++) {
        size_t wanting = 0;
        for (size_t i = 0; i < count; i++) {
            wanting += block.least[i] < block.natural[i];
        }
        const double share =
            fmax(0, all->room - span_of_columns(block.least, 0, count)) / fmax(1, (double)wanting);
        for (size_t i = 0; i < count; i++) {
            block.least[i] = fmin(block.natural[i], block.least[i] + share);
        }
    }
    return block;
}
