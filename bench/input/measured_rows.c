#include "bench/input/measured_rows.h"

#include "tables/escape.h"

enum { MOST_SOURCES = 1000 };

struct column_source {
    struct column_reader reader;
    double constant;
    size_t uncertainty_column;
};

static size_t find_uncertainty(const struct data_file *file, size_t column) {
    const struct heading *own = &file->headings[column];
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        const struct heading *heading = &file->headings[i];
        if (!heading->is_uncertainty || family_of(heading->quantity) != family_of(own->quantity)) {
            continue;
        }
        if (heading->kind != HEADING_QUANTITY ||
            (heading->has_unit && !heading->is_relative &&
             !has_same_dimension(&heading->unit, &own->unit))) {
            const struct display usual = display_as_is(own->quantity, UNITS_MOLAR);
            fail("%s has a unit that does not fit its column; give it as in --map '%s=u(%s) [%s]'",
                 sheet_place(file->sheet, file->sheet->header_line, i), file->sheet->as_written[i],
                 usual.name, usual.unit_text);
        }
        return i;
    }
    return NO_COLUMN;
}

static double read_uncertainty(struct data_file *file, const struct column_source *source,
                               double value) {
    const struct heading *heading = &file->headings[source->uncertainty_column];
    const struct cell_reading cell = sheet_number(file->sheet, source->uncertainty_column);
    if (cell.value < 0) {
        fail("%s: an uncertainty cannot be negative; correct it",
             sheet_place(file->sheet, file->sheet->row_line, source->uncertainty_column));
    }
    if (cell.is_percent || heading->is_relative) {
        return fabs(value) * cell.value * (cell.is_percent ? 0.01 : heading->unit.factor);
    }
    return cell.value * (heading->has_unit ? heading->unit.factor
                                           : file->headings[source->reader.column].unit.factor);
}

static struct column_source *choose_columns(struct measured_rows *rows,
                                            const struct grid *constants) {
    const struct data_file *file = &rows->file;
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

/* Names that differ only in their spaces, as pasted text does, are one source. The result lasts
 * until the next call. */
static const char *with_single_spaces(const char *name) {
    static struct text plain;
    plain.length = 0;
    for (bool has_gap = false; *name; name++) {
        if (*name == ' ' || starts_with(name, "\xc2\xa0")) {
            has_gap = plain.length > 0;
            name += *name != ' ';
        } else {
            text_add(&plain, has_gap ? " " : "");
            text_add_bytes(&plain, name, 1);
            has_gap = false;
        }
    }
    return text_string(&plain);
}

static void add_to_source(struct measured_rows *rows, const char *as_written) {
    const char *name = with_single_spaces(as_written);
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
            (struct source_rows){.name = formatted("%s", name)};
        index = rows->source_count;
    }
    APPEND(rows->sources[index - 1].rows, rows->sources[index - 1].count) = rows->count;
}

/* One value above 1 shows that the column is in percent, and then the small ones are misread. */
static void require_fraction(const struct measured_rows *rows, const struct measured_column *column,
                             double value) {
    const struct sheet *sheet = rows->file.sheet;
    const ammix_quantity family = family_of(base_quantity(column->quantity));
    if ((family == AMMIX_X || family == AMMIX_Q) && column->column != NO_COLUMN &&
        (value < 0 || value > 1)) {
        const bool is_of_water = rows->file.headings[column->column].is_of_water;
        fail("%s: %s is not a fraction from 0 to 1; correct it, or for percentages use --map "
             "'%s=%s%s [%%]'",
             sheet_place(sheet, sheet->row_line, column->column),
             cell_at(sheet->row, column->column), sheet->as_written[column->column],
             quantity_name(column->quantity), is_of_water ? "_h2o" : "");
    }
}

static void read_row(struct measured_rows *rows, const struct column_source *sources) {
    for (size_t i = 0; i < rows->column_count; i++) {
        struct measured_column *column = &rows->columns[i];
        const double value = column->column == NO_COLUMN
                                 ? sources[i].constant
                                 : read_value(&rows->file, &sources[i].reader);
        require_fraction(rows, column, value);
        column->has_any = column->has_any || !isnan(value);
        column->values = keep_one_more(column->values, rows->count, sizeof(double));
        column->values[rows->count] = value;
        if (sources[i].uncertainty_column != NO_COLUMN) {
            column->uncertainties =
                keep_one_more(column->uncertainties, rows->count, sizeof(double));
            column->uncertainties[rows->count] = read_uncertainty(&rows->file, &sources[i], value);
        }
    }
}

struct measured_rows read_measured_rows(struct data_file file, const struct grid *constants,
                                        const char *source) {
    struct measured_rows rows = {.file = file};
    const struct column_source *sources = choose_columns(&rows, constants);
    size_t source_column = 0;
    while (source_column < file.sheet->column_count &&
           file.headings[source_column].kind != HEADING_SOURCE) {
        source_column++;
    }
    while (next_row(file.sheet)) {
        if (rows.count == MOST_COMPARED_POINTS) {
            fail("%s has more than the limit of %d rows for a comparison; split it",
                 file.sheet->name, MOST_COMPARED_POINTS);
        }
        const char *own_source = without_formula_guard(cell_at(file.sheet->row, source_column));
        read_row(&rows, sources);
        add_to_source(&rows, *own_source ? own_source : source);
        APPEND(rows.lines, rows.count) = file.sheet->row_line;
    }
    if (rows.count == 0) {
        fail("%s has a header on line %ld and no rows below it; add the measurements",
             file.sheet->name, file.sheet->header_line);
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
