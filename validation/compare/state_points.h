/* Compares models at the states of a table, such as the points of a cycle. */
#ifndef AMMIX_STATE_POINTS_H
#define AMMIX_STATE_POINTS_H

#include "inputs/state_tables/state_rows.h"
#include "validation/compare/comparison.h"

/* `properties` is empty for the usual ones. A point is not judged on its own inputs. */
void use_state_table(struct comparison *comparison, const struct state_request *request,
                     const struct chosen_model *reference, struct words properties);

/* One row for each point and model, and a column of deviations for each property. It starts with
 * these columns of the file. */
struct table point_table(const struct comparison *comparison, const size_t *carried,
                         size_t carried_count);

/* The same with the columns that number and name the points, or else the first of text. */
struct table named_point_table(const struct comparison *comparison);

static inline bool is_of_state_table(const struct comparison *comparison) {
    return comparison->data.count > 0 && comparison->data.datasets->states;
}

#endif
