/* How wide a text is in print, so that figures and tables can be laid out before they are drawn. */
#ifndef AMMIX_TYPEFACE_H
#define AMMIX_TYPEFACE_H

#include "tables/text/text.h"

/* Helvetica and its equals, as in figures; and TeX's Computer Modern at 8 pt, its widest cut here.
 */
enum typeface { FACE_SANS, FACE_TEX };

struct font {
    enum typeface face;
    double size; /* widths come in the unit of this */
};

double text_width(const char *text, struct font font);

/* Lines no wider than `width`, broken at spaces and after hyphens, and inside a word only if it
 * alone is too wide. Nothing but spaces is lost. There is always at least one. */
struct words wrapped_text(const char *text, struct font font, double width);

double widest_line(struct words lines, struct font font);

/* The least width at which no word is broken. */
double widest_word(const char *text, struct font font);

#endif
