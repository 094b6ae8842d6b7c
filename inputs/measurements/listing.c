#include "inputs/measurements/listing.h"

#include "inputs/columns/cell_values.h"
#include "inputs/measurements/rows.h"
#include "tables/files/files.h"
#include "tables/text/escape.h"

/* Enough to recognise a column by. */
enum { SHOWN_CELLS = 3, SHOWN_DIGITS = 7 };

/* The column that gives what this one holds: itself, or one that goes before it. */
static size_t chosen_for(const struct data_file *file, size_t column) {
    const struct heading *own = &file->headings[column];
    if (own->kind == HEADING_QUANTITY && !own->is_uncertainty) {
        return find_column(file, family_of(own->quantity));
    }
    for (size_t i = 0; i < column; i++) {
        const struct heading *other = &file->headings[i];
        if (own->kind == HEADING_SOURCE
                ? other->kind == HEADING_SOURCE
                : own->is_uncertainty && other->is_uncertainty &&
                      family_of(own->quantity) == family_of(other->quantity)) {
            return i;
        }
    }
    return column;
}

static bool is_passed_over(const struct data_file *file, size_t column) {
    const struct heading *own = &file->headings[column];
    const size_t chosen = chosen_for(file, column);
    return chosen != column && (own->kind == HEADING_SOURCE || own->is_uncertainty ||
                                !are_comparable(&file->headings[chosen], own));
}

static const char *state_of(const struct data_file *file, size_t column) {
    const struct heading *heading = &file->headings[column];
    return heading->kind == HEADING_UNKNOWN || heading->has_foreign_unit ||
                   is_passed_over(file, column)
               ? "not used"
           : heading->kind == HEADING_SOURCE || heading->kind == HEADING_QUANTITY ? "read"
                                                                                  : "unclear";
}

static const char *reading_in_words(const struct data_file *file, size_t column) {
    const struct heading *heading = &file->headings[column];
    if (heading->kind == HEADING_SOURCE) {
        return "the name of the source";
    }
    if (heading->kind == HEADING_UNKNOWN || heading->has_foreign_unit) {
        return "";
    }
    const char *meaning = property_in_words(heading->quantity);
    switch (heading->kind) {
    case HEADING_QUANTITY: {
        const char *described = describe_column(file, column);
        return formatted("%s%s%s", heading->is_uncertainty ? "uncertainty of the " : "", meaning,
                         strrchr(described, '"') + 1);
    }
    case HEADING_LACKS_UNIT:
        return formatted("%s, but it has no unit", meaning);
    case HEADING_BAD_UNIT:
        return formatted("%s, but its unit is not known", meaning);
    case HEADING_AMBIGUOUS:
        return "a composition, but it may be by mass or by moles";
    default:
        return formatted("an unknown name, with a unit of %s", meaning);
    }
}

static const char *rival_in_words(const struct data_file *file, size_t column) {
    const size_t chosen = chosen_for(file, column);
    return chosen == column ? ""
           : is_passed_over(file, column)
               ? formatted(", but column %zu is read instead", chosen + 1)
               : formatted(", which must agree with column %zu", chosen + 1);
}

/* Such as "20 is 293.15 K", which shows the unit that was understood. NULL for no plain number. */
static const char *example_in(const struct data_file *file, size_t column, enum unit_set units) {
    struct heading *heading = &file->headings[column];
    const char *text = cell_at(file->sheet->row, column);
    const struct cell_reading cell = read_cell(text, file->sheet->mark);
    if (heading->kind != HEADING_QUANTITY || heading->is_uncertainty || heading->scale_in_words ||
        cell.kind != CELL_NUMBER || marks_one_phase(file, column) ||
        (cell.is_percent && !is_dimensionless(&heading->unit))) {
        return NULL;
    }
    count_from_atmosphere(file->atmosphere, &heading->unit);
    const double value = value_in(heading, cell);
    if (judge_value(heading->quantity, cell.value, value) == VALUE_ERROR_CODE) {
        return NULL;
    }
    return formatted("%.24s is %s", text,
                     shown_value(display_as_is(heading->quantity, units),
                                 heading->is_of_water ? 1 - value : value, SHOWN_DIGITS));
}

static void add_columns_of(struct table *table, const struct data_file *file, enum unit_set units) {
    struct sheet *sheet = file->sheet;
    struct text *cells = KEEP(struct text, sheet->column_count);
    const char **examples = KEEP(const char *, sheet->column_count);
    for (int row = 0; row < SHOWN_CELLS && next_row(sheet); row++) {
        for (size_t i = 0; i < sheet->column_count; i++) {
            if (*cell_at(sheet->row, i)) {
                text_add_item(&cells[i], "; ", formatted("%.24s", cell_at(sheet->row, i)));
                examples[i] = examples[i] ? examples[i] : example_in(file, i, units);
            }
        }
    }
    for (size_t i = 0; i < sheet->column_count; i++) {
        const struct heading *heading = &file->headings[i];
        add_text(table, sheet->name);
        add_count(table, i + 1);
        add_text(table, sheet->headings[i]);
        add_text(table, as_valid_utf8(text_string(&cells[i])));
        add_text(table, state_of(file, i));
        add_text(table, heading->kind == HEADING_QUANTITY
                            ? formatted(heading->is_uncertainty ? "u(%s)" : "%s",
                                        quantity_name(heading->quantity))
                        : heading->kind == HEADING_SOURCE ? "source"
                                                          : "");
        add_text(table, formatted("%s%s", reading_in_words(file, i), rival_in_words(file, i)));
        add_text(table, examples[i] ? as_valid_utf8(examples[i]) : "");
    }
}

struct table table_of_columns(const char *path, struct file_rules *rules, enum unit_set units) {
    const struct file_parts parts = tables_of_file(path, rules, NULL);
    struct table table = {0};
    add_plain_columns(&table, "table,column,heading,first_cells,state,quantity,reading,example");
    for (size_t i = 0; i < parts.count; i++) {
        parts.item[i].request.may_lack_names = true;
        const struct data_file file = open_data_file(&parts.item[i], rules, NULL);
        add_columns_of(&table, &file, units);
    }
    return table;
}

static void mention_unread_columns(const struct measured_rows *rows) {
    const struct data_file *file = &rows->file;
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        if (is_same(state_of(file, i), "unclear")) {
            notify("%s is left out: it holds %s; say what it is with --map",
                   sheet_place(file->sheet, file->sheet->header_line, i),
                   reading_in_words(file, i));
        }
    }
    if (rows->column_count == 0) {
        fail("%s has no column that can be read; name the units with --data-units or --map",
             file->sheet->name);
    }
    mention_line_reports(file->sheet->name, &file->sheet->reports);
}

struct table table_of_rows(const char *path, struct file_rules *rules, enum unit_set units) {
    const struct file_part part = only_part(path, tables_of_file(path, rules, NULL));
    const struct measured_rows rows = read_measured_rows(open_data_file(&part, rules, NULL), false,
                                                         part.source ? part.source : name_of(path));
    mention_unread_columns(&rows);
    const char **sources = KEEP(const char *, rows.count);
    for (size_t i = 0; i < rows.source_count; i++) {
        for (size_t j = 0; j < rows.sources[i].count; j++) {
            sources[rows.sources[i].rows[j]] = rows.sources[i].name;
        }
    }
    struct table table = {0};
    struct display *displays = KEEP(struct display, 2 * rows.column_count);
    add_plain_columns(&table, "source,line");
    for (size_t i = 0; i < rows.column_count; i++) {
        struct display *own = &displays[2 * i];
        own[0] = display_as_is(rows.columns[i].quantity, units);
        own[1] = difference_display(own[0]);
        add_column(&table, own[0].name, own[0].unit_text, 0);
        if (rows.columns[i].uncertainties) {
            add_column(&table, formatted("u(%s)", own[0].name), own[1].unit_text, 0);
        }
    }
    for (size_t row = 0; row < rows.count; row++) {
        add_text(&table, sources[row]);
        add_count(&table, (size_t)rows.lines[row]);
        for (size_t i = 0; i < rows.column_count; i++) {
            add_shown(&table, displays[2 * i], rows.columns[i].values[row]);
            if (rows.columns[i].uncertainties) {
                add_shown(&table, displays[2 * i + 1], rows.columns[i].uncertainties[row]);
            }
        }
    }
    return table;
}
