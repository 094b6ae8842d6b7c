#include "inputs/state_tables/state_table.h"

#include "inputs/columns/cell_values.h"
#include "inputs/state_tables/input_sets.h"
#include "tables/sheet/table_finder.h"
#include "tables/text/escape.h"

static bool is_input(const struct heading *heading) {
    const ammix_quantity family = family_of(heading->quantity);
    return heading->kind >= HEADING_QUANTITY && heading->kind != HEADING_UNNAMED &&
           !heading->is_uncertainty &&
           (family <= AMMIX_U || family == AMMIX_X || family == AMMIX_Q ||
            (family == AMMIX_SOUND && heading->kind == HEADING_QUANTITY));
}

static struct words leftmost_inputs(const struct data_file *file, const struct grid *constants) {
    struct offer offer = {0};
    struct inputs set = {0};
    for (size_t i = 0; i < constants->axis_count; i++) {
        add_input(&offer, constants->axes[i].quantity, 0);
    }
    /* The titles of blocks are the last columns, but stand before the others in the file. */
    const size_t count = file->sheet->column_count;
    for (size_t i = 0; i < count; i++) {
        const struct heading *heading = &file->headings[(written_columns(file->sheet) + i) % count];
        if (is_input(heading)) {
            add_input(&offer, heading->quantity, 0);
        }
    }
    if (count_sets(&offer, &set) == 0) {
        fail("%s, line %ld, names no three columns that fix a state; say what a column is with "
             "--map "
             "'COLUMN=NAME [UNIT]', or add one value for all rows as NAME=VALUE%s",
             file->sheet->name, file->sheet->header_line, other_tables(file->sheet));
    }
    return split_escaped(formatted("%s,%s,%s", quantity_name(set.given[0]),
                                   quantity_name(set.given[1]), quantity_name(set.given[2])),
                         ',');
}

static void choose_usual_inputs(struct state_table *table, const struct state_request *request) {
    struct data_file *file = &table->file;
    const struct grid *constants = request->constants;
    const struct words names = table->is_strict ? request->given : leftmost_inputs(file, constants);
    ammix_quantity *given = KEEP(ammix_quantity, names.count + constants->axis_count);
    size_t *columns = KEEP(size_t, names.count);
    struct text reading = {0};
    size_t count = 0;
    for (size_t i = 0; i < names.count; i++) {
        const ammix_quantity quantity = named_quantity(names.item[i], "--given");
        if (!find_axis(constants, quantity)) {
            columns[count] = require_column(file, quantity);
            given[count] =
                file->headings[columns[count]].quantity & ~(AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR);
            text_add_item(&reading, ", ", describe_column(file, columns[count++]));
        }
    }
    table->usual_columns = count;
    for (size_t i = 0; i < constants->axis_count; i++) {
        const size_t overruled = find_column(file, constants->axes[i].quantity);
        given[count++] = constants->axes[i].quantity;
        if (overruled != NO_COLUMN) {
            notify("%s is not read, because %s serves for all rows",
                   sheet_place(file->sheet, file->sheet->header_line, overruled),
                   constants->axes[i].text);
        }
    }
    require_input_set(given, count, request->flags);
    for (size_t i = 0; i < 3; i++) {
        table->usual.given[i] = given[i];
        if (i < table->usual_columns) {
            table->readers[i] = reader_for(file, columns[i]);
        } else {
            table->usual.values[i] = axis_value(&constants->axes[i - table->usual_columns], 0);
        }
    }
    table->reading = text_string(&reading);
}

/* In the column's own unit, if that is one of a set. */
static struct display display_like(const struct heading *heading) {
    for (enum unit_set set = UNITS_MOLAR; set < NO_UNIT_SET; set++) {
        const struct display display = display_of(heading->quantity, set);
        if (display.quantity == heading->quantity && display.unit.factor == heading->unit.factor &&
            display.unit.offset == heading->unit.offset) {
            return display;
        }
    }
    return display_as_is(heading->quantity, UNITS_MOLAR);
}

static void find_surplus_columns(struct state_table *table) {
    struct data_file *file = &table->file;
    struct surplus *surplus = &table->surplus;
    for (size_t i = 0; i < file->sheet->column_count && table->usual_columns > 0; i++) {
        const struct heading *heading = &file->headings[i];
        const bool is_plain = heading->kind == HEADING_QUANTITY && !heading->scale_in_words &&
                              (heading->zero != ZERO_GAUGE || file->atmosphere->is_used);
        if (is_plain && is_input(heading) && find_column(file, family_of(heading->quantity)) == i &&
            !find_axis(file->constants, heading->quantity) &&
            are_in_one_table(file->sheet, table->readers[0].column, i)) {
            count_from_atmosphere(file->atmosphere, &file->headings[i].unit);
            surplus->quantities[surplus->count] = heading->quantity;
            surplus->displays[surplus->count] = display_like(heading);
            surplus->columns[surplus->count++] = i;
        }
    }
    size_t usual = 0;
    for (size_t i = 0; i < surplus->count * 3; i++) {
        usual += family_of(surplus->quantities[i / 3]) == family_of(table->usual.given[i % 3]);
    }
    surplus->count = surplus->count > usual ? surplus->count : 0;
}

void read_surplus(const struct state_table *table, const char *const *cells, size_t count,
                  double *values) {
    const struct data_file *file = &table->file;
    for (size_t i = 0; i < table->surplus.count; i++) {
        const size_t column = table->surplus.columns[i];
        const struct heading *heading = &file->headings[column];
        const char *text = column < count ? cells[column] : "";
        const struct cell_reading cell = read_cell(text, file->sheet->mark);
        const double value = value_in(heading, cell);
        const bool is_value = cell.kind == CELL_NUMBER &&
                              !is_mark_of_one_phase(file, column, text) &&
                              judge_value(heading->quantity, cell.value, value) == VALUE_PLAUSIBLE;
        values[i] = !is_value ? (double)NAN : heading->is_of_water ? 1 - value : value;
    }
}

struct state_table *open_state_table(const struct state_request *request,
                                     struct checksum *checksum) {
    if (request->constants->count > 1) {
        fail("beside --input an input is one value for all rows; for a grid, leave --input out");
    }
    const struct file_part part =
        only_part(request->path, tables_of_file(request->path, request->rules, checksum));
    struct state_table *table = KEEP(struct state_table, 1);
    *table =
        (struct state_table){open_data_file(&part, request->rules, request->constants), checksum,
                             .usual.flags = request->flags, .is_strict = request->given.count > 0};
    choose_usual_inputs(table, request);
    find_surplus_columns(table);
    if (!table->is_strict) {
        inform("%s: %s; --given chooses other columns", table->file.sheet->name, table->reading);
    }
    return table;
}

static bool is_filled(const struct data_file *file, size_t column) {
    const char *cell = cell_at(file->sheet->row, column);
    return *cell && read_cell(cell, file->sheet->mark).kind != CELL_EMPTY &&
           !marks_one_phase(file, column);
}

static bool refers(const struct sheet *sheet, size_t column) {
    return reference_in(cell_at(sheet->row, column)) != NULL;
}

static double read_reference(struct state_table *table, const struct column_reader *reader) {
    struct sheet *sheet = table->file.sheet;
    size_t filled = is_filled(&table->file, reader->column);
    for (size_t i = 0; i < reader->twin_count; i++) {
        filled += is_filled(&table->file, reader->twins[i]) && !refers(sheet, reader->twins[i]);
    }
    if (!table->takes_references) {
        report_line(
            &sheet->reports, sheet->row_line, NULL,
            "it refers to another point, which works only if one of the first %d lines does too",
            PREVIEW_LINES);
    } else if (filled > refers(sheet, reader->column)) {
        report_line(&sheet->reports, sheet->row_line, NULL,
                    "\"%s\" has both a value and a reference, in two columns; clear one",
                    sheet->as_written[reader->column]);
    } else {
        return AWAITED;
    }
    return (double)NAN;
}

static double read_input(struct state_table *table, const struct column_reader *reader) {
    struct data_file *file = &table->file;
    for (size_t i = 0; i <= reader->twin_count; i++) {
        if (refers(file->sheet, i == 0 ? reader->column : reader->twins[i - 1])) {
            return read_reference(table, reader);
        }
    }
    const struct cell_value cell = read_value(file, reader);
    if (cell.verdict == VALUE_DOUBTFUL) {
        report_doubtful_value(file, reader->column, file->sheet->row_line,
                              cell_at(file->sheet->row, reader->column));
    }
    return cell.value;
}

/* Adds what the other columns hold. False, with a report, if a cell of theirs cannot be read. */
static bool offer_other_columns(struct state_table *table, struct offer *offer) {
    struct data_file *file = &table->file;
    const size_t usual_column = table->readers[0].column;
    struct sheet *sheet = file->sheet;
    for (size_t i = 0; i < sheet->column_count; i++) {
        struct heading *heading = &file->headings[i];
        if (!is_input(heading) || heading->has_foreign_unit || offers(offer, heading->quantity) ||
            !is_filled(file, i) || !are_in_one_table(sheet, usual_column, i)) {
            continue;
        }
        if (heading->kind != HEADING_QUANTITY ||
            (read_cell(cell_at(sheet->row, i), sheet->mark).kind == CELL_TEXT &&
             !refers(sheet, i))) {
            report_line(&sheet->reports, sheet->row_line, NULL,
                        heading->kind == HEADING_QUANTITY
                            ? "\"%s\" is needed, and is not a number"
                            : "\"%s\" is needed, and its unit is not known; name it with --map "
                              "'%zu=NAME [UNIT]'",
                        sheet->as_written[i], i + 1);
            return false;
        }
        count_from_atmosphere(file->atmosphere, &heading->unit);
        add_input(offer, heading->quantity, read_input(table, &(struct column_reader){i}));
        if (isnan(offer->values[offer->count - 1])) {
            return false;
        }
    }
    return true;
}

static void report_empty_cells(const struct state_table *table, const struct inputs *inputs,
                               const char *consequence) {
    struct sheet *sheet = table->file.sheet;
    for (size_t i = 0; i < table->usual_columns; i++) {
        if (isnan(inputs->values[i]) && !is_filled(&table->file, table->readers[i].column)) {
            report_line(&sheet->reports, sheet->row_line, NULL, "\"%s\" has no value%s",
                        sheet->as_written[table->readers[i].column], consequence);
        }
    }
}

/* Such a row is as full as it can be, so its leftmost inputs serve as those of any full row do. */
static bool is_marked_as_one_phase(const struct state_table *table) {
    for (size_t i = 0; i < table->usual_columns; i++) {
        if (family_of(table->usual.given[i]) == AMMIX_Q &&
            *cell_at(table->file.sheet->row, table->readers[i].column)) {
            return true;
        }
    }
    return false;
}

static void use_own_inputs(struct state_table *table, struct inputs *inputs) {
    struct sheet *sheet = table->file.sheet;
    struct offer offer = {.constants = 3 - table->usual_columns};
    for (size_t i = table->usual_columns; i < table->usual_columns + 3; i++) {
        if (!isnan(inputs->values[i % 3])) {
            add_input(&offer, inputs->given[i % 3], inputs->values[i % 3]);
        }
    }
    if (!offer_other_columns(table, &offer)) {
        return;
    }
    char names[NAMES_SIZE];
    struct inputs own = *inputs;
    size_t sets = count_sets(&offer, &own);
    sets = sets > 1 && is_marked_as_one_phase(table) ? 1 : sets;
    if (offer.count < 3) {
        report_empty_cells(table, inputs, ", which leaves too few inputs; a state needs three");
        return;
    }
    if (sets == 1) {
        note_line(&sheet->reports, sheet->row_line, "solved from %s",
                  names_of(own.given, 3, names));
        table->has_other_inputs = true;
        *inputs = own;
        return;
    }
    report_line(&sheet->reports, sheet->row_line, NULL,
                sets == 0 ? "%s do not fix a state; ammix sweep --help lists the sets that do"
                          : "ambiguous, since more than one set of three among %s fixes a state; "
                            "clear a cell, or name three with --given",
                names_of(offer.quantities, offer.count, names));
}

static size_t surplus_column(const struct state_table *table, bool only_quality) {
    const struct data_file *file = &table->file;
    const struct offer usual = {
        {table->usual.given[0], table->usual.given[1], table->usual.given[2]}, .count = 3};
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        const struct heading *heading = &file->headings[i];
        if (is_input(heading) && !heading->has_foreign_unit && !offers(&usual, heading->quantity) &&
            (!only_quality || family_of(heading->quantity) == AMMIX_Q) && is_filled(file, i) &&
            are_in_one_table(file->sheet, table->readers[0].column, i)) {
            return i;
        }
    }
    return NO_COLUMN;
}

/* T and p do not fix how much of a pure fluid has boiled, and fix it poorly in a rich mixture. */
static void mind_quality(struct state_table *table, size_t column, struct inputs *inputs) {
    struct sheet *sheet = table->file.sheet;
    const struct heading *heading = &table->file.headings[column];
    const struct cell_reading cell = read_cell(cell_at(sheet->row, column), sheet->mark);
    const double quality = value_in(heading, cell);
    const double x = inputs->values[place_of(inputs, AMMIX_X)];
    if (heading->kind != HEADING_QUANTITY || !(quality >= 0 && quality <= 1) ||
        inputs->flags & AMMIX_SINGLE_ROOT) {
        return;
    }
    if (x == 0 || x == 1) {
        const int place = place_of(inputs, AMMIX_P);
        inputs->given[place] = heading->quantity;
        inputs->values[place] = quality;
        report_line(&sheet->reports, sheet->row_line, NULL,
                    "solved from T and \"%s\", since T and p do not fix a boiling pure fluid",
                    sheet->as_written[column]);
    } else {
        report_line(&sheet->reports, sheet->row_line, NULL,
                    "\"%s\" is not used, although near saturation it fixes a state far better than "
                    "T and p do; to use it, clear the cell of T, or add --given p,%s,%s",
                    sheet->as_written[column], quantity_name(heading->quantity),
                    quantity_name(inputs->given[place_of(inputs, AMMIX_X)]));
    }
}

static void mind_surplus(struct state_table *table, struct inputs *inputs) {
    const bool is_at_T_p = place_of(inputs, AMMIX_T) < 3 && place_of(inputs, AMMIX_P) < 3 &&
                           place_of(inputs, AMMIX_X) < 3;
    const size_t quality = is_at_T_p ? surplus_column(table, true) : NO_COLUMN;
    if (quality != NO_COLUMN) {
        mind_quality(table, quality, inputs);
    }
    if (place_of(inputs, AMMIX_Q) == place_of(&table->usual, AMMIX_Q) &&
        surplus_column(table, false) != NO_COLUMN) {
        char names[NAMES_SIZE];
        report_line(&table->overfull, table->file.sheet->row_line, NULL,
                    "ambiguous, with more than three inputs; the leftmost, %s, are used, so clear "
                    "the one that is not meant",
                    names_of(inputs->given, 3, names));
    }
}

static void report_unused_references(const struct state_table *table, const struct inputs *inputs) {
    struct sheet *sheet = table->file.sheet;
    for (size_t i = 0; i < sheet->column_count; i++) {
        const struct heading *heading = &table->file.headings[i];
        const int place = place_of(inputs, family_of(base_quantity(heading->quantity)));
        if (refers(sheet, i) && heading->kind == HEADING_QUANTITY &&
            !(place < 3 && is_awaited(inputs->values[place]))) {
            char names[NAMES_SIZE];
            report_line(
                &sheet->reports, sheet->row_line, NULL,
                "the reference under \"%s\" is not used, since %s fix the state; clear one of them",
                sheet->as_written[i], names_of(inputs->given, 3, names));
        }
    }
}

bool next_state(struct state_table *table, struct inputs *inputs) {
    struct sheet *sheet = table->file.sheet;
    if (!next_row(sheet)) {
        for (; table->has_other_inputs && table->overfull.count > 0; table->overfull.count--) {
            APPEND(sheet->reports.item, sheet->reports.count) = *table->overfull.item++;
        }
        return false;
    }
    bool has_error = false;
    *inputs = table->usual;
    for (size_t i = 0; i < table->usual_columns; i++) {
        inputs->values[i] = read_input(table, &table->readers[i]);
        has_error = has_error ||
                    (isnan(inputs->values[i]) && is_filled(&table->file, table->readers[i].column));
    }
    if (table->is_strict || has_error) {
        report_empty_cells(table, inputs, "");
    } else if (is_complete(inputs)) {
        mind_surplus(table, inputs);
    } else {
        use_own_inputs(table, inputs);
    }
    if (sheet->has_references && is_complete(inputs)) {
        report_unused_references(table, inputs);
    }
    return true;
}
