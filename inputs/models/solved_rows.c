#include "inputs/models/solved_rows.h"

#include "inputs/state_tables/points.h"

ammix_status ask_row(const struct chosen_model *model, const struct solved_row *row, size_t count,
                     const ammix_quantity *wanted, double *results) {
    return with_inherited(ask_model(model, row->inputs, count, wanted, results), row->inherited);
}

struct solved_row *rows_by_model(const struct state_rows *rows, const struct chosen_model *model) {
    struct solved_row *solved = KEEP(struct solved_row, rows->count);
    for (size_t step = 0; step < rows->count; step++) {
        const size_t row = rows->order ? rows->order[step] : step;
        struct solved_row *own = &solved[row];
        own->inputs = rows->item[row].inputs;
        for (int i = 0; i < 3; i++) {
            const size_t source = rows->item[row].sources[i];
            if (source == NO_ROW) {
                continue;
            }
            const ammix_quantity wanted = own->inputs.given[i];
            ammix_status status =
                ask_row(model, &solved[source], 1, &wanted, &own->inputs.values[i]);
            if (ammix_has_values(status) && isnan(own->inputs.values[i])) {
                status = model_has(model, wanted) ? AMMIX_NO_SOLUTION : AMMIX_UNSUPPORTED;
            }
            own->inherited = status > own->inherited ? status : own->inherited;
        }
    }
    return solved;
}

static void check_surplus(const struct state_rows *rows, size_t row, const ammix_model *model,
                          const struct inputs *inputs) {
    struct state_table *table = rows->table;
    double given[MOST_INPUTS];
    double found[MOST_INPUTS];
    read_surplus(table, rows->item[row].cells, table->file.sheet->column_count, given);
    (void)ask_for(model, *inputs, table->surplus.count, table->surplus.quantities, found);
    if (is_contradicted(&table->surplus, given, found)) {
        report_contradiction(&table->surplus, model, inputs, given, rows->item[row].line,
                             &table->file.sheet->reports);
    }
}

void report_faults_of_rows(const struct state_rows *rows, const struct chosen_model *model,
                           const struct solved_row *solved) {

    for (size_t row = 0; row < rows->count; row++) {
        for (int i = 0; i < 3; i++) {
            const size_t source = rows->item[row].sources[i];
            if (source != NO_ROW && isnan(solved[row].inputs.values[i])) {
                report_line(&rows->table->file.sheet->reports, rows->item[row].line, NULL,
                            "it needs the %s of point %.60s, which %s does not give",
                            quantity_name(solved[row].inputs.given[i]),
                            point_in_words(rows, source), model->label);
            }
        }
        if (model->handle && rows->table->surplus.count > 0) {
            check_surplus(rows, row, model->handle, &solved[row].inputs);
        }
    }
}
