/* The outcome of a point test, as tables and sentences. */
#ifndef AMMIX_POINT_TEST_RESULTS_H
#define AMMIX_POINT_TEST_RESULTS_H

#include "inputs/quantities/display.h"
#include "validation/point_test/point_test.h"

struct table tested_points_table(const struct point_test *test, enum unit_set units);
struct table tested_series_table(const struct point_test *test, enum unit_set units);

/* A sentence for each source and reason, with the lines that fail or are not tested; and last the
 * totals. */
struct words point_test_in_words(const struct point_test *test);

/* Some point was tested, and none failed. */
bool has_passed(const struct point_test *test);

#endif
