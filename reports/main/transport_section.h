/* The mixing rules for transport properties, side by side. */
#ifndef AMMIX_TRANSPORT_SECTION_H
#define AMMIX_TRANSPORT_SECTION_H

#include "inputs/quantities/display.h"
#include "reports/page/page.h"

void add_transport_section(struct page *page, enum unit_set units);

#endif
