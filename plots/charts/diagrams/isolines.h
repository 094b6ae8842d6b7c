/* Lines along which one input varies, through liquid, two phases and vapour. */
#ifndef AMMIX_ISOLINES_H
#define AMMIX_ISOLINES_H

#include "plots/charts/diagrams/diagrams.h"

struct isoline {
    const struct chosen_model *model;
    struct inputs inputs; /* the last of them varies */
    double from, to;
    bool is_log;
    struct display x, y;
};

/* It finds the corners at the phase boundaries. Returns whether it has any point. */
bool add_isoline(struct figure *figure, struct diagram_request *request, const struct isoline *line,
                 const char *name, struct pen pen, const struct curve_label *label);

/* Those of one model are coloured for their kind, and those of several for their model. */
struct pen isoline_pen(const struct diagram_request *request, const struct chosen_model *model);

#endif
