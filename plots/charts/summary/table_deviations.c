/* Each model's distance from the guideline's verification tables. */
#include "plots/charts/parts/family_panels.h"
#include "plots/charts/parts/labels.h"
#include "plots/charts/summary/charts.h"

struct figure table_deviation_figure(struct model_list models,
                                     const struct published_checks *checks) {
    struct figure figure = {.x = {.label = "entry of Tables 6 to 8", .name = "entry", .unit = ""},
                            .y = {.label = "100 |computed − printed| / |printed|",
                                  .name = "size of deviation",
                                  .unit = "%",
                                  .is_log = true}};
    struct panel *panel = add_panel(&figure, NULL);
    set_range(&figure.x, 0, (double)checks->guideline_count + 1);
    for (size_t i = 0; i < models.count; i++) {
        struct series *series = add_listed_series(&figure, panel, models.item[i]->title,
                                                  MARK_POINTS, model_marker(models.item[i]));
        for (size_t j = 0; j < checks[i].guideline_count; j++) {
            const struct published_check *check = &checks[i].items[j];
            (void)add_point(series, (double)j + 1,
                            100 * fabs(check->computed / check->expected - 1));
        }
    }
    (void)split_by_family(&figure, models, NULL);
    return figure;
}
