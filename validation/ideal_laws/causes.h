/* A simple law's error as a product of factors, and the cause that is named for it. */
#ifndef AMMIX_CAUSES_H
#define AMMIX_CAUSES_H

#include <stddef.h>

enum cause {
    CAUSE_UNKNOWN, /* the model has no such state */
    CAUSE_NONE,    /* the law holds */
    /* A factor rules. */
    CAUSE_PHASE,
    CAUSE_MIXING,
    CAUSE_SOURCE,
    CAUSE_PHI_SAT,
    CAUSE_POYNTING,
    /* The error cannot be split, or there is none to split. */
    CAUSE_NO_SUCH_PHASE,
    CAUSE_NO_VAPOUR_PRESSURE,
    CAUSE_NO_LIQUID
};

/* A factor within this of 1 is no cause: tables of phi and gamma are read no better. */
#define NEGLIGIBLE_FACTOR 0.01

struct factor {
    double value;
    enum cause cause;
};

/* That of the factor with the largest |ln|; CAUSE_NONE if all are negligible, and
 * CAUSE_NO_SUCH_PHASE if one is missing. */
enum cause ruling_cause(const struct factor *factors, size_t count);

/* As in a table, such as "no-such-phase". Empty for CAUSE_UNKNOWN. */
const char *cause_name(enum cause cause);

static inline const char *component_name(int component) {
    return component ? "ammonia" : "water";
}

#endif
