/* Saturation curves as the library traces them. */
#ifndef AMMIX_TRACED_CURVE_H
#define AMMIX_TRACED_CURVE_H

#include "plots/charts/diagrams.h"

enum { TRACED_POINTS = 161 };

struct trace {
    double values[TRACED_POINTS][4];
    ammix_status statuses[TRACED_POINTS];
};

/* Four quantities along the curve, in their displayed units; NaN where there is no state. */
struct trace *traced(const struct chosen_model *model, ammix_quantity held, double value,
                     const struct display shown[4]);

void require_few_curves(const struct grid_axis *held);

bool add_trace(struct figure *figure, const struct chosen_model *model, const char *what,
               const struct trace *trace, size_t first_column);

void explain_faint_lines(struct figure *figure);

#endif
