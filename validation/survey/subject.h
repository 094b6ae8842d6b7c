/* One property of a survey: the sources that measured it, and the models that give it. */
#ifndef AMMIX_SUBJECT_H
#define AMMIX_SUBJECT_H

#include "validation/compare/pooling.h"
#include "validation/survey/regions.h"

struct subject {
    struct topic topic;
    /* Only those datasets and models, counted on each model's own points. */
    struct comparison part;
    struct model_list lacking;
    const struct result **results; /* by dataset, then model; NULL where it is not judged */
    const char **sources;          /* datasets that go by one name are one source */
    size_t source_count;
    size_t *source_of;       /* by dataset */
    enum region **region_of; /* by dataset, then point */
};

/* `comparison` has been evaluated, on measurements. */
size_t subjects_of(const struct comparison *comparison, struct subject **subjects);

static inline const struct result *result_in(const struct subject *subject, size_t dataset,
                                             size_t model) {
    return subject->results[dataset * subject->part.models.count + model];
}

/* Whether the point has a value of this property that is not left out. */
bool is_measured_at(const struct subject *subject, size_t dataset, size_t point);

/* NaN where the model has no answer that counts. */
double deviation_in(const struct subject *subject, size_t dataset, size_t point, size_t model);

/* The part with only these of its models, in this order, for a figure. */
struct comparison part_with_models(const struct subject *subject, const size_t *models,
                                   size_t count);

#endif
