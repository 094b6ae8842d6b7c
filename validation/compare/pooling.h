/* Statistics over several sources together. */
#ifndef AMMIX_POOLING_H
#define AMMIX_POOLING_H

#include "validation/compare/comparison.h"

/* What may be pooled: a critical pressure is not a bubble pressure. */
struct topic {
    ammix_quantity quantity;
    bool is_critical;
};

/* Those of the results, each once. */
size_t topics_of(const struct comparison *comparison, struct topic **topics);

bool is_about(const struct result *result, struct topic topic);

/* The models of the results, each once. */
size_t judged_models(const struct comparison *comparison, const struct chosen_model ***models);

struct statistics pooled(struct statistics a, struct statistics b);

/* Of no points. */
struct statistics no_statistics(void);

#endif
