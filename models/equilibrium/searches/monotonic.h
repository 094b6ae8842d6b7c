/* (p, h), (p, s) and (T, v): stability makes the target monotonic along the line, so there is
 * one answer. */
#ifndef AMMIX_SEARCHES_MONOTONIC_H
#define AMMIX_SEARCHES_MONOTONIC_H

#include "equilibrium/request.h"

ammix_status flash_monotonic(const ammix_model *model, const struct request *request,
                             struct state *out);

#endif
