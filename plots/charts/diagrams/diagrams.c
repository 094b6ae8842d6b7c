#include "plots/charts/diagrams/diagrams.h"

void add_missing_curve(struct diagram_request *request, const struct chosen_model *model,
                       const char *what, const char *curve) {
    APPEND(request->missing.item, request->missing.count) =
        formatted("%s has no %s%s%s, so that curve is not drawn", model->label, what,
                  *curve ? " at " : "", curve);
}
