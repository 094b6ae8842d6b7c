#include "plots/charts/summary/charts.h"

#include "plots/charts/parts/labels.h"
#include "validation/checks/timing.h"

struct figure cost_figure(const struct accuracy *accuracy) {
    const double seconds_for_each = 0.03;
    const struct comparison *comparison = &accuracy->jobs[BUBBLE_AT_P];
    const struct display display = measure_display(accuracy, BUBBLE_T);
    struct figure figure = {
        .x = {.label = "time for one bubble point / µs",
              .name = "time",
              .unit = "us",
              .is_log = true},
        .y = {.label = label_with_unit("mean |*T*_{model} − *T*_{ref}|", display.unit_text),
              .name = "AAD of bubble T",
              .unit = display.unit_text}};
    struct panel *panel = add_panel(&figure, NULL);
    double largest = 0;
    for (size_t i = 0; i < comparison->models.count; i++) {
        const struct chosen_model *model = comparison->models.item[i];
        if (is_own_model(model) &&
            (model->table || isnan(average_deviation(accuracy, i, BUBBLE_T)))) {
            continue;
        }
        struct pen bold = model_marker(model);
        bold.width = 1.3;
        struct series *series = add_listed_series(&figure, panel, model->title, MARK_POINTS, bold);
        series->x_is_measured = true;
        largest = fmax(
            largest,
            add_point(series, 1e6 * time_job(model, job_named("bubble-T"), seconds_for_each).mean,
                      average_deviation(accuracy, i, BUBBLE_T))
                ->y);
    }
    if (largest > 0) {
        set_range(&figure.y, -0.08 * largest, 1.12 * largest);
    }
    return figure;
}
