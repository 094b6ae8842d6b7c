/* Where the published sets of a survey come from. */
#ifndef AMMIX_REFERENCES_H
#define AMMIX_REFERENCES_H

#include "inputs/measurements/measurements.h"
#include "reports/page/page.h"

/* A section, and references.bib. Neither if no set is a published one. */
void add_references(struct page *page, const struct measurements *data);

#endif
