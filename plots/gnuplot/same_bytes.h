/* Draws a picture whose bytes depend on no clock, time zone or locale. */
#ifndef AMMIX_SAME_BYTES_H
#define AMMIX_SAME_BYTES_H

#include <stdbool.h>

/* As run_gnuplot. `picture` is the path of the file that cairo writes, if any does. Its date
 * becomes that of SOURCE_DATE_EPOCH, or is left out. */
bool draw_repeatably(const char *script, const char *terminal, const char *picture);

#endif
