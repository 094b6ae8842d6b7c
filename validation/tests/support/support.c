#include "validation/tests/support/support.h"

#include "inputs/models/model_choice.h"
#include "tables/lines.h"
#include "tables/number.h"
#include "tables/record.h"

#include <stdio.h>

static char current_case[256];

void set_case(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(current_case, sizeof current_case, format, arguments);
    va_end(arguments);
}

void check_near(double value, double expected, double tolerance, const char *what, const char *file,
                int line) {
    if (!(fabs(value - expected) <= tolerance)) {
        print_error("%s is %.15g, not %.15g within %.2g (%s)\n", what, value, expected, tolerance,
                    current_case);
        _fail(file, line);
    }
}

const ammix_model *model_on_datum(const char *text, ammix_datum datum) {
    return open_model(text, datum)->handle;
}

const ammix_model *model_named(const char *text) {
    return model_on_datum(text, AMMIX_DATUM_IAPWS);
}

ammix_status status_of(const ammix_model *model, struct inputs inputs) {
    return ask_for(model, inputs, 0, NULL, NULL);
}

struct reference_rows read_reference(const char *name) {
    struct line_reader *lines = open_lines(formatted("%s/%s", TEST_DATA, name), NULL);
    struct record *row = new_record(',');
    struct reference_rows rows = {0};
    bool has_header = false;
    for (const char *line = NULL; (line = next_line(lines));) {
        if (*line == '#' || !has_header) {
            has_header = has_header || *line != '#';
            continue;
        }
        assert_true(record_add_line(row, line));
        rows.cell = keep_one_more(rows.cell, rows.count, sizeof *rows.cell);
        for (size_t i = 0; i < COUNT_OF(*rows.cell); i++) {
            double *value = &rows.cell[rows.count][i];
            *value = parse_number(cell_at(row, i), value) ? *value : (double)NAN;
        }
        APPEND(rows.first_cell, rows.count) = formatted("%s", cell_at(row, 0));
    }
    assert_true(rows.count > 0);
    return rows;
}
