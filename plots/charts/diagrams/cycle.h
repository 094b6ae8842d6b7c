/* A table of states on a chart: numbered points, joined in order or as its column "to" says. */
#ifndef AMMIX_CYCLE_H
#define AMMIX_CYCLE_H

#include "inputs/models/solved_rows.h"
#include "inputs/state_tables/points.h"
#include "plots/charts/diagrams/diagrams.h"

/* Beyond so many points, their numbers could not be read. */
enum { MOST_CYCLE_POINTS = 200 };

struct cycle {
    const struct state_rows *rows;
    const struct chosen_model *model;
    const char *title;
    const struct solved_row *solved;
    const char **numbers; /* NULL for a row that is no point */
    struct cycle_links links;
};

/* Reports the rows that have no state, and ends the program if none has one. */
const struct cycle *read_cycle(const struct state_request *request,
                               const struct chosen_model *model);

/* The values of T, p or the composition at which the cycle runs, as an input such as
 * "p=2e5Pa,1e6Pa". For a composition it is the commonest alone. */
const char *cycle_levels(const struct cycle *cycle, ammix_quantity quantity);

/* These three do nothing if `cycle` is NULL. */
void widen_to_cycle(const struct cycle *cycle, ammix_quantity quantity, double window[2]);
void add_cycle(struct figure *figure, const struct cycle *cycle, struct display x,
               struct display y);

/* For a chart of one composition: names the points that have another. */
void mention_other_compositions(const struct cycle *cycle, const struct grid_axis *composition);

#endif
