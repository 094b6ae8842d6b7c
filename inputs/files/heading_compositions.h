/* The many names of a composition: x_NH3, wt%, "liquid mole fraction of water". */
#ifndef AMMIX_HEADING_COMPOSITIONS_H
#define AMMIX_HEADING_COMPOSITIONS_H

#include "inputs/files/heading_words.h"

struct heading as_composition(const struct split *split);

#endif
