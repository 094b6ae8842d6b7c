/* Checks of a model against itself: identities of thermodynamics, limits, and round trips. */
#ifndef AMMIX_CONSISTENCY_H
#define AMMIX_CONSISTENCY_H

#include "validation/checks/round_trip.h"

struct consistency_check {
    const char *name, *unit;
    double tolerance; /* NaN where a disagreement is measured, not judged */
    long points;
    double worst; /* infinite if any point gave NaN */
    struct inputs worst_point;
    bool is_of_sign; /* then any miss is something that no real fluid does */
};

struct consistency_checks {
    struct consistency_check *items;
    size_t count;
    struct trip_outcome trips;
};

/* Those that apply to the model. `trips` is the outcome of a round-trip run on it. */
struct consistency_checks run_consistency_checks(const ammix_model *model,
                                                 const struct trip_outcome *trips);

/* A user's correlation is computed as written, so this is reported and is no failure. */
static inline bool is_unphysical(const struct consistency_check *check) {
    return check->is_of_sign && check->worst > 0;
}

static inline bool has_failed(const struct consistency_check *check) {
    return !isnan(check->tolerance) && !(check->points > 0 && check->worst <= check->tolerance);
}

#endif
