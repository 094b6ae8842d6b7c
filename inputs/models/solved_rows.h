/* The inputs that the rows of a table have by one model. */
#ifndef AMMIX_SOLVED_ROWS_H
#define AMMIX_SOLVED_ROWS_H

#include "inputs/models/model_answers.h"
#include "inputs/state_tables/state_rows.h"

struct solved_row {
    struct inputs inputs;   /* NaN where the point that it refers to has no such value */
    ammix_status inherited; /* the worst of the points that it rests on */
};

struct solved_row *rows_by_model(const struct state_rows *rows, const struct chosen_model *model);

/* A state is no more certain than those that it rests on. */
static inline ammix_status with_inherited(ammix_status own, ammix_status inherited) {
    return !ammix_has_values(inherited) || inherited > own ? inherited : own;
}

ammix_status ask_row(const struct chosen_model *model, const struct solved_row *row, size_t count,
                     const ammix_quantity *wanted, double *results);

/* Adds to the sheet's reports each row that a reference leaves without an input, and each whose
 * further values contradict its state. */
void report_faults_of_rows(const struct state_rows *rows, const struct chosen_model *model,
                           const struct solved_row *solved);

#endif
