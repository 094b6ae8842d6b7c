/* The options that say how tables are set for print. */
#ifndef AMMIX_PRINT_CHOICES_H
#define AMMIX_PRINT_CHOICES_H

#include "bench/options/options.h"
#include "reports/page/print_style.h"

/* It also says which of them have no effect. */
struct print_style chosen_print_style(const struct options *options);

#endif
