/* The Dühring chart: bubble lines as ln p against -1/T. */
#include "plots/charts/isopleths.h"

struct figure duhring_diagram(struct diagram_request *request,
                              const struct grid_axis *compositions) {
    struct figure figure = isopleth_diagram(request, compositions, true);
    overlay_isopleth_data(request, compositions, &figure);
    const struct display T = display_of(AMMIX_T, request->units);
    const struct display p = display_of(AMMIX_P, request->units);
    figure.x.is_inverse = figure.y.is_log = true;
    figure.x.inverse_offset = T.unit.offset;
    figure.x.label = formatted("%s, on a scale of −1/*T*", figure.x.label);
    set_range(&figure.x, from_si(&T.unit, 230), from_si(&T.unit, 480));
    set_range(&figure.y, from_si(&p.unit, 5e3), from_si(&p.unit, 5e6));
    return figure;
}
