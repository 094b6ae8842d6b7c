/* The user's names for sources and models, from --label 'OLD=NEW'. */
#ifndef AMMIX_RENAMING_H
#define AMMIX_RENAMING_H

#include "tables/text/text.h"

/* For the whole run. Ends the program at one without both parts. */
void use_labels(struct words labels);

/* The new name of a thing that goes by any of these names, or NULL. The list ends with NULL. */
const char *label_for(const char *const *names);

void mention_unused_labels(void);

/* A file's name without its folder and its ending. */
const char *stem_of(const char *path);

#endif
