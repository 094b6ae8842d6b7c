/* The many names of a composition: x_NH3, wt%, "liquid mole fraction of water". */
#ifndef AMMIX_HEADINGS_COMPOSITIONS_H
#define AMMIX_HEADINGS_COMPOSITIONS_H

#include "inputs/headings/words.h"

struct heading as_composition(const struct split *split);

#endif
