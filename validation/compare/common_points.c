#include "validation/compare/common_points.h"

#include <stdint.h>

bool takes_part(const struct comparison *comparison, const struct chosen_model *model,
                struct topic topic) {
    for (size_t i = 0; i < comparison->result_count; i++) {
        const struct result *result = &comparison->results[i];
        if (result->model == model && is_about(result, topic) &&
            answered_count(&result->statistics) > 0) {
            return true;
        }
    }
    return false;
}

static void mark_lacking(const struct comparison *comparison, const struct dataset *dataset,
                         const struct answers *answers, size_t column, bool *is_uncommon) {
    for (size_t i = 0; i < dataset->count; i++) {
        const struct compared_point point =
            compare_point(dataset, answers, i, column, comparison->convention);
        is_uncommon[i * dataset->property_count + column] |=
            isnan(point.deviation) || (comparison->in_range_only && point.is_extrapolated);
    }
}

void mark_common_points(struct comparison *comparison) {
    const struct model_list models = comparison->models;
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        bool *is_uncommon = KEEP(bool, dataset->count * dataset->property_count);
        for (size_t j = 0; j < models.count; j++) {
            struct answers *answers = &comparison->answers[i * models.count + j];
            for (size_t k = 0; k < dataset->property_count; k++) {
                if (takes_part(comparison, models.item[j], topic_in(dataset, k))) {
                    mark_lacking(comparison, dataset, answers, k, is_uncommon);
                }
            }
            answers->is_uncommon = is_uncommon;
        }
    }
}

bool is_judged_unevenly(const struct comparison *comparison, struct topic topic) {
    const struct chosen_model **models = NULL;
    const size_t count = judged_models(comparison, &models);
    size_t earlier = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        const struct statistics all = overall_statistics(comparison, models[i], topic);
        if (answered_count(&all) > 0) {
            if (all.uncommon > 0 || (earlier != SIZE_MAX && all.n != earlier)) {
                return true;
            }
            earlier = all.n;
        }
    }
    return false;
}

const char *topic_name(struct topic topic) {
    return formatted("%s%s", topic.is_critical ? "critical " : "", quantity_name(topic.quantity));
}

const char *unevenness_in_words(const struct comparison *comparison) {
    struct topic *topics = NULL;
    const struct chosen_model **models = NULL;
    const size_t topic_count = topics_of(comparison, &topics);
    const size_t model_count = judged_models(comparison, &models);
    struct text list = {0};
    for (size_t i = 0; i < topic_count; i++) {
        size_t fewest = SIZE_MAX;
        size_t most = 0;
        size_t common = SIZE_MAX;
        for (size_t j = 0; j < model_count; j++) {
            const struct statistics all = overall_statistics(comparison, models[j], topics[i]);
            if (answered_count(&all) > 0) {
                fewest = all.n < fewest ? all.n : fewest;
                most = all.n > most ? all.n : most;
                common = all.n - all.uncommon < common ? all.n - all.uncommon : common;
            }
        }
        if (is_judged_unevenly(comparison, topics[i])) {
            text_add_item(&list, "; ",
                          formatted("%s on %s%zu each, with %zu in common", topic_name(topics[i]),
                                    fewest < most ? formatted("%zu to ", fewest) : "", most,
                                    common));
        }
    }
    return list.length == 0
               ? NULL
               : formatted("the models are judged on different points (%s), which can reverse a "
                           "ranking%s",
                           list.data,
                           comparison->common_only ? "" : "; --common judges all on the same ones");
}
