#include "validation/compare/points/point_values.h"

#include "inputs/models/model_answers.h"
#include "inputs/state_tables/state_rows.h"

static size_t row_of(const struct dataset *dataset, size_t point) {
    return dataset->own_rows->rows[point];
}

/* The row is seen as a dataset of one point, whose property is that column. */
static double value_in_row(const struct dataset *dataset, size_t point, ammix_quantity quantity) {
    const struct measured_column *column = measured_column_of(dataset->rows, quantity);
    struct dataset row = {.count = 1, .points = &dataset->points[point]};
    if (column) {
        row.property_count = 1;
        row.properties[0] = column->quantity;
        row.reference.values = &column->values[row_of(dataset, point)];
    }
    return measured_value(&row, 0, quantity);
}

double value_at_point(const struct dataset *dataset, size_t index, ammix_quantity quantity,
                      const struct chosen_model *judge, bool *has_asked_judge) {
    const struct test_point *point = &dataset->points[index];
    if (dataset->rows) {
        const double value = value_in_row(dataset, index, quantity);
        if (!isnan(value) || measured_column_of(dataset->rows, quantity)) {
            return value;
        }
        *has_asked_judge = true;
    }
    for (int i = 0; i < 3 && !dataset->rows; i++) {
        if (point->inputs.given[i] == quantity) {
            return point->inputs.values[i]; /* also where the judge has no such state */
        }
    }
    double value = (double)NAN;
    if (point->kind == POINT_CRITICAL) {
        (void)ask_critical_point(judge, point->inputs.given[2], point->inputs.values[2], 1,
                                 &quantity, &value);
        return value;
    }
    return ask_one(judge, point->inputs, quantity);
}

const char *cell_at_point(const struct dataset *dataset, size_t point, const char *name,
                          size_t kept) {
    const struct sheet *sheet = dataset->states ? dataset->states->table->file.sheet : NULL;
    for (size_t i = 0; sheet && i < sheet->column_count; i++) {
        if (is_heading_named(sheet->headings[i], name)) {
            return dataset->states->item[point].cells[i];
        }
    }
    const char **cells = dataset->rows ? dataset->rows->named[kept].cells : NULL;
    return cells ? cells[row_of(dataset, point)] : NULL;
}
