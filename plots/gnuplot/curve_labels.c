#include "plots/gnuplot/curve_labels.h"

#include <math.h>

/* In cm: the size of a cell in the map of what is drawn, and half that of a symbol. */
#define CELL 0.03
#define HALF_SYMBOL 0.09

/* Around the letters, and between a label and the frame, whose ticks point inward. */
#define PADDING 0.04
#define FROM_FRAME 0.1

/* In cells. A label needs the first clear around it, and gains nothing beyond the second. */
enum { LEAST_CLEARANCE = 1, AMPLE_CLEARANCE = 7, CELLS_PER_PLACE = 3 };

/* Stands in a cell for what no label may cover. */
static const struct curve_label obstacle;

struct spot {
    double x, y;
};

struct canvas {
    struct scale x, y;
    double width, height;
    long columns, rows;
    const struct curve_label **cells; /* whose curve is in each; NULL if none is */
};

/* The places on a series, a cell apart. */
struct path {
    struct spot *spots;
    size_t count;
};

static struct spot spot_of(const struct canvas *canvas, const struct plot_point *point) {
    return (struct spot){canvas->width * fraction_along(canvas->x, point->x),
                         canvas->height * fraction_along(canvas->y, point->y)};
}

static bool is_inside(const struct canvas *canvas, struct spot spot, struct spot margin) {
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

struct cell_span {
    long left, right, bottom, top;
};

static struct cell_span span_of(const struct canvas *canvas, struct spot centre, struct spot half) {
    return (struct cell_span){(long)fmax(0, (centre.x - half.x) / CELL),
                              (long)fmin((double)canvas->columns - 1, (centre.x + half.x) / CELL),
                              (long)fmax(0, (centre.y - half.y) / CELL),
                              (long)fmin((double)canvas->rows - 1, (centre.y + half.y) / CELL)};
}

static void mark(struct canvas *canvas, struct cell_span span, const struct curve_label *owner) {
    for (long row = span.bottom; row <= span.top; row++) {
        for (long column = span.left; column <= span.right; column++) {
            const struct curve_label **cell = &canvas->cells[row * canvas->columns + column];
            *cell = !*cell || *cell == owner ? owner : &obstacle;
        }
    }
}

/* In cells, from the label's box to the nearest thing that is not its own curve. */
static long clearance_of(const struct canvas *canvas, struct cell_span box,
                         const struct curve_label *label) {
    long least = AMPLE_CLEARANCE;
    for (long row = box.bottom - least; row <= box.top + least && least >= LEAST_CLEARANCE; row++) {
        for (long column = box.left - least; column <= box.right + least; column++) {
            const bool exists =
                row >= 0 && row < canvas->rows && column >= 0 && column < canvas->columns;
            const struct curve_label *owner =
                exists ? canvas->cells[row * canvas->columns + column] : NULL;
            if (owner && owner != label) {
                const long across = column < box.left ? box.left - column : column - box.right;
                const long upward = row < box.bottom ? box.bottom - row : row - box.top;
                const long apart = across > upward ? across : upward;
                least = apart < least ? apart : least;
            }
        }
    }
    return least;
}

struct search {
    const struct curve_label *label;
    struct spot half, best;
    double merit; /* of the best; minus infinity if there is none */
    bool shows;
};

/* Of equally clear places it takes the one nearest the middle, and of two series the earlier. */
static void search_path(struct search *search, const struct canvas *canvas, struct path path,
                        double handicap) {
    const struct spot margin = {search->half.x + FROM_FRAME, search->half.y + FROM_FRAME};
    search->shows = search->shows || path.count > 0;
    for (size_t i = 0; i < path.count; i += CELLS_PER_PLACE) {
        const long clearance =
            is_inside(canvas, path.spots[i], margin)
                ? clearance_of(canvas, span_of(canvas, path.spots[i], search->half), search->label)
                : 0;
        const double merit =
            (double)clearance - fabs((double)i / (double)path.count - 0.5) - handicap;
        if (clearance >= LEAST_CLEARANCE && merit > search->merit) {
            search->merit = merit;
            search->best = path.spots[i];
        }
    }
}

static bool is_first_with_label(const struct panel *panel, size_t index) {
    for (size_t i = 0; i < index; i++) {
        if (panel->series[i]->label == panel->series[index]->label) {
            return false;
        }
    }
    return panel->series[index]->label;
}

static struct path *draw_paths(struct canvas *canvas, const struct panel *panel,
                               bool has_diagonal) {
    struct path *paths = KEEP(struct path, panel->series_count);
    canvas->columns = (long)(canvas->width / CELL) + 1;
    canvas->rows = (long)(canvas->height / CELL) + 1;
    canvas->cells = KEEP(const struct curve_label *, (size_t)(canvas->columns * canvas->rows));
    for (size_t i = 0; i < panel->series_count; i++) {
        const struct series *series = panel->series[i];
        const double half = series->kind == MARK_POINTS ? HALF_SYMBOL : CELL / 2;
        paths[i] = series->kind <= MARK_POINTS ? path_of(canvas, series) : paths[i];
        for (size_t j = 0; j < paths[i].count; j++) {
            mark(canvas, span_of(canvas, paths[i].spots[j], (struct spot){half, half}),
                 series->label ? series->label : &obstacle);
        }
        /* Where a curve ends, as at a critical point, is what a reader looks for. */
        for (size_t end = 0; end < 2 && paths[i].count > 0 && series->kind == MARK_LINE; end++) {
            mark(canvas,
                 span_of(canvas, paths[i].spots[end * (paths[i].count - 1)],
                         (struct spot){half, half}),
                 &obstacle);
        }
    }
    for (long i = 0; has_diagonal && i < canvas->columns; i++) {
        const long row = i * canvas->rows / canvas->columns;
        mark(canvas, (struct cell_span){i, i, row, row}, &obstacle);
    }
    return paths;
}

struct placed_labels place_labels(const struct figure *figure, const struct layout *layout,
                                  size_t index) {
    const struct panel *panel = figure->panels[index];
    struct canvas canvas = {layout->x.scale, layout->y[index].scale, layout->panel_width,
                            layout->panel_height};
    struct placed_labels placed = {0};
    const struct path *paths = NULL;
    for (size_t i = 0; i < panel->series_count; i++) {
        if (!is_first_with_label(panel, i)) {
            continue;
        }
        const struct curve_label *label = panel->series[i]->label;
        const struct spot half = {text_width(label->text, layout->small) / 2 + PADDING,
                                  0.6 * layout->small.size};
        struct search search = {label, half, .merit = -(double)INFINITY};
        paths = paths ? paths : draw_paths(&canvas, panel, figure->has_diagonal);
        for (size_t j = i; j < panel->series_count; j++) {
            if (panel->series[j]->label == label) {
                search_path(&search, &canvas, paths[j], j > i);
            }
        }
        if (isfinite(search.merit)) {
            mark(&canvas, span_of(&canvas, search.best, half), &obstacle);
            APPEND(placed.item, placed.count) = (struct placed_label){
                label->text, value_along(canvas.x, search.best.x / canvas.width),
                value_along(canvas.y, search.best.y / canvas.height), 2 * half.x, 2 * half.y};
        } else if (search.shows && label->key) {
            placed.is_crowded = true;
        }
    }
    return placed;
}
