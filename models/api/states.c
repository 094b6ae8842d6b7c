/* ammix_state and ammix_states. */
#include "api/composition_search.h"
#include "api/explicit_states.h"
#include "api/vocabulary.h"
#include "equilibrium/flash/classify.h"
#include "equilibrium/flash/saturated_T_p.h"
#include "equilibrium/phases/saturation.h"

/* The last check is twice as wide as the solvers' own, so it fails only on a fault of theirs. The
 * phases add up to the overall composition far better than the second bound. */
#define CONFIRMED_MISMATCH (2 * GREATEST_MISMATCH)
#define CONFIRMED_BALANCE 1e-8

#define KNOWN_FLAGS (AMMIX_SINGLE_ROOT | AMMIX_UPPER_BRANCH | AMMIX_ASSUME_STABLE)

static bool prepare_job(const ammix_model *model, const ammix_quantity given[3], unsigned flags,
                        size_t wanted_count, const ammix_quantity *wanted, struct job *job) {
    job->model = model;
    job->flags = flags;
    if (!model || (flags & ~(unsigned)KNOWN_FLAGS) || !read_input_set(given, &job->set) ||
        !make_output_list(wanted_count, wanted, &job->outputs)) {
        return false;
    }
    /* A vapour fraction asks for two phases, and a root for one. */
    return !(flags & AMMIX_SINGLE_ROOT) || !(is_quality(base_of(given[job->set.second])) ||
                                             is_quality(base_of(given[job->set.third])));
}

static bool is_explicit(const struct job *job) {
    const ammix_quantity second = base_of(job->set.given[job->set.second]);
    return job->model->kernel && (job->flags & AMMIX_SINGLE_ROOT) == AMMIX_SINGLE_ROOT &&
           base_of(job->set.given[job->set.first]) == AMMIX_T &&
           (second == AMMIX_RHO || second == AMMIX_V);
}

/* The last check of every answer: it is the state that was asked for. */
static ammix_status confirm(const struct request *request, struct state *state) {
    const struct condition conditions[2] = {request->first, request->second};
    if (state->Q > 0 && state->Q < 1) {
        const struct composition sum = blend(state->phase[0].z, state->phase[1].z, state->Q);
        if (!(fabs(sum.nh3 - state->z.nh3) < CONFIRMED_BALANCE)) {
            return AMMIX_NOT_CONVERGED;
        }
    }
    for (int i = 0; i < 2; i++) {
        if (!(fabs(state_mismatch(state, conditions[i])) < CONFIRMED_MISMATCH)) {
            return AMMIX_NOT_CONVERGED;
        }
        if (conditions[i].quantity == AMMIX_T) {
            state->T = state->phase[0].T = state->phase[1].T = conditions[i].value;
        } else if (conditions[i].quantity == AMMIX_P) {
            state->p = state->phase[0].p = state->phase[1].p = conditions[i].value;
        }
    }
    return AMMIX_OK;
}

/* Whether a model that was given only some functions lacks one that these inputs may need. */
static bool is_incomplete_for(const struct job *job, const struct request *request,
                              struct condition quality) {
    const ammix_model *model = job->model;
    const bool has_liquid = knows_side(model, AMMIX_LIQUID);
    const bool has_vapour = knows_side(model, AMMIX_VAPOUR) || is_pure(request->z);
    if (is_quality(quality.quantity) && (quality.value == 0 || quality.value == 1)) {
        return quality.value == 0 ? !has_liquid
                                  : !has_published_dew(model) && !(has_liquid && has_vapour);
    }
    for (int i = 0; i < 3; i++) {
        if (needs_of(base_of(job->set.given[i])) &
            (model->descriptor->lacks[AMMIX_LIQUID] | model->descriptor->lacks[AMMIX_VAPOUR])) {
            return true;
        }
    }
    return !has_liquid || !has_vapour;
}

static ammix_status stable_state(const struct job *job, const double values[3],
                                 struct request *request, struct state *state) {
    const ammix_model *model = job->model;
    const struct input_set *set = &job->set;
    const struct condition third = {base_of(set->given[set->third]), values[set->third]};
    const struct condition quality = is_quality(third.quantity) ? third : request->second;
    request->omits_other_phase =
        is_untidy(model) &&
        !(job->outputs.sides & (quality.value == 0 ? AMMIX_OF_VAPOUR : AMMIX_OF_LIQUID));
    if (is_quality(quality.quantity) && is_incomplete_for(job, request, quality)) {
        return AMMIX_UNSUPPORTED;
    }
    const ammix_status status = is_quality(third.quantity)
                                    ? flash_T_p_quality(model, request, quality, state)
                                    : flash(model, request, state);
    if (status == AMMIX_NO_SOLUTION && is_incomplete_for(job, request, quality)) {
        return AMMIX_UNSUPPORTED;
    }
    return classify(model, status == AMMIX_OK ? confirm(request, state) : status, state);
}

static ammix_status answer_request(const struct job *job, const double values[3],
                                   struct request *request, struct state *state) {
    if (job->flags & AMMIX_SINGLE_ROOT) {
        const ammix_status status = imposed_root(job->model, request, job->flags, state);
        return ammix_has_values(status) ? worse_status(status, confirm(request, state)) : status;
    }
    return stable_state(job, values, request, state);
}

static ammix_status solve(const struct job *job, const double values[3], struct state *state) {
    const struct input_set *set = &job->set;
    struct request request = make_request(job->model, set, values);
    request.upper_branch = job->flags & AMMIX_UPPER_BRANCH;
    if (request.first.quantity == AMMIX_V && request.first.value * HIGHEST_RHO < 1) {
        return AMMIX_NO_SOLUTION;
    }
    if (set->has_composition || is_quality(base_of(set->given[set->third]))) {
        return answer_request(job, values, &request, state);
    }
    int answers = 0;
    ammix_status status = find_composition(job, values[set->third], &request, &answers);
    status = status == AMMIX_OK ? answer_request(job, values, &request, state) : status;
    state->answers = answers;
    return status;
}

static ammix_status one_state(const struct job *job, const double values[3], double *results) {
    struct state state;
    ammix_status status = check_inputs(job->model, &job->set, values);
    status = status == AMMIX_OK ? solve(job, values, &state) : status;
    /* A search that ends on a jump in the caller's function is no fault of the solvers. */
    if (status == AMMIX_NOT_CONVERGED && is_untidy(job->model)) {
        status = AMMIX_NO_SOLUTION;
    }
    return finish_state(job, values, &state, status, results);
}

ammix_status ammix_states(const ammix_model *model, const ammix_quantity given[3], size_t count,
                          const double *values, unsigned flags, size_t wanted_count,
                          const ammix_quantity *wanted, double *results, ammix_status *statuses) {
    double unused = 0;
    struct job job;
    if (!results && wanted_count > 0 && count > 0) {
        return AMMIX_INVALID;
    }
    results = results ? results : &unused;
    if ((!values && count > 0) || !prepare_job(model, given, flags, wanted_count, wanted, &job)) {
        write_no_results(count * wanted_count, results);
        for (size_t i = 0; statuses && i < count; i++) {
            statuses[i] = AMMIX_INVALID;
        }
        return AMMIX_INVALID;
    }
    if (is_explicit(&job)) {
        return explicit_states(&job, count, values, results, statuses);
    }
    ammix_status worst = AMMIX_OK;
    for (size_t i = 0; i < count; i++) {
        const ammix_status status = one_state(&job, values + 3 * i, results + i * wanted_count);
        worst = worse_status(worst, status);
        if (statuses) {
            statuses[i] = status;
        }
    }
    return worst;
}

ammix_status ammix_state(const ammix_model *model, const ammix_quantity given[3],
                         const double values[3], unsigned flags, size_t wanted_count,
                         const ammix_quantity *wanted, double *results) {
    return ammix_states(model, given, 1, values, flags, wanted_count, wanted, results, NULL);
}
