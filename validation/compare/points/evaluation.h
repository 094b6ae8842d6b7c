/* A model's answers at the points of a dataset. */
#ifndef AMMIX_EVALUATION_H
#define AMMIX_EVALUATION_H

#include "inputs/measurements/dataset.h"
#include "inputs/models/solved_rows.h"

void evaluate_model(const struct chosen_model *model, const struct dataset *dataset,
                    struct answers *answers);

/* Of those answers, the ones whose liquid would split. A fit's steps need not pay for this. */
size_t count_split_points(const struct chosen_model *model, const struct dataset *dataset,
                          const struct answers *answers);

/* For a table of states whose points refer to one another. */
void inherit_statuses(const struct dataset *dataset, const struct solved_row *solved,
                      struct answers *answers);

/* Takes the reference values, and each point's T, p and x, from a model. */
void set_reference_model(struct dataset *dataset, const struct chosen_model *model);

#endif
