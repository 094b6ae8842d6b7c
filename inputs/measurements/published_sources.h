/* The published sets that --data names among its files. */
#ifndef AMMIX_PUBLISHED_SOURCES_H
#define AMMIX_PUBLISHED_SOURCES_H

#include "inputs/measurements/reading.h"
#include "inputs/published/catalogue.h"

/* The same request with one path for each set, such as published:smolen-1991, and each set once.
 * Ends the program if one is not in the cache. */
struct data_request with_sets_spelled_out(const struct data_request *request);

/* The set of such a path; NULL for a file. */
const struct published_set *set_of_path(const char *path);

/* Its content is not yet recognised. What the user says of columns and cells does not apply. */
struct reading *read_published_set(const struct data_request *request, const char *path,
                                   const struct grid *constants);

/* Those of `properties` on which to judge a set. A density set could give deviations of p too, but
 * not where bubble points are also named, since their few per cent would be pooled with thousands.
 */
struct words properties_for_set(const struct published_set *set, struct words paths,
                                struct words properties);

#endif
