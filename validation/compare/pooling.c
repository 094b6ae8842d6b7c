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
            APPEND(*topics, count) = topic_in(result->data, result->property);
        }
    }
    return count;
}

const char *property_of_points(const struct measurements *data, ammix_quantity property) {
    enum { AT_CRITICAL = 1, AT_BUBBLE = 2, AT_DEW = 4, AT_OTHER = 8 };
    if ((base_quantity(property) == AMMIX_X || base_quantity(property) == AMMIX_W) &&
        property != base_quantity(property)) {
        return property & AMMIX_OF_LIQUID ? "liquid composition" : "vapour composition";
    }
    const bool is_T_or_p = property == AMMIX_T || property == AMMIX_P;
    unsigned kinds = 0;
    for (const struct dataset *dataset = data->datasets; dataset < data->datasets + data->count;
         dataset++) {
        for (size_t i = 0;
             i < dataset->count && property_column(dataset, property) < dataset->property_count;
             i++) {
            const double quality = is_T_or_p ? quality_of(&dataset->points[i]) : (double)NAN;
            kinds |= is_critical_data(dataset) ? AT_CRITICAL
                     : quality == 0            ? AT_BUBBLE
                     : quality == 1            ? AT_DEW
                                               : AT_OTHER;
        }
    }
    return formatted("%s%s",
                     kinds == AT_CRITICAL ? "critical "
                     : kinds == AT_BUBBLE ? "bubble "
                     : kinds == AT_DEW    ? "dew "
                                          : "",
                     property_in_words(property));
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
    return (struct statistics){.aad = (double)NAN,
                               .bias = (double)NAN,
                               .rms = (double)NAN,
                               .max = (double)NAN,
                               .normalised_aad = (double)NAN,
                               .normalised_rms = (double)NAN};
}

struct statistics pooled(struct statistics a, struct statistics b) {
    struct statistics sum = a.n ? a : b;
    sum.n = a.n + b.n;
    sum.failed = a.failed + b.failed;
    sum.extrapolated = a.extrapolated + b.extrapolated;
    sum.left_out = a.left_out + b.left_out;
    sum.uncommon = a.uncommon + b.uncommon;
    sum.set_aside = a.set_aside + b.set_aside;
    sum.within = a.within + b.within;
    sum.normalised = a.normalised + b.normalised;
    sum.normalised_aad = (a.normalised ? a : b).normalised_aad;
    sum.normalised_rms = (a.normalised ? a : b).normalised_rms;
    if (a.normalised > 0 && b.normalised > 0) {
        const double share = (double)b.normalised / (double)sum.normalised;
        sum.normalised_aad += share * (b.normalised_aad - a.normalised_aad);
        sum.normalised_rms =
            hypot(sqrt(1 - share) * a.normalised_rms, sqrt(share) * b.normalised_rms);
    }
    if (a.n > 0 && b.n > 0) {
        const double share = (double)b.n / (double)sum.n;
        sum.aad = a.aad + share * (b.aad - a.aad);
        sum.bias = a.bias + share * (b.bias - a.bias);
        sum.rms = hypot(sqrt(1 - share) * a.rms, sqrt(share) * b.rms);
        sum.max = fmax(a.max, b.max);
    }
    return sum;
}

struct statistics overall_statistics(const struct comparison *comparison,
                                     const struct chosen_model *model, struct topic topic) {
    struct statistics all = no_statistics();
    for (size_t i = 0; i < comparison->result_count; i++) {
        const struct result *result = &comparison->results[i];
        if (result->model == model && is_about(result, topic)) {
            all = pooled(all, result->statistics);
        }
    }
    return all;
}
