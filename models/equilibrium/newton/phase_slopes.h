/* The slopes that Newton's method uses, of a phase that is already known. */
#ifndef AMMIX_PHASE_SLOPES_H
#define AMMIX_PHASE_SLOPES_H

#include "core/model.h"

/* For a model that has a Gibbs energy. */
struct phase_slopes slopes_of_phase(const ammix_model *model, ammix_phase side,
                                    const struct phase *phase);

#endif
