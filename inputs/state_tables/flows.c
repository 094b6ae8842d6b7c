#include "inputs/state_tables/flows.h"

#include "inputs/headings/words.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

#define FLOW_NAMES " m mdot mflow flow flowrate massflow massflowrate massenstrom ṁ "

struct flow_unit {
    double factor; /* 0 for none */
    bool is_molar;
    size_t start; /* in the heading */
};

/* Minutes and tonnes are read here alone, since "T min" and "t" mean other things in a heading. */
static struct flow_unit unit_at(const char *text) {
    static const struct {
        const char *name;
        double factor;
        bool is_molar;
    } amounts[] = {{"kg", 1},          {"g", 1e-3},         {"t", 1e3},
                   {"lb", 0.45359237}, {"lbm", 0.45359237}, {"lb_m", 0.45359237},
                   {"mol", 1, true},   {"kmol", 1e3, true}, {"lbmol", 453.59237, true}},
      times[] = {{"s", 1}, {"sec", 1}, {"min", 60}, {"h", 3600}, {"hr", 3600}};
    static const char *const forms[][2] = {{"/", ""},    {" / ", ""}, {"_", ""},   {" ", "-1"},
                                           {" ", "^-1"}, {"·", "-1"}, {" ", "⁻¹"}, {"·", "⁻¹"}};
    const size_t length = strcspn(text, "])");
    for (size_t i = 0; i < COUNT_OF(amounts) * COUNT_OF(times) * COUNT_OF(forms); i++) {
        const size_t amount = i % COUNT_OF(amounts);
        const size_t time = i / COUNT_OF(amounts) % COUNT_OF(times);
        const char *const *form = forms[i / COUNT_OF(amounts) / COUNT_OF(times)];
        char unit[32];
        if ((size_t)snprintf(unit, sizeof unit, "%s%s%s%s", amounts[amount].name, form[0],
                             times[time].name, form[1]) == length &&
            strncasecmp(text, unit, length) == 0) {
            return (struct flow_unit){amounts[amount].factor / times[time].factor,
                                      amounts[amount].is_molar};
        }
    }
    return (struct flow_unit){0};
}

static struct flow_unit unit_in(const char *heading) {
    for (size_t start = 1; start < strnlen(heading, LONGEST_HEADING); start++) {
        struct flow_unit unit = isalnum((unsigned char)heading[start - 1])
                                    ? (struct flow_unit){0}
                                    : unit_at(heading + start);
        if (unit.factor > 0) {
            unit.start = start;
            return unit;
        }
    }
    return (struct flow_unit){.start = strnlen(heading, LONGEST_HEADING)};
}

/* A name and a unit tell best, then a unit alone, and last a name alone. */
static size_t flow_column(const struct data_file *file) {
    size_t best = NO_COLUMN;
    int best_score = 0;
    for (size_t i = 0; i < file->sheet->column_count; i++) {
        const char *heading = file->sheet->headings[i];
        const struct flow_unit unit = unit_in(heading);
        char plain[LONGEST_HEADING + 1];
        normalise(heading, unit.start, plain);
        const int score = 2 * (unit.factor > 0) + is_listed(FLOW_NAMES, plain);
        if (score > best_score && !file->sheet->is_left_out[i]) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

/* NULL if the references lead nowhere, or in a circle. */
static const char *flow_cell(const struct cycle_points *points, size_t row, size_t column) {
    for (size_t step = 0; step < points->rows->count && row != NO_ROW; step++) {
        const char *cell = points->rows->item[row].cells[column];
        if (!reference_in(cell)) {
            return cell;
        }
        row = point_named(points, reference_in(cell));
    }
    return NULL;
}

struct flows flows_of(const struct cycle_points *points, struct line_reports *reports) {
    const struct state_rows *rows = points->rows;
    const struct sheet *sheet = rows->table->file.sheet;
    const size_t column = flow_column(&rows->table->file);
    if (column == NO_COLUMN) {
        return (struct flows){0};
    }
    const struct flow_unit unit = unit_in(sheet->headings[column]);
    if (unit.factor > 0) {
        note_line(reports, sheet->header_line, "\"%s\" is read as the flow",
                  sheet->headings[column]);
    } else {
        report_line(reports, sheet->header_line, NULL,
                    "\"%s\" is read as a flow in kg/s, since it has no unit",
                    sheet->headings[column]);
    }
    struct flows flows = {KEEP(double, rows->count), unit.is_molar};
    for (size_t row = 0; row < rows->count; row++) {
        const char *cell = flow_cell(points, row, column);
        const struct cell_reading reading = read_cell(cell ? cell : "", sheet->mark);
        const bool is_flow = reading.kind == CELL_NUMBER && !reading.is_percent &&
                             reading.value >= 0 && isfinite(reading.value);
        flows.values[row] =
            is_flow ? reading.value * (unit.factor > 0 ? unit.factor : 1) : (double)NAN;
        if (!is_flow && points->numbers[row]) {
            report_line(
                reports, rows->item[row].line, NULL,
                "\"%s\" %s, so the duties beside this point are empty", sheet->as_written[column],
                !cell                            ? "refers to no point, or in a circle"
                : reading.kind == CELL_AMBIGUOUS ? "needs --decimal comma or --decimal point"
                                                 : "is not a number from 0 up");
        }
    }
    return flows;
}
