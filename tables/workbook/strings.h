/* A workbook's strings, which come in runs and with escapes such as _x000D_. */
#ifndef AMMIX_WORKBOOK_STRINGS_H
#define AMMIX_WORKBOOK_STRINGS_H

#include "tables/text/text.h"

/* Collects one string after another. Starts as {0}. */
struct string_reader {
    struct text plain;
    struct text as_shown; /* with raised and lowered runs in such characters; or empty if none is */
    enum { ON_BASELINE, RAISED, LOWERED } shift;
    bool is_phonetic; /* in a guide to its pronunciation, which is no part of it */
};

void start_in_string(struct string_reader *reader, const char *name, const char **attributes);
void end_in_string(struct string_reader *reader, const char *name, const char *text);

/* It lasts until the next string begins. In a name, as in m3 or NH3, a shifted run is plain text.
 * In a number it is not: 20 with the mark of footnote 1 must not become 201. */
const char *take_string(struct string_reader *reader);

/* Appends it without its escapes. Control characters become spaces. */
void add_unescaped(struct text *text, const char *string);

/* Appends it with escapes for what XML cannot hold, and for what would be taken for an escape. */
void add_escaped(struct text *text, const char *string);

#endif
