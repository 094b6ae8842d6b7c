/* Applies --where and --exclude. A point that is left out stays in its dataset, and is marked. */
#ifndef AMMIX_POINTS_CHOICE_H
#define AMMIX_POINTS_CHOICE_H

#include "inputs/measurements/measurements.h"
#include "inputs/models/model_choice.h"

/* Says what was left out, and ends the program if that is everything. `judge` supplies a quantity
 * that a source does not hold. With `shows_left_out` figures draw those points in grey. */
void choose_points(struct measurements *data, const struct conditions *conditions,
                   const struct chosen_model *judge, bool shows_left_out);

/* One row for each point that is left out, with its line and the reason. */
struct table left_out_table(const struct measurements *data, enum unit_set units);

#endif
