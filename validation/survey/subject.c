#include "validation/survey/subject.h"

#include "validation/compare/common_points.h"

bool is_measured_at(const struct subject *subject, size_t dataset, size_t point) {
    const struct dataset *data = &subject->part.data.datasets[dataset];
    const size_t column = property_column(data, subject->topic.quantity);
    return !data->points[point].left_out_by &&
           !isnan(data->reference.values[point * data->property_count + column]);
}

double deviation_in(const struct subject *subject, size_t dataset, size_t point, size_t model) {
    const struct result *result = result_in(subject, dataset, model);
    if (!result) {
        return (double)NAN;
    }
    const struct compared_point compared = compare_point(
        result->data, result->answers, point, result->property, subject->part.convention);
    return is_set_aside(&subject->part, &compared) ? (double)NAN : compared.deviation;
}

struct comparison part_with_models(const struct subject *subject, const size_t *models,
                                   size_t count) {
    struct comparison fewer = without_results(&subject->part);
    fewer.models = (struct model_list){KEEP(struct chosen_model *, count), count};
    fewer.answers = KEEP(struct answers, fewer.data.count * count);
    for (size_t j = 0; j < count; j++) {
        fewer.models.item[j] = subject->part.models.item[models[j]];
        for (size_t i = 0; i < fewer.data.count; i++) {
            fewer.answers[i * count + j] = *answers_of(&subject->part, i, models[j]);
        }
    }
    return fewer;
}

static void note_source(struct subject *subject, const char *title, size_t dataset) {
    size_t source = 0;
    while (source < subject->source_count && !is_same(subject->sources[source], title)) {
        source++;
    }
    if (source == subject->source_count) {
        APPEND(subject->sources, subject->source_count) = title;
    }
    subject->source_of[dataset] = source;
}

static void place_points(struct subject *subject, size_t dataset) {
    const struct dataset *data = &subject->part.data.datasets[dataset];
    const ammix_model *judge = open_model(DEFAULT_MODEL, AMMIX_DATUM_IAPWS)->handle;
    subject->region_of[dataset] = KEEP(enum region, data->count);
    for (size_t i = 0; i < data->count; i++) {
        subject->region_of[dataset][i] = region_of(data, i, judge);
    }
}

/* `models` are the places in `whole` of the subject's models. */
static void add_dataset(struct subject *subject, const struct comparison *whole, size_t dataset,
                        const size_t *models) {
    struct comparison *part = &subject->part;
    const size_t place = part->data.count;
    bool is_judged = false;
    for (size_t j = 0; j < part->models.count; j++) {
        const struct result *result =
            find_result(whole, dataset, models[j], subject->topic.quantity);
        part->answers[place * part->models.count + j] = *answers_of(whole, dataset, models[j]);
        subject->results[place * part->models.count + j] = result;
        is_judged = is_judged || (result && is_about(result, subject->topic));
    }
    if (is_judged) {
        part->data.datasets[part->data.count++] = whole->data.datasets[dataset];
        note_source(subject, whole->data.datasets[dataset].title, place);
        place_points(subject, place);
    }
}

static struct subject subject_about(const struct comparison *whole, struct topic topic) {
    struct subject subject = {.topic = topic, .part = without_results(whole)};
    struct comparison *part = &subject.part;
    size_t *models = KEEP(size_t, whole->models.count);
    part->models = (struct model_list){0};
    part->groups = NULL;
    for (size_t j = 0; j < whole->models.count; j++) {
        struct chosen_model *model = whole->models.item[j];
        struct model_list *list =
            takes_part(whole, model, topic) ? &part->models : &subject.lacking;
        models[part->models.count] = j;
        APPEND(list->item, list->count) = model;
    }
    const size_t most = whole->data.count;
    part->data.count = 0;
    part->data.datasets = KEEP(struct dataset, most);
    part->answers = KEEP(struct answers, most * part->models.count);
    subject.results = KEEP(const struct result *, most * part->models.count);
    subject.source_of = KEEP(size_t, most);
    subject.region_of = KEEP(enum region *, most);
    for (size_t i = 0; i < most; i++) {
        add_dataset(&subject, whole, i, models);
    }
    return subject;
}

size_t subjects_of(const struct comparison *comparison, struct subject **subjects) {
    const struct comparison own = recounted(comparison, false);
    struct topic *topics = NULL;
    const size_t count = topics_of(&own, &topics);
    *subjects = KEEP(struct subject, count);
    for (size_t i = 0; i < count; i++) {
        (*subjects)[i] = subject_about(&own, topics[i]);
    }
    return count;
}
