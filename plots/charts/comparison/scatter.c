#include "plots/charts/comparison/scatter.h"

#include "inputs/models/model_groups.h"
#include "plots/charts/comparison/captions.h"
#include "plots/gnuplot/layout/scale.h"
#include "tables/text/escape.h"
#include "tables/text/typeface.h"

/* A ratio of the ends beyond which an even colour scale would give most points one colour. */
#define LEAST_RATIO_FOR_LOG_COLOURS 100

enum standing { IN_RANGE, EXTRAPOLATED, LEFT_OUT, STANDINGS };

/* How a point is coloured: by its source, on the colour scale, or as one of the groups. */
enum { OWN_COLOUR, SCALE_COLOUR, NO_COLOUR, FIRST_GROUP };

static bool is_liquid_point(const struct dataset *dataset, size_t point, ammix_quantity property) {
    const double lightest_liquid = 15000; /* mol/m3 */
    const double value = measured_value(dataset, point, property & ~AMMIX_PER_MASS);
    return base_quantity(property) == AMMIX_V ? 1 / value > lightest_liquid
                                              : value > lightest_liquid;
}

static double colour_value(const struct groups *colouring, size_t dataset, size_t point) {
    return colouring && colouring->values
               ? from_si(&colouring->display.unit, colouring->values[dataset][point])
               : (double)NAN;
}

static size_t colour_of(const struct groups *colouring, size_t dataset, size_t point) {
    return !colouring           ? OWN_COLOUR
           : !colouring->values ? FIRST_GROUP + colouring->of_point[dataset][point]
           : isnan(colour_value(colouring, dataset, point)) ? NO_COLOUR
                                                            : SCALE_COLOUR;
}

/* So that a long heading does not stretch the figure. The caption has it whole. */
static const char *shortened(const char *heading) {
    const double longest = 14; /* in the size of its type */
    const struct words lines =
        wrapped_text(on_one_line(heading), (struct font){FACE_SANS, 1}, longest);
    return formatted("%s%s", lines.item[0], lines.count > 1 ? "..." : "");
}

static void set_colour_scale(struct scatter *scatter, const struct groups *colouring) {
    const struct measurements *data = &scatter->comparison->data;
    struct axis *z = &scatter->figure.z;
    double least = (double)NAN;
    double most = (double)NAN;
    for (size_t i = 0; i < data->count; i++) {
        const struct dataset *dataset = &data->datasets[i];
        for (size_t j = 0; property_column(dataset, scatter->property) < dataset->property_count &&
                           j < dataset->count;
             j++) {
            least = fmin(least, colour_value(colouring, i, j));
            most = fmax(most, colour_value(colouring, i, j));
        }
    }
    if (isnan(least)) {
        fail("no point of this figure has a number for %s; give --colour-by another quantity or "
             "column",
             colouring->name);
    }
    *z = colouring->display.quantity == AMMIX_NO_QUANTITY
             ? (struct axis){.label = shortened(colouring->name),
                             .name = colouring->name,
                             .unit = "",
                             .is_label_plain = true}
             : axis_for(colouring->display);
    z->name = formatted("colour: %s", z->name);
    z->is_log = least > 0 && most > LEAST_RATIO_FOR_LOG_COLOURS * least &&
                !is_fraction(colouring->display.quantity) && colouring->display.unit.offset == 0;
    round_range(z, least, most);
}

void start_scatter(struct scatter *scatter) {
    name_reference(&scatter->figure, scatter->comparison->reference);
    if (scatter->look->colouring && scatter->look->colouring->values) {
        set_colour_scale(scatter, scatter->look->colouring);
    }
}

struct panel *add_model_panel(struct scatter *scatter, size_t model) {
    struct panel *panel =
        add_panel(&scatter->figure, scatter->comparison->models.item[model]->title);
    panel->note = scatter->look->shows_statistics
                      ? statistics_in_brief(scatter->comparison, model, scatter->property)
                      : NULL;
    return panel;
}

static struct pen group_pen(const struct groups *colouring, size_t group) {
    return (struct pen){family_colour(group, colouring->labels.count), "solid", 0.7, SYMBOL_DOT};
}

/* On a grid, the symbol tells whether a point is in range; with measurements, its source. */
static struct series *series_for(struct scatter *scatter, struct panel *panel, size_t dataset,
                                 size_t model, enum standing standing, size_t colour) {
    const struct comparison *comparison = scatter->comparison;
    const struct groups *colouring = scatter->look->colouring;
    const char *name = source_in_legend(&comparison->data, dataset);
    struct pen pen = source_pen(source_index(&comparison->data, dataset));
    if (standing == LEFT_OUT) {
        return add_left_out_series(&scatter->figure, panel, name);
    }
    if (comparison->reference) {
        name = standing == EXTRAPOLATED ? "extrapolated" : "in range";
        pen = (struct pen){model_pen(comparison->models.item[model]).colour, "solid", 0.6,
                           standing == EXTRAPOLATED ? SYMBOL_OPEN_CIRCLE : SYMBOL_DOT};
    }
    add_to_legend(&scatter->figure, name, MARK_POINTS,
                  comparison->reference || colouring ? with_colour(pen, BLACK) : pen);
    if (colouring && colour >= FIRST_GROUP) {
        name = formatted("%s, %s", name, colouring->labels.item[colour - FIRST_GROUP]);
        pen.colour = group_pen(colouring, colour - FIRST_GROUP).colour;
    } else if (colour == NO_COLOUR) {
        pen.colour = guide_pen(0).colour;
    }
    if (standing == EXTRAPOLATED && !comparison->reference) {
        name = formatted("%s, extrapolated", name);
        pen = pale_marker(pen);
        scatter->has_pale_points = true;
    }
    struct series *series = add_series(panel, name, MARK_POINTS, pen);
    series->is_coloured_by_z = colour == SCALE_COLOUR;
    return series;
}

static double shown_uncertainty(const struct scatter *scatter, const struct compared_point *point) {
    return from_si(&scatter->upward.unit, fmax(point->uncertainty, point->combined_uncertainty));
}

void count_deviation(struct scatter *scatter, const struct dataset *dataset, size_t point,
                     const struct compared_point *compared) {
    APPEND(scatter->sizes, scatter->count) =
        fabs(from_si(&scatter->upward.unit, compared->deviation));
    if (!isnan(shown_uncertainty(scatter, compared))) {
        APPEND(scatter->uncertainties, scatter->uncertain_count) =
            shown_uncertainty(scatter, compared);
    }
    *(is_liquid_point(dataset, point, scatter->property) ? &scatter->liquids : &scatter->vapours) +=
        1;
}

static struct plot_point *add_scatter_point(struct scatter *scatter, struct series *series,
                                            const struct dataset *dataset, size_t index,
                                            struct compared_point point) {
    const double across = measured_value(dataset, index, scatter->across.quantity);
    if (point.is_counted) {
        count_deviation(scatter, dataset, index, &point);
        scatter->unplaced += isnan(across) ? 1U : 0U;
    }
    if (scatter->is_parity) {
        const double value =
            is_relative(scatter->property) ? across * point.value / point.reference : point.value;
        return add_point(series, from_si(&scatter->across.unit, across),
                         from_si(&scatter->across.unit, value));
    }
    const double bar = fmax(0, shown_uncertainty(scatter, &point));
    struct plot_point *added = add_point(
        series, from_si(&scatter->across.unit, across),
        from_si(&scatter->upward.unit, point.is_counted ? point.deviation : point.greyed));
    added->y_low -= bar;
    added->y_high += bar;
    return added;
}

void add_dots(struct scatter *scatter, struct panel *panel, size_t model, bool only_left_out) {
    const struct comparison *comparison = scatter->comparison;
    const struct groups *colouring = scatter->look->colouring;
    const size_t colours = FIRST_GROUP + (colouring ? colouring->labels.count : 0);
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        const size_t column = property_column(dataset, scatter->property);
        struct series **series = KEEP(struct series *, STANDINGS * colours);
        for (size_t j = 0; column < dataset->property_count && j < dataset->count; j++) {
            const struct compared_point point = compare_point(
                dataset, answers_of(comparison, i, model), j, column, comparison->convention);
            const enum standing standing = !isnan(point.greyed)    ? LEFT_OUT
                                           : point.is_extrapolated ? EXTRAPOLATED
                                                                   : IN_RANGE;
            if ((standing == LEFT_OUT || (!isnan(point.deviation) && !only_left_out)) &&
                !(point.is_extrapolated && comparison->in_range_only) &&
                !is_set_aside(comparison, &point)) {
                const size_t colour =
                    standing == LEFT_OUT ? OWN_COLOUR : colour_of(colouring, i, j);
                struct series **chosen = &series[standing * colours + colour];
                *chosen =
                    *chosen ? *chosen : series_for(scatter, panel, i, model, standing, colour);
                add_scatter_point(scatter, *chosen, dataset, j, point)->z =
                    colour_value(colouring, i, j);
            }
        }
    }
}

static double scatter_of(const struct series *series) {
    double sum = 0;
    for (size_t i = 0; i < series->count; i++) {
        sum += fabs(series->points[i].y);
    }
    return is_same(series->pen.colour, LEFT_OUT_COLOUR) ? (double)INFINITY
                                                        : sum / (double)series->count;
}

/* So that a scattered source does not bury a fine one. */
static void put_scattered_behind(struct panel *panel) {
    double *scatters = KEEP(double, panel->series_count);
    for (size_t i = 0; i < panel->series_count; i++) {
        struct series *series = panel->series[i];
        const double own = scatter_of(series);
        size_t place = i;
        for (; place > 0 && own > scatters[place - 1]; place--) {
            panel->series[place] = panel->series[place - 1];
            scatters[place] = scatters[place - 1];
        }
        panel->series[place] = series;
        scatters[place] = own;
    }
}

void add_all_dots(struct scatter *scatter, struct panel *panel, size_t model) {
    add_dots(scatter, panel, model, false);
    if (!scatter->is_parity) {
        put_scattered_behind(panel);
    }
}

static bool has_colour(const struct figure *figure, const char *colour) {
    for (size_t i = 0; i < figure->panel_count; i++) {
        for (size_t j = 0; j < figure->panels[i]->series_count; j++) {
            const struct series *series = figure->panels[i]->series[j];
            if (series->kind == MARK_POINTS &&
                (is_same(series->pen.colour, colour) ||
                 is_same(series->pen.colour, pale_marker((struct pen){colour}).colour))) {
                return true;
            }
        }
    }
    return false;
}

void finish_scatter(struct scatter *scatter) {
    struct figure *figure = &scatter->figure;
    figure->is_double_width =
        figure->is_double_width ||
        (scatter->look->shows_statistics && figure->panel_count > MOST_MODELS_TOGETHER);
    const struct groups *colouring = scatter->look->colouring;
    if (colouring && !colouring->values) {
        add_to_legend(figure, formatted("Colour: %s", colouring->name), MARK_NONE, curve_pen(0));
    }
    for (size_t i = 0; colouring && !colouring->values && i < colouring->labels.count; i++) {
        if (has_colour(figure, group_pen(colouring, i).colour)) {
            add_to_legend(figure, colouring->labels.item[i], MARK_POINTS, group_pen(colouring, i));
        }
    }
    if (colouring) {
        explain(figure,
                CAPTION(colouring->values && has_colour(figure, guide_pen(0).colour)
                            ? "colours_but_grey"
                            : "colours",
                        "name",
                        colouring->values && colouring->display.quantity != AMMIX_NO_QUANTITY
                            ? formatted("the %s", property_in_words(colouring->display.quantity))
                            : formatted("the value of %s", colouring->name)));
    }
    if (scatter->has_pale_points) {
        add_to_legend(figure, "extrapolated", MARK_POINTS,
                      pale_marker(with_colour(source_pen(0), BLACK)));
    }
    if (scatter->look->shows_statistics) {
        explain(figure, CAPTION("statistics", "formula",
                                printed_formula(scatter->comparison, scatter->property)));
    }
    explain_points_of_models(figure, scatter->comparison, scatter->property,
                             !scatter->comparison->reference ? "pale_points"
                             : figure->faint_causes          ? "dotted_curves"
                                                             : "open_points");
    if (scatter->unplaced > 0) {
        const char *sentence = CAPTION("unplaced", "count", formatted("%zu", scatter->unplaced));
        explain(figure, sentence);
        notify("%s", sentence);
    }
}
