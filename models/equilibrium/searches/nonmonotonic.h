/* (T, h), (T, s) and (p, v), which may have two answers: a liquid's enthalpy rises with p, and
 * cold water expands as it cools. Each part of the line is searched in full. */
#ifndef AMMIX_SEARCHES_NONMONOTONIC_H
#define AMMIX_SEARCHES_NONMONOTONIC_H

#include "equilibrium/request.h"

ammix_status flash_nonmonotonic(const ammix_model *model, const struct request *request,
                                struct state *out);

/* For a fitted enthalpy, which may turn back. `state` is the first answer on entry, and the others
 * follow it in order of T. */
ammix_status with_further_answers(const ammix_model *model, const struct request *request,
                                  struct state *state);

#endif
