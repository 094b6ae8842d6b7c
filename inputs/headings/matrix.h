/* What the three quantities of a matrix are. They are never taken from its title in silence. */
#ifndef AMMIX_HEADINGS_MATRIX_H
#define AMMIX_HEADINGS_MATRIX_H

#include "tables/sheet/matrix.h"

/* From the value of --matrix: the headings down, across and of the cells. Without one, it ends the
 * program with the option that the corner and the titles suggest. */
void name_matrix(const char *file, long line, const struct matrix *matrix, const char *option,
                 const char *headings[3]);

#endif
