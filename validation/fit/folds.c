#include "validation/fit/folds.h"

#include "validation/compare/points/bins.h"

#include <gsl/gsl_randist.h>

struct fitted_point {
    size_t dataset, point;
    size_t fold;
};

struct fitted_points {
    struct fitted_point *item;
    size_t count;
};

/* The properties of one point stay together. */
static struct fitted_points points_of(const struct targets *targets) {
    struct fitted_points points = {0};
    for (size_t i = 0; i < targets->count; i++) {
        const struct target *target = &targets->item[i];
        if (i == 0 || target->dataset != target[-1].dataset || target->point != target[-1].point) {
            APPEND(points.item, points.count) =
                (struct fitted_point){target->dataset, target->point};
        }
    }
    return points;
}

static void deal(struct folds *folds, struct fitted_points points, size_t count) {
    if (count > points.count) {
        fail("--folds %zu is more than the %zu points of the fit; choose fewer", count,
             points.count);
    }
    size_t *dealt = KEEP(size_t, points.count);
    for (size_t i = 0; i < points.count; i++) {
        dealt[i] = i % count;
    }
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    gsl_ran_shuffle(random, dealt, points.count, sizeof *dealt);
    gsl_rng_free(random);
    for (size_t i = 0; i < points.count; i++) {
        points.item[i].fold = dealt[i];
    }
    for (size_t i = 0; i < count; i++) {
        APPEND(folds->names.item, folds->names.count) = formatted("fold %zu", i + 1);
    }
}

static size_t fold_named(struct folds *folds, const char *name) {
    size_t fold = 0;
    while (fold < folds->names.count && !is_same(folds->names.item[fold], name)) {
        fold++;
    }
    if (fold == folds->names.count) {
        APPEND(folds->names.item, folds->names.count) = formatted("%s", name);
    }
    return fold;
}

static void divide_by_source(struct folds *folds, struct fitted_points points,
                             const struct dataset *datasets) {
    for (size_t i = 0; i < points.count; i++) {
        points.item[i].fold = fold_named(folds, datasets[points.item[i].dataset].source);
    }
}

/* Each point of an isotherm gets the middle of it, so that no edge between spans can cut one. */
static double *nominal_temperatures(struct fitted_points points, const double *measured) {
    double *T = KEEP(double, points.count);
    for (size_t first = 0, end = 0; first < points.count; first = end) {
        while (end < points.count && points.item[end].dataset == points.item[first].dataset) {
            end++;
        }
        const struct bins levels = find_levels(AMMIX_T, measured + first, end - first);
        for (size_t i = first; i < end; i++) {
            const size_t level = bin_of(&levels, measured[i]);
            T[i] = level < levels.count ? (levels.item[level].low + levels.item[level].high) / 2
                                        : measured[i];
        }
    }
    return T;
}

static void divide_by_T(struct folds *folds, struct fitted_points points,
                        const struct comparison *comparison) {
    double *measured = KEEP(double, points.count);
    for (size_t i = 0; i < points.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[points.item[i].dataset];
        measured[i] = dataset->points[points.item[i].point].at[AT_T];
        if (isnan(measured[i])) {
            fail("--folds T needs the temperature of every point, and %s has points without one; "
                 "give it as T=VALUE, or use --folds source",
                 source_and_file(dataset));
        }
    }
    const struct display display = display_of(AMMIX_T, comparison->units);
    struct bins bins = find_levels(AMMIX_T, measured, points.count);
    const double *T = bins.count > 0 ? measured : nominal_temperatures(points, measured);
    bins = bins.count > 0 ? bins : suitable_bins(display, T, points.count);
    folds->are_isotherms = bins.are_levels;
    for (size_t bin = 0; bin < bins.count; bin++) {
        const size_t fold = folds->names.count;
        for (size_t i = 0; i < points.count; i++) {
            if (bin_of(&bins, T[i]) != bin) {
                continue;
            }
            if (fold == folds->names.count) {
                APPEND(folds->names.item, folds->names.count) =
                    formatted("%s", bin_in_words(&bins, bin, display));
            }
            points.item[i].fold = fold;
        }
    }
}

static _Noreturn void refuse_one_fold(const struct fit_plan *plan, const struct folds *folds) {
    const struct measurements *data = &plan->comparison->data;
    const bool by_source = folds->kind == FOLDS_BY_SOURCE;
    struct folds unweighted = {0};
    struct text names = {0};
    for (size_t i = 0; plan->rules.source_weights && i < data->count; i++) {
        if (plan->rules.source_weights[i] == 0) {
            (void)fold_named(&unweighted, data->datasets[i].source);
        }
    }
    for (size_t i = 0; i < unweighted.names.count; i++) {
        text_add_item(&names, ", ", unweighted.names.item[i]);
    }
    fail("--folds %s or more, and all %spoints are %s %s%s",
         by_source ? "source needs two sources" : "T needs two temperatures",
         names.length ? "fitted " : "", by_source ? "of" : "at", folds->names.item[0],
         names.length
             ? formatted(", because --weight gives 0 to %s; give a weight above 0, or use other "
                         "folds",
                         names.data)
         : by_source ? "; add a file or a source column, or use --folds T"
                     : "; use --folds source, or a number such as --folds 5");
}

struct folds make_folds(const struct fit_plan *plan, struct fold_request request) {
    const struct comparison *comparison = plan->comparison;
    const struct measurements *data = &comparison->data;
    const struct fitted_points points = points_of(&plan->targets);
    struct folds folds = {.kind = request.kind, .fold_of = KEEP(size_t *, data->count)};
    if (request.kind == RANDOM_FOLDS) {
        deal(&folds, points, request.count);
    } else if (request.kind == FOLDS_BY_SOURCE) {
        divide_by_source(&folds, points, data->datasets);
    } else {
        divide_by_T(&folds, points, comparison);
    }
    if (folds.names.count == 1) {
        refuse_one_fold(plan, &folds);
    }
    for (size_t i = 0; i < data->count; i++) {
        folds.fold_of[i] = KEEP(size_t, data->datasets[i].count);
        for (size_t j = 0; j < data->datasets[i].count; j++) {
            folds.fold_of[i][j] = NO_FOLD;
        }
    }
    for (size_t i = 0; i < points.count; i++) {
        folds.fold_of[points.item[i].dataset][points.item[i].point] = points.item[i].fold;
    }
    return folds;
}
