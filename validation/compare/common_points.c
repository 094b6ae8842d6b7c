#include "validation/compare/common_points.h"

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
    for (size_t i = 0; i < comparison->result_count; i++) {
        const struct result *result = &comparison->results[i];
        if (is_about(result, topic) && result->statistics.uncommon > 0) {
            return true;
        }
    }
    return false;
}
