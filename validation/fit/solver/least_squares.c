#include "validation/fit/solver/least_squares.h"

#include "tables/process/memory.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_multifit.h>
#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>
#include <string.h>

/* A step of the differences should change the residuals by about this, relative to the largest or
 * to 1. That is far above their rounding, and small enough for the slope to be good to 1e-8. */
#define WANTED_CHANGE 1e-4
#define FIRST_STEP 1e-6  /* relative, or absolute for an unknown that is zero */
#define LONGEST_STEP 0.1 /* relative to the unknown or to 1, and to the width of its bounds */
enum { MOST_STEP_TRIALS = 12 };

/* A fixed step is relative to the unknown or to this, so that it does not vanish near zero. */
#define LEAST_SCALE 0.01

/* A change below this, relative to the norm of the residuals or to 1, is only rounding. */
#define ROUNDING_CHANGE 4e-11

/* The search ends when the unknowns move by less than the first, relative; when the gradient is
 * below the second; or when the sum of squares falls by less than the third. */
#define STEP_TOLERANCE 1e-9
#define GRADIENT_TOLERANCE 1e-12
#define LEAST_GAIN 1e-14
enum { MOST_ITERATIONS = 400 };

/* A step is given up once its norm is this many times the present one: enough for it to be refused
 * whatever the rounding. */
#define HOPELESS_STEP 1.001

/* Against an edge or a kink the trust region shrinks to nothing, so the search starts afresh. */
enum { MOST_RESTARTS = 12 };
#define GAIN_WORTH_RESTART 1e-9

/* Along an edge that no single unknown runs into, or along a jump, a search creeps on for hundreds
 * of steps. A hasty one gives up after so many that were cut short and gained less than this,
 * relative. */
enum { MOST_SHORT_STEPS = 3 };
#define SHORT_STEP_GAIN 1e-3

/* At a minimum, the step that the slopes still ask for is a small part of a standard error: the
 * relative offset of Bates and Watts, Technometrics 23, 179 (1981). Directions whose singular value
 * is below the second, relative, are known too poorly to ask for one. Below the third the rms is
 * rounding. */
#define SETTLED_OFFSET 0.05
#define LEAST_TRUSTED_DIRECTION 1e-6
#define ROUNDING_RMS 1e-7

/* Sums of squares place a minimum only to the root of their rounding, so a fit's eighth digit would
 * differ between computers. Steps by the slopes alone go on, while they are within these parts of
 * the residuals' norm and make it no worse than rounding does. Their differences are wide, to keep
 * rounding out, and are extrapolated to no width. */
#define LONGEST_POLISH 1e-5
#define SHORTEST_POLISH 1e-10
#define POLISH_ROUNDING 1e-12
#define POLISH_CHANGE 0.1
enum { MOST_POLISHES = 12 };

struct search {
    const struct least_squares *problem;
    double penalty; /* one such residual alone is worse than the start */
    double *steps, *moved;
    double *sides[2];
    struct minimum at;      /* where the slopes were last taken */
    double *last_residuals; /* of the last step that was tried */
    double *losing_step;    /* the last one that was refused for losing a point */
    bool has_lost_points, is_rough, is_polishing, holds_steps;
    bool has_met_edge; /* in any restart so far */
    size_t steps_tried;
    int short_steps;
};

static double norm_of(const double *values, size_t count) {
    const gsl_vector_const_view view = gsl_vector_const_view_array(values, count);
    return gsl_blas_dnrm2(&view.vector);
}

struct probe {
    double change; /* the largest */
    bool loses[2]; /* below, above */
    bool is_rough; /* no step gives a change of the wanted size, as at a jump */
};

/* Leaves the residuals on either side in search->sides. */
static struct probe probe_unknown(struct search *search, size_t unknown) {
    const struct least_squares *problem = search->problem;
    struct probe probe = {0};
    for (int side = 1; side >= 0; side--) {
        if (side == 0 && problem->is_hasty && !search->has_met_edge && !probe.loses[1]) {
            for (size_t i = 0; i < problem->count; i++) {
                search->sides[0][i] = 2 * search->at.residuals[i] - search->sides[1][i];
            }
            break;
        }
        memcpy(search->moved, search->at.unknowns, problem->size * sizeof(double));
        search->moved[unknown] += (side ? 1 : -1) * search->steps[unknown];
        problem->residuals(problem->context, search->moved, search->sides[side]);
        for (size_t i = 0; i < problem->count; i++) {
            probe.loses[side] = probe.loses[side] || isnan(search->sides[side][i]);
            probe.change =
                fmax(probe.change, fabs(search->sides[side][i] - search->at.residuals[i]));
        }
    }
    return probe;
}

static struct probe probe_with_suitable_step(struct search *search, size_t unknown) {
    const struct least_squares *problem = search->problem;
    double wanted = 1;
    for (size_t i = 0; i < problem->count; i++) {
        wanted = fmax(wanted, fabs(search->at.residuals[i]));
    }
    wanted *= search->is_polishing ? POLISH_CHANGE : WANTED_CHANGE;
    const double leeway = search->is_polishing ? 3 : 30;
    const double longest =
        LONGEST_STEP * fmin(fmax(1, fabs(search->at.unknowns[unknown])),
                            problem->widths ? problem->widths[unknown] : (double)INFINITY);
    double *step = &search->steps[unknown];
    if (search->holds_steps) {
        return probe_unknown(search, unknown);
    }
    if (problem->fixed_step > 0 && !search->is_polishing) {
        *step = problem->fixed_step * fmax(fabs(search->at.unknowns[unknown]), LEAST_SCALE);
        return probe_unknown(search, unknown);
    }
    struct probe probe = probe_unknown(search, unknown);
    for (int i = 0; i < MOST_STEP_TRIALS; i++) {
        const bool is_too_long =
            probe.change > leeway * wanted || (probe.loses[0] && probe.loses[1]);
        const bool is_too_short =
            probe.change < wanted / leeway && *step < longest && !probe.loses[0] && !probe.loses[1];
        if (!is_too_long && !is_too_short) {
            return probe;
        }
        *step =
            fmin(longest, *step * fmin(fmax(wanted / probe.change, 1e-3), is_too_long ? 0.1 : 1e3));
        probe = probe_unknown(search, unknown);
    }
    probe.is_rough = true;
    return probe;
}

/* Central differences, and one-sided ones where a point is lost on the other side. */
static void take_slopes(struct search *search) {
    const struct least_squares *problem = search->problem;
    struct minimum *at = &search->at;
    const double rounding = ROUNDING_CHANGE * fmax(1, norm_of(at->residuals, problem->count));
    search->is_rough = false;
    for (size_t j = 0; j < problem->size; j++) {
        const struct probe probe = probe_with_suitable_step(search, j);
        search->is_rough = search->is_rough || probe.is_rough;
        double gradient = 0;
        for (size_t i = 0; i < problem->count; i++) {
            const double below = search->sides[0][i];
            const double above = search->sides[1][i];
            const double change = isnan(below)   ? 2 * (above - at->residuals[i])
                                  : isnan(above) ? 2 * (at->residuals[i] - below)
                                                 : above - below;
            const double slope =
                probe.change > rounding && isfinite(change) ? change * (0.5 / search->steps[j]) : 0;
            at->jacobian[i * problem->size + j] = slope;
            gradient += slope * at->residuals[i];
        }
        at->is_at_edge[j] = gradient != 0 && probe.loses[gradient < 0];
    }
}

static int give_residuals(const gsl_vector *unknowns, void *context, gsl_vector *out) {
    struct search *search = context;
    const struct least_squares *problem = search->problem;
    const size_t bytes = problem->size * sizeof(double);
    const double ceiling = HOPELESS_STEP * norm_of(search->at.residuals, out->size);
    bool is_hopeless = false;
    if (memcmp(unknowns->data, search->at.unknowns, bytes) == 0) {
        memcpy(out->data, search->at.residuals, out->size * sizeof(double));
    } else if (problem->try_step && isfinite(ceiling)) {
        is_hopeless = !problem->try_step(problem->context, unknowns->data, ceiling, out->data);
    } else {
        problem->residuals(problem->context, unknowns->data, out->data);
    }
    memcpy(search->last_residuals, out->data, out->size * sizeof(double));
    bool loses = false;
    for (size_t i = 0; i < out->size; i++) {
        loses = loses || isnan(out->data[i]);
    }
    search->steps_tried++;
    search->has_met_edge = search->has_met_edge || loses;
    search->has_lost_points = search->has_lost_points || loses;
    if (loses) {
        memcpy(search->losing_step, unknowns->data, bytes);
    }
    for (size_t i = 0; i < out->size; i++) {
        out->data[i] =
            !is_hopeless && fabs(out->data[i]) < search->penalty ? out->data[i] : search->penalty;
    }
    return GSL_SUCCESS;
}

/* An unknown that presses against an edge is held there, so that the others can go on. GSL asks
 * for slopes only where it has just asked for the residuals, and accepted them. */
static int give_slopes(const gsl_vector *unknowns, void *context, gsl_matrix *out) {
    struct search *search = context;
    memmove(search->at.unknowns, unknowns->data, out->size2 * sizeof(double));
    memcpy(search->at.residuals, search->last_residuals, out->size1 * sizeof(double));
    take_slopes(search);
    for (size_t i = 0; i < out->size1 * out->size2; i++) {
        gsl_matrix_set(out, i / out->size2, i % out->size2,
                       search->at.is_at_edge[i % out->size2] ? 0 : search->at.jacobian[i]);
    }
    return GSL_SUCCESS;
}

static struct search new_search(const struct least_squares *problem, const double *start) {
    struct search search = {.problem = problem,
                            .steps = KEEP(double, problem->size),
                            .moved = KEEP(double, problem->size),
                            .sides = {KEEP(double, problem->count), KEEP(double, problem->count)},
                            .last_residuals = KEEP(double, problem->count),
                            .losing_step = KEEP(double, problem->size),
                            .at = {.unknowns = KEEP(double, problem->size),
                                   .residuals = KEEP(double, problem->count),
                                   .jacobian = KEEP(double, problem->count * problem->size),
                                   .is_at_edge = KEEP(bool, problem->size),
                                   .is_lost = KEEP(bool, problem->count)}};
    for (size_t j = 0; j < problem->size; j++) {
        search.steps[j] = FIRST_STEP * (start[j] != 0 ? fabs(start[j]) : 1);
    }
    memcpy(search.at.unknowns, start, problem->size * sizeof(double));
    problem->residuals(problem->context, start, search.at.residuals);
    return search;
}

struct minimum examine(const struct least_squares *problem, const double *start) {
    struct search search = new_search(problem, start);
    take_slopes(&search);
    return search.at;
}

/* The Gauss-Newton step, which is to be subtracted. Returns how much it changes the residuals. */
static double wanted_step(const struct least_squares *problem, const struct minimum *at,
                          double *steps) {
    const gsl_matrix_const_view slopes =
        gsl_matrix_const_view_array(at->jacobian, problem->count, problem->size);
    const gsl_vector_const_view residuals =
        gsl_vector_const_view_array(at->residuals, problem->count);
    if (gsl_matrix_isnull(&slopes.matrix)) {
        return 0;
    }
    gsl_vector_view step = gsl_vector_view_array(steps, problem->size);
    gsl_matrix_view covariance = gsl_matrix_view_array(KEEP(double, problem->size * problem->size),
                                                       problem->size, problem->size);
    gsl_multifit_linear_workspace *work = gsl_multifit_linear_alloc(problem->count, problem->size);
    double remaining = 0;
    size_t rank = 0;
    (void)gsl_multifit_linear_tsvd(&slopes.matrix, &residuals.vector, LEAST_TRUSTED_DIRECTION,
                                   &step.vector, &covariance.matrix, &remaining, &rank, work);
    gsl_multifit_linear_free(work);
    /* GSL's `remaining` would count a gain in the directions that it left out, too. */
    gsl_vector_view change = gsl_vector_view_array(KEEP(double, problem->count), problem->count);
    (void)gsl_blas_dgemv(CblasNoTrans, 1, &slopes.matrix, &step.vector, 0, &change.vector);
    return gsl_blas_dnrm2(&change.vector);
}

static bool is_stationary(const struct least_squares *problem, const struct minimum *at) {
    const double rms = norm_of(at->residuals, problem->count) / sqrt((double)problem->count);
    return rms < ROUNDING_RMS ||
           wanted_step(problem, at, KEEP(double, problem->size)) <= SETTLED_OFFSET * rms;
}

/* By Richardson's rule, from the present steps and half of them. */
static void take_fine_slopes(struct search *search) {
    const size_t size = search->problem->size;
    const size_t entries = search->problem->count * size;
    take_slopes(search);
    search->holds_steps = true;
    const double *wide =
        memcpy(KEEP(double, entries), search->at.jacobian, entries * sizeof(double));
    for (size_t j = 0; j < size; j++) {
        search->steps[j] /= 2;
    }
    take_slopes(search);
    for (size_t j = 0; j < size; j++) {
        search->steps[j] *= 2;
    }
    for (size_t i = 0; i < entries; i++) {
        search->at.jacobian[i] += (search->at.jacobian[i] - wide[i]) / 3;
    }
}

void polish_minimum(const struct least_squares *problem, struct minimum *at) {
    struct search search = new_search(problem, at->unknowns);
    const double norm = norm_of(at->residuals, problem->count);
    double *steps = KEEP(double, problem->size);
    double longest = LONGEST_POLISH * norm;
    search.is_polishing = true;
    for (int i = 0; i < MOST_POLISHES; i++) {
        take_fine_slopes(&search);
        const double change = wanted_step(problem, &search.at, steps);
        if (!(change < longest)) {
            return;
        }
        for (size_t j = 0; j < problem->size; j++) {
            search.at.unknowns[j] -= steps[j];
        }
        problem->residuals(problem->context, search.at.unknowns, search.at.residuals);
        if (!(norm_of(search.at.residuals, problem->count) <= norm * (1 + POLISH_ROUNDING))) {
            return;
        }
        memcpy(at->unknowns, search.at.unknowns, problem->size * sizeof(double));
        memcpy(at->residuals, search.at.residuals, problem->count * sizeof(double));
        if (change < SHORTEST_POLISH * norm) {
            return;
        }
        longest = change;
    }
}

static bool is_creeping(const struct search *search) {
    return search->problem->is_hasty && search->short_steps >= MOST_SHORT_STEPS;
}

/* Exact data have no standard error to stop within, so their search goes on to the last digits. */
static bool may_stop_in_haste(const struct search *search) {
    const struct least_squares *problem = search->problem;
    return problem->is_hasty &&
           norm_of(search->at.residuals, problem->count) >
               ROUNDING_RMS * sqrt((double)problem->count) &&
           is_stationary(problem, &search->at);
}

/* Returns whether it came to a stop in time, which need not be at a minimum. GSL would abort on a
 * Jacobian that is all zero. */
static bool iterate(struct search *search, gsl_multifit_nlinear_workspace *solver) {
    const struct least_squares *problem = search->problem;
    double norm = norm_of(search->at.residuals, problem->count);
    for (int i = 0; i < MOST_ITERATIONS; i++) {
        int reason = 0;
        const size_t tried = search->steps_tried;
        if (gsl_matrix_isnull(gsl_multifit_nlinear_jac(solver)) ||
            gsl_multifit_nlinear_iterate(solver) != GSL_SUCCESS) {
            return true; /* no step makes it better */
        }
        const double before = norm;
        norm = norm_of(search->at.residuals, problem->count);
        search->short_steps += (search->steps_tried > tried + 1 || search->is_rough) &&
                               before - norm < SHORT_STEP_GAIN * norm;
        if (problem->show_progress) {
            problem->show_progress(problem->context, norm / sqrt((double)problem->count));
        }
        if (gsl_multifit_nlinear_test(STEP_TOLERANCE, GRADIENT_TOLERANCE, 0, &reason, solver) ==
                GSL_SUCCESS ||
            is_creeping(search) || may_stop_in_haste(search) ||
            (problem->fixed_step == 0 && before - norm < LEAST_GAIN * norm)) {
            return true;
        }
    }
    return false;
}

struct minimum minimise(const struct least_squares *problem, const double *start) {
    struct search search = new_search(problem, start);
    const gsl_multifit_nlinear_parameters parameters = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_fdf function = {.f = give_residuals,
                                         .df = give_slopes,
                                         .n = problem->count,
                                         .p = problem->size,
                                         .params = &search};
    gsl_multifit_nlinear_workspace *solver = gsl_multifit_nlinear_alloc(
        gsl_multifit_nlinear_trust, &parameters, problem->count, problem->size);
    for (int i = 0; i < MOST_RESTARTS; i++) {
        const gsl_vector_view unknowns = gsl_vector_view_array(search.at.unknowns, problem->size);
        const double before = norm_of(search.at.residuals, problem->count);
        search.penalty = 2 * fmax(1, before);
        search.has_lost_points = false;
        (void)gsl_multifit_nlinear_init(&unknowns.vector, &function, solver);
        search.at.outcome = !iterate(&search, solver) ? FIT_OUT_OF_ITERATIONS
                            : !search.is_rough && is_stationary(problem, &search.at) ? FIT_CONVERGED
                                                                                     : FIT_STALLED;
        if (is_creeping(&search) || (problem->is_hasty && search.at.outcome == FIT_CONVERGED) ||
            !(search.has_lost_points || search.at.outcome == FIT_STALLED) ||
            !(norm_of(search.at.residuals, problem->count) <
              before * (1 - (problem->is_hasty ? SHORT_STEP_GAIN : GAIN_WORTH_RESTART)))) {
            break;
        }
    }
    gsl_multifit_nlinear_free(solver);
    if (search.has_met_edge && search.at.outcome != FIT_CONVERGED) {
        problem->residuals(problem->context, search.losing_step, search.last_residuals);
        for (size_t i = 0; i < problem->count; i++) {
            search.at.is_lost[i] = isnan(search.last_residuals[i]);
        }
    }
    return search.at;
}

bool has_effect(const struct least_squares *problem, const struct minimum *minimum,
                size_t unknown) {
    for (size_t i = 0; i < problem->count; i++) {
        if (minimum->jacobian[i * problem->size + unknown] != 0) {
            return true;
        }
    }
    return false;
}
