#include "plots/gnuplot/layout/scale.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

static double straightened(struct scale scale, double value) {
    return scale.linear_within > 0 ? asinh(value / scale.linear_within)
           : scale.is_inverse      ? -1 / (value + scale.inverse_offset)
           : scale.is_log          ? log(value)
                                   : value;
}

double fraction_along(struct scale scale, double value) {
    const double low = straightened(scale, scale.low);
    return (straightened(scale, value) - low) / (straightened(scale, scale.high) - low);
}

double value_along(struct scale scale, double fraction) {
    const double low = straightened(scale, scale.low);
    const double place = low + fraction * (straightened(scale, scale.high) - low);
    return scale.linear_within > 0 ? scale.linear_within * sinh(place)
           : scale.is_inverse      ? -1 / place - scale.inverse_offset
           : scale.is_log          ? exp(place)
                                   : place;
}

double round_step(double value) {
    const double decade = pow(10, floor(log10(value)));
    const double size = value / decade / (1 + 1e-9);
    return decade * (size <= 1 ? 1 : size <= 2 ? 2 : size <= 5 ? 5 : 10);
}

double symmetric_limit(double *values, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (isfinite(values[i])) {
            values[kept++] = fabs(values[i]);
        }
    }
    if (kept == 0) {
        return 1;
    }
    gsl_sort(values, 1, kept);
    const double bulk = values[(size_t)(0.95 * (double)(kept - 1))];
    const double limit =
        fmin(1.02 * values[kept - 1], 1.5 * bulk > 0 ? 1.5 * bulk : values[kept - 1]);
    if (!(limit > LEAST_SCALE)) {
        return 1;
    }
    const double unit = round_step(limit / 4);
    return unit * ceil(limit / unit - 1e-9);
}

static void include(struct scale *extent, double value) {
    if (isfinite(value) && (!extent->is_log || value > 0)) {
        extent->low = fmin(extent->low, value);
        extent->high = fmax(extent->high, value);
    }
}

static bool is_shown(const struct axis *axis, double value) {
    return !(axis->has_low && value < axis->low) && !(axis->has_high && value > axis->high) &&
           isfinite(value) && !(axis->is_log && value <= 0);
}

static void include_panel(const struct figure *figure, const struct panel *panel, bool is_x,
                          struct scale *extent) {
    for (size_t i = 0; i < panel->series_count; i++) {
        const struct series *series = panel->series[i];
        for (size_t j = 0; j < series->count; j++) {
            const struct plot_point *point = &series->points[j];
            if (is_x ? isfinite(point->y)
                     : is_shown(x_axis_of(figure, panel), point->x) && isfinite(point->y)) {
                include(extent, is_x ? point->x_low : point->y_low);
                include(extent, is_x ? point->x_high : point->y_high);
            }
        }
    }
}

/* Down to the nearest 1, 2 or 5 on a short log axis, or to the decade on a long one. */
static double log_floor(double value, bool is_long) {
    const double decade = pow(10, floor(log10(value) + 1e-9));
    const double size = value / decade * (1 + 1e-9);
    return decade * (is_long || size < 2 ? 1 : size < 5 ? 2 : 5);
}

static struct scale rounded(const struct axis *axis, struct scale s, int ticks) {
    s.low = axis->has_low ? axis->low : s.low;
    s.high = axis->has_high ? axis->high : s.high;
    if (!isfinite(s.low) || !isfinite(s.high)) {
        s.low = s.high = isfinite(s.low) ? s.low : isfinite(s.high) ? s.high : 1;
    }
    if (!(s.high - s.low > 1e-9 * fabs(s.high))) {
        const double middle = axis->has_high ? s.high : s.low;
        const double room = middle == 0 ? 1 : 0.05 * fabs(middle);
        s.low = middle - room;
        s.high = middle + room;
    }
    s.step = round_step((s.high - s.low) / ticks);
    const bool is_long = s.high > 1e4 * s.low;
    if (!axis->has_low) {
        s.low =
            s.is_log ? log_floor(s.low, is_long) : s.step / 2 * floor(2 * s.low / s.step + 1e-9);
    }
    if (!axis->has_high) {
        s.high = s.is_log ? 1 / log_floor(1 / s.high, is_long)
                          : s.step / 2 * ceil(2 * s.high / s.step - 1e-9);
    }
    return s;
}

static struct scale no_extent(const struct axis *axis) {
    return (struct scale){(double)INFINITY,   -(double)INFINITY, 0,
                          axis->is_log,       axis->is_inverse,  axis->inverse_offset,
                          axis->linear_within};
}

static struct scale scale_of(const struct figure *figure, const struct axis *axis, bool is_x,
                             int ticks) {
    struct scale extent = no_extent(axis);
    for (size_t i = 0; i < figure->panel_count; i++) {
        if ((is_x ? x_axis_of : y_axis_of)(figure, figure->panels[i]) == axis) {
            include_panel(figure, figure->panels[i], is_x, &extent);
        }
    }
    if (axis->has_margin && !axis->is_log && extent.high > extent.low) {
        /* Not past 0 or 1, where a fraction ends. */
        const double margin = 0.01 * (extent.high - extent.low);
        extent.low = fmax(extent.low - margin, extent.low >= 0 ? 0 : -(double)INFINITY);
        extent.high = fmin(extent.high + margin, extent.high <= 1 ? 1 : (double)INFINITY);
    }
    return rounded(axis, extent, ticks);
}

struct scale x_scale(const struct figure *figure, const struct panel *panel, int ticks) {
    return scale_of(figure, x_axis_of(figure, panel), true, ticks);
}

static struct axis own_y_axis(const struct figure *figure, const struct panel *panel) {
    struct axis axis = *y_axis_of(figure, panel);
    if (panel->y_limit > 0) {
        set_range(&axis, -panel->y_limit, panel->y_limit);
    }
    return axis;
}

struct scale y_scale(const struct figure *figure, const struct panel *panel, int ticks) {
    const struct axis own = own_y_axis(figure, panel);
    return panel->y_limit > 0 ? rounded(&own, no_extent(&own), ticks)
                              : scale_of(figure, y_axis_of(figure, panel), false, ticks);
}

void round_range(struct axis *axis, double least, double most) {
    struct scale extent = no_extent(axis);
    include(&extent, least);
    include(&extent, most);
    extent = rounded(axis, extent, 7);
    set_range(axis, extent.low, extent.high);
}

struct scale z_scale(const struct figure *figure, int ticks) {
    return rounded(&figure->z, no_extent(&figure->z), ticks);
}

static bool set_band_ends(const struct panel *panel, double low, double high) {
    bool has_band = false;
    for (size_t i = 0; i < panel->series_count; i++) {
        for (size_t end = 0; panel->series[i]->kind == MARK_BAND && end < 2; end++) {
            struct plot_point *point = &panel->series[i]->points[end];
            point->x = point->x_low = point->x_high = end ? high : low;
            has_band = true;
        }
    }
    return has_band;
}

void stretch_bands(struct figure *figure) {
    bool has_band = false;
    for (size_t i = 0; i < figure->panel_count && figure->marks_outliers; i++) {
        has_band |= set_band_ends(figure->panels[i], (double)NAN, (double)NAN);
    }
    for (size_t i = 0; i < figure->panel_count && has_band; i++) {
        struct panel *panel = figure->panels[i];
        const struct scale x = x_scale(figure, panel, 6);
        set_range(panel->x ? panel->x : &figure->x, x.low, x.high);
        (void)set_band_ends(panel, x.low, x.high);
    }
}

struct outliers outliers_of(const struct figure *figure, const struct panel *panel,
                            const struct series *series) {
    const struct axis y = own_y_axis(figure, panel);
    struct outliers found = {0};
    for (size_t i = 0; i < series->count; i++) {
        const struct plot_point *point = &series->points[i];
        if (!isfinite(point->x + point->y)) {
            continue;
        }
        if (!is_shown(x_axis_of(figure, panel), point->x)) {
            found.beside++;
        } else if (!is_shown(&y, point->y)) {
            *(y.has_high && point->y > y.high ? &found.above : &found.below) += 1;
        }
    }
    return found;
}
