#include "plots/charts/comparison/deviation_curves.h"

#include "plots/charts/parts/split_curve.h"

#include <gsl/gsl_sort_double.h>

enum { MOST_DEVIATION_CURVES = 30 };

/* A curve of no more points shows them, since its straight pieces are not the model. */
enum { FEW_POINTS = 7 };

struct family {
    const struct grid *grid;
    size_t along;  /* the axis that a curve follows */
    size_t stride; /* of that axis, in the grid's numbering */
    size_t count;  /* of curves */
};

/* The input that runs across, if it varies; else the one with most values. */
static struct family family_of_grid(const struct scatter *scatter) {
    struct family family = {&scatter->comparison->grid, .stride = 1};
    const struct grid_axis *axes = family.grid->axes;
    for (size_t i = 0; i < 3; i++) {
        family.along = axes[i].count > axes[family.along].count ? i : family.along;
    }
    for (size_t i = 0; i < 3; i++) {
        const bool runs_across = family_of(axes[i].quantity) == family_of(scatter->across.quantity);
        family.along = runs_across && axes[i].count > 1 ? i : family.along;
    }
    for (size_t i = family.along + 1; i < 3; i++) {
        family.stride *= axes[i].count;
    }
    family.count = axes[(family.along + 1) % 3].count * axes[(family.along + 2) % 3].count;
    return family;
}

bool suits_curves(const struct scatter *scatter) {
    const struct grid *grid = &scatter->comparison->grid;
    return grid->axis_count == 3 && grid->count > 1 &&
           family_of_grid(scatter).count <= MOST_DEVIATION_CURVES;
}

static size_t point_of(const struct family *family, size_t curve, size_t step) {
    const size_t steps = family->grid->axes[family->along].count;
    const size_t stride = family->stride > 1 ? family->stride : 1;
    return (curve / stride * steps + step) * stride + curve % stride;
}

static const char *name_of(const struct family *family, size_t curve, enum unit_set units) {
    struct text name = {0};
    double values[3];
    grid_values(family->grid, point_of(family, curve, 0), values);
    for (size_t i = 0; i < 3; i++) {
        const struct grid_axis *axis = &family->grid->axes[i];
        if (i != family->along && axis->count > 1) {
            text_add_item(
                &name, ", ",
                short_condition_text(display_as_is(axis->quantity, units), axis, values[i]));
        }
    }
    return name.length ? name.data : "deviation";
}

/* A list on the command line need not rise. */
static size_t *rising_order(const struct grid_axis *axis) {
    double *values = KEEP(double, axis->count);
    size_t *order = KEEP(size_t, axis->count);
    for (size_t i = 0; i < axis->count; i++) {
        values[i] = axis_value(axis, i);
    }
    gsl_sort_index(order, values, 1, axis->count);
    return order;
}

/* A line cannot show a point that has no neighbour. */
static void mark_points(struct panel *panel, const struct series *line, bool marks_all) {
    struct series *dots = NULL;
    for (size_t i = 0; i < line->count; i++) {
        const bool is_alone = (i == 0 || isnan(line->points[i - 1].y)) &&
                              (i + 1 == line->count || isnan(line->points[i + 1].y));
        if (!isnan(line->points[i].y) && (is_alone || marks_all)) {
            dots = dots ? dots
                        : add_series(panel, formatted("%s, points", line->name), MARK_POINTS,
                                     (struct pen){line->pen.colour, "solid", 0.6, SYMBOL_DOT});
            (void)add_point(dots, line->points[i].x, line->points[i].y);
        }
    }
}

void add_deviation_curves(struct scatter *scatter, struct panel *panel, size_t model) {
    const struct comparison *comparison = scatter->comparison;
    const struct dataset *dataset = comparison->data.datasets;
    const struct family family = family_of_grid(scatter);
    const struct grid_axis *axis = &family.grid->axes[family.along];
    const size_t *order = rising_order(axis);
    for (size_t i = 0; i < family.count; i++) {
        const char *name = name_of(&family, i, comparison->units);
        const struct pen pen = family.count > 1 ? family_pen(i, family.count)
                                                : model_pen(comparison->models.item[model]);
        struct split_curve curve = add_split_curve(panel, name, pen);
        curve.faint->name = formatted("%s, extrapolated", name);
        for (size_t step = 0; step < axis->count; step++) {
            const size_t index = point_of(&family, i, order[step]);
            const struct compared_point point =
                compare_point(dataset, answers_of(comparison, 0, model), index,
                              property_column(dataset, scatter->property), comparison->convention);
            const bool is_faint = point.status == AMMIX_EXTRAPOLATED;
            const double deviation = is_set_aside(comparison, &point)
                                         ? (double)NAN
                                         : from_si(&scatter->upward.unit, point.deviation);
            extend_split_curve(&curve,
                               from_si(&scatter->across.unit,
                                       measured_value(dataset, index, scatter->across.quantity)),
                               deviation, is_faint);
            if (!isnan(deviation)) {
                count_deviation(scatter, dataset, index, &point);
                scatter->figure.faint_causes |= is_faint ? 1U << AMMIX_EXTRAPOLATED : 0;
            }
        }
        mark_points(panel, curve.full, axis->count <= FEW_POINTS);
        mark_points(panel, curve.faint, false);
        if (family.count > 1) {
            add_to_legend(&scatter->figure, name, MARK_LINE, pen);
        }
    }
    add_dots(scatter, panel, model, true);
}
