/* The user's copies of the published files. A copy appears whole or not at all, and its checksum is
 * tested at every use, so that commands need no lock and damage cannot pass for a measurement. */
#ifndef AMMIX_CACHE_H
#define AMMIX_CACHE_H

#include "inputs/published/catalogue.h"

/* From the best to the worst. */
enum presence { IS_HERE, IS_MISSING, IS_DAMAGED };

/* AMMIX_DATA, or else one in the user's cache folder. It need not exist. */
const char *cache_folder(void);

const char *sha256_of(struct text bytes);

/* If it is here, this sets its content. */
enum presence load_from_cache(struct published_file *file);

/* That of its worst file. */
enum presence presence_of(const struct published_set *set);

/* Ends the program, with the command that gets them, unless all are here. */
void require_in_cache(struct published_sets sets);

/* The caller has tested the checksum. */
void store_in_cache(struct published_file *file, struct text content);

#endif
