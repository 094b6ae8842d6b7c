/* Warnings of options whose effect depends on what is computed. */
#ifndef AMMIX_IDLE_OPTIONS_H
#define AMMIX_IDLE_OPTIONS_H

#include "bench/options/options.h"
#include "validation/compare/comparison.h"

/* Warns of --branch where these inputs never have two answers. */
void mention_idle_branch(const struct options *options, const ammix_quantity given[3]);

/* Warns of --datum unless it `matters`. */
void mention_idle_datum(const struct options *options, bool matters);

/* Warns of the options that these points make no use of. */
void mention_idle_options(const struct comparison *comparison, const struct options *options);

#endif
