/* The names of all other quantities, and of the phase that one belongs to. */
#ifndef AMMIX_HEADINGS_NAMES_H
#define AMMIX_HEADINGS_NAMES_H

#include "inputs/headings/words.h"

/* Of two meanings of one name, the first that the unit fits wins. */
void consider(const struct split *split, ammix_quantity quantity, struct heading *heading);

struct heading named_heading(const struct split *split);

/* Such as "liquid density", rho'', vl, and h_f and h_g as steam tables write them. */
struct heading heading_of_one_phase(const struct split *split);

/* AMMIX_OF_LIQUID, AMMIX_OF_VAPOUR or 0, for a normalised word. */
ammix_quantity side_named(const char *word);

#endif
