/* A model's values against the reference's. */
#include "plots/charts/comparison/bands.h"
#include "plots/charts/comparison/captions.h"
#include "plots/gnuplot/layout/scale.h"

struct figure parity_figure(const struct comparison *comparison, ammix_quantity property,
                            const struct chart_look *look) {
    struct scatter scatter = {.comparison = comparison,
                              .look = look,
                              .upward = deviation_display(comparison, property),
                              .property = property,
                              .is_parity = true,
                              .across = display_as_is(property, comparison->units)};
    struct figure *figure = &scatter.figure;
    *figure = (struct figure){.subject = comparison_subject(comparison, property, "parity"),
                              .x = axis_for(scatter.across),
                              .y = axis_for(scatter.across),
                              .has_diagonal = true,
                              .is_square = true};
    figure->x.label = label_with_unit(
        symbol_markup(property, comparison->reference ? "ref" : "data"), scatter.across.unit_text);
    figure->y.label = label_with_unit(symbol_markup(property, "model"), scatter.across.unit_text);
    figure->x.name =
        formatted("%s of the %s", figure->x.name, comparison->reference ? "reference" : "data");
    figure->y.name = formatted("%s of the model", figure->y.name);
    figure->x.is_log = figure->y.is_log = property == AMMIX_P;
    start_scatter(&scatter);
    for (size_t i = 0; i < comparison->models.count; i++) {
        if (is_drawn(comparison, i, property)) {
            add_all_dots(&scatter, add_model_panel(&scatter, i), i);
        }
    }
    if (has_any_point(figure)) {
        const struct scale x = x_scale(figure, figure->panels[0], 6);
        const struct scale y = y_scale(figure, figure->panels[0], 6);
        set_range(&figure->x, fmin(x.low, y.low), fmax(x.high, y.high));
        set_range(&figure->y, figure->x.low, figure->x.high);
        if (scatter.count > 0) {
            add_parity_bands(&scatter, bands_for(&scatter));
        }
        finish_scatter(&scatter);
    }
    return *figure;
}
