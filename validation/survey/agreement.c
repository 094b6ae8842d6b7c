#include "validation/survey/agreement.h"

#include <gsl/gsl_statistics_double.h>

/* Every point is set against every other, so a large survey is thinned evenly to about this many.
 */
enum { MOST_POINTS = 8000, LEAST_POINTS_OF_SOURCE = 40 };

/* In percent, and in the SI unit of any other deviation. An offset below it is no disagreement,
 * however well the others agree: few measurements of this mixture claim to be better. */
#define LEAST_RELATIVE_OFFSET 0.1
#define LEAST_OFFSET 1e-3

struct mark {
    const double *at;
    enum region region;
    double excess; /* the measurement less the model */
};

struct marks {
    struct mark *item;
    size_t count;
};

static struct marks marks_of(const struct subject *subject, size_t source, size_t bridge) {
    const double sign = subject->part.convention == CONVENTION_JOURNAL ? 1 : -1;
    struct marks all = {0};
    for (size_t i = 0; i < subject->part.data.count; i++) {
        const struct dataset *dataset = &subject->part.data.datasets[i];
        for (size_t k = 0; subject->source_of[i] == source && k < dataset->count; k++) {
            const double deviation = deviation_in(subject, i, k, bridge);
            if (!isnan(deviation)) {
                APPEND(all.item, all.count) = (struct mark){
                    dataset->points[k].at, subject->region_of[i][k], sign * deviation};
            }
        }
    }
    const size_t most = LEAST_POINTS_OF_SOURCE + MOST_POINTS / subject->source_count;
    for (size_t i = 0; all.count > most && i < most; i++) {
        all.item[i] = all.item[i * all.count / most];
    }
    all.count = all.count > most ? most : all.count;
    return all;
}

/* Squared, and 1 at the edge of the neighbourhood. What a point lacks does not count. */
static double distance(const struct mark *a, const struct mark *b) {
    const bool has_own_p = !is_saturated_region(a->region) && a->region != ELSEWHERE;
    if (a->region != b->region &&
        !(is_saturated_region(a->region) && is_saturated_region(b->region))) {
        return (double)INFINITY;
    }
    const double scales[3] = {
        [AT_T] = PAIRED_WITHIN_T,
        [AT_P] = has_own_p ? fmax(PAIRED_WITHIN_P,
                                  PAIRED_WITHIN_PART_OF_P * (a->at[AT_P] + b->at[AT_P]) / 2)
                           : (double)INFINITY,
        [AT_X] = PAIRED_WITHIN_X};
    double sum = 0;
    for (int i = 0; i < 3; i++) {
        const double step = (a->at[i] - b->at[i]) / scales[i];
        sum += isnan(step) ? 0 : step * step;
    }
    return sum;
}

/* From each of `from` to its nearest neighbour in `to`. Returns how many have one. */
static size_t find_differences(struct marks from, struct marks to, double *differences) {
    size_t count = 0;
    for (const struct mark *a = from.item; a < from.item + from.count; a++) {
        const struct mark *nearest = NULL;
        double least = 1;
        for (const struct mark *b = to.item; b < to.item + to.count; b++) {
            const double apart = a == b ? (double)INFINITY : distance(a, b);
            nearest = apart < least ? b : nearest;
            least = fmin(least, apart);
        }
        if (nearest) {
            differences[count++] = a->excess - nearest->excess;
        }
    }
    return count;
}

static double median_of_enough(double *values, size_t count) {
    return count >= LEAST_PAIRS ? gsl_stats_median(values, 1, count) : (double)NAN;
}

/* From the source that has fewer paired points, since several of the other may share one partner.
 */
static struct overlap overlap_between(struct marks first, struct marks second, double *room) {
    const size_t forth = find_differences(first, second, room);
    const size_t back = find_differences(second, first, room + forth);
    return forth <= back ? (struct overlap){forth, median_of_enough(room, forth)}
                         : (struct overlap){back, -median_of_enough(room + forth, back)};
}

static double scatter_of(struct marks marks, double *room) {
    const size_t count = find_differences(marks, marks, room);
    for (size_t i = 0; i < count; i++) {
        room[i] = fabs(room[i]);
    }
    return median_of_enough(room, count);
}

/* The median size of the offsets between sources other than this; NaN if no two of them overlap. */
static double usual_offset_without(const struct agreement *agreement, size_t source, double *room) {
    size_t count = 0;
    for (size_t i = 0; i < agreement->count; i++) {
        for (size_t j = 0; j < i && i != source; j++) {
            const double offset = overlap_of(agreement, i, j)->offset;
            if (j != source && !isnan(offset)) {
                room[count++] = fabs(offset);
            }
        }
    }
    return count > 0 ? gsl_stats_median(room, 1, count) : (double)NAN;
}

static void find_nearest(struct agreement *agreement, size_t source) {
    struct standing *standing = &agreement->standings[source];
    double least = (double)INFINITY;
    for (size_t j = 0; j < agreement->count; j++) {
        const double offset = fabs(overlap_of(agreement, source, j)->offset);
        standing->overlapping += isnan(offset) ? 0U : 1U;
        standing->nearest = offset < least ? j : standing->nearest;
        least = fmin(least, offset);
    }
}

static bool scatters_most(const struct agreement *agreement, size_t source, double least) {
    double greatest = (double)NAN;
    for (size_t j = 0; j < agreement->count; j++) {
        greatest = j == source ? greatest : fmax(greatest, agreement->standings[j].scatter);
    }
    const double own = agreement->standings[source].scatter;
    return own > STANDS_OUT * greatest && own > least;
}

static enum dissent dissent_of(const struct agreement *agreement, size_t source, double least,
                               double *room) {
    const struct standing *own = &agreement->standings[source];
    const struct standing *other = &agreement->standings[own->nearest];
    const double offset = fabs(overlap_of(agreement, source, own->nearest)->offset);
    const double usual = usual_offset_without(agreement, source, room);
    if (!(offset > fmax(least, fmax(own->scatter, other->scatter))) ||
        offset <= STANDS_OUT * usual) {
        return AGREES;
    }
    return own->overlapping > 1 || (other->overlapping > 1 && !isnan(usual)) ? DISAGREES_WITH_ALL
                                                                             : DISAGREES_WITH_ONE;
}

struct agreement agreement_of(const struct subject *subject, size_t bridge) {
    const size_t count = subject->source_count;
    struct agreement agreement = {count, KEEP(struct overlap, count * count),
                                  KEEP(struct standing, count)};
    struct marks *marks = KEEP(struct marks, count);
    double *room = KEEP(double, 2 * (size_t)(LEAST_POINTS_OF_SOURCE + MOST_POINTS) + count * count);
    for (size_t i = 0; i < count; i++) {
        marks[i] = marks_of(subject, i, bridge);
        agreement.standings[i].scatter = scatter_of(marks[i], room);
        overlap_of(&agreement, i, i)->offset = (double)NAN;
        for (size_t j = 0; j < i; j++) {
            const struct overlap overlap = overlap_between(marks[i], marks[j], room);
            *overlap_of(&agreement, i, j) = overlap;
            *overlap_of(&agreement, j, i) = (struct overlap){overlap.pairs, -overlap.offset};
        }
    }
    const double least =
        is_relative(subject->topic.quantity) ? LEAST_RELATIVE_OFFSET : LEAST_OFFSET;
    for (size_t i = 0; i < count; i++) {
        find_nearest(&agreement, i);
    }
    for (size_t i = 0; i < count; i++) {
        agreement.standings[i].dissent = dissent_of(&agreement, i, least, room);
        agreement.standings[i].scatters_most = scatters_most(&agreement, i, least);
    }
    return agreement;
}
