/* The lesson on non-ideality: `ammix report lewis`. */
#ifndef AMMIX_LESSON_H
#define AMMIX_LESSON_H

#include "bench/options/options.h"

/* Into the open output folder. Always true: it verifies nothing. */
bool write_lesson(const struct options *options);

#endif
