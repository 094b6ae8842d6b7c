#include "api/composition_search.h"

#include "core/freezing.h"
#include "equilibrium/flash/classify.h"
#include "equilibrium/roots/bracketing.h"
#include "equilibrium/searches/saturated_T_p.h"
#include "quantities/vocabulary.h"

/* In each stretch of one phase. A property has at most two extrema there. */
enum { STEPS = 12 };

/* In x. The stretches end this far inside their own phase, beyond the rounding of its boundary. */
#define INSIDE_PHASE 1e-11

/* Of the mismatch: the noise in a liquid's density, and what a pure fluid's own value may differ by
 * after ten printed digits. */
#define NOISE 1e-14
#define PRINTED_NOISE 1e-9

/* In x: an answer on a phase boundary is found from both sides. */
#define SAME_COMPOSITION 1e-8

enum { MOST_ANSWERS = 3 * MAX_ROOTS };

struct search {
    const struct job *job;
    struct request request;
    double target, scale;
    struct state state;
    double found[MOST_ANSWERS];
    bool is_frozen[MOST_ANSWERS];
    int count;
};

static double mismatch(double x, void *context) {
    struct search *search = context;
    const struct job *job = search->job;
    const struct output_list sought = {.count = 1, .quantities = &job->set.given[job->set.third]};
    double value = NO_VALUE;
    search->request.z = composition_from_x(x);
    const ammix_status status = job->flags & AMMIX_SINGLE_ROOT
                                    ? imposed_root(job->model, &search->request,
                                                   job->flags | AMMIX_ASSUME_STABLE, &search->state)
                                    : flash(job->model, &search->request, &search->state);
    (void)write_results(job->model, &search->state, status, &sought, &value);
    return (value - search->target) / search->scale;
}

/* A bracket also closes on a jump between two roots, which is no answer. */
static void add_answer(struct search *search, double x, double greatest_mismatch) {
    const bool is_new =
        search->count == 0 || x - search->found[search->count - 1] > SAME_COMPOSITION;
    if (is_new && search->count < MOST_ANSWERS && fabs(mismatch(x, search)) < greatest_mismatch) {
        search->is_frozen[search->count] = holds_frozen_liquid(&search->state);
        search->found[search->count++] = x;
    }
}

/* Its ends count on their own, since rounding may put their values just past the target. */
static void search_stretch(struct search *search, double from, double to, int steps) {
    const struct equation equation = {mismatch, search, .x_tolerance = 1e-15, .f_tolerance = NOISE};
    double grid[STEPS + 1];
    double roots[MAX_ROOTS];
    if (!(to > from)) {
        return;
    }
    for (int i = 0; i <= steps; i++) {
        grid[i] = i == steps ? to : from + (to - from) * i / steps;
    }
    const int count = all_roots(&equation, grid, steps + 1, roots);
    if (count == 0 || roots[0] > grid[1]) {
        add_answer(search, from, PRINTED_NOISE);
    }
    for (int i = 0; i < count; i++) {
        add_answer(search, roots[i], GREATEST_MISMATCH);
    }
    if (count == 0 || roots[count - 1] < grid[steps - 1]) {
        add_answer(search, to, PRINTED_NOISE);
    }
}

static void search_all(struct search *search) {
    const struct job *job = search->job;
    struct state tie;
    if (job->flags & AMMIX_SINGLE_ROOT ||
        flash_T_p_quality(job->model, &search->request, (struct condition){AMMIX_Q, 0}, &tie) !=
            AMMIX_OK) {
        search_stretch(search, 0, 0.5, STEPS);
        search_stretch(search, 0.5, 1, STEPS);
        return;
    }
    const double liquid = tie.phase[AMMIX_LIQUID].z.nh3;
    const double vapour = isnan(tie.phase[AMMIX_VAPOUR].z.nh3) ? 1 : tie.phase[AMMIX_VAPOUR].z.nh3;
    const double low = at_most(liquid, vapour);
    const double high = at_least(liquid, vapour);
    search_stretch(search, 0, low - INSIDE_PHASE, STEPS);
    /* The lever rule makes the property monotonic here. */
    search_stretch(search, at_least(low - INSIDE_PHASE, 0), at_most(high + INSIDE_PHASE, 1), 2);
    search_stretch(search, high + INSIDE_PHASE, 1, STEPS);
}

ammix_status find_composition(const struct job *job, double target, struct request *request,
                              int *answers) {
    const ammix_quantity quantity = job->set.given[job->set.third];
    const double RT = job->model->datum.R * request->first.value;
    struct search search = {job, *request, target,
                            base_of(quantity) == AMMIX_H
                                ? RT / (quantity & AMMIX_PER_MASS ? MOLAR_MASS_WATER : 1)
                                : target};
    search.request.branch = 0;
    search.request.omits_derivatives = base_of(quantity) != AMMIX_SOUND;
    search_all(&search);
    bool has_unfrozen = false;
    for (int i = 0; i < search.count; i++) {
        has_unfrozen = has_unfrozen || !search.is_frozen[i];
    }
    *answers = 0;
    for (int i = 0; i < search.count; i++) {
        if (!(has_unfrozen && search.is_frozen[i]) && (*answers)++ <= request->branch) {
            request->z = composition_from_x(search.found[i]);
        }
    }
    const int needed = request->needs_that_branch ? request->branch + 1 : 1;
    request->branch = 0;
    return *answers >= needed ? AMMIX_OK : AMMIX_NO_SOLUTION;
}
