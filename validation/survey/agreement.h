/* Sets sources against each other, and not against a model. Two sources never measure the very same
 * state, so each point is paired with the nearest one of the other, and a model bridges the step:
 * their difference is that of their deviations, in which the model's own error nearly cancels. */
#ifndef AMMIX_AGREEMENT_H
#define AMMIX_AGREEMENT_H

#include "validation/survey/subject.h"

/* How far apart two paired points may lie, in K, in the mole fraction, and for one phase in Pa or
 * as a part of the pressure, whichever is more. */
#define PAIRED_WITHIN_T 15.0
#define PAIRED_WITHIN_X 0.1
#define PAIRED_WITHIN_P 2e6
#define PAIRED_WITHIN_PART_OF_P 0.3

/* A median of fewer says little. */
enum { LEAST_PAIRS = 5 };

/* A source stands out if it is this many times as far off, or as scattered, as the others. */
#define STANDS_OUT 3.0

struct overlap {
    size_t pairs;  /* of points */
    double offset; /* their median: the first source less the second; NaN with too few pairs */
};

enum dissent {
    AGREES,
    DISAGREES_WITH_ALL, /* that it overlaps, while those others agree among themselves */
    DISAGREES_WITH_ONE  /* the only one that it overlaps, and nothing decides between them */
};

struct standing {
    double scatter; /* the median difference between its own neighbouring points, or NaN */
    size_t overlapping, nearest; /* how many sources it overlaps, and the one it is closest to */
    enum dissent dissent;
    bool scatters_most;
};

struct agreement {
    size_t count;               /* of sources */
    struct overlap *overlaps;   /* by source, then source */
    struct standing *standings; /* by source */
};

/* `bridge` is one of the subject's models. The values are in the units of its deviations. */
struct agreement agreement_of(const struct subject *subject, size_t bridge);

static inline struct overlap *overlap_of(const struct agreement *agreement, size_t first,
                                         size_t second) {
    return &agreement->overlaps[first * agreement->count + second];
}

#endif
