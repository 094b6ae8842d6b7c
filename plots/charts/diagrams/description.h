/* The caption of a diagram, from what was asked for and what came to be drawn. */
#ifndef AMMIX_DIAGRAM_DESCRIPTION_H
#define AMMIX_DIAGRAM_DESCRIPTION_H

#include "plots/charts/diagrams/diagrams.h"

/* `kind` is as `ammix plot` names it. `conditions` are the inputs that are held along each curve.
 * `properties` is for the kind "property". */
void describe_diagram(struct figure *figure, const struct diagram_request *request,
                      const char *kind, struct grid conditions, const char *properties);

#endif
