/* The T-x-y and the p-x-y diagram. */
#include "plots/charts/diagrams/lens.h"

#include "plots/charts/diagrams/cycle.h"

struct figure txy_or_pxy_diagram(struct diagram_request *request, const struct grid_axis *held) {
    const struct display across = composition_display(request->units);
    struct figure figure =
        lens_diagram(request, held, LENS_T_OR_P,
                     display_of(held->quantity == AMMIX_T ? AMMIX_P : AMMIX_T, request->units));
    figure.x.label = across.quantity == AMMIX_X
                         ? label_with_unit("*x*_{NH₃}, *y*_{NH₃}", across.unit_text)
                         : figure.x.label;
    figure.y.is_log = held->quantity == AMMIX_T && held->count > 1;
    figure.panel_height = held->count > 1 ? 7 : 0;
    add_cycle(&figure, request->cycle, across,
              display_of(held->quantity == AMMIX_T ? AMMIX_P : AMMIX_T, request->units));
    return figure;
}
