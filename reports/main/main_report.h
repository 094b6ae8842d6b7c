#ifndef AMMIX_MAIN_REPORT_H
#define AMMIX_MAIN_REPORT_H

#include "bench/options/options.h"

/* Into the open output folder. False if a published value was missed. */
bool write_main_report(const struct options *options);

#endif
