/* The caption of a figure, written from what is in it. It is plain text. */
#ifndef AMMIX_CAPTION_H
#define AMMIX_CAPTION_H

#include "plots/gnuplot/figure/figure.h"

/* Its subject, what its panels are, its explanation, and what its scales do not show. */
const char *caption_for(const struct figure *figure);

/* With no break between a number and its unit, or at an equals sign. */
const char *caption_in_latex(const char *caption);

#endif
