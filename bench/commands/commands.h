/* Each returns the exit code. */
#ifndef AMMIX_COMMANDS_H
#define AMMIX_COMMANDS_H

#include "bench/options/options.h"

int run_models(const struct options *options);
int run_state(const struct options *options);
int run_sweep(const struct options *options);
int run_critical(const struct options *options);
int run_verify(const struct options *options);
int run_compare(const struct options *options);
int run_plot(const struct options *options);
int run_lewis(const struct options *options);
int run_fit(const struct options *options);
int run_report(const struct options *options);
int run_data(const struct options *options);
int run_speed(const struct options *options);

int run_for_python(const struct options *options);

#endif
