#include "validation/point_test/point_test.h"

#include "tables/process/progress.h"
#include "validation/point_test/bubble.h"
#include "validation/point_test/pressure_fit.h"

/* The calculated y rests on the model's vapour, which grows doubtful as the compressibility factors
 * of the two phases draw together. On their exact bubble points, the other built-in models differ
 * from the test with IAPWS-2001 by less than the usual limit down to the first gap, and by up to
 * the second number more for each unit below it. Below the third the correction, which leaves the
 * vapour alone, soon has no bubble point. */
#define SAFE_Z_GAP 0.85
#define Y_ERROR_PER_Z_GAP 0.16
#define LEAST_Z_GAP_TO_TEST 0.3

/* The fit all but ignores a pressure that lies so many times the scatter from it, so the point
 * must not pass. A miss below the second, in ln p, may be the fault of the correction's form; one
 * above the third is too much in any series. */
#define OUTLIER_SCATTERS 7
#define LEAST_OUTLIER 0.03
#define CERTAIN_OUTLIER 0.1

static void screen(struct vle_point *point, const ammix_model *model) {
    point->verdict = POINT_LACKS_VALUE;
    if (isnan(point->T + point->p + point->x)) {
        return;
    }
    const struct bubble bubble = uncorrected_bubble(model, point->T, point->x);
    point->can_be_fitted = bubble.Z_gap >= LEAST_Z_GAP_TO_TEST;
    point->y_error = Y_ERROR_PER_Z_GAP * fmax(0, SAFE_Z_GAP - bubble.Z_gap);
    if ((point->x == 0 || point->x == 1) && (isnan(point->y) || point->y == point->x)) {
        point->verdict = POINT_IS_PURE;
    } else if (!isnan(point->y)) {
        point->verdict = isnan(bubble.p)        ? POINT_BEYOND_MODEL
                         : point->can_be_fitted ? POINT_WITHOUT_SERIES
                                                : POINT_NEAR_CRITICAL;
    }
}

static enum verdict verdict_of(const struct vle_point *point, double scatter, double tolerance) {
    if (isnan(point->y_calculated)) {
        return POINT_WITHOUT_FIT;
    }
    const double dy = fabs(point->y_calculated - point->y);
    if (!(dy <= tolerance + point->y_error)) {
        return POINT_FAILS_IN_Y;
    }
    if (fabs(log(point->p_calculated / point->p)) >
        fmin(fmax(OUTLIER_SCATTERS * scatter, LEAST_OUTLIER), CERTAIN_OUTLIER)) {
        return POINT_FAILS_IN_P;
    }
    return dy <= tolerance ? POINT_PASSES : POINT_UNDECIDED;
}

static void test_source(const struct point_test *test, struct vle_source *source) {
    for (size_t i = 0; i < source->points.count; i++) {
        screen(source->points.item[i], test->model->handle);
    }
    form_series(source);
    for (size_t i = 0; i < source->series_count; i++) {
        const struct series *series = &source->series[i];
        show_progress_line("fitting series %zu of %zu", i + 1, source->series_count);
        const double scatter = fit_pressures(test->model->handle, series);
        for (size_t j = 0; j < series->points.count; j++) {
            struct vle_point *point = series->points.item[j];
            if (point->verdict == POINT_WITHOUT_SERIES) {
                point->verdict = verdict_of(point, scatter, test->tolerance);
            }
        }
    }
    end_progress();
}

struct point_test run_point_test(const struct measurements *data, const struct chosen_model *model,
                                 double tolerance) {
    const struct point_test test = {model, tolerance, sources_with_vapour(data)};
    for (size_t i = 0; i < test.sources.count; i++) {
        test_source(&test, &test.sources.item[i]);
    }
    return test;
}
