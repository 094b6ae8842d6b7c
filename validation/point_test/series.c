#include "validation/point_test/series.h"

#include "validation/compare/points/bins.h"
#include "validation/point_test/remarks.h"

#include <gsl/gsl_sort_double.h>

/* With fewer, the correction follows any pressures, and its slope, which gives y, is not known. */
enum { FEWEST_ON_A_CURVE = 5, FEWEST_SCATTERED = 12 };

/* Liquids that lie closer than this are one mixture, measured again. */
#define SAME_MIXTURE 1e-3

/* Relative. Where a file as a whole has no levels, values this close still make one. */
#define SAME_SETTING 3e-4

static bool has_both_phases(const struct reading *reading) {
    return reading->T && reading->p && reading->x && reading->y &&
           content_of(reading).saturated_side;
}

static struct vle_source source_of(const struct dataset *dataset) {
    const struct reading *reading = dataset->reading;
    struct vle_source source = {.dataset = dataset};
    for (size_t i = 0; i < dataset->count; i++) {
        const size_t row = dataset->own_rows->rows[i];
        if (!dataset->points[i].left_out_by) {
            struct vle_point *point = KEEP(struct vle_point, 1);
            *point = (struct vle_point){
                .line = dataset->points[i].line,
                .T = reading->T->values[row],
                .p = reading->p->values[row],
                .x = mole_fraction_of(reading->x->quantity, reading->x->values[row]),
                .y = mole_fraction_of(reading->y->quantity, reading->y->values[row]),
                .p_calculated = (double)NAN,
                .y_calculated = (double)NAN};
            APPEND(source.points.item, source.points.count) = point;
        }
    }
    return source;
}

static bool has_whole_row(const struct vle_source *source) {
    for (size_t i = 0; i < source->points.count; i++) {
        const struct vle_point *point = source->points.item[i];
        if (!isnan(point->T + point->p + point->x + point->y)) {
            return true;
        }
    }
    return false;
}

static bool is_all_left_out(const struct dataset *dataset) {
    for (size_t i = 0; i < dataset->count; i++) {
        if (!dataset->points[i].left_out_by) {
            return false;
        }
    }
    return true;
}

struct vle_sources sources_with_vapour(const struct measurements *data) {
    struct vle_sources sources = {0};
    struct text others = {0};
    for (size_t i = 0; i < data->count; i++) {
        const struct dataset *dataset = &data->datasets[i];
        if ((i > 0 && dataset->own_rows == dataset[-1].own_rows) || is_all_left_out(dataset)) {
            continue;
        }
        const struct vle_source source =
            has_both_phases(dataset->reading) ? source_of(dataset) : (struct vle_source){0};
        if (has_whole_row(&source)) {
            APPEND(sources.item, sources.count) = source;
        } else {
            text_add_item(&others, "; ", source_and_file(dataset));
        }
    }
    if (sources.count == 0) {
        fail("%s", REMARK("no_vapour", "sources", text_string(&others)));
    }
    if (others.length > 0) {
        notify("%s", REMARK("some_without_vapour", "sources", others.data));
    }
    return sources;
}

bool has_enough_mixtures(struct vle_points points, enum series_kind kind) {
    double *x = KEEP(double, points.count);
    for (size_t i = 0; i < points.count; i++) {
        x[i] = points.item[i]->x;
    }
    gsl_sort(x, 1, points.count);
    size_t mixtures = 0;
    double last = -1;
    for (size_t i = 0; i < points.count; i++) {
        if (x[i] - last > SAME_MIXTURE) {
            mixtures++;
            last = x[i];
        }
    }
    return mixtures >= FEWEST_ON_A_CURVE && (kind != SCATTERED || points.count >= FEWEST_SCATTERED);
}

static struct series series_of(struct vle_points points, enum series_kind kind) {
    struct series series = {kind, points};
    for (size_t i = 0; i < points.count; i++) {
        series.T += points.item[i]->T / (double)points.count;
        series.p += points.item[i]->p / (double)points.count;
    }
    return series;
}

static struct vle_points fittable(struct vle_points points) {
    struct vle_points kept = {0};
    for (size_t i = 0; i < points.count; i++) {
        if (points.item[i]->can_be_fitted) {
            APPEND(kept.item, kept.count) = points.item[i];
        }
    }
    return kept;
}

/* For a file that mixes isotherms, isobars and stray points. It spoils the values. */
static struct bins repeated_settings(double *values, size_t count) {
    struct bins bins = {0};
    size_t finite = 0;
    for (size_t i = 0; i < count; i++) {
        values[finite] = values[i];
        finite += isfinite(values[i]) ? 1 : 0;
    }
    gsl_sort(values, 1, finite);
    for (size_t i = 0; i < finite; i++) {
        if (bins.count == 0 || values[i] > bins.item[bins.count - 1].low * (1 + SAME_SETTING)) {
            APPEND(bins.item, bins.count).low = values[i];
        }
        bins.item[bins.count - 1].high = values[i];
    }
    return bins;
}

static double level_of(const struct vle_point *point, enum series_kind kind) {
    return kind == ISOTHERM ? point->T : point->p;
}

/* Makes a series of each level that has enough mixtures, and returns the other points. Those that
 * cannot be fitted still show where the levels are. */
static struct vle_points take_levels(struct vle_source *source, struct vle_points points,
                                     enum series_kind kind) {
    double *values = KEEP(double, points.count);
    for (size_t i = 0; i < points.count; i++) {
        values[i] = level_of(points.item[i], kind);
    }
    struct bins levels = find_levels(kind == ISOTHERM ? AMMIX_T : AMMIX_P, values, points.count);
    levels = levels.count > 0 ? levels : repeated_settings(values, points.count);
    struct vle_points *groups = KEEP(struct vle_points, levels.count + 1);
    for (size_t i = 0; i < points.count; i++) {
        struct vle_points *group = &groups[bin_of(&levels, level_of(points.item[i], kind))];
        APPEND(group->item, group->count) = points.item[i];
    }
    struct vle_points rest = {0};
    for (size_t level = 0; level <= levels.count; level++) {
        const struct vle_points group = groups[level];
        if (level < levels.count && has_enough_mixtures(fittable(group), kind)) {
            APPEND(source->series, source->series_count) = series_of(fittable(group), kind);
            continue;
        }
        for (size_t i = 0; i < group.count; i++) {
            APPEND(rest.item, rest.count) = group.item[i];
        }
    }
    return rest;
}

void form_series(struct vle_source *source) {
    const struct vle_points rest =
        fittable(take_levels(source, take_levels(source, source->points, ISOTHERM), ISOBAR));
    if (has_enough_mixtures(rest, SCATTERED)) {
        APPEND(source->series, source->series_count) = series_of(rest, SCATTERED);
    }
    for (size_t i = 0; i < source->series_count; i++) {
        for (size_t j = 0; j < source->series[i].points.count; j++) {
            source->series[i].points.item[j]->series = &source->series[i];
        }
    }
}
