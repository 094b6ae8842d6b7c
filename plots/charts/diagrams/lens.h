/* The liquid's and the vapour's curve of each isotherm or isobar. */
#ifndef AMMIX_LENS_H
#define AMMIX_LENS_H

#include "plots/charts/diagrams/diagrams.h"

enum lens { LENS_T_OR_P, LENS_XY, LENS_ENTHALPY };

struct figure lens_diagram(struct diagram_request *request, const struct grid_axis *held,
                           enum lens lens, struct display upward);

#endif
