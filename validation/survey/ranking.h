/* Ranks the models on some of a subject's points. */
#ifndef AMMIX_RANKING_H
#define AMMIX_RANKING_H

#include "validation/survey/subject.h"

enum scope { ALL_POINTS, ONE_SOURCE, ONE_REGION };

/* A model that answers none of the points takes no part. The common points are those that all the
 * others answer. */
struct ranking {
    size_t points, common_points;
    size_t common_sources;           /* that have a common point */
    struct statistics *own, *common; /* by model */
    size_t *order;                   /* those that take part, the closest first */
    size_t count;
};

/* `which` is the source or the region. */
struct ranking rank_models(const struct subject *subject, enum scope scope, size_t which);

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

/* The model that would be clearly closer than `leader` on the common points if this source were
 * left out; else `leader`. */
size_t leader_without(const struct subject *subject, size_t leader, size_t source);

#endif
