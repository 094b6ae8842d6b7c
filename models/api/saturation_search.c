#include "api/saturation_search.h"

#include "equilibrium/phases/saturation.h"
#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/roots/bracketing.h"
#include "equilibrium/searches/saturated_T_p.h"
#include "quantities/vocabulary.h"

/* Of the mismatch: what a pure fluid's own value may differ by after ten printed digits. */
#define PRINTED_NOISE 1e-9

/* The tie lines of an isotherm or isobar go by the composition of one phase, which, unlike the
 * other of T and p, ends at 0 and 1 and rises all the way to a critical point. */
struct search {
    const struct job *job;
    const double *values;
    struct request boundary;
    struct condition quality;
    struct state state;
};

static struct condition target_for(const struct search *search, struct composition z) {
    const struct input_set *set = &search->job->set;
    return make_condition(search->job->model, z, set->given[set->second],
                          search->values[set->second]);
}

static double mismatch(double x, void *context) {
    struct search *search = context;
    struct state *state = &search->state;
    search->boundary.z = composition_from_x(x);
    if (flash(search->job->model, &search->boundary, state) != AMMIX_OK ||
        (search->quality.value != search->boundary.second.value &&
         !mix_phases(search->quality, state))) {
        return NO_VALUE;
    }
    return state_mismatch(state, target_for(search, state->z));
}

/* The last composition from `below` toward `beyond` at which the held T or p is below critical. */
static double critical_edge(const ammix_model *model, struct condition held, double below,
                            double beyond) {
    enum { BISECTIONS = 16 }; /* to about 1e-6, where a tie line is still solved easily */
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (below + beyond) / 2;
        *(is_below_critical(model, composition_from_x(middle), held) ? &below : &beyond) = middle;
    }
    return below;
}

/* A property may turn just before a critical point, so that gets a node of its own. */
static int fill_grid(const ammix_model *model, struct condition held, double grid[MAX_NODES]) {
    /* In the cold, a trace of ammonia in the liquid is most of the vapour. */
    static const double usual[] = {0,    1e-5, 1e-4, 1e-3, 0.004, 0.012, 0.03, 0.06, 0.1,
                                   0.15, 0.2,  0.27, 0.34, 0.42,  0.5,   0.58, 0.66, 0.74,
                                   0.82, 0.88, 0.93, 0.97, 0.99,  0.999, 1};
    int count = 0;
    bool was_below = true;
    for (int i = 0; i < COUNT_OF(usual); i++) {
        const bool is_below =
            !is_equation(model) || is_below_critical(model, composition_from_x(usual[i]), held);
        if (i > 0 && is_below != was_below) {
            const double edge =
                critical_edge(model, held, usual[i - was_below], usual[i - is_below]);
            grid[count] = edge;
            count += edge > usual[i - 1] && edge < usual[i];
        }
        grid[count++] = usual[i];
        was_below = is_below;
    }
    return count;
}

ammix_status find_saturated_composition(const struct job *job, const double values[3],
                                        struct request *request, struct state *out) {
    struct search search = {
        job, values, *request,
        .quality = {base_of(job->set.given[job->set.third]), values[job->set.third]}};
    const bool is_dew = search.quality.value == 1 && has_published_dew(job->model);
    search.boundary = (struct request){.first = request->first,
                                       .second = {AMMIX_Q, is_dew},
                                       .omits_derivatives = request->omits_derivatives,
                                       .omits_other_phase = request->omits_other_phase &&
                                                            (is_dew || search.quality.value == 0)};
    const struct equation equation = {mismatch,          &search,
                                      .x_tolerance = 0,  .f_tolerance = 1e-15,
                                      .is_costly = true, .may_wiggle = true};
    double places[MAX_ROOTS + 2] = {0, 1};
    double grid[MAX_NODES];
    const int nodes = fill_grid(job->model, request->first, grid);
    const int found = 2 + all_roots(&equation, grid, nodes, places + 2);
    struct state answers[MAX_ROOTS + 2];
    int count = 0;
    for (int i = 0; i < found; i++) {
        if (fabs(mismatch(places[i], &search)) < (i < 2 ? PRINTED_NOISE : GREATEST_MISMATCH)) {
            answers[count++] = search.state;
        }
    }
    const ammix_status status = choose_answer(job->model, request, answers, count, out);
    if (status == AMMIX_OK) {
        request->z = out->z;
        request->second = target_for(&search, out->z);
    }
    return status;
}
