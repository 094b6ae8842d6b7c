/* Statistics over several sources together. */
#ifndef AMMIX_POOLING_H
#define AMMIX_POOLING_H

#include "validation/compare/comparison.h"

/* What may be pooled: a critical pressure is not a bubble pressure. */
struct topic {
    ammix_quantity quantity;
    bool is_critical;
};

static inline struct topic topic_in(const struct dataset *dataset, size_t property) {
    return (struct topic){dataset->properties[property], is_critical_data(dataset)};
}

/* Those of the results, each once. */
size_t topics_of(const struct comparison *comparison, struct topic **topics);

bool is_about(const struct result *result, struct topic topic);

/* Such as "bubble pressure", if that is what it is in every dataset that has it. */
const char *property_of_points(const struct measurements *data, ammix_quantity property);

/* The models of the results, each once. */
size_t judged_models(const struct comparison *comparison, const struct chosen_model ***models);

struct statistics pooled(struct statistics a, struct statistics b);

/* Over all sources. */
struct statistics overall_statistics(const struct comparison *comparison,
                                     const struct chosen_model *model, struct topic topic);

/* Of no points. */
struct statistics no_statistics(void);

#endif
