#include "reports/page/printed_table.h"

#include "reports/page/decimals.h"

#include <stdlib.h>

#define MINUS "−"

/* What takes up width in a part of a number. All digits are equally wide. */
enum mark { DIGIT, POINT, BRACKETS, SIGN, MARKS };

struct shape {
    int count[MARKS];
};

static struct shape shape_of(const char *part) {
    struct shape shape = {
        {0, strchr(part, '.') != NULL, strchr(part, '(') != NULL, strstr(part, MINUS) != NULL}};
    for (; *part; part++) {
        shape.count[DIGIT] += *part >= '0' && *part <= '9';
    }
    return shape;
}

static void widen(struct shape *widest, const char *part) {
    const struct shape own = shape_of(part);
    for (int i = 0; i < MARKS; i++) {
        widest->count[i] = own.count[i] > widest->count[i] ? own.count[i] : widest->count[i];
    }
}

static const char *lacking(struct shape widest, const char *part) {
    const struct shape own = shape_of(part);
    return formatted("%s%s%.*d%s", widest.count[SIGN] > own.count[SIGN] ? MINUS : "",
                     widest.count[POINT] > own.count[POINT] ? "." : "",
                     widest.count[DIGIT] - own.count[DIGIT], 0,
                     widest.count[BRACKETS] > own.count[BRACKETS] ? "()" : "");
}

const char *tail_of(const char *number) {
    return number + strcspn(number, ".(");
}

static struct printed_cell plain_cell(const char *text) {
    return (struct printed_cell){text, .lead = "", .gap = "", .upper = "", .padding = ""};
}

static struct printed_cell printed_number(const char *text) {
    const char *e = strchr(text, 'e');
    const long power = e ? strtol(e + 1, NULL, 10) : 0;
    text = e ? copy_of_bytes(text, (size_t)(e - text)) : text;
    struct printed_cell cell = plain_cell(*text == '-' ? formatted(MINUS "%s", text + 1) : text);
    cell.power = e ? formatted("%s%ld", power < 0 ? MINUS : "", labs(power)) : NULL;
    return cell;
}

/* Unless `counts_powers`, a number with a power of ten stands flush right, which saves width. */
static void align(struct printed_cell *cells, size_t count, bool counts_powers) {
    struct shape tail = {{0}};
    struct shape power = {{0}};
    for (size_t i = 0; i < count; i++) {
        if (counts_powers || !cells[i].power) {
            widen(&tail, tail_of(cells[i].text));
            widen(&power, cells[i].power ? cells[i].power : "");
        }
    }
    for (size_t i = 0; i < count; i++) {
        struct printed_cell *cell = &cells[i];
        if (*cell->text && (counts_powers || !cell->power)) {
            const char *raised = lacking(power, cell->power ? cell->power : "");
            cell->padding = formatted("%s%s%s", lacking(tail, tail_of(cell->text)),
                                      *raised && !cell->power ? "×10" : "",
                                      *raised ? formatted("^{%s}", raised) : "");
        }
    }
}

/* The ends have the same decimals already, so equal widths bring the points into line. */
static void align_ranges(struct printed_cell *cells, size_t count) {
    const char *dash = "";
    struct shape ends[2] = {{{0}}, {{0}}};
    for (size_t i = 0; i < count; i++) {
        const char *own = strstr(cells[i].text, RANGE_WORD) ? RANGE_WORD : RANGE_DASH;
        const char *at = strstr(cells[i].text, own);
        widen(&ends[0],
              at ? copy_of_bytes(cells[i].text, (size_t)(at - cells[i].text)) : cells[i].text);
        if (at) {
            dash = own;
            cells[i].upper = at + strlen(dash);
            cells[i].text = copy_of_bytes(cells[i].text, (size_t)(cells[i].upper - cells[i].text));
            widen(&ends[1], cells[i].upper);
        }
    }
    for (size_t i = 0; i < count; i++) {
        if (*cells[i].text) {
            cells[i].lead = lacking(ends[0], cells[i].text);
            cells[i].gap =
                formatted("%s%s", *cells[i].upper ? "" : dash, lacking(ends[1], cells[i].upper));
        }
    }
}

static void fill_column(struct printed_column *column, const struct table *table, size_t index,
                        int digits, bool shares_decimals) {
    const size_t rows = row_count(table);
    const int decimals =
        shares_decimals && column->is_numeric ? shared_decimals(table, index, digits) : -1;
    bool has_errors = false;
    bool are_all_powers = true;
    for (size_t row = 0; row < rows; row++) {
        const struct table_cell *cell = table_cell(table, row, index);
        const char *text = decimals < 0 ? cell_text(table, row, index, digits)
                                        : with_decimals(cell->number, decimals);
        column->cells[row] = column->is_numeric ? printed_number(text) : plain_cell(text);
        column->cells[row].is_bold = *text && cell->is_bold;
        has_errors = has_errors || strchr(text, '(');
        are_all_powers = are_all_powers && (column->cells[row].power || !*text);
    }
    if (column->is_centred) {
        align_ranges(column->cells, rows);
    } else if (column->is_numeric) {
        align(column->cells, rows, has_errors || are_all_powers);
    }
}

struct printed_column *printed_columns(const struct table *table, int digits,
                                       bool shares_decimals) {
    struct printed_column *columns = KEEP(struct printed_column, table->column_count);
    for (size_t i = 0; i < table->column_count; i++) {
        const struct table_column *own = &table->columns[i];
        columns[i] = (struct printed_column){own->group,
                                             own->heading         ? own->heading
                                             : own->plain_heading ? own->plain_heading
                                                                  : column_heading(own),
                                             own->heading != NULL,
                                             is_numeric_column(table, i),
                                             own->holds_ranges,
                                             KEEP(struct printed_cell, row_count(table))};
        fill_column(&columns[i], table, i, digits, shares_decimals);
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

/* HTML has spaces as wide as a point and as a digit, which are near enough for the other marks. */
static const char *blank_in(const char *markup, enum lettering lettering) {
    if (lettering == LETTERING_LATEX && *markup) {
        return formatted("\\phantom{%s}", markup_in(markup, lettering));
    }
    struct text out = {0};
    for (const char *c = markup; lettering == LETTERING_HTML && *c; c++) {
        const bool is_unseen = strchr("^{}", *c) || ((unsigned char)*c & 0xc0) == 0x80;
        text_add(&out, is_unseen ? "" : strchr(".() t", *c) ? "\u2008" : "\u2007");
    }
    return text_string(&out);
}

const char *cell_in(const struct printed_cell *cell, enum lettering lettering) {
    const char *text = cell->power
                           ? markup_in(formatted("%s×10^{%s}", cell->text, cell->power), lettering)
                           : text_in(cell->text, lettering);
    text = !cell->is_bold                    ? text
           : lettering == LETTERING_HTML     ? formatted("<b>%s</b>", text)
           : lettering == LETTERING_LATEX    ? formatted("{\\bfseries\\boldmath %s}", text)
           : lettering == LETTERING_MARKDOWN ? formatted("**%s**", text)
                                             : text;
    return formatted("%s%s%s%s%s", blank_in(cell->lead, lettering), text,
                     blank_in(cell->gap, lettering), text_in(cell->upper, lettering),
                     blank_in(cell->padding, lettering));
}

const char *note_in(const struct table *table, enum lettering lettering) {
    struct text text = {0};
    text_add(&text, table->key ? markup_in(table->key, lettering) : "");
    if (table->note) {
        text_add_item(&text, " ", text_in(table->note, lettering));
    }
    return text_string(&text);
}
