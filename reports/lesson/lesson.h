/* The lesson on non-ideality: `ammix report lewis`. */
#ifndef AMMIX_LESSON_H
#define AMMIX_LESSON_H

#include "inputs/quantities/grid.h"
#include "reports/provenance/provenance.h"

enum { NO_SEED = -1 };

struct lesson_request {
    const char *title; /* or NULL */
    struct provenance provenance;
    struct grid conditions; /* any of T, p and a composition */
    enum unit_set units;
    long seed; /* from which the exercises draw their conditions, or NO_SEED */
};

/* Into the open output folder. */
void write_lesson(const struct lesson_request *request);

#endif
