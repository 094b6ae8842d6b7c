#include "validation/compare/pooling.h"

bool is_about(const struct result *result, struct topic topic) {
    return is_same_property(result->data->properties[result->property], topic.quantity) &&
           is_critical_data(result->data) == topic.is_critical;
}

size_t topics_of(const struct comparison *comparison, struct topic **topics) {
    size_t count = 0;
    *topics = NULL;
    for (size_t i = 0; i < comparison->result_count; i++) {
        const struct result *result = &comparison->results[i];
        size_t place = 0;
        while (place < count && !is_about(result, (*topics)[place])) {
            place++;
        }
        if (place == count) {
            APPEND(*topics, count) = (struct topic){result->data->properties[result->property],
                                                    is_critical_data(result->data)};
        }
    }
    return count;
}

size_t judged_models(const struct comparison *comparison, const struct chosen_model ***models) {
    size_t count = 0;
    *models = NULL;
    for (size_t i = 0; i < comparison->result_count; i++) {
        size_t place = 0;
        while (place < count && (*models)[place] != comparison->results[i].model) {
            place++;
        }
        if (place == count) {
            APPEND(*models, count) = comparison->results[i].model;
        }
    }
    return count;
}

struct statistics no_statistics(void) {
    return (struct statistics){
        .aad = (double)NAN, .bias = (double)NAN, .rms = (double)NAN, .max = (double)NAN};
}

struct statistics pooled(struct statistics a, struct statistics b) {
    struct statistics sum = a.n ? a : b;
    sum.n = a.n + b.n;
    sum.failed = a.failed + b.failed;
    sum.extrapolated = a.extrapolated + b.extrapolated;
    sum.left_out = a.left_out + b.left_out;
    if (a.n > 0 && b.n > 0) {
        const double share = (double)b.n / (double)sum.n;
        sum.aad = a.aad + share * (b.aad - a.aad);
        sum.bias = a.bias + share * (b.bias - a.bias);
        sum.rms = hypot(sqrt(1 - share) * a.rms, sqrt(share) * b.rms);
        sum.max = fmax(a.max, b.max);
    }
    return sum;
}
