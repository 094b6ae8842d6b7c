/* The Dühring chart: bubble lines as ln p against -1/T. */
#include "plots/charts/isopleths.h"

struct figure duhring_diagram(struct diagram_request *request,
                              const struct grid_axis *compositions) {
    struct figure figure = isopleth_diagram(request, compositions, UNITS_SI, true);
    overlay_isopleth_data(request, compositions, UNITS_SI, &figure);
    const struct display p = display_of(AMMIX_P, request->units);
    figure.x.is_inverse = figure.y.is_log = true;
    figure.x.label = "*T* / K, on a scale of −1/*T*";
    set_range(&figure.x, 230, 480);
    set_range(&figure.y, from_si(&p.unit, 5e3), from_si(&p.unit, 5e6));
    return figure;
}
