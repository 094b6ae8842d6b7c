/* Finds the composition from T, p and a density, an enthalpy or a speed of sound. The target may be
 * per mass and is on the caller's datum, so this works on finished results. */
#ifndef AMMIX_COMPOSITION_SEARCH_H
#define AMMIX_COMPOSITION_SEARCH_H

#include "api/job.h"

/* `request` has T and p, and receives the composition. Answers are in order of x. */
ammix_status find_composition(const struct job *job, double target, struct request *request,
                              int *answers);

#endif
