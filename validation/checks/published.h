/* The published check values, which data/ holds, beside what a model computes. */
#ifndef AMMIX_PUBLISHED_H
#define AMMIX_PUBLISHED_H

#include "inputs/models/model_answers.h"

struct published_check {
    const char *table; /* "6", "7", "8", or another source */
    const char *state; /* the inputs, in words */
    const char *property;
    const char *unit;
    const char *printed;
    double expected, computed, tolerance; /* in `unit` */
    ammix_status status;
    bool is_binding; /* the value was published for this very model */
};

struct published_checks {
    struct published_check *items;
    size_t count;
    size_t guideline_count; /* the first so many are Tables 6 to 8 */
};

/* `model` must be on the guideline's datum, and `name` its registered one. */
struct published_checks run_published_checks(const struct chosen_model *model);

/* False for NaN. */
static inline bool is_met(const struct published_check *check) {
    return fabs(check->computed - check->expected) <= check->tolerance;
}

#endif
