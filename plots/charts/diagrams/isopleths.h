/* Lines of fixed composition in p and T, for the envelope and the Dühring chart. */
#ifndef AMMIX_ISOPLETHS_H
#define AMMIX_ISOPLETHS_H

#include "plots/charts/diagrams/diagrams.h"

struct figure isopleth_diagram(struct diagram_request *request,
                               const struct grid_axis *compositions, bool bubble_only);

/* Last, so that the points lie on top. */
void overlay_isopleth_data(struct diagram_request *request, const struct grid_axis *compositions,
                           struct figure *figure);

#endif
