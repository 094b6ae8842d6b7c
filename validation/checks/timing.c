#include "validation/checks/timing.h"

#include "tables/memory.h"
#include "validation/checks/edge_states.h"

#include <time.h>

/* Too many for a branch predictor to learn. A formula's flash may take milliseconds. */
enum { STATES = 4096, STATES_OF_FORMULA = 64 };

const char *const job_names[JOB_COUNT] = {"homogeneous", "homogeneous-batch", "bubble-p",
                                          "dew-p",       "bubble-T",          "dew-T",
                                          "flash-T-p",   "flash-p-h",         "flash-rho-u"};

static const ammix_quantity job_inputs[JOB_COUNT][3] = {
    {AMMIX_T, AMMIX_RHO, AMMIX_X}, {AMMIX_T, AMMIX_RHO, AMMIX_X}, {AMMIX_T, AMMIX_Q, AMMIX_X},
    {AMMIX_T, AMMIX_Q, AMMIX_X},   {AMMIX_P, AMMIX_Q, AMMIX_X},   {AMMIX_P, AMMIX_Q, AMMIX_X},
    {AMMIX_T, AMMIX_P, AMMIX_X},   {AMMIX_P, AMMIX_H, AMMIX_X},   {AMMIX_RHO, AMMIX_U, AMMIX_X}};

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
static struct inputs draw_for(const ammix_model *model, enum job job, gsl_rng *random) {
    double lowest = 0;
    double highest = 0;
    (void)ammix_model_range(model, AMMIX_P, &lowest, &highest);
    const double p = draw_logarithmic(random, 2e4, fmin(highest, 1e7));
    const double x = gsl_rng_uniform(random);
    if (job >= JOB_BUBBLE_P && job <= JOB_DEW_T) {
        return with_x(AMMIX_P, p, AMMIX_Q, job == JOB_DEW_P || job == JOB_DEW_T, x);
    }
    if (job >= JOB_T_P && gsl_rng_uniform(random) < 0.5) {
        return with_x(AMMIX_P, p, AMMIX_Q, gsl_rng_uniform(random), x);
    }
    const bool is_vapour = gsl_rng_uniform(random) < 0.5;
    const double boundary = ask(model, with_x(AMMIX_P, p, AMMIX_Q, is_vapour, x), AMMIX_T);
    return with_x(AMMIX_T, boundary + draw_uniform(random, 0, is_vapour ? 60 : -60), AMMIX_P,
                  is_vapour ? p : p * draw_uniform(random, 1, 1.5), x);
}

static bool fill_inputs(const ammix_model *model, enum job job, size_t count, double *values) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    size_t filled = 0;
    for (size_t tries = 0; filled < count && tries < 20 * count; tries++) {
        const struct inputs drawn = draw_for(model, job, random);
        double *inputs = values + 3 * filled;
        const bool is_frozen = ask(model, drawn, AMMIX_PHASE) == AMMIX_LIQUID &&
                               drawn.values[0] < ask(model, drawn, AMMIX_T_FREEZE);
        filled += ask_for(model, drawn, 3, job_inputs[job], inputs) <= AMMIX_EXTRAPOLATED &&
                  !isnan(inputs[0] + inputs[1]) && !is_frozen;
    }
    gsl_rng_free(random);
    return filled == count;
}

static double seconds_now(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double time_job(const struct chosen_model *chosen, enum job job, double budget) {
    const ammix_model *model = chosen->handle;
    const bool is_homogeneous = job <= JOB_BATCH;
    const ammix_quantity *given = job_inputs[job];
    const ammix_quantity *wanted = is_homogeneous ? all_properties : flash_results;
    const size_t width = is_homogeneous ? COUNT_OF(all_properties) : COUNT_OF(flash_results);
    const unsigned flags = is_homogeneous ? AMMIX_SINGLE_ROOT | AMMIX_ASSUME_STABLE : 0;
    const size_t count =
        (size_t)(chosen->formula ? STATES_OF_FORMULA : STATES) / (job == JOB_RHO_U ? 16U : 1U);
    double *values = KEEP(double, 3 * count);
    double *results = KEEP(double, width *count);
    if (!ammix_model_has(model, given[0]) || !ammix_model_has(model, given[1]) ||
        (is_homogeneous && !is_equation_of_state(model)) ||
        !fill_inputs(model, job, count, values)) {
        return (double)NAN;
    }
    const double end = seconds_now() + budget;
    double best = (double)INFINITY;
    for (int pass = 0; pass < 2 || seconds_now() < end; pass++) {
        const double start = seconds_now();
        if (job == JOB_BATCH) {
            (void)ammix_states(model, given, count, values, flags, width, wanted, results, NULL);
        }
        for (size_t i = 0; job != JOB_BATCH && i < count; i++) {
            (void)ammix_state(model, given, values + 3 * i, flags, width, wanted,
                              results + width * i);
        }
        best = fmin(best, seconds_now() - start);
    }
    return best / (double)count;
}
