#include "inputs/columns/cell_values.h"

#include "inputs/headings/words.h"
#include "tables/sheet/table_finder.h"

/* Twin columns may be rounded, to whole degrees or whole percent or three digits. */
#define TWINS_APART_IN_T 0.6
#define TWINS_APART 6e-3

void report_doubtful_value(struct data_file *file, size_t column, long line, const char *cell) {
    report_line(
        &file->sheet->reports, line, cell,
        "\"%s\" is used as a number, but looks like an error code; if it is one, clear the cell",
        file->sheet->as_written[column]);
}

void report_error_code(struct data_file *file, size_t column, long line, const char *cell) {
    report_line(&file->sheet->reports, line, cell, "\"%s\" holds an error code, so it has no value",
                file->sheet->as_written[column]);
}

/* A composition as Python prints it: [0.91, 0.09]. */
static struct cell_reading read_list_cell(struct data_file *file, size_t column) {
    struct sheet *sheet = file->sheet;
    const struct heading *heading = &file->headings[column];
    const char *cell = cell_at(sheet->row, column);
    if (!file->holds_lists[column]) {
        const char *name = heading->is_overall && heading->quantity == AMMIX_X
                               ? "z"
                               : quantity_name(heading->quantity);
        fail(
            "%s: \"%.60s\" is a list, and which entry is ammonia's is not guessed; if it is the "
            "first, add --map '%zu=%s_nh3,%s_h2o', and if it is the second, exchange the two names",
            sheet_place(sheet, sheet->row_line, column), cell, column + 1, name, name);
    }
    double entries[2] = {(double)NAN, (double)NAN};
    const char *at = cell + strspn(cell, "[");
    for (size_t i = 0; i < 2 && at; i++) {
        at = scan_number(at + strspn(at, i ? ", " : " "), &entries[i]);
    }
    if (!at || !is_same(at + strspn(at, " "), "]") ||
        !(fabs((entries[0] + entries[1]) * heading->unit.factor - 1) <= TWINS_APART)) {
        fail("%s: \"%.60s\" is not a list of two fractions that add up to 1; correct it",
             sheet_place(sheet, sheet->row_line, column), cell);
    }
    return (struct cell_reading){CELL_NUMBER, entries[0]};
}

static bool names_one_phase(const char *cell) {
    static const char *const words[] = {"subcool", "superheat", "supercrit", "compressed",
                                        "singlephase"};
    char plain[LONGEST_HEADING + 1];
    normalise(cell, strnlen(cell, LONGEST_HEADING), plain);
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (starts_with(plain, words[i])) {
            return true;
        }
    }
    return is_listed(" liquid vapour vapor gas ", plain);
}

bool is_mark_of_one_phase(const struct data_file *file, size_t column, const char *text) {
    const struct heading *heading = &file->headings[column];
    if (family_of(heading->quantity) != AMMIX_Q) {
        return false;
    }
    const struct cell_reading cell = read_cell(text, file->sheet->mark);
    return cell.kind == CELL_NUMBER ? heading->unit.factor == 1 && !cell.is_percent &&
                                          (cell.value == -0.001 || cell.value == 1.001)
                                    : names_one_phase(text);
}

/* The row's T or p, or NaN. */
static double condition_of_row(struct data_file *file, ammix_quantity quantity) {
    const size_t column = find_column(file, quantity);
    const struct grid_axis *constant = find_axis(file->constants, quantity);
    if (column == NO_COLUMN) {
        return constant ? axis_value(constant, 0) : (double)NAN;
    }
    count_from_atmosphere(file->atmosphere, &file->headings[column].unit);
    return value_in(&file->headings[column],
                    read_cell(cell_at(file->sheet->row, column), file->sheet->mark));
}

double fraction_on_scale(struct data_file *file, size_t column, double value) {
    const struct heading *heading = &file->headings[column];
    if (heading->scale != SCALE_PER_VOLUME) {
        return heading->scale == SCALE_RATIO ? fraction_from_ratio(value) : value;
    }
    if (find_column(file, AMMIX_T) == NO_COLUMN && !find_axis(file->constants, AMMIX_T)) {
        fail("%s is %s, which gives a composition only at a known temperature; add a column of T",
             sheet_place(file->sheet, file->sheet->header_line, column), heading->scale_in_words);
    }
    if (!file->density_model) {
        if (ammix_open("iapws2001", &file->density_model) != AMMIX_OK) {
            fail("out of memory; close some programs");
        }
        release_at_end_of_run(release_model, file->density_model);
    }
    return fraction_from_molarity(file->density_model, heading->is_of_water ? WATER : AMMONIA,
                                  value, condition_of_row(file, AMMIX_T),
                                  condition_of_row(file, AMMIX_P));
}

static struct cell_value read_column(struct data_file *file, size_t column) {
    const struct heading *heading = &file->headings[column];
    struct sheet *sheet = file->sheet;
    const char *text = cell_at(sheet->row, column);
    if (marks_one_phase(file, column)) {
        report_line(&sheet->reports, sheet->row_line, text,
                    "\"%s\" marks one phase, as %s does, so it has no value",
                    sheet->as_written[column], names_one_phase(text) ? "REFPROP" : "EES");
        return (struct cell_value){(double)NAN, VALUE_PLAUSIBLE};
    }
    const bool is_list = *text == '[' && family_of(base_quantity(heading->quantity)) == AMMIX_X;
    const struct cell_reading cell =
        is_list ? read_list_cell(file, column) : sheet_number(sheet, column);
    if (cell.kind != CELL_NUMBER) {
        return (struct cell_value){(double)NAN, VALUE_PLAUSIBLE};
    }
    if (cell.is_percent && (!is_dimensionless(&heading->unit) || heading->scale_in_words)) {
        fail("%s: a percentage makes no sense here; give the value in the column's unit",
             sheet_place(sheet, sheet->row_line, column));
    }
    const double value = fraction_on_scale(file, column, value_in(heading, cell));
    if (isnan(value)) {
        report_line(&sheet->reports, sheet->row_line, text,
                    "\"%s\" fits no liquid at the row's temperature, so it has no value",
                    sheet->as_written[column]);
        return (struct cell_value){value, VALUE_PLAUSIBLE};
    }
    const enum value_verdict verdict = judge_value(heading->quantity, cell.value, value);
    if (verdict == VALUE_ERROR_CODE) {
        report_error_code(file, column, sheet->row_line, text);
        return (struct cell_value){(double)NAN, verdict};
    }
    return (struct cell_value){heading->is_of_water ? 1 - value : value, verdict};
}

bool are_in_one_table(const struct sheet *sheet, size_t a, size_t b) {
    for (size_t i = a < b ? a : b; i < (a < b ? b : a); i++) {
        if (!*sheet->as_written[i]) {
            return false;
        }
    }
    return true;
}

struct cell_value read_value(struct data_file *file, const struct column_reader *reader) {
    const struct sheet *sheet = file->sheet;
    const ammix_quantity own = file->headings[reader->column].quantity;
    struct cell_value cell = read_column(file, reader->column);
    for (size_t i = 0; i < reader->twin_count; i++) {
        const size_t twin = reader->twins[i];
        struct cell_value other = read_column(file, twin);
        other.value =
            fraction_as(own, mole_fraction_of(file->headings[twin].quantity, other.value));
        const double rounding = family_of(base_quantity(own)) == AMMIX_X ? TWINS_APART
                                : own == AMMIX_T                         ? TWINS_APART_IN_T
                                                 : TWINS_APART * fabs(cell.value);
        if (fabs(other.value - cell.value) > rounding) {
            fail("%s disagrees with column %zu (\"%s\"), which holds the same quantity; leave out "
                 "the wrong one with --map 'NUMBER=ignore', where NUMBER is %zu or %zu%s",
                 sheet_place(sheet, sheet->row_line, twin), reader->column + 1,
                 sheet->as_written[reader->column], reader->column + 1, twin + 1,
                 other_tables(sheet));
        }
        if (isnan(cell.value) && !isnan(other.value) &&
            are_in_one_table(sheet, reader->column, twin)) {
            report_line(&file->sheet->reports, sheet->row_line, NULL,
                        "\"%s\" is read from column %zu", sheet->as_written[reader->column],
                        twin + 1);
            cell = other;
        }
    }
    return cell;
}
