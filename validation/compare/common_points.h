/* The points on which models can be ranked fairly: those that every one of them answers. */
#ifndef AMMIX_COMMON_POINTS_H
#define AMMIX_COMMON_POINTS_H

#include "validation/compare/pooling.h"

/* Marks in each result's answers the values that another model lacks, or with --in-range has out of
 * range. A model that answers no point of a topic takes no part in it. */
void mark_common_points(struct comparison *comparison);

/* Whether a model answers any point of the topic. */
bool takes_part(const struct comparison *comparison, const struct chosen_model *model,
                struct topic topic);

/* Whether the statistics of the models that take part rest on different points. */
bool is_judged_unevenly(const struct comparison *comparison, struct topic topic);

/* The warning for a table of these results, as a clause; NULL if it needs none. */
const char *unevenness_in_words(const struct comparison *comparison);

/* Such as "p" or "critical p". */
const char *topic_name(struct topic topic);

#endif
