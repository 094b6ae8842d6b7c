#include "plots/charts/comparison/charts.h"

#include "plots/charts/comparison/captions.h"
#include "plots/charts/comparison/contours.h"
#include "plots/gnuplot/layout/scale.h"

bool can_map(const struct grid *grid) {
    size_t varying = 0;
    for (size_t i = 0; i < grid->axis_count; i++) {
        varying += grid->axes[i].count > 1;
    }
    return varying == 2;
}

/* Halfway to each neighbour, and no farther than the first and last values. */
void cell_edges(const struct grid_axis *axis, struct display display, size_t index, double *low,
                double *high) {
    const double here = axis_value(axis, index);
    for (int side = 0; side < 2; side++) {
        const double next =
            axis_value(axis, side ? index + (index + 1 < axis->count) : index - (index > 0));
        *(side ? high : low) =
            from_si(&display.unit, axis->strides[0].is_log ? sqrt(here * next) : (here + next) / 2);
    }
}

/* The composition runs across, if it is one of the two. */
struct plane {
    const struct grid_axis *axes[2];
    size_t strides[2]; /* in the grid's numbering */
    struct display displays[2];
};

static struct plane plane_of(const struct comparison *comparison) {
    const struct grid *grid = &comparison->grid;
    size_t slow = 0;
    size_t fast = grid->axis_count - 1;
    while (grid->axes[slow].count == 1) {
        slow++;
    }
    while (grid->axes[fast].count == 1) {
        fast--;
    }
    const bool is_turned = family_of(grid->axes[slow].quantity) == AMMIX_X;
    struct plane plane = {
        .axes = {&grid->axes[is_turned ? slow : fast], &grid->axes[is_turned ? fast : slow]}};
    for (int i = 0; i < 2; i++) {
        plane.strides[i] = plane.axes[i] == &grid->axes[fast] ? 1 : grid->axes[fast].count;
        plane.displays[i] = display_as_is(plane.axes[i]->quantity, comparison->units);
    }
    return plane;
}

static bool is_at(const struct plane *plane, const bool *flags, size_t across, size_t upward) {
    return across < plane->axes[0]->count && upward < plane->axes[1]->count &&
           flags[across * plane->strides[0] + upward * plane->strides[1]];
}

/* Each side of a cell in range whose neighbour has a value beyond it. */
static void outline_cell(const struct plane *plane, const bool *is_ok, const bool *is_beyond,
                         size_t across, size_t upward, struct plot_point cell,
                         struct series *outline) {
    for (size_t side = 0; side < 4 && is_at(plane, is_ok, across, upward); side++) {
        const size_t next[2] = {across + (side == 1) - (side == 0),
                                upward + (side == 3) - (side == 2)};
        if (is_at(plane, is_beyond, next[0], next[1])) {
            *add_point(outline, cell.x, cell.y) =
                (struct plot_point){cell.x,
                                    cell.y,
                                    (double)NAN,
                                    side == 1 ? cell.x_high : cell.x_low,
                                    side == 0 ? cell.x_low : cell.x_high,
                                    side == 3 ? cell.y_high : cell.y_low,
                                    side == 2 ? cell.y_low : cell.y_high};
        }
    }
}

/* Returns whether it has contours. */
static bool add_map_panel(struct figure *figure, const struct comparison *comparison,
                          const struct plane *plane, size_t model, ammix_quantity property) {
    const struct dataset *dataset = comparison->data.datasets;
    const struct answers *answers = answers_of(comparison, 0, model);
    const struct display display = deviation_display(comparison, property);
    struct panel *panel = add_panel(figure, comparison->models.item[model]->title);
    struct series *cells = add_series(panel, "deviation", MARK_CELLS, guide_pen(0));
    struct series *missing = add_series(panel, "no answer", MARK_POINTS,
                                        (struct pen){"#555555", "solid", 0.5, SYMBOL_CROSS});
    struct series *outline = add_series(panel, "edge of stated range", MARK_SEGMENTS,
                                        (struct pen){"#000000", "solid", 1.2, 0});
    struct series *left_out = add_series(panel, "left out", MARK_POINTS,
                                         (struct pen){LEFT_OUT_COLOUR, "solid", 0.7, SYMBOL_DOT});
    const size_t column = property_column(dataset, property);
    struct plot_point *nodes = KEEP(struct plot_point, dataset->count);
    bool *is_ok = KEEP(bool, dataset->count);
    bool *is_beyond = KEEP(bool, dataset->count);
    for (size_t i = 0; i < dataset->count; i++) {
        is_ok[i] = status_of_value(dataset, answers, i, column) == AMMIX_OK;
        is_beyond[i] = !is_ok[i] && !dataset->points[i].left_out_by &&
                       !isnan(answers->values[i * dataset->property_count + column]);
    }
    for (size_t i = 0; i < dataset->count; i++) {
        const size_t place[2] = {i / plane->strides[0] % plane->axes[0]->count,
                                 i / plane->strides[1] % plane->axes[1]->count};
        const struct compared_point point =
            compare_point(dataset, answers, i, column, comparison->convention);
        struct plot_point cell = {
            from_si(&plane->displays[0].unit, axis_value(plane->axes[0], place[0])),
            from_si(&plane->displays[1].unit, axis_value(plane->axes[1], place[1])),
            .z = from_si(&display.unit, point.deviation)};
        cell_edges(plane->axes[0], plane->displays[0], place[0], &cell.x_low, &cell.x_high);
        cell_edges(plane->axes[1], plane->displays[1], place[1], &cell.y_low, &cell.y_high);
        struct plot_point *node = &nodes[place[1] * plane->axes[0]->count + place[0]];
        *node = cell;
        node->z = is_set_aside(comparison, &point) ? (double)NAN : cell.z;
        if (dataset->points[i].left_out_by) {
            (void)add_point(left_out, cell.x, isnan(point.greyed) ? (double)NAN : cell.y);
            if (!isnan(point.greyed)) {
                add_to_legend(figure, left_out->name, MARK_POINTS, left_out->pen);
            }
            continue;
        }
        if (isnan(cell.z)) {
            (void)add_point(missing, cell.x, cell.y);
        } else if (!is_set_aside(comparison, &point)) {
            *add_point(cells, cell.x, cell.y) = cell;
        }
        outline_cell(plane, is_ok, is_beyond, place[0], place[1], cell, outline);
    }
    for (size_t i = 1; panel->series[i] != left_out; i++) {
        if (panel->series[i]->count > 0) {
            add_to_legend(figure, panel->series[i]->name, panel->series[i]->kind,
                          panel->series[i]->pen);
        }
    }
    const struct field field = {
        nodes, plane->axes[0]->count, plane->axes[1]->count, {figure->x.is_log, figure->y.is_log}};
    return add_contours(panel, &field) > 0;
}

static struct axis plane_axis(const struct plane *plane, int which) {
    const struct grid_axis *values = plane->axes[which];
    struct axis axis = axis_for(plane->displays[which]);
    const double first = from_si(&plane->displays[which].unit, axis_value(values, 0));
    const double last =
        from_si(&plane->displays[which].unit, axis_value(values, values->count - 1));
    axis.is_log = values->strides[0].is_log && plane->displays[which].unit.offset == 0;
    set_range(&axis, fmin(first, last), fmax(first, last));
    return axis;
}

struct figure deviation_map(const struct comparison *comparison, ammix_quantity property) {
    const struct plane plane = plane_of(comparison);
    struct figure figure = {.subject = comparison_subject(comparison, property, "map"),
                            .is_z_signed = true,
                            .x = plane_axis(&plane, 0),
                            .y = plane_axis(&plane, 1),
                            .z = deviation_axis(comparison, property)};
    name_reference(&figure, comparison->reference);
    bool has_contours = false;
    double *deviations = NULL;
    size_t count = 0;
    for (size_t i = 0; i < comparison->models.count; i++) {
        if (is_drawn(comparison, i, property)) {
            has_contours |= add_map_panel(&figure, comparison, &plane, i, property);
            const struct series *cells = figure.panels[figure.panel_count - 1]->series[0];
            for (size_t j = 0; j < cells->count; j++) {
                APPEND(deviations, count) = cells->points[j].z;
            }
        }
    }
    const double limit = symmetric_limit(deviations, count);
    set_range(&figure.z, -limit, limit);
    if (has_contours) {
        explain(&figure, CAPTION(is_same(figure.z.unit, "-") ? "contours_without_unit" : "contours",
                                 "unit", figure.z.unit));
    }
    explain_points_of_models(&figure, comparison, property, "beyond_outline");
    figure.panel_height = figure.panel_count > 1 ? 4 : 0;
    return figure;
}

void overlay_map(struct figure *map, const struct measurements *data, enum unit_set units) {
    for (size_t i = 0; i < map->panel_count; i++) {
        (void)overlay_measurements(map, map->panels[i], data, &(struct selection){0},
                                   display_of(ammix_quantity_from_name(map->x.name), units),
                                   display_of(ammix_quantity_from_name(map->y.name), units));
    }
}
