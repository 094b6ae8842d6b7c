/* A record of what a function did to the state, which can be replayed with derivatives.
 *
 * Each comparison is a guard, which holds the outcome that it had. Where it comes out otherwise,
 * the replay goes on along another path, so a tape is a tree. A step depends only on the steps
 * before it on its path. The result is therefore the same, to the bit, whatever else the tape
 * holds. */
#ifndef AMMIX_TAPE_H
#define AMMIX_TAPE_H

#include <ammix/ammix.h>
#include <stdbool.h>

/* A slot holds the result of one step. These come first. */
enum { ZERO_SLOT, T_SLOT, RHO_SLOT, X_SLOT, X_H2O_SLOT, FIRST_FREE_SLOT };

/* scale * slot + offset. Arithmetic with a constant thus needs no step. */
struct term {
    double scale, offset;
    size_t slot;
};

enum operation {
    /* Of a and b. */
    SUM,
    PRODUCT,
    POWER,
    LEAST,
    GREATEST,
    ANGLE,
    /* Of a. */
    WHOLE_POWER, /* to b's offset, which is 2 or more */
    INVERSE,
    ROOT,
    EXPONENTIAL,
    LOGARITHM,
    MAGNITUDE,
    SINE,
    COSINE,
    TANGENT,
    ARC_SINE,
    ARC_COSINE,
    HYPERBOLIC_SINE,
    HYPERBOLIC_COSINE,
    HYPERBOLIC_TANGENT,
    /* Guards. The first two are NaN if a or b is. */
    IS_LESS,
    IS_AT_MOST,
    IS_EQUAL,
    FLOOR,
    /* The end of a path. */
    RESULT
};

struct step {
    enum operation operation;
    unsigned target; /* the slot that it fills; or a guard's twin with another outcome, or 0 */
    struct term a, b;
    double outcome;
};

static inline bool is_guard(enum operation operation) {
    return operation >= IS_LESS && operation < RESULT;
}

/* Starts as {0}, and belongs to one thread. */
struct tape {
    struct step *steps;
    size_t count, capacity;
    ammix_number *slots;
    size_t slot_capacity;
};

/* One path may have so many steps, which is room for some ten thousand rounds of an iteration. */
enum { MOST_STEPS = 400000 };

/* False if the tape lacks the path of this state. */
bool replay(const struct tape *tape, const ammix_variables *at, ammix_number *result);

/* Empties a tape, to hold the one path of this state. */
void start_path(struct tape *path, const ammix_variables *at);

/* Adds a step to the path and takes it. Its outcome or its target is filled in. */
const struct step *take_step(struct tape *path, enum operation operation, struct term a,
                             struct term b);

/* Adds a whole path that the tape lacks. A tape that has grown too large starts again. */
void graft(struct tape *tape, const struct tape *path);

#endif
