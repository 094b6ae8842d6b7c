/* The point test of Van Ness: T, p and x fix y, so a
 * measured y can be checked against them. docs/point-test.md gives the method. */
#ifndef AMMIX_POINT_TEST_H
#define AMMIX_POINT_TEST_H

#include "inputs/models/model_choice.h"
#include "validation/point_test/series.h"

/* The usual limit of the deviation in y. */
#define USUAL_Y_TOLERANCE 0.01

struct point_test {
    const struct chosen_model *model;
    double tolerance;
    struct vle_sources sources; /* each point has its verdict */
};

struct point_test run_point_test(const struct measurements *data, const struct chosen_model *model,
                                 double tolerance);

#endif
