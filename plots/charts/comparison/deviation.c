#include "plots/charts/comparison/charts.h"

#include "plots/charts/comparison/bands.h"
#include "plots/charts/comparison/captions.h"
#include "plots/charts/comparison/deviation_curves.h"
#include "plots/charts/comparison/deviation_scale.h"
#include "plots/gnuplot/layout/scale.h"

struct axis deviation_axis(const struct comparison *comparison, ammix_quantity property) {
    const struct display display = deviation_display(comparison, property);
    const char *model = symbol_markup(property, "model");
    const char *base = symbol_markup(property, comparison->reference ? "ref" : "data");
    const char *difference = comparison->convention == CONVENTION_JOURNAL
                                 ? formatted("(%s − %s)", base, model)
                                 : formatted("(%s − %s)", model, base);
    return (struct axis){.label = is_relative(property)
                                      ? formatted("100 %s / %s", difference, base)
                                      : label_with_unit(difference, display.unit_text),
                         .name = formatted("deviation of %s", display.name),
                         .unit = display.unit_text};
}

/* The composition if it varies; else T if it does; else p. */
static ammix_quantity suitable_abscissa(const struct comparison *comparison,
                                        ammix_quantity property) {
    static const int order[] = {AT_X, AT_T};
    const ammix_quantity quantities[] = {composition_display(comparison->units).quantity, AMMIX_T};
    for (size_t k = 0; k < COUNT_OF(order); k++) {
        double least = (double)INFINITY;
        double most = -(double)INFINITY;
        for (size_t i = 0; i < comparison->data.count; i++) {
            const struct dataset *dataset = &comparison->data.datasets[i];
            for (size_t j = 0;
                 j < dataset->count && property_column(dataset, property) < dataset->property_count;
                 j++) {
                least = fmin(least, dataset->points[j].at[order[k]]);
                most = fmax(most, dataset->points[j].at[order[k]]);
            }
        }
        if (most - least > 0.02 * most) {
            return quantities[k];
        }
    }
    return AMMIX_P;
}

static struct axis abscissa_for(struct display across) {
    struct axis axis = axis_for(across);
    axis.has_margin = true;
    axis.is_log = across.quantity == AMMIX_P;
    return axis;
}

static void add_single_panels(struct scatter *scatter) {
    const struct comparison *comparison = scatter->comparison;
    const struct chart_look *look = scatter->look;
    scatter->across = display_of(
        look->against_count ? look->against[0] : suitable_abscissa(comparison, scatter->property),
        comparison->units);
    scatter->figure.x = abscissa_for(scatter->across);
    panel_filler *fill =
        suits_curves(scatter) && !look->colouring ? add_deviation_curves : add_all_dots;
    for (size_t i = 0; i < comparison->models.count; i++) {
        if (is_drawn(comparison, i, scatter->property)) {
            fill(scatter, add_model_panel(scatter, i), i);
        }
    }
    if (scatter->figure.faint_causes) {
        add_to_legend(&scatter->figure, "extrapolated", MARK_LINE, faint_pen(curve_pen(0)));
    }
}

static void add_rows_of_panels(struct scatter *scatter) {
    const struct comparison *comparison = scatter->comparison;
    const struct chart_look *look = scatter->look;
    struct figure *figure = &scatter->figure;
    struct axis *axes = KEEP(struct axis, look->against_count);
    const char *names[MOST_ABSCISSAS];
    for (size_t j = 0; j < look->against_count; j++) {
        axes[j] = abscissa_for(display_of(look->against[j], comparison->units));
        names[j] = formatted("the %s", property_in_words(look->against[j]));
    }
    figure->x = axes[0];
    figure->columns = look->against_count;
    figure->is_double_width = true;
    explain(figure, CAPTION("columns", "quantities", list_in_words(names, look->against_count)));
    for (size_t i = 0; i < comparison->models.count; i++) {
        for (size_t j = 0; j < look->against_count && is_drawn(comparison, i, scatter->property);
             j++) {
            struct panel *panel = add_model_panel(scatter, i);
            panel->x = &axes[j];
            scatter->across = display_of(look->against[j], comparison->units);
            add_all_dots(scatter, panel, i);
        }
    }
}

struct figure deviation_figure(const struct comparison *comparison, ammix_quantity property,
                               const struct chart_look *look) {
    const double room_around_band = 1.4;
    struct scatter scatter = {comparison, look, .property = property,
                              .upward = deviation_display(comparison, property)};
    struct figure *figure = &scatter.figure;
    *figure = (struct figure){.subject = comparison_subject(comparison, property, "deviation"),
                              .y = deviation_axis(comparison, property),
                              .has_zero_line = true,
                              .marks_outliers = true};
    start_scatter(&scatter);
    (look->against_count > 1 ? add_rows_of_panels : add_single_panels)(&scatter);
    if (!has_any_point(figure)) {
        return *figure;
    }
    const struct bands bands = bands_for(&scatter);
    double widest = bands.count ? room_around_band * bands.widths[bands.count - 1] : 0;
    set_deviation_scale(figure, look->scale, bands.count ? symmetric_limit(&widest, 1) : 0);
    add_deviation_bands(figure, bands);
    if (scatter.uncertain_count > 0) {
        explain(figure, CAPTION("bars"));
    }
    finish_scatter(&scatter);
    if (figure->y.linear_within > 0) {
        add_to_legend(figure,
                      CAPTION("symlog_key", "width",
                              deviation_in_words(figure->y.linear_within, scatter.upward, 6)),
                      MARK_NONE, curve_pen(0));
    }
    return *figure;
}
