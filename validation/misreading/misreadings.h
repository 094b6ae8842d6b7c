/* No list of a file's forms is complete, but the physics is known. Where one other reading of a
 * source agrees far better with IAPWS-2001, this says so. It never changes the reading. */
#ifndef AMMIX_MISREADINGS_H
#define AMMIX_MISREADINGS_H

#include "inputs/measurements/measurements.h"

/* On standard error, and in data->doubts. Call once the points have been chosen. */
void mention_misreadings(struct measurements *data, ammix_datum datum);

#endif
