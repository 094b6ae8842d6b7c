#ifndef AMMIX_PHASE_NAMES_H
#define AMMIX_PHASE_NAMES_H

#include "core/model.h"

/* Replaces the side that a single phase was reached from by its proper name. */
void name_phase(const ammix_model *model, struct state *state);

#endif
