#include "plots/charts/comparison/bands.h"

#include "plots/charts/comparison/captions.h"
#include "plots/gnuplot/layout/scale.h"
#include "validation/compare/bounds.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

/* Uncertainties that differ by less than this ratio are one, and their band replaces their bars. */
#define SAME_UNCERTAINTY 1.1

/* The band of a parity plot that has none given is the least round one that holds this share. */
#define USUAL_SHARE 0.8

static struct bands one_band(double width, const char *name) {
    return (struct bands){{width}, {name}, 1};
}

static const char *width_text(const struct scatter *scatter, double width, int digits) {
    return deviation_in_words(width, scatter->upward, digits);
}

static bool is_standard(const struct chosen_model *model) {
    return model && is_same(model->name, DEFAULT_MODEL) && !model->guest;
}

static bool involves_standard(const struct comparison *comparison) {
    bool is_there = is_standard(comparison->reference);
    for (size_t i = 0; i < comparison->models.count; i++) {
        is_there = is_there || is_standard(comparison->models.item[i]);
    }
    return is_there;
}

static struct bands band_of_reference(struct scatter *scatter, bool is_asked_for) {
    const ammix_quantity property = scatter->property;
    const bool is_one_side =
        !is_relative(property) || scatter->liquids == 0 || scatter->vapours == 0;
    const bool is_coexisting = family_of(base_quantity(property)) != AMMIX_X ||
                               (property & (AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR));
    const double stated =
        from_si(&scatter->upward.unit, guideline_uncertainty(property, scatter->liquids > 0));
    if (!is_coexisting || isnan(stated) ||
        !(is_asked_for || involves_standard(scatter->comparison))) {
        if (is_asked_for) {
            notify("no band is drawn, since the IAPWS guideline states no uncertainty for %s; give "
                   "its width, as in --band 2",
                   quantity_name(property));
        }
        return (struct bands){0};
    }
    explain(&scatter->figure,
            CAPTION("band_of_reference", "of", is_one_side ? "" : " for the liquid", "width",
                    width_text(scatter, stated, 3)));
    return one_band(stated, is_one_side ? "IAPWS uncertainty" : "IAPWS uncertainty, liquid");
}

static void remove_bars(struct figure *figure) {
    for (size_t i = 0; i < figure->panel_count; i++) {
        for (size_t j = 0; j < figure->panels[i]->series_count; j++) {
            const struct series *series = figure->panels[i]->series[j];
            for (size_t k = 0; k < series->count; k++) {
                series->points[k].y_low = series->points[k].y_high = series->points[k].y;
            }
        }
    }
}

static struct bands band_of_data(struct scatter *scatter) {
    const size_t count = scatter->uncertain_count;
    double *sorted = scatter->uncertainties;
    if (count == 0) {
        fail("--band data needs uncertainties, and these points have none; add a column such as "
             "u(%s), or --uncertainty %s=...",
             quantity_name(scatter->property), quantity_name(scatter->property));
    }
    gsl_sort(sorted, 1, count);
    const double median = gsl_stats_median_from_sorted_data(sorted, 1, count);
    const bool is_one =
        count == scatter->count && sorted[count - 1] <= SAME_UNCERTAINTY * sorted[0];
    if (is_one) {
        remove_bars(&scatter->figure);
        scatter->uncertain_count = 0;
    }
    explain(&scatter->figure, CAPTION(is_one ? "band_of_data" : "band_of_median", "width",
                                      width_text(scatter, median, 2)));
    return one_band(median, is_one ? "uncertainty of the data" : "median uncertainty");
}

static struct bands given_bands(struct scatter *scatter) {
    const struct amounts given = scatter->look->bands;
    struct bands bands = {0};
    for (size_t i = 0; i < given.count; i++) {
        const double width = bound_for((struct amounts){&given.item[i], 1}, scatter->property,
                                       scatter->comparison->units);
        if (width > 0) {
            bands.widths[bands.count++] = from_si(&scatter->upward.unit, width);
        } else {
            notify("%s is not drawn for %s, whose deviations are in %s; give a width above zero in "
                   "that",
                   given.item[i].typed, quantity_name(scatter->property),
                   scatter->upward.unit_text);
        }
    }
    gsl_sort(bands.widths, 1, bands.count);
    for (size_t i = 0; i < bands.count; i++) {
        bands.names[i] = formatted("±%s", width_text(scatter, bands.widths[i], 6));
    }
    if (bands.count > 0 && !scatter->is_parity) {
        explain(&scatter->figure,
                CAPTION("bands", "widths", list_in_words(bands.names, bands.count)));
    }
    return bands;
}

static struct bands usual_parity_band(struct scatter *scatter) {
    gsl_sort(scatter->sizes, 1, scatter->count);
    const double size =
        gsl_stats_quantile_from_sorted_data(scatter->sizes, 1, scatter->count, USUAL_SHARE);
    return size > LEAST_SCALE ? one_band(round_step(size),
                                         formatted("±%s", width_text(scatter, round_step(size), 6)))
                              : (struct bands){0};
}

struct bands bands_for(struct scatter *scatter) {
    switch (scatter->look->band) {
    case BAND_TO_SUIT:
        return scatter->is_parity ? usual_parity_band(scatter) : band_of_reference(scatter, false);
    case BAND_OF_REFERENCE:
        return band_of_reference(scatter, true);
    case BAND_OF_DATA:
        return band_of_data(scatter);
    case BANDS_GIVEN:
        return given_bands(scatter);
    default:
        return (struct bands){0};
    }
}

/* The widest lies farthest back, and all lie behind the points. */
void add_deviation_bands(struct figure *figure, struct bands bands) {
    static const char *const colours[MOST_BANDS] = {BAND_COLOUR, "#EAEAEA", "#F5F5F5"};
    for (size_t i = 0; i < figure->panel_count && bands.count > 0; i++) {
        struct panel *panel = figure->panels[i];
        for (size_t j = 0; j < bands.count; j++) {
            struct series *band = add_listed_series(figure, panel, bands.names[j], MARK_BAND,
                                                    with_colour(guide_pen(0), colours[j]));
            for (int end = 0; end < 2; end++) {
                struct plot_point *point = add_point(band, (double)NAN, 0);
                point->y_low = -bands.widths[j];
                point->y_high = bands.widths[j];
            }
            move_last_series_back(panel);
        }
    }
    stretch_bands(figure);
}

/* In many steps, since it is no straight line on every scale. */
static void add_parity_line(struct scatter *scatter, struct series *line, double deviation) {
    enum { STEPS = 40 };
    const struct scale x = x_scale(&scatter->figure, scatter->figure.panels[0], 6);
    const struct unit *unit = &scatter->across.unit;
    for (int i = 0; i <= STEPS; i++) {
        const double across = value_along(x, (double)i / STEPS);
        (void)add_point(
            line, across,
            is_relative(scatter->property)
                ? across * (1 + deviation / 100)
                : from_si(unit, to_si(unit, across) + to_si(&scatter->upward.unit, deviation)));
    }
    (void)add_point(line, (double)NAN, (double)NAN);
}

void add_parity_bands(struct scatter *scatter, struct bands bands) {
    static const char *const dashes[MOST_BANDS] = {"(6,4)", "(2,4)", "(12,4,2,4)"};
    struct figure *figure = &scatter->figure;
    explain(figure, CAPTION("diagonal"));
    for (size_t j = 0; j < bands.count && j < COUNT_OF(dashes); j++) {
        for (size_t i = 0; i < figure->panel_count; i++) {
            struct series *line =
                add_listed_series(figure, figure->panels[i], bands.names[j], MARK_LINE,
                                  (struct pen){"#555555", dashes[j], 0.7});
            add_parity_line(scatter, line, bands.widths[j]);
            add_parity_line(scatter, line, -bands.widths[j]);
            move_last_series_back(figure->panels[i]);
        }
        explain_shares_within(figure, scatter->comparison, scatter->property, bands.widths[j]);
    }
}
