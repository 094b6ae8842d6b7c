#include "validation/checks/timing.h"

#include "tables/process/memory.h"
#include "tables/system/system.h"
#include "validation/checks/edge_states.h"

#include <gsl/gsl_sort_double.h>
#include <time.h>

/* Too many for a branch predictor to learn. A formula's flash may take milliseconds. */
enum { STATES = 4096, STATES_OF_FORMULA = 64 };

static const struct job jobs[] = {{"homogeneous", {AMMIX_T, AMMIX_RHO}, HOMOGENEOUS},
                                  {"homogeneous-batch", {AMMIX_T, AMMIX_RHO}, HOMOGENEOUS, true},
                                  {"bubble-p", {AMMIX_T, AMMIX_Q}, BUBBLE_POINTS},
                                  {"dew-p", {AMMIX_T, AMMIX_Q}, DEW_POINTS},
                                  {"bubble-T", {AMMIX_P, AMMIX_Q}, BUBBLE_POINTS},
                                  {"dew-T", {AMMIX_P, AMMIX_Q}, DEW_POINTS},
                                  {"flash-T-p", {AMMIX_T, AMMIX_P}, ANY_STATES},
                                  {"flash-p-h", {AMMIX_P, AMMIX_H}, ANY_STATES},
                                  {"flash-rho-u", {AMMIX_RHO, AMMIX_U}, ANY_STATES},
                                  {"flash-p-s", {AMMIX_P, AMMIX_S}, ANY_STATES},
                                  {"flash-T-rho", {AMMIX_T, AMMIX_RHO}, ANY_STATES},
                                  {"flash-p-rho", {AMMIX_P, AMMIX_RHO}, ANY_STATES},
                                  {"flash-T-h", {AMMIX_T, AMMIX_H}, ANY_STATES},
                                  {"flash-T-s", {AMMIX_T, AMMIX_S}, ANY_STATES},
                                  {"flash-h-s", {AMMIX_H, AMMIX_S}, ANY_STATES},
                                  {"flash-T-Q", {AMMIX_T, AMMIX_Q}, SPLITS},
                                  {"flash-p-Q", {AMMIX_P, AMMIX_Q}, SPLITS},
                                  {"bubble-p-batch", {AMMIX_T, AMMIX_Q}, BUBBLE_POINTS, true},
                                  {"flash-p-h-batch", {AMMIX_P, AMMIX_H}, ANY_STATES, true}};

const struct job *job_at(size_t index) {
    return index < COUNT_OF(jobs) ? &jobs[index] : NULL;
}

const struct job *job_named(const char *name) {
    size_t index = 0;
    while (job_at(index) && !is_same(jobs[index].name, name)) {
        index++;
    }
    return job_at(index);
}

/* Every property of the guideline's Table 4; and for a flash, what a cycle needs. */
static const ammix_quantity all_properties[] = {
    AMMIX_P,  AMMIX_Z,  AMMIX_U,     AMMIX_H,       AMMIX_S,       AMMIX_A,     AMMIX_G,
    AMMIX_CV, AMMIX_CP, AMMIX_SOUND, AMMIX_PHI_H2O, AMMIX_PHI_NH3, AMMIX_F_H2O, AMMIX_F_NH3};
static const ammix_quantity flash_results[] = {AMMIX_T,
                                               AMMIX_P,
                                               AMMIX_RHO,
                                               AMMIX_H,
                                               AMMIX_S,
                                               AMMIX_Q,
                                               AMMIX_X | AMMIX_OF_LIQUID,
                                               AMMIX_X | AMMIX_OF_VAPOUR};

/* Saturated between 0.02 MPa and the top of the model's range, or 10 MPa. A single phase lies up
 * to 60 K beyond that, at up to 1.5 times the pressure. Flashes meet one and two phases alike. */
static struct inputs draw_for(const ammix_model *model, const struct job *job, gsl_rng *random) {
    double lowest = 0;
    double highest = 0;
    (void)ammix_model_range(model, AMMIX_P, &lowest, &highest);
    const double p = draw_logarithmic(random, 2e4, fmin(highest, 1e7));
    const double x = gsl_rng_uniform(random);
    if (job->states == BUBBLE_POINTS || job->states == DEW_POINTS) {
        return with_x(AMMIX_P, p, AMMIX_Q, job->states == DEW_POINTS, x);
    }
    if (job->states == SPLITS || (job->states == ANY_STATES && gsl_rng_uniform(random) < 0.5)) {
        return with_x(AMMIX_P, p, AMMIX_Q, gsl_rng_uniform(random), x);
    }
    const bool is_vapour = gsl_rng_uniform(random) < 0.5;
    const double boundary = ask(model, with_x(AMMIX_P, p, AMMIX_Q, is_vapour, x), AMMIX_T);
    return with_x(AMMIX_T, boundary + draw_uniform(random, 0, is_vapour ? 60 : -60), AMMIX_P,
                  is_vapour ? p : p * draw_uniform(random, 1, 1.5), x);
}

static bool fill_inputs(const ammix_model *model, const struct job *job, size_t count,
                        double *values) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    size_t filled = 0;
    for (size_t tries = 0; filled < count && tries < 20 * count; tries++) {
        const struct inputs drawn = draw_for(model, job, random);
        double *inputs = values + 3 * filled;
        const bool is_frozen = ask(model, drawn, AMMIX_PHASE) == AMMIX_LIQUID &&
                               drawn.values[0] < ask(model, drawn, AMMIX_T_FREEZE);
        filled +=
            ask_for(model, drawn, 3, (ammix_quantity[]){job->given[0], job->given[1], AMMIX_X},
                    inputs) <= AMMIX_EXTRAPOLATED &&
            !isnan(inputs[0] + inputs[1]) && !is_frozen;
    }
    gsl_rng_free(random);
    return filled == count;
}

struct workload {
    const ammix_model *model;
    ammix_quantity given[3];
    const ammix_quantity *wanted;
    size_t width, count;
    unsigned flags;
    double *values, *results;
};

static void solve_one(const struct workload *work, size_t i) {
    (void)ammix_state(work->model, work->given, work->values + 3 * i, work->flags, work->width,
                      work->wanted, work->results + work->width * i);
}

/* Each state keeps its best of a few times, so that an interruption is not taken for a slow state.
 */
static double slowest_in_a_thousand(const struct workload *work) {
    enum { PASSES = 3 };
    double *seconds = KEEP(double, work->count);
    for (int pass = 0; pass < PASSES; pass++) {
        for (size_t i = 0; i < work->count; i++) {
            const double start = wall_seconds();
            solve_one(work, i);
            const double taken = wall_seconds() - start;
            seconds[i] = pass == 0 ? taken : fmin(seconds[i], taken);
        }
    }
    gsl_sort(seconds, 1, work->count);
    return seconds[work->count - 1 - work->count / 1000];
}

struct timing time_job(const struct chosen_model *chosen, const struct job *job, double budget) {
    const bool is_homogeneous = job->states == HOMOGENEOUS;
    struct workload work = {chosen->handle,
                            {job->given[0], job->given[1], AMMIX_X},
                            is_homogeneous ? all_properties : flash_results,
                            is_homogeneous ? COUNT_OF(all_properties) : COUNT_OF(flash_results),
                            is_own_correlation(chosen) ? STATES_OF_FORMULA : STATES,
                            is_homogeneous ? AMMIX_SINGLE_ROOT | AMMIX_ASSUME_STABLE : 0};
    work.values = KEEP(double, 3 * work.count);
    work.results = KEEP(double, work.count *work.width);
    if (!ammix_model_has(work.model, job->given[0]) ||
        !ammix_model_has(work.model, job->given[1]) ||
        (is_homogeneous && !is_equation_of_state(work.model)) ||
        !fill_inputs(work.model, job, work.count, work.values)) {
        return (struct timing){(double)NAN, (double)NAN};
    }
    const double end = thread_seconds() + budget;
    double best = (double)INFINITY;
    for (int pass = 0; pass < 2 || thread_seconds() < end; pass++) {
        const double start = thread_seconds();
        if (job->is_batch) {
            (void)ammix_states(work.model, work.given, work.count, work.values, work.flags,
                               work.width, work.wanted, work.results, NULL);
        }
        for (size_t i = 0; !job->is_batch && i < work.count; i++) {
            solve_one(&work, i);
        }
        best = fmin(best, thread_seconds() - start);
    }
    return (struct timing){best / (double)work.count,
                           job->is_batch ? (double)NAN : slowest_in_a_thousand(&work)};
}
