/* What is known of a point, for choosing and grouping: its quantities, and the cells of its row. */
#ifndef AMMIX_POINT_VALUES_H
#define AMMIX_POINT_VALUES_H

#include "inputs/measurements/measurements.h"
#include "inputs/models/model_choice.h"

/* The datasets of one source follow each other, and hold the same rows. */
static inline bool repeats_rows(const struct measurements *data, size_t index) {
    return index > 0 && data->datasets[index].own_rows &&
           data->datasets[index].own_rows == data->datasets[index - 1].own_rows;
}

/* `judge` supplies a quantity that the point does not hold. If it is from a file of measurements,
 * `has_asked_judge` is then set. */
double value_at_point(const struct dataset *dataset, size_t index, ammix_quantity quantity,
                      const struct chosen_model *judge, bool *has_asked_judge);

/* NULL if its file has no column of that name. `kept` is the place among the rows' named cells. */
const char *cell_at_point(const struct dataset *dataset, size_t point, const char *name,
                          size_t kept);

#endif
