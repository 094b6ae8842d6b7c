/* States that are metastable because their liquid would split in two. */
#ifndef AMMIX_TWO_LIQUIDS_H
#define AMMIX_TWO_LIQUIDS_H

#include "inputs/models/model_answers.h"

/* x of the liquid that would separate from a state of this status, or NaN. Any thread may ask. */
double second_liquid(const struct chosen_model *model, struct inputs inputs, ammix_status status);

/* How many such points each model has had. */
struct split_tally {
    struct split_count {
        const struct chosen_model *model;
        size_t points;
    } * item;
    size_t count;
};

void add_split_points(struct split_tally *tally, const struct chosen_model *model, size_t points);

/* One message, or none if there are no such points. `noun` is such as "row". */
void mention_split_points(struct split_tally tally, const char *noun);

#endif
