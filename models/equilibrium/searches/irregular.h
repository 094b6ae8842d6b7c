/* Searches along an isotherm or isobar for a mixture that may have two liquids or an azeotrope. Its
 * tie lines are in no order, so they run through exact equilibria at (T, p), and aim at the target
 * from each. */
#ifndef AMMIX_SEARCHES_IRREGULAR_H
#define AMMIX_SEARCHES_IRREGULAR_H

#include "equilibrium/searches/aiming.h"

/* Goes on from what `aim` holds, until it is settled or the line ends. */
void search_irregular_line(struct aim *aim);

/* For a vapour fraction: the stable states that have it, where it does not change steadily along
 * the line. */
ammix_status every_irregular_split(const ammix_model *model, const struct request *request,
                                   struct state *out);

#endif
