/* Saturation curves as the library traces them. */
#ifndef AMMIX_TRACED_CURVE_H
#define AMMIX_TRACED_CURVE_H

#include "plots/charts/diagrams.h"

struct trace {
    size_t count;
    double (*values)[4];
    ammix_status (*statuses)[2]; /* of the first two values, and of the last two */
};

/* Four quantities along the curve, in their displayed units; NaN where there is no state. */
struct trace *traced(const struct chosen_model *model, ammix_quantity held, double value,
                     const struct display shown[4]);

/* Replaces the last two values by those along the dew line that a user's model gives directly. */
void use_own_dew_line(struct trace *trace, const struct chosen_model *model, ammix_quantity held,
                      double value, const struct display shown[4]);

void require_few_curves(const struct grid_axis *held);

bool add_trace(struct figure *figure, const struct chosen_model *model, const char *what,
               const struct trace *trace, size_t first_column);

void explain_faint_lines(struct figure *figure);

#endif
