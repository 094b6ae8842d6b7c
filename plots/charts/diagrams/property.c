#include "plots/charts/diagrams/description.h"
#include "plots/charts/diagrams/diagrams.h"
#include "plots/charts/parts/split_curve.h"

#include <gsl/gsl_statistics_double.h>

enum { MOST_CURVE_POINTS = 100000 };

struct curves {
    struct diagram_request *request;
    const struct grid *grid;
    unsigned flags;
    size_t along; /* the axis that runs across */
    size_t count; /* of curves for each model and property */
    struct display across;
    unsigned faint; /* a bit for each status that is drawn faintly */
};

/* The inputs of one curve, but for the one that runs across; and what sets it apart. */
static struct inputs curve_inputs(const struct curves *curves, size_t curve, bool is_varying,
                                  struct text *name) {
    struct inputs inputs = grid_inputs(curves->grid, 0, curves->flags);
    for (size_t i = 0; i < 3; i++) {
        const struct grid_axis *axis = &curves->grid->axes[i];
        if (i != curves->along) {
            inputs.values[i] = axis_value(axis, curve % axis->count);
            curve /= axis->count;
        }
        if (i != curves->along && (axis->count > 1) == is_varying) {
            text_add_item(
                name, ", ",
                short_condition_text(display_as_is(axis->quantity, curves->request->units), axis,
                                     inputs.values[i]));
        }
    }
    return inputs;
}

/* The values of the input that runs across. A table has its own, of which those on the axis count.
 */
static const double *places_along(const struct curves *curves, const struct chosen_model *model,
                                  struct inputs inputs, size_t *count) {
    const struct grid_axis *axis = &curves->grid->axes[curves->along];
    double *places = KEEP(double, axis->count);
    for (size_t i = 0; i < axis->count; i++) {
        places[i] = axis_value(axis, i);
    }
    *count = axis->count;
    if (!model->table) {
        return places;
    }
    double ends[2];
    size_t rows = 0;
    gsl_stats_minmax(&ends[0], &ends[1], places, 1, axis->count);
    const double rounding = 1e-9 * (ends[1] - ends[0]);
    places = values_along(model->table, inputs, (int)curves->along, &rows);
    *count = 0;
    for (size_t i = 0; i < rows; i++) {
        places[*count] = places[i];
        *count += places[i] >= ends[0] - rounding && places[i] <= ends[1] + rounding;
    }
    return places;
}

static void add_curve(struct figure *figure, struct panel *panel, struct curves *curves,
                      const struct chosen_model *model, struct display property, size_t curve,
                      const struct curve_label *label, int symbol) {
    struct text name = {0};
    struct inputs inputs = curve_inputs(curves, curve, true, &name);
    struct split_curve line =
        add_split_curve(panel,
                        formatted("%s, %s%s%s", model->label, property.name,
                                  name.length ? ", " : "", text_string(&name)),
                        with_symbol(model_pen(model), symbol));
    line.full->label = line.faint->label = label;
    size_t count = 0;
    const double *places = places_along(curves, model, inputs, &count);
    bool has_point = false;
    unsigned faint = 0;
    mention_native_datum(model, &property.quantity, 1);
    for (size_t i = 0; i < count && !is_borrowed(model, inputs.given, property.quantity); i++) {
        double value = 0;
        inputs.values[curves->along] = places[i];
        const ammix_status status = ask_model(model, inputs, 1, &property.quantity, &value);
        extend_split_curve(&line, from_si(&curves->across.unit, inputs.values[curves->along]),
                           from_si(&property.unit, value), status != AMMIX_OK);
        has_point = has_point || !isnan(value);
        if (!isnan(second_liquid(model, inputs, status))) {
            add_split_points(&curves->request->splits, model, 1);
        }
        faint |= status != AMMIX_OK && !isnan(value) ? 1U << status : 0;
    }
    line.faint->name = formatted("%s, %s", line.full->name, faint_in_words(faint));
    curves->faint |= faint;
    if (has_point) {
        add_to_legend(figure, model->title, MARK_LINE, model_pen(model));
    } else {
        add_missing_curve(curves->request, model, property.name, text_string(&name));
    }
}

/* NULL if it is the only curve. */
static const struct curve_label *label_of(const struct curves *curves, size_t curve) {
    struct text name = {0};
    (void)curve_inputs(curves, curve, true, &name);
    return !name.length ? NULL
           : curve == 0 ? new_curve_label(name.data, name.data)
                        : label_for_condition(name.data);
}

/* 0 for a property that has its panel to itself. */
static int symbol_for(const struct display *properties, size_t count, size_t property) {
    for (size_t i = 0; i < count; i++) {
        if (i != property && is_same(properties[i].unit_text, properties[property].unit_text)) {
            return source_pen(property).symbol;
        }
    }
    return 0;
}

/* Properties share a panel when they share a unit. */
static struct panel *panel_for(struct figure *figure, struct display property) {
    for (size_t i = 0; i < figure->panel_count; i++) {
        struct axis *y = &figure->panels[i]->y;
        if (is_same(y->unit, property.unit_text)) {
            const char *suffix = strstr(y->label, " / ");
            y->label = label_with_unit(
                formatted("%.*s, %s",
                          (int)(suffix ? (size_t)(suffix - y->label) : strlen(y->label)), y->label,
                          symbol_markup(property.quantity, "")),
                property.unit_text);
            y->name = formatted("%s or %s", y->name, property.name);
            return figure->panels[i];
        }
    }
    struct panel *panel = add_panel(figure, NULL);
    panel->y = axis_for(property);
    return panel;
}

static void add_symbols_to_legend(struct figure *figure, const struct display *properties,
                                  size_t count) {
    for (size_t i = 0; i < count; i++) {
        const int symbol = symbol_for(properties, count, i);
        if (symbol) {
            add_to_legend(figure, symbol_text(properties[i].quantity), MARK_POINTS,
                          with_symbol(curve_pen(0), symbol));
        }
    }
}

struct figure property_figure(struct diagram_request *request, const struct grid *grid,
                              unsigned flags, struct words properties) {
    struct curves curves = {.request = request, .grid = grid, .flags = flags};
    struct selection selection = {0};
    require_state_grid(grid, flags);
    for (size_t i = 1; i < 3; i++) {
        curves.along = grid->axes[i].count > grid->axes[curves.along].count ? i : curves.along;
    }
    for (size_t i = 0; i < 3; i++) {
        if (i != curves.along) {
            selection.axes[selection.count++] = &grid->axes[i];
        }
    }
    const struct grid_axis *axis = &grid->axes[curves.along];
    curves.count = grid->count / axis->count;
    curves.across = display_as_is(axis->quantity, request->units);
    if (axis->count < 2 || axis->count > MOST_CURVE_POINTS ||
        curves.count * properties.count > MOST_CURVES) {
        fail("a curve needs one input with 2 to %d values, as in p=1..100bar:200, and the limit is "
             "%d curves",
             MOST_CURVE_POINTS, MOST_CURVES);
    }
    struct figure figure = {.x = axis_for(curves.across)};
    struct display *shown = KEEP(struct display, properties.count);
    figure.x.is_log = axis->strides[0].is_log && curves.across.unit.offset == 0;
    for (size_t i = 0; i < properties.count; i++) {
        shown[i] = display_of(named_quantity(properties.item[i], "plot property"), request->units);
    }
    for (size_t i = 0; i < properties.count; i++) {
        struct panel *panel = panel_for(&figure, shown[i]);
        for (size_t curve = 0; curve < curves.count; curve++) {
            const struct curve_label *label = label_of(&curves, curve);
            for (size_t j = 0; j < request->models.count; j++) {
                add_curve(&figure, panel, &curves, request->models.item[j], shown[i], curve, label,
                          symbol_for(shown, properties.count, i));
            }
        }
        request->points_overlaid += overlay_measurements(&figure, panel, request->data, &selection,
                                                         curves.across, shown[i]);
    }
    add_symbols_to_legend(&figure, shown, properties.count);
    figure.faint_causes = curves.faint;
    if (curves.faint) {
        add_to_legend(&figure, faint_in_words(curves.faint), MARK_LINE, faint_pen(curve_pen(0)));
    }
    struct grid_axis conditions[2] = {*selection.axes[0], *selection.axes[1]};
    const char **names = KEEP(const char *, properties.count);
    for (size_t i = 0; i < properties.count; i++) {
        names[i] = property_in_words(shown[i].quantity);
    }
    describe_diagram(&figure, request, "property", (struct grid){conditions, 2},
                     list_in_words(names, properties.count));
    struct text fixed = {0};
    (void)curve_inputs(&curves, 0, false, &fixed);
    if (figure.panel_count > 0 && fixed.length > 0) {
        figure.panels[0]->title = fixed.data;
    }
    return figure;
}
