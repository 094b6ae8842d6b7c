/* Lines of fixed composition in p and T, for the envelope and the Dühring chart. */
#ifndef AMMIX_ISOPLETHS_H
#define AMMIX_ISOPLETHS_H

#include "plots/charts/diagrams.h"

struct figure isopleth_diagram(struct diagram_request *request,
                               const struct grid_axis *compositions, enum unit_set T_units,
                               bool bubble_only);

/* Last, so that the points lie on top. */
void overlay_isopleth_data(struct diagram_request *request, const struct grid_axis *compositions,
                           enum unit_set T_units, struct figure *figure);

#endif
