/* Applies --by: every point gets a group, also one that is outside the edges or has no value. */
#ifndef AMMIX_GROUPS_H
#define AMMIX_GROUPS_H

#include "inputs/measurements/measurements.h"
#include "inputs/models/model_choice.h"

struct groups {
    const char *name; /* of what they go by, such as "T" */
    struct words labels;
    size_t **of_point; /* by dataset, then point */
    bool are_sources;
    /* Where they go by one number with no edges given: its values, laid out likewise; else NULL. */
    const double **values;
    struct display display;
};

struct group_request {
    struct words texts; /* each such as T, x:0,0.5,1 or flag; several divide each other */
    enum unit_set units;
    struct atmosphere *atmosphere;
    const struct chosen_model *judge; /* supplies a quantity that a source does not hold */
    const char *option;               /* that gave the texts */
    size_t first_kept;                /* the place of the first among all whose columns were kept */
};

/* Before the files are read: asks them to keep the cells of the column that each text may name. */
void keep_grouped_columns(struct conditions *conditions, struct words texts);

/* Says which points lie outside the edges or have no value. */
const struct groups *find_groups(const struct measurements *data,
                                 const struct group_request *request);

#endif
