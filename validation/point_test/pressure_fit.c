/* Barker's method, on top of a model. The liquid's G / RT gets
 *
 *     g = (1 - x) c_water + x c_ammonia + x (1 - x) sum a_k P_k(2 sqrt(x) - 1)
 *
 * with Legendre's polynomials P_k. The root resolves dilute ammonia, where y changes fastest and
 * the models differ most. Both fugacities follow from g and its slope, so they obey the equation of
 * Gibbs and Duhem whatever the coefficients are. */
#include "validation/point_test/pressure_fit.h"

#include "validation/fit/robust.h"
#include "validation/fit/solver/covariance.h"
#include "validation/point_test/bubble.h"

#include <gsl/gsl_sf_legendre.h>

enum { OFFSETS = 2, LEGENDRE_TERMS = 7, TERMS = OFFSETS + LEGENDRE_TERMS };

/* Where T varies, so many of the terms also get a slope in 1 / T. */
enum { SLOPED_TERMS = OFFSETS + 4, MOST_UNKNOWNS = TERMS + SLOPED_TERMS };

/* Each coefficient is held to zero as if that had been measured with this error, which is about
 * how far the models of this mixture lie apart. So what the pressures leave open stays as in the
 * model. A slope is per T_SCALE, in K. */
#define USUAL_OFFSET 0.1
#define USUAL_FIRST_TERM 0.5
#define SHRINKING_PER_ORDER 0.6
#define T_SCALE 100

/* Of ln p. Less would let the fit chase the last digits of exact values. */
#define LEAST_SCATTER 1e-3

/* A round takes ln p as linear in the correction, fits that, solves the bubble points again, and
 * weighs them by the scatter that is left. That is held after the first rounds, since a median can
 * jump back and forth. They end when no y moves by more than SETTLED_Y. */
enum { ROUNDS_THAT_FIND_SCATTER = 10, MOST_ROUNDS = 200 };
#define SETTLED_Y 1e-6

#define STANDARD_ERRORS_IN_MARGIN 2 /* 95 % */

struct fitted_point {
    struct bubble bubble;
    double miss;                                           /* ln (calculated / measured p) */
    double slopes[MOST_UNKNOWNS], y_slopes[MOST_UNKNOWNS]; /* of that, and of y */
    double weight;
    double leverage; /* the share of an error in its p that the fit follows */
    double y_error;
};

struct problem {
    const ammix_model *model;
    const struct series *series;
    size_t size;
    double unknowns[MOST_UNKNOWNS]; /* in units of their usual sizes */
    struct fitted_point *points;
    double scatter;
};

/* What each unknown adds to the logarithm of each fugacity. */
static void find_effects(const struct series *series, const struct vle_point *point,
                         double effects[MOST_UNKNOWNS][2]) {
    const double x = point->x;
    double P[LEGENDRE_TERMS];
    double P_slopes[LEGENDRE_TERMS];
    (void)gsl_sf_legendre_Pl_deriv_array(LEGENDRE_TERMS - 1, 2 * sqrt(x) - 1, P, P_slopes);
    effects[OF_WATER][OF_WATER] = effects[OF_AMMONIA][OF_AMMONIA] = USUAL_OFFSET;
    effects[OF_WATER][OF_AMMONIA] = effects[OF_AMMONIA][OF_WATER] = 0;
    for (int k = 0; k < LEGENDRE_TERMS; k++) {
        const double size = USUAL_FIRST_TERM * pow(SHRINKING_PER_ORDER, k);
        const double g = size * x * (1 - x) * P[k];
        const double slope = size * ((1 - 2 * x) * P[k] + sqrt(x) * (1 - x) * P_slopes[k]);
        effects[OFFSETS + k][OF_WATER] = g - x * slope;
        effects[OFFSETS + k][OF_AMMONIA] = g + (1 - x) * slope;
    }
    const double warmth = (point->T - series->T) / T_SCALE * series->T / point->T;
    for (int i = 0; i < 2 * SLOPED_TERMS; i++) {
        effects[TERMS + i / 2][i % 2] = warmth * effects[i / 2][i % 2];
    }
}

/* Returns how far y has moved. A point that loses its bubble point takes no further part. */
static double solve_point(struct problem *problem, size_t index) {
    const struct vle_point *measured = problem->series->points.item[index];
    struct fitted_point *point = &problem->points[index];
    const struct bubble before = point->bubble;
    double effects[MOST_UNKNOWNS][2];
    double correction[2] = {0, 0};
    if (isnan(before.p)) {
        return 0;
    }
    find_effects(problem->series, measured, effects);
    for (size_t i = 0; i < 2 * problem->size; i++) {
        correction[i % 2] += problem->unknowns[i / 2] * effects[i / 2][i % 2];
    }
    point->bubble = corrected_bubble(problem->model, measured->T, measured->x, correction, before);
    point->miss = log(point->bubble.p / measured->p);
    for (size_t i = 0; i < problem->size; i++) {
        point->slopes[i] = point->bubble.p_slopes[OF_WATER] * effects[i][OF_WATER] +
                           point->bubble.p_slopes[OF_AMMONIA] * effects[i][OF_AMMONIA];
        point->y_slopes[i] = point->bubble.y_slopes[OF_WATER] * effects[i][OF_WATER] +
                             point->bubble.y_slopes[OF_AMMONIA] * effects[i][OF_AMMONIA];
    }
    return isnan(point->bubble.p) ? 1 : fabs(point->bubble.y - before.y);
}

static void residuals(void *context, const double *unknowns, double *out) {
    const struct problem *problem = context;
    const size_t count = problem->series->points.count;
    for (size_t i = 0; i < count; i++) {
        const struct fitted_point *point = &problem->points[i];
        double miss = point->miss;
        for (size_t j = 0; j < problem->size; j++) {
            miss += point->slopes[j] * (unknowns[j] - problem->unknowns[j]);
        }
        out[i] = isnan(miss) ? 0 : miss * point->weight / problem->scatter;
    }
    memcpy(out + count, unknowns, problem->size * sizeof *out);
}

/* A fit to few points follows their errors, so that what it leaves understates them. */
static void find_scatter(struct problem *problem) {
    double *sizes = KEEP(double, problem->series->points.count);
    size_t count = 0;
    for (size_t i = 0; i < problem->series->points.count; i++) {
        sizes[count] = fabs(problem->points[i].miss) / sqrt(1 - problem->points[i].leverage);
        count += isfinite(sizes[count]) ? 1 : 0;
    }
    problem->scatter = fmax(robust_scatter(sizes, count), LEAST_SCATTER);
}

static double variance_along(const double *slopes, const struct covariance *covariance,
                             size_t size) {
    double sum = 0;
    for (size_t i = 0; i < size * size; i++) {
        sum += slopes[i / size] * covariance->cells[i] * slopes[i % size];
    }
    return sum;
}

static void take_step(struct problem *problem) {
    const size_t size = problem->size;
    const size_t count = problem->series->points.count;
    for (size_t i = 0; i < count; i++) {
        problem->points[i].weight = robust_weight(problem->points[i].miss, problem->scatter);
    }
    const struct least_squares squares = {
        .count = count + size, .size = size, .residuals = residuals, .context = problem};
    const struct minimum minimum = minimise(&squares, problem->unknowns);
    const struct covariance covariance = covariance_at(&squares, &minimum);
    memcpy(problem->unknowns, minimum.unknowns, size * sizeof(double));
    for (size_t i = 0; i < count; i++) {
        struct fitted_point *point = &problem->points[i];
        point->leverage = variance_along(minimum.jacobian + i * size, &covariance, size);
        point->y_error = sqrt(variance_along(point->y_slopes, &covariance, size));
    }
}

double fit_pressures(const ammix_model *model, const struct series *series) {
    const struct vle_points points = series->points;
    struct problem problem = {.model = model,
                              .series = series,
                              .size = series->kind == ISOTHERM ? TERMS : MOST_UNKNOWNS,
                              .points = KEEP(struct fitted_point, points.count)};
    for (size_t i = 0; i < points.count; i++) {
        problem.points[i].bubble = uncorrected_bubble(model, points.item[i]->T, points.item[i]->x);
        (void)solve_point(&problem, i);
    }
    double moved = 1;
    for (int round = 0; round < MOST_ROUNDS && moved > SETTLED_Y; round++) {
        if (round < ROUNDS_THAT_FIND_SCATTER) {
            find_scatter(&problem);
        }
        take_step(&problem);
        moved = 0;
        for (size_t i = 0; i < points.count; i++) {
            moved = fmax(moved, solve_point(&problem, i));
        }
    }
    struct vle_points solved = {0};
    for (size_t i = 0; i < points.count; i++) {
        if (!isnan(problem.points[i].bubble.p)) {
            APPEND(solved.item, solved.count) = points.item[i];
        }
    }
    if (moved <= SETTLED_Y && has_enough_mixtures(solved, series->kind)) {
        for (size_t i = 0; i < points.count; i++) {
            points.item[i]->p_calculated = problem.points[i].bubble.p;
            points.item[i]->y_calculated = problem.points[i].bubble.y;
            points.item[i]->y_error += STANDARD_ERRORS_IN_MARGIN * problem.points[i].y_error;
        }
    }
    return problem.scatter;
}
