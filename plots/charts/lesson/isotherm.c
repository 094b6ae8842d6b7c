/* Simple models of the liquid beside the real p-x-y diagram. */
#include "plots/charts/lesson/charts.h"

struct figure isotherm_figure(const struct lesson_models *models, struct model_list shown,
                              double T) {
    struct diagram_request request = {shown, models->units};
    return txy_or_pxy_diagram(&request, grid_from_text(formatted("T=%.17g", T)).axes);
}
