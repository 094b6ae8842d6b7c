#include "validation/survey/ranking.h"

enum { NOT_CHOSEN, COMMON, UNCOMMON };

/* By dataset, then point; NULL for a dataset that has no part in it. */
static size_t **chosen_points(const struct subject *subject, enum scope scope, size_t which) {
    size_t **marks = KEEP(size_t *, subject->part.data.count);
    for (size_t i = 0; i < subject->part.data.count; i++) {
        const size_t count = subject->part.data.datasets[i].count;
        if (scope == ONE_SOURCE && subject->source_of[i] != which) {
            continue;
        }
        marks[i] = KEEP(size_t, count);
        for (size_t k = 0; k < count; k++) {
            const bool is_inside = scope == ONE_MODEL
                                       ? !isnan(deviation_in(subject, i, k, which))
                                       : scope != ONE_REGION || subject->region_of[i][k] == which;
            marks[i][k] = is_inside && is_measured_at(subject, i, k) ? COMMON : NOT_CHOSEN;
        }
    }
    return marks;
}

static struct statistics statistics_of_marked(const struct subject *subject, size_t model,
                                              size_t *const *marks) {
    struct statistics all = no_statistics();
    for (size_t i = 0; i < subject->part.data.count; i++) {
        const struct result *result = result_in(subject, i, model);
        if (marks[i] && result) {
            struct counting counting = counting_of(&subject->part, result);
            counting.group_of = marks[i];
            counting.group = COMMON;
            all = pooled(all, statistics_over(result, counting));
        }
    }
    return all;
}

static void mark_uncommon(const struct subject *subject, size_t **marks, struct ranking *ranking) {
    bool *is_counted = KEEP(bool, subject->source_count);
    for (size_t i = 0; i < subject->part.data.count; i++) {
        for (size_t k = 0; marks[i] && k < subject->part.data.datasets[i].count; k++) {
            ranking->points += marks[i][k] == COMMON;
            marks[i][k] = marks[i][k] == COMMON && ranking->count == 0 ? UNCOMMON : marks[i][k];
            for (size_t j = 0; marks[i][k] == COMMON && j < ranking->count; j++) {
                if (isnan(deviation_in(subject, i, k, ranking->order[j]))) {
                    marks[i][k] = UNCOMMON;
                }
            }
            if (marks[i][k] == COMMON) {
                ranking->common_points++;
                ranking->common_sources += !is_counted[subject->source_of[i]];
                is_counted[subject->source_of[i]] = true;
            }
        }
    }
}

/* Equal models keep the order in which the user named them. */
static void sort(struct ranking *ranking) {
    for (size_t i = 1; i < ranking->count; i++) {
        const size_t model = ranking->order[i];
        size_t place = i;
        for (; place > 0 &&
               ranked_aad(ranking, model) < ranked_aad(ranking, ranking->order[place - 1]);
             place--) {
            ranking->order[place] = ranking->order[place - 1];
        }
        ranking->order[place] = model;
    }
}

struct ranking rank_models(const struct subject *subject, enum scope scope, size_t which) {
    const size_t models = subject->part.models.count;
    size_t **marks = chosen_points(subject, scope, which);
    struct ranking ranking = {.own = KEEP(struct statistics, models),
                              .common = KEEP(struct statistics, models),
                              .order = KEEP(size_t, models),
                              .marks = marks};
    double most = 1;
    for (size_t j = 0; j < models; j++) {
        ranking.own[j] = statistics_of_marked(subject, j, marks);
        ranking.common[j] = no_statistics();
        most = fmax(most, (double)ranking.own[j].n);
    }
    for (size_t j = 0; j < models; j++) {
        if ((double)ranking.own[j].n >= LEAST_SHARE_ANSWERED * most) {
            ranking.order[ranking.count++] = j;
        }
    }
    mark_uncommon(subject, marks, &ranking);
    for (size_t i = 0; i < ranking.count; i++) {
        ranking.common[ranking.order[i]] = statistics_of_marked(subject, ranking.order[i], marks);
    }
    sort(&ranking);
    return ranking;
}

size_t count_rivals(const struct ranking *ranking) {
    size_t count = 0;
    while (count + 1 < ranking->count &&
           !is_clearly_closer(ranked_aad(ranking, ranking->order[0]),
                              ranked_aad(ranking, ranking->order[count + 1]))) {
        count++;
    }
    return count;
}

size_t rank_of(const struct ranking *ranking, size_t model) {
    for (size_t i = 0; i < ranking->count; i++) {
        if (ranking->order[i] == model) {
            return i + 1;
        }
    }
    return 0;
}

const size_t *answering_models(const struct subject *subject, const struct ranking *ranking,
                               size_t *count) {
    size_t *models = KEEP(size_t, subject->part.models.count);
    memcpy(models, ranking->order, ranking->count * sizeof *models);
    *count = ranking->count;
    for (size_t j = 0; j < subject->part.models.count; j++) {
        if (ranking->own[j].n > 0 && rank_of(ranking, j) == 0) {
            models[(*count)++] = j;
        }
    }
    return models;
}

size_t leader_without(const struct subject *subject, const struct ranking *all, size_t source) {
    size_t **marks = KEEP(size_t *, subject->part.data.count);
    for (size_t i = 0; i < subject->part.data.count; i++) {
        marks[i] = subject->source_of[i] == source ? NULL : all->marks[i];
    }
    const double of_leader = statistics_of_marked(subject, all->order[0], marks).aad;
    double least = of_leader;
    size_t closest = all->order[0];
    for (size_t i = 1; i < all->count; i++) {
        const double aad = statistics_of_marked(subject, all->order[i], marks).aad;
        closest = aad < least ? all->order[i] : closest;
        least = aad < least ? aad : least;
    }
    return is_clearly_closer(least, of_leader) ? closest : all->order[0];
}
