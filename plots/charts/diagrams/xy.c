/* The vapour's composition against the liquid's. */
#include "plots/charts/diagrams/lens.h"

struct figure xy_diagram(struct diagram_request *request, const struct grid_axis *held) {
    const struct display across = composition_display(request->units);
    struct figure figure = lens_diagram(
        request, held, LENS_XY, display_of(across.quantity | AMMIX_OF_VAPOUR, request->units));
    figure.x = axis_for(display_of(across.quantity | AMMIX_OF_LIQUID, request->units));
    set_range(&figure.x, 0, 1);
    set_range(&figure.y, 0, 1);
    figure.has_diagonal = true;
    figure.is_square = true;
    return figure;
}
