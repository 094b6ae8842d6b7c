/* `ammix report measured`: every model against the measurements, and which to use for what. */
#ifndef AMMIX_SURVEY_REPORT_H
#define AMMIX_SURVEY_REPORT_H

#include "reports/provenance/provenance.h"
#include "validation/compare/comparison.h"

/* Into the open output folder. `comparison` has been evaluated, and `title` may be NULL. */
void write_survey(const struct comparison *comparison, const struct provenance *provenance,
                  const char *title);

#endif
