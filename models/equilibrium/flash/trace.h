#ifndef AMMIX_TRACE_H
#define AMMIX_TRACE_H

#include "core/model.h"

struct traced_point {
    double place; /* from 0 to 1 along the curve */
    ammix_status status;
    struct state state;
};

/* Fills `count` points, in order: the tie lines at a held T or p, or else the envelope of z.
 * Their statuses are those of a flash. */
ammix_status trace_curve(const ammix_model *model, struct condition held, struct composition z,
                         size_t count, struct traced_point *points);

#endif
