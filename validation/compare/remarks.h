/* What a comparison has to say of its points. */
#ifndef AMMIX_COMPARE_REMARKS_H
#define AMMIX_COMPARE_REMARKS_H

#include "validation/compare/comparison.h"

/* How many rows are taken for two phases and how many for one; NULL if none is in doubt. */
const char *phases_in_words(const struct dataset *dataset);

/* The lines of the points that have no answer, or of those that --in-range leaves out, each with
 * its reason and after a comma. */
const char *lines_not_compared(const struct comparison *comparison, const struct result *at,
                               bool is_left_out);

/* Says that on standard error, and which points have no answer: of one property, or of all for
 * AMMIX_NO_QUANTITY. */
void mention_failures(const struct comparison *comparison, ammix_quantity only);

/* For a command that prints the statistics: warns if they rest on different points. */
void mention_unevenness(const struct comparison *comparison);

#endif
