#include "inputs/measurements/rows.h"

#include "inputs/columns/cell_values.h"
#include "inputs/columns/hints.h"
#include "tables/text/escape.h"

#include <ctype.h>

enum { MOST_SOURCES = 1000 };

struct doubtful_cell {
    size_t row;
    const char *text;
};

struct column_source {
    struct column_reader reader;
    double constant;
    size_t uncertainty_column;
    struct doubtful_cell *doubtful;
    size_t doubtful_count;
    double lowest_plausible;
    bool has_error;
};

static size_t find_uncertainty(const struct data_file *file, size_t column) {
    const struct heading *own = &file->headings[column];
    size_t found = NO_COLUMN;
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        const struct heading *heading = &file->headings[i];
        if (!heading->is_uncertainty || family_of(heading->quantity) != family_of(own->quantity)) {
            continue;
        }
        if (found != NO_COLUMN) {
            mention_rival(file, found, i);
        } else if (heading->kind != HEADING_QUANTITY ||
                   (heading->has_unit && !heading->is_relative &&
                    !has_same_dimension(&heading->unit, &own->unit))) {
            fail("%s has a unit that does not fit its column; convert it to that column's unit or "
                 "to %%, or leave it out with %s",
                 sheet_place(file->sheet, file->sheet->header_line, i),
                 map_option(file, i, "ignore"));
        } else {
            found = i;
        }
    }
    return found;
}

static size_t find_source_column(const struct data_file *file) {
    size_t found = NO_COLUMN;
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        if (file->headings[i].kind == HEADING_SOURCE && found != NO_COLUMN) {
            mention_rival(file, found, i);
        } else if (file->headings[i].kind == HEADING_SOURCE) {
            found = i;
        }
    }
    return found;
}

/* From one on the scale of its column, such as a molality's. */
static double uncertainty_of_concentration(struct data_file *file,
                                           const struct column_source *source,
                                           struct cell_reading cell) {
    const size_t column = source->reader.column;
    const struct heading *heading = &file->headings[source->uncertainty_column];
    const double own_factor = file->headings[column].unit.factor;
    const double value =
        own_factor * read_cell(cell_at(file->sheet->row, column), file->sheet->mark).value;
    const double step = cell.value * (cell.is_percent        ? value / 100
                                      : heading->is_relative ? value * heading->unit.factor
                                      : heading->has_unit    ? heading->unit.factor
                                                             : own_factor);
    return fraction_on_scale(file, column, value + step) - fraction_on_scale(file, column, value);
}

static double read_uncertainty(struct data_file *file, const struct column_source *source,
                               double value) {
    const struct heading *heading = &file->headings[source->uncertainty_column];
    const struct cell_reading cell = sheet_number(file->sheet, source->uncertainty_column);
    if (cell.kind == CELL_NUMBER &&
        judge_value(AMMIX_V, cell.value, cell.value) == VALUE_ERROR_CODE) {
        /* Like a volume, it may have any size above zero. */
        report_error_code(file, source->uncertainty_column, file->sheet->row_line,
                          cell_at(file->sheet->row, source->uncertainty_column));
        return (double)NAN;
    }
    if (cell.value < 0) {
        fail("%s: an uncertainty cannot be negative; correct it",
             sheet_place(file->sheet, file->sheet->row_line, source->uncertainty_column));
    }
    if (file->headings[source->reader.column].scale_in_words &&
        !(heading->has_unit && !heading->is_relative && !heading->scale_in_words)) {
        return uncertainty_of_concentration(file, source, cell);
    }
    if (cell.is_percent && !heading->is_relative && is_fraction(heading->quantity)) {
        const char *name = quantity_name(heading->quantity);
        report_line(&file->sheet->reports, file->sheet->row_line, NULL,
                    "\"%s\" is read in percentage points; if it is relative, add %s",
                    file->sheet->as_written[source->uncertainty_column],
                    map_option(file, source->uncertainty_column, formatted("ur(%s)", name)));
        return cell.value / 100;
    }
    if (cell.is_percent || heading->is_relative) {
        return fabs(value) * cell.value * (cell.is_percent ? 0.01 : heading->unit.factor);
    }
    return cell.value * (heading->has_unit ? heading->unit.factor
                                           : file->headings[source->reader.column].unit.factor);
}

static struct column_source *choose_columns(struct measured_rows *rows,
                                            const struct grid *constants) {
    struct data_file *file = &rows->file;
    struct column_source *sources =
        KEEP(struct column_source, file->sheet->column_count + constants->axis_count);
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        const struct heading *heading = &file->headings[i];
        if (heading->kind == HEADING_QUANTITY &&
            find_column(file, family_of(heading->quantity)) == i) {
            const size_t uncertainty = find_uncertainty(file, i);
            const char *description = uncertainty == NO_COLUMN
                                          ? describe_column(file, i)
                                          : formatted("%s, %s", describe_column(file, i),
                                                      describe_column(file, uncertainty));
            sources[rows->column_count] =
                (struct column_source){reader_for(file, i), 0, uncertainty};
            APPEND(rows->columns, rows->column_count) = (struct measured_column){
                .quantity = heading->quantity, .column = i, .description = description};
        }
    }
    for (size_t i = 0; i < constants->axis_count; i++) {
        const struct grid_axis *axis = &constants->axes[i];
        if (axis->count > 1) {
            fail("%s: beside --data an input is one value for all rows; for a grid, leave --data "
                 "out",
                 axis->text);
        }
        if (find_column(file, axis->quantity) == NO_COLUMN) {
            sources[rows->column_count] =
                (struct column_source){{.column = NO_COLUMN}, axis_value(axis, 0), NO_COLUMN};
            APPEND(rows->columns, rows->column_count) = (struct measured_column){
                .quantity = axis->quantity, .column = NO_COLUMN, .description = axis->text};
        } else {
            notify("%s has its own %s, so %s is not used for it", file->sheet->name,
                   quantity_name(axis->quantity), axis->text);
        }
    }
    return sources;
}

/* Names that differ only in their spaces, as pasted text does, are one source. The result is
 * written over `plain`. */
static const char *with_single_spaces(const char *name, struct text *plain) {
    plain->length = 0;
    for (bool has_gap = false; *name; name++) {
        if (*name == ' ' || starts_with(name, "\xc2\xa0")) {
            has_gap = plain->length > 0;
            name += *name != ' ';
        } else {
            text_add(plain, has_gap ? " " : "");
            text_add_bytes(plain, name, 1);
            has_gap = false;
        }
    }
    return text_string(plain);
}

static void add_to_source(struct measured_rows *rows, const char *as_written, bool is_of_file) {
    const char *name = with_single_spaces(as_written, &rows->spaced);
    size_t index = rows->source_count;
    while (index > 0 && !is_same(rows->sources[index - 1].name, name)) {
        index--;
    }
    if (index == 0) {
        if (rows->source_count == MOST_SOURCES) {
            fail("%s has more than the limit of %d sources; leave that column out with --map "
                 "'source=ignore'",
                 rows->file.sheet->name, MOST_SOURCES);
        }
        APPEND(rows->sources, rows->source_count) =
            (struct source_rows){.name = formatted("%s", name), .is_named_for_file = is_of_file};
        index = rows->source_count;
    }
    APPEND(rows->sources[index - 1].rows, rows->sources[index - 1].count) = rows->count;
}

/* One value above 1 shows that the column is in percent, and then the small ones are misread. */
static void require_fraction(const struct measured_rows *rows, const struct measured_column *column,
                             double value) {
    const struct sheet *sheet = rows->file.sheet;
    if (is_fraction(column->quantity) && column->column != NO_COLUMN && (value < 0 || value > 1)) {
        const bool is_of_water = rows->file.headings[column->column].is_of_water;
        const double written = is_of_water ? 1 - value : value;
        const char *as_percent =
            formatted("%s%s [%%]", quantity_name(column->quantity), is_of_water ? "_h2o" : "");
        fail("%s: %s is not a fraction from 0 to 1; correct it%s",
             sheet_place(sheet, sheet->row_line, column->column),
             cell_at(sheet->row, column->column),
             written > 1 && written <= 100 && rows->file.headings[column->column].unit.factor == 1
                 ? formatted(", or if the whole column is in percent add %s",
                             map_option(&rows->file, column->column, as_percent))
                 : "");
    }
}

static double read_measured_value(struct measured_rows *rows, struct measured_column *measured,
                                  struct column_source *source) {
    struct sheet *sheet = rows->file.sheet;
    const size_t column = source->reader.column;
    const char *text = cell_at(sheet->row, column);
    const struct cell_value cell = read_value(&rows->file, &source->reader);
    if (cell.verdict == VALUE_IMPOSSIBLE) {
        report_line(&sheet->reports, sheet->row_line, text,
                    "\"%s\" holds what no fluid can have, so it has no value",
                    sheet->as_written[column]);
        APPEND(measured->impossible, measured->impossible_count) =
            (struct impossible_value){rows->count, cell.value};
    } else if (cell.verdict == VALUE_DOUBTFUL) {
        APPEND(source->doubtful, source->doubtful_count) =
            (struct doubtful_cell){rows->count, formatted("%s", text)};
    } else {
        source->lowest_plausible = fmin(source->lowest_plausible, cell.value);
    }
    const double value = cell.verdict == VALUE_IMPOSSIBLE ? (double)NAN : cell.value;
    source->has_error =
        source->has_error || (isnan(value) && read_cell(text, sheet->mark).kind != CELL_EMPTY);
    return value;
}

/* An enthalpy of -999 is a measurement if others in its column are at least half as low. */
static void settle_doubtful_values(struct measured_rows *rows, struct measured_column *column,
                                   struct column_source *source) {
    for (size_t i = 0; i < source->doubtful_count; i++) {
        const struct doubtful_cell *cell = &source->doubtful[i];
        double *value = &column->values[cell->row];
        if (*value < 0 && source->lowest_plausible > *value / 2) {
            report_error_code(&rows->file, column->column, rows->lines[cell->row], cell->text);
            source->has_error = true;
            *value = (double)NAN;
        } else {
            report_doubtful_value(&rows->file, column->column, rows->lines[cell->row], cell->text);
        }
    }
}

/* A column of errors still tells what was measured: without it, densities would be taken for
 * bubble points. */
static void finish_column(struct measured_rows *rows, struct measured_column *column,
                          struct column_source *source) {
    settle_doubtful_values(rows, column, source);
    column->has_any = source->has_error;
    for (size_t row = 0; row < rows->count && !column->has_any; row++) {
        column->has_any = !isnan(column->values[row]);
    }
}

static void note_printed_digits(struct measured_column *column, const struct data_file *file) {
    const char *text = cell_at(file->sheet->row, column->column);
    const struct cell_reading cell = read_cell(text, file->sheet->mark);
    int digits = 0;
    for (; *text && !isalpha((unsigned char)*text); text++) {
        digits += isdigit((unsigned char)*text) && (digits > 0 || *text != '0');
    }
    if (digits > 0 && cell.kind == CELL_NUMBER && cell.value != 0) {
        const double value = cell.is_percent
                                 ? cell.value / 100 / file->headings[column->column].unit.factor
                                 : cell.value;
        const double step = pow(10, floor(log10(fabs(value))) - digits + 1);
        const double two_digits = round(fabs(value) / pow(10, floor(log10(fabs(value))) - 1));
        column->has_uneven = column->has_uneven || fmod(two_digits, 5) != 0;
        column->finest_step = column->most_digits ? fmin(column->finest_step, step) : step;
        column->most_digits = digits > column->most_digits ? digits : column->most_digits;
    }
}

static void read_row(struct measured_rows *rows, struct column_source *sources, bool notes_digits) {
    for (size_t i = 0; i < rows->column_count; i++) {
        struct measured_column *column = &rows->columns[i];
        const double value = column->column == NO_COLUMN
                                 ? sources[i].constant
                                 : read_measured_value(rows, column, &sources[i]);
        require_fraction(rows, column, value);
        column->has_percent_signs = column->has_percent_signs ||
                                    (is_fraction(column->quantity) &&
                                     strchr(cell_at(rows->file.sheet->row, column->column), '%'));
        if (notes_digits && !isnan(value)) {
            note_printed_digits(column, &rows->file);
        }
        column->values = keep_one_more(column->values, rows->count, sizeof(double));
        column->values[rows->count] = value;
        if (sources[i].uncertainty_column != NO_COLUMN) {
            column->uncertainties =
                keep_one_more(column->uncertainties, rows->count, sizeof(double));
            column->uncertainties[rows->count] = read_uncertainty(&rows->file, &sources[i], value);
        }
    }
}

static size_t named_count(const struct data_file *file) {
    return file->conditions->count + file->conditions->grouped.count;
}

/* NULL for a condition that is on no column. */
static const char *name_to_find(const struct conditions *conditions, size_t index) {
    if (index >= conditions->count) {
        return conditions->grouped.item[index - conditions->count];
    }
    const struct condition *condition = &conditions->item[index];
    const bool may_be_column =
        condition->subject == OF_COLUMN ||
        (condition->subject == OF_QUANTITY && condition->quantity == AMMIX_PHASE);
    return may_be_column ? condition->name : NULL;
}

static struct named_cells *find_named_columns(const struct data_file *file) {
    struct named_cells *named = KEEP(struct named_cells, named_count(file));
    for (size_t i = 0; i < named_count(file); i++) {
        const char *name = name_to_find(file->conditions, i);
        named[i].column = NO_COLUMN;
        for (size_t j = file->sheet->column_count; name && j-- > 0;) {
            named[i].column =
                is_heading_named(file->sheet->headings[j], name) ? j : named[i].column;
        }
    }
    return named;
}

static void keep_named_cells(struct measured_rows *rows) {
    for (size_t i = 0; i < named_count(&rows->file); i++) {
        struct named_cells *named = &rows->named[i];
        if (named->column != NO_COLUMN) {
            const char *cell = without_formula_guard(cell_at(rows->file.sheet->row, named->column));
            named->cells = keep_one_more(named->cells, rows->count, sizeof *named->cells);
            named->cells[rows->count] =
                *cell ? formatted("%s", with_single_spaces(cell, &rows->spaced)) : "";
        }
    }
}

struct measured_rows read_measured_rows(struct data_file file, bool notes_digits,
                                        const char *source) {
    struct measured_rows rows = {.file = file, .named = find_named_columns(&file)};
    struct column_source *sources = choose_columns(&rows, file.constants);
    const size_t source_column = find_source_column(&file);
    while (next_row(file.sheet)) {
        if (rows.count == MOST_COMPARED_POINTS) {
            fail("%s has more than the limit of %d rows for a comparison; split it",
                 file.sheet->name, MOST_COMPARED_POINTS);
        }
        const char *own_source = without_formula_guard(cell_at(file.sheet->row, source_column));
        read_row(&rows, sources, notes_digits);
        keep_named_cells(&rows);
        add_to_source(&rows, *own_source ? own_source : source, !*own_source);
        APPEND(rows.lines, rows.count) = file.sheet->row_line;
    }
    if (rows.count == 0) {
        fail("%s has a header on line %ld and no rows below it; add the measurements",
             file.sheet->name, file.sheet->header_line);
    }
    for (size_t i = 0; i < rows.column_count; i++) {
        finish_column(&rows, &rows.columns[i], &sources[i]);
    }
    return rows;
}

const struct measured_column *measured_column_of(const struct measured_rows *rows,
                                                 ammix_quantity quantity) {
    for (size_t i = 0; i < rows->column_count; i++) {
        if (family_of(rows->columns[i].quantity) == family_of(quantity) &&
            rows->columns[i].has_any) {
            return &rows->columns[i];
        }
    }
    return NULL;
}
