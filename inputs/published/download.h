/* The only code that uses the network. A file is held in memory until its checksum is right, so
 * that no fault or signal can leave a part of it behind. */
#ifndef AMMIX_DOWNLOAD_H
#define AMMIX_DOWNLOAD_H

#include "inputs/published/catalogue.h"

/* At the usual host or at AMMIX_DATA_MIRROR, without any password that the latter holds. */
const char *address_of(const struct published_file *file);

/* Gets those that the cache lacks, and says so. If any fails, it ends the program after the rest.
 */
void download_files(struct published_files files);

#endif
