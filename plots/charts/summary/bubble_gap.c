/* Every model's deviation from the reference in one property of the boiling liquid, along one
 * isobar. */
#include "plots/charts/comparison/charts.h"
#include "plots/charts/parts/family_panels.h"
#include "plots/charts/summary/charts.h"

struct figure bubble_gap_figure(const struct comparison *comparison) {
    const struct dataset *dataset = comparison->data.datasets;
    const ammix_quantity property = dataset->properties[0];
    const struct display across = composition_display(comparison->units);
    const struct display upward = deviation_display(comparison, property);
    struct figure figure = {
        .x = axis_for(across), .y = deviation_axis(comparison, property), .has_zero_line = true};
    struct panel *panel = add_panel(&figure, NULL);
    name_reference(&figure, comparison->reference);
    set_range(&figure.x, 0, 1);
    for (size_t i = 0; i < comparison->models.count; i++) {
        const struct chosen_model *model = comparison->models.item[i];
        const struct result *result = find_result(comparison, 0, i, property);
        if (!result || result->statistics.n == 0) {
            continue;
        }
        struct series *series =
            add_listed_series(&figure, panel, model->title, MARK_LINE, model_pen(model));
        for (size_t j = 0; j < dataset->count; j++) {
            (void)add_point(series, fraction_as(across.quantity, dataset->points[j].at[AT_X]),
                            from_si(&upward.unit, compare_point(dataset, result->answers, j, 0,
                                                                comparison->convention)
                                                      .deviation));
        }
    }
    (void)split_by_family(&figure, comparison->models, NULL);
    return figure;
}
