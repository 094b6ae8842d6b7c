#include "plots/gnuplot/layout/canvas.h"

#include <math.h>

/* In cm, between a box and the frame, whose ticks point inward. */
#define BOX_FROM_FRAME 0.1

const struct curve_label obstacle = {NULL};

static struct spot spot_of(const struct canvas *canvas, const struct plot_point *point) {
    return (struct spot){canvas->width * fraction_along(canvas->x, point->x),
                         canvas->height * fraction_along(canvas->y, point->y)};
}

bool is_inside(const struct canvas *canvas, struct spot spot, struct spot margin) {
    return spot.x >= margin.x && spot.x <= canvas->width - margin.x && spot.y >= margin.y &&
           spot.y <= canvas->height - margin.y;
}

static struct path path_of(const struct canvas *canvas, const struct series *series) {
    const double most_steps =
        4 * (canvas->width + canvas->height) / CELL; /* it may end far outside */
    struct path path = {0};
    for (size_t i = 0; i < series->count; i++) {
        const struct spot to = spot_of(canvas, &series->points[i]);
        const struct spot from =
            i > 0 && series->kind == MARK_LINE ? spot_of(canvas, &series->points[i - 1]) : to;
        const double length = hypot(to.x - from.x, to.y - from.y);
        const long steps = isfinite(length) ? (long)fmin(length / CELL, most_steps) : 0;
        for (long step = steps; step >= 0; step--) {
            const double back = (double)step / (double)(steps + 1);
            const struct spot spot =
                step ? (struct spot){to.x + back * (from.x - to.x), to.y + back * (from.y - to.y)}
                     : to;
            const bool is_new =
                path.count == 0 || hypot(spot.x - path.spots[path.count - 1].x,
                                         spot.y - path.spots[path.count - 1].y) > CELL / 2;
            if (is_inside(canvas, spot, (struct spot){0, 0}) && is_new) {
                APPEND(path.spots, path.count) = spot;
            }
        }
    }
    return path;
}

struct cell_span span_of(const struct canvas *canvas, struct spot centre, struct spot half) {
    return (struct cell_span){(long)fmax(0, (centre.x - half.x) / CELL),
                              (long)fmin((double)canvas->columns - 1, (centre.x + half.x) / CELL),
                              (long)fmax(0, (centre.y - half.y) / CELL),
                              (long)fmin((double)canvas->rows - 1, (centre.y + half.y) / CELL)};
}

void mark(struct canvas *canvas, struct cell_span span, const struct curve_label *owner) {
    for (long row = span.bottom; row <= span.top; row++) {
        for (long column = span.left; column <= span.right; column++) {
            const struct curve_label **cell = &canvas->cells[row * canvas->columns + column];
            *cell = !*cell || *cell == owner ? owner : &obstacle;
        }
    }
}

static struct spot within_frame(const struct canvas *canvas, double x, double y) {
    const struct spot spot = spot_of(canvas, &(struct plot_point){x, y});
    return (struct spot){fmax(0, fmin(spot.x, canvas->width)),
                         fmax(0, fmin(spot.y, canvas->height))};
}

static void mark_between(struct canvas *canvas, struct spot a, struct spot b, double border) {
    mark(canvas,
         span_of(canvas, (struct spot){(a.x + b.x) / 2, (a.y + b.y) / 2},
                 (struct spot){fabs(a.x - b.x) / 2 + border, fabs(a.y - b.y) / 2 + border}),
         &obstacle);
}

/* Error bars, the arrows of points off the scale, bands, and segments, which are level or upright.
 */
static void draw_extents(struct canvas *canvas, const struct figure *figure,
                         const struct series *series) {
    for (size_t i = 0; i < series->count; i++) {
        const struct plot_point *point = &series->points[i];
        const struct plot_point *from = series->kind == MARK_BAND && i > 0 ? point - 1 : point;
        const bool is_off = point->y < canvas->y.low || point->y > canvas->y.high;
        if (isfinite(point->x + point->y) &&
            (series->kind != MARK_POINTS ||
             (is_off ? figure->marks_outliers : point->y_high > point->y_low))) {
            mark_between(canvas, within_frame(canvas, from->x_low, point->y_low),
                         within_frame(canvas, point->x_high, point->y_high),
                         series->kind == MARK_POINTS && is_off ? ARROW_LENGTH : CELL / 2);
        }
    }
}

static void draw_series(struct canvas *canvas, const struct series *series, struct path path) {
    const double half = series->kind == MARK_POINTS ? HALF_SYMBOL : CELL / 2;
    for (size_t j = 0; j < path.count; j++) {
        mark(canvas, span_of(canvas, path.spots[j], (struct spot){half, half}),
             series->label && series->kind == MARK_LINE ? series->label : &obstacle);
    }
    /* Where a curve ends, as at a critical point, is what a reader looks for. */
    for (size_t end = 0; end < 2 && path.count > 0 && series->kind == MARK_LINE; end++) {
        mark(canvas, span_of(canvas, path.spots[end * (path.count - 1)], (struct spot){half, half}),
             &obstacle);
    }
}

struct canvas draw_panel(const struct figure *figure, const struct layout *layout, size_t index) {
    const struct panel *panel = figure->panels[index];
    struct canvas canvas = {layout->x[index].scale,
                            layout->y[index].scale,
                            layout->panel_width,
                            layout->panel_height,
                            (long)(layout->panel_width / CELL) + 1,
                            (long)(layout->panel_height / CELL) + 1,
                            .paths = KEEP(struct path, panel->series_count)};
    canvas.cells = KEEP(const struct curve_label *, (size_t)(canvas.columns * canvas.rows));
    for (size_t i = 0; i < panel->series_count; i++) {
        const struct series *series = panel->series[i];
        if (series->kind <= MARK_POINTS) {
            canvas.paths[i] = path_of(&canvas, series);
            draw_series(&canvas, series, canvas.paths[i]);
        }
        if (series->kind != MARK_LINE && series->kind != MARK_CELLS) {
            draw_extents(&canvas, figure, series);
        }
    }
    for (long i = 0; figure->has_diagonal && i < canvas.columns; i++) {
        const double value = value_along(canvas.x, (double)i / (double)canvas.columns);
        const struct spot spot = within_frame(&canvas, value, value);
        mark_between(&canvas, spot, spot, 0);
    }
    if (figure->has_zero_line) {
        mark_between(&canvas, within_frame(&canvas, canvas.x.low, 0),
                     within_frame(&canvas, canvas.x.high, 0), 0);
    }
    return canvas;
}

/* For each corner between cells, how many of those below it and to its left are taken. */
static const long *running_sums(const struct canvas *canvas) {
    const long width = canvas->columns + 1;
    long *sums = KEEP(long, (size_t)(width * (canvas->rows + 1)));
    for (long row = 0; row < canvas->rows; row++) {
        for (long column = 0, in_row = 0; column < canvas->columns; column++) {
            in_row += canvas->cells[row * canvas->columns + column] != NULL;
            sums[(row + 1) * width + column + 1] = sums[row * width + column + 1] + in_row;
        }
    }
    return sums;
}

bool take_empty_corner(struct canvas *canvas, struct spot half, struct spot *centre) {
    const long *sums = running_sums(canvas);
    const long width = canvas->columns + 1;
    const struct spot least = {half.x + BOX_FROM_FRAME, half.y + BOX_FROM_FRAME};
    const long across = (long)floor((canvas->width - 2 * least.x) / CELL);
    const long upward = (long)floor((canvas->height - 2 * least.y) / CELL);
    long nearest = -1;
    for (long j = upward; j >= 0; j--) {
        for (long i = 0; i <= across; i++) {
            const struct spot spot = {least.x + (double)i * CELL, least.y + (double)j * CELL};
            const struct cell_span s = span_of(canvas, spot, half);
            const long from_side = i < across - i ? i : across - i;
            const long from_end = j < upward - j ? j : upward - j;
            /* A box that touches no edge would stand among the curves. */
            if ((from_side == 0 || from_end == 0) &&
                (nearest < 0 || from_side + from_end < nearest) &&
                sums[(s.top + 1) * width + s.right + 1] - sums[s.bottom * width + s.right + 1] -
                        sums[(s.top + 1) * width + s.left] + sums[s.bottom * width + s.left] ==
                    0) {
                nearest = from_side + from_end;
                *centre = spot;
            }
        }
    }
    if (nearest >= 0) {
        mark(canvas, span_of(canvas, *centre, half), &obstacle);
    }
    return nearest >= 0;
}
