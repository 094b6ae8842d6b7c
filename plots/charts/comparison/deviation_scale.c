/* Left to itself, it takes the plainest scale on which every model and source shows its shape: one
 * linear scale; else a few, for the good models and the bad; else one that turns logarithmic. */
#include "plots/charts/comparison/deviation_scale.h"

#include "plots/charts/comparison/captions.h"
#include "plots/gnuplot/layout/scale.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

/* Panels share a scale while their own would differ by no more than this factor. */
#define GREATEST_SHARED_RATIO 3.0

/* A source is a line once the scale is this many times the size of nearly all its deviations. */
#define FLATTENING_RATIO 7.0
#define NEARLY_ALL 0.9
enum { LEAST_POINTS_OF_SOURCE = 8 };

/* A scale that turns logarithmic holds every point up to this many times a linear one's limit, and
 * spans this ratio at most. */
#define SYMLOG_REACH 20.0
#define WIDEST_SYMLOG_RATIO 1000.0

/* Of one panel, or of a row that shows the same points. */
struct spread {
    double limit;   /* of a linear scale of its own; 0 if it is empty */
    double finest;  /* the size of nearly all deviations of its tightest source; or infinite */
    double largest; /* of all */
};

static struct spread spread_of(const struct panel *panel) {
    struct spread spread = {.finest = (double)INFINITY};
    double *sizes = NULL;
    size_t count = 0;
    for (size_t i = 0; i < panel->series_count; i++) {
        const struct series *series = panel->series[i];
        const size_t first = count;
        for (size_t j = 0; j < series->count && series->kind <= MARK_POINTS &&
                           !is_same(series->pen.colour, LEFT_OUT_COLOUR);
             j++) {
            if (isfinite(series->points[j].y)) {
                APPEND(sizes, count) = fabs(series->points[j].y);
                spread.largest = fmax(spread.largest, sizes[count - 1]);
            }
        }
        if (sizes && series->kind == MARK_POINTS && !series->pen.is_small &&
            count - first >= LEAST_POINTS_OF_SOURCE) {
            gsl_sort(sizes + first, 1, count - first);
            spread.finest = fmin(spread.finest, gsl_stats_quantile_from_sorted_data(
                                                    sizes + first, 1, count - first, NEARLY_ALL));
        }
    }
    spread.limit = spread.largest > LEAST_SCALE ? symmetric_limit(sizes, count) : 0;
    return spread;
}

/* Each panel takes the widest limit that is within the ratio of the narrowest one left. */
static void share_limits(double *limits, size_t count, double ratio) {
    for (double done = 0, least = 0; isfinite(least);) {
        least = (double)INFINITY;
        for (size_t i = 0; i < count; i++) {
            least = limits[i] > done ? fmin(least, limits[i]) : least;
        }
        for (size_t i = 0; i < count; i++) {
            done = limits[i] <= ratio * least ? fmax(done, limits[i]) : done;
        }
        for (size_t i = 0; i < count; i++) {
            limits[i] = limits[i] >= least && limits[i] <= done ? done : limits[i];
        }
    }
}

static void use_symlog(struct figure *figure, const struct spread *spreads, size_t count,
                       double widest) {
    double limit = 0;
    double finest = widest;
    for (size_t i = 0; i < count; i++) {
        limit = fmax(limit, fmin(spreads[i].largest, SYMLOG_REACH * spreads[i].limit));
        finest =
            fmin(finest, spreads[i].limit > 0 ? fmin(spreads[i].finest, spreads[i].limit) : finest);
    }
    limit = round_step(fmax(limit, widest));
    figure->y.linear_within = round_step(fmax(finest / 2, limit / WIDEST_SYMLOG_RATIO));
    set_range(&figure->y, -limit, limit);
}

void set_deviation_scale(struct figure *figure, enum scale_choice choice, double least_limit) {
    const size_t span = figure->columns ? figure->columns : 1;
    const size_t count = figure->panel_count / span;
    struct spread *spreads = KEEP(struct spread, count);
    double *limits = KEEP(double, count);
    double narrowest = (double)INFINITY;
    double widest = 0;
    for (size_t i = 0; i < count; i++) {
        spreads[i] = spread_of(figure->panels[i * span]);
        limits[i] =
            spreads[i].limit > 0 || least_limit > 0 ? fmax(spreads[i].limit, least_limit) : 0;
        widest = fmax(widest, limits[i]);
    }
    widest = widest > 0 ? widest : 1;
    share_limits(limits, count,
                 choice == SCALE_OWN      ? 1
                 : choice == SCALE_SHARED ? (double)INFINITY
                                          : GREATEST_SHARED_RATIO);
    bool flattens = false;
    for (size_t i = 0; i < count; i++) {
        flattens = flattens || (spreads[i].limit > least_limit &&
                                limits[i] > FLATTENING_RATIO * spreads[i].finest);
        narrowest = limits[i] > 0 ? fmin(narrowest, limits[i]) : narrowest;
    }
    if (choice == SCALE_SYMLOG || (choice == SCALE_TO_SUIT && flattens)) {
        use_symlog(figure, spreads, count, widest);
        return;
    }
    set_range(&figure->y, -widest, widest);
    for (size_t i = 0; i < figure->panel_count && narrowest < widest; i++) {
        struct panel *panel = figure->panels[i];
        panel->y_limit = limits[i / span] > 0 ? limits[i / span] : narrowest;
        const char *scale = CAPTION(
            "own_scale", "limit",
            deviation_in_words(panel->y_limit, (struct display){.unit_text = figure->y.unit}, 6));
        panel->note = panel->note ? formatted("%s, %s", panel->note, scale) : scale;
    }
}
