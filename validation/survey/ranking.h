/* Ranks the models on some of a subject's points. */
#ifndef AMMIX_RANKING_H
#define AMMIX_RANKING_H

#include "validation/survey/subject.h"

enum scope { ALL_POINTS, ONE_SOURCE, ONE_REGION, ONE_MODEL /* the points that it answers */ };

/* A model that answers less than this share of what another does is not ranked, since it would
 * leave too few points to judge the others on. */
#define LEAST_SHARE_ANSWERED 0.5

/* The common points are those that all ranked models answer. */
struct ranking {
    size_t points, common_points;
    size_t common_sources;           /* that have a common point */
    struct statistics *own, *common; /* by model; the second only of those that are ranked */
    size_t *order;                   /* the ranked ones, the closest first */
    size_t count;
    size_t **marks; /* which points are common, by dataset and point */
};

/* `which` is the source, the region or the model. */
struct ranking rank_models(const struct subject *subject, enum scope scope, size_t which);

/* The ranked ones in their order, and then the others that answer any point. */
const size_t *answering_models(const struct subject *subject, const struct ranking *ranking,
                               size_t *count);

/* From 1, or 0 if it is not ranked. */
size_t rank_of(const struct ranking *ranking, size_t model);

/* By which the models are ordered: over the common points, or if there are none over its own. */
static inline double ranked_aad(const struct ranking *ranking, size_t model) {
    return (ranking->common_points ? ranking->common : ranking->own)[model].aad;
}

/* Averages that differ by less than this part are taken as equal, since another choice of points
 * would move them by as much. */
#define DECISIVE_MARGIN 0.1

static inline bool is_clearly_closer(double aad, double other) {
    return aad < (1 - DECISIVE_MARGIN) * other;
}

/* How many follow the leader too closely to be told from it. */
size_t count_rivals(const struct ranking *ranking);

/* As where the models share one correlation for the property. */
static inline bool are_all_alike(const struct ranking *ranking) {
    return ranking->common_points > 0 && ranking->count > 1 &&
           count_rivals(ranking) + 1 == ranking->count;
}

/* The model that would be clearly closer than the leader on the common points if this source were
 * left out; else the leader. */
size_t leader_without(const struct subject *subject, const struct ranking *all, size_t source);

#endif
