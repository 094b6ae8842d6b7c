/* Finds names in the text of a formula file, to say on which line a mistake is. */
#ifndef AMMIX_SOURCE_TEXT_H
#define AMMIX_SOURCE_TEXT_H

#include "tables/text/text.h"

/* The text with its comments and strings blanked out, but for one quotation mark where each string
 * begins. Every line keeps its place. */
const char *code_of(const char *source);

/* The first use of a name at or after `from`, which lies in `code`; or NULL. */
const char *find_name(const char *code, const char *from, const char *name);

size_t count_uses(const char *code, const char *name);

/* From 1; or 0 if `place` is NULL. */
int line_at(const char *code, const char *place);

/* The start of a line, or the end of the text if there is no such line. */
const char *start_of_line(const char *code, int line);

/* Whether two names are the same but for case, underscores, and one slip of the hand. */
bool looks_like(const char *name, const char *other);

#endif
