/* Text as a gnuplot string, for each kind of terminal. */
#ifndef AMMIX_MARKUP_H
#define AMMIX_MARKUP_H

enum lettering { LETTERING_ENHANCED, LETTERING_LATEX, LETTERING_PLAIN };

/* In quotes, so that gnuplot takes nothing in it for a command, a macro or a format. */
const char *gnuplot_string(const char *text);

/* Plain text, and an axis label in the markup of figure.h; both quoted. */
const char *lettered_text(const char *text, enum lettering lettering);
const char *lettered_label(const char *markup, enum lettering lettering);

/* An axis label without its markup, not quoted. */
const char *plain_label(const char *markup);

#endif
