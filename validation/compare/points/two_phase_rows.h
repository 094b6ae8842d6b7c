/* A row with T, p, x and a property does not say how many phases it has. A measurement of one phase
 * may lie just inside a model's two-phase region; a row of a cycle's table may lie deep in it. The
 * row's own value tells them apart, once for all models. */
#ifndef AMMIX_TWO_PHASE_ROWS_H
#define AMMIX_TWO_PHASE_ROWS_H

#include "validation/compare/points/deviations.h"

/* Turns the two-phase rows into points for the equilibrium state. `judge` is the model that is
 * trusted to place the phase boundary. */
void mark_two_phase_rows(struct dataset *dataset, const ammix_model *judge);

/* The same for the rows that plainly are this model's own equilibrium states. */
void mark_own_two_phase_rows(struct dataset *dataset, const ammix_model *model);

#endif
