/* The uncertainties of --uncertainty, for values whose file gives none. */
#ifndef AMMIX_STATED_UNCERTAINTIES_H
#define AMMIX_STATED_UNCERTAINTIES_H

#include "inputs/measurements/reading.h"

/* Fills them in, and adds that to the description of each column that takes one. */
void give_stated_uncertainties(struct reading *reading, struct amounts stated);

/* Warns of those that no file has taken. */
void mention_unused_uncertainties(struct amounts stated);

#endif
