/* The program's own headings and axis labels are in a small markup: *italic*, _{below} and
 * ^{above}. */
#ifndef AMMIX_MARKUP_H
#define AMMIX_MARKUP_H

#include "tables/text/typeface.h"

/* LETTERING_ENHANCED is gnuplot's. */
enum lettering {
    LETTERING_ENHANCED,
    LETTERING_LATEX,
    LETTERING_PLAIN,
    LETTERING_HTML,
    LETTERING_MARKDOWN
};

const char *markup_in(const char *markup, enum lettering lettering);

/* Plain text, escaped for that language. gnuplot's is left as it is. */
const char *text_in(const char *text, enum lettering lettering);

double markup_width(const char *markup, struct font font);

#endif
