/* Published files that the user has fetched in some other way. */
#ifndef AMMIX_OWN_COPIES_H
#define AMMIX_OWN_COPIES_H

#include "tables/text/text.h"

/* Knows each by its checksum, whatever its name, and copies it into the cache. If any is unknown,
 * it ends the program after the rest. */
void add_own_copies(struct words paths);

#endif
