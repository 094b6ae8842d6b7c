/* Saturation curves as the library traces them. */
#ifndef AMMIX_TRACED_CURVE_H
#define AMMIX_TRACED_CURVE_H

#include "plots/charts/diagrams/diagrams.h"

struct trace {
    size_t count;
    double (*values)[4];
    ammix_status (*statuses)[2]; /* of the first two values, and of the last two */
};

/* Four quantities along the curve, in their displayed units; NaN where there is no state. */
struct trace *traced(struct diagram_request *request, const struct chosen_model *model,
                     ammix_quantity held, double value, const struct display shown[4]);

/* Replaces the last two values by those along the dew line that a user's model gives directly. */
void use_own_dew_line(struct trace *trace, const struct chosen_model *model, ammix_quantity held,
                      double value, const struct display shown[4]);

void require_few_curves(const struct grid_axis *held);

enum boundary_kind { PLAIN_CURVE, BUBBLE_LINE, DEW_LINE };

struct curve_look {
    const char *name; /* such as "p = 1 bar, liquid" */
    const struct curve_label *label;
    enum boundary_kind kind;
    bool is_only_model; /* then a label's own pen gives the dashes too */
};

/* Returns whether it has any point. */
bool add_trace(struct figure *figure, const struct chosen_model *model, struct curve_look look,
               const struct trace *trace, size_t first_column);

/* Adds the kinds of line to the legend. */
void explain_lines(struct figure *figure, bool has_boundaries);

/* One side of an envelope whose third value is Q. Where the two meet at a critical point, the dew
 * line starts from the bubble line's last point. */
struct trace boundary_of(const struct trace *envelope, bool is_dew, bool is_closed);

#endif
