/* Text as a gnuplot string, for each kind of terminal. */
#ifndef AMMIX_QUOTING_H
#define AMMIX_QUOTING_H

#include "tables/text/markup.h"

/* In quotes, so that gnuplot takes nothing in it for a command, a macro or a format. */
const char *gnuplot_string(const char *text);

/* Plain text in quotes, with what keeps gnuplot from reading markup in it. Only LaTeX needs the
 * size here. */
const char *lettered_text(const char *text, enum lettering lettering, double points);

/* An axis label, from its markup; in quotes. */
const char *lettered_label(const char *markup, enum lettering lettering);

/* An axis label without its markup, not quoted. */
const char *plain_label(const char *markup);

#endif
