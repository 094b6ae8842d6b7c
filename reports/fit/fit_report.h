/* The page of `ammix fit`. */
#ifndef AMMIX_FIT_REPORT_H
#define AMMIX_FIT_REPORT_H

#include "reports/comparison/comparison_report.h"
#include "validation/fit/parameter_fit.h"

/* Into the open output folder. `compared` has the model before and after. `title` may be NULL. */
void write_fit_report(const struct fit *fit, const struct comparison *compared,
                      const struct comparison_look *look, const struct provenance *provenance,
                      const char *title);

#endif
