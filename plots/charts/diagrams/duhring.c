/* The Dühring chart: bubble lines as ln p against -1/T. */
#include "plots/charts/diagrams/isopleths.h"

#include "plots/charts/diagrams/cycle.h"

struct figure duhring_diagram(struct diagram_request *request,
                              const struct grid_axis *compositions) {
    struct figure figure = isopleth_diagram(request, compositions, true);
    overlay_isopleth_data(request, compositions, &figure);
    const struct display T = display_of(AMMIX_T, request->units);
    const struct display p = display_of(AMMIX_P, request->units);
    figure.x.is_inverse = figure.y.is_log = true;
    figure.x.inverse_offset = T.unit.offset;
    figure.x.label = formatted("%s, on a scale of −1/*T*", figure.x.label);
    double T_window[2] = {230, 480};
    double p_window[2] = {5e3, 5e6};
    widen_to_cycle(request->cycle, AMMIX_T, T_window);
    widen_to_cycle(request->cycle, AMMIX_P, p_window);
    set_range(&figure.x, from_si(&T.unit, T_window[0]), from_si(&T.unit, T_window[1]));
    set_range(&figure.y, from_si(&p.unit, p_window[0]), from_si(&p.unit, p_window[1]));
    add_cycle(&figure, request->cycle, T, p);
    return figure;
}
