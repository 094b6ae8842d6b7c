/* ammix_state and ammix_states. A flash goes from here to fast_path/starts.c for its estimate, to
 * newton/iteration.h, and to fast_path/verdict.c. */
#include "api/composition_search.h"
#include "api/explicit_states.h"
#include "api/saturation_search.h"
#include "equilibrium/flash/classify.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/searches/quality.h"
#include "equilibrium/searches/saturated_T_p.h"
#include "quantities/vocabulary.h"

/* The last check is twice as wide as the solvers' own, so it fails only on a fault of theirs. The
 * phases add up to the overall composition far better than the second bound. */
#define CONFIRMED_MISMATCH (2 * GREATEST_MISMATCH)
#define CONFIRMED_BALANCE 1e-8

#define KNOWN_FLAGS                                                                                \
    (AMMIX_SINGLE_ROOT | AMMIX_UPPER_BRANCH | AMMIX_ASSUME_STABLE | AMMIX_BRANCH_MASK)

/* So many flashes are started together, that registers fill with tasks of each kind. */
enum { GROUP_SIZE = 48 };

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
    return is_equation(job->model) && (job->flags & AMMIX_SINGLE_ROOT) == AMMIX_SINGLE_ROOT &&
           !(job->flags & AMMIX_BRANCH_MASK) &&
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

/* One state on its way through a call. */
struct pending {
    ammix_status status; /* of its inputs */
    struct request request;
    struct attempt attempt;
};

static bool follows_quality_line(const struct input_set *set) {
    return base_of(set->given[set->first]) > AMMIX_P &&
           is_quality(base_of(set->given[set->second]));
}

static bool is_plain_flash(const struct job *job) {
    return job->set.has_composition && !(job->flags & AMMIX_SINGLE_ROOT) &&
           !follows_quality_line(&job->set);
}

static void begin_state(const struct job *job, const double values[3], struct pending *pending) {
    struct request *request = &pending->request;
    pending->attempt.task.is_waiting = false;
    pending->status = check_inputs(job->model, &job->set, values);
    if (pending->status != AMMIX_OK) {
        return;
    }
    const int numbered_branch = (int)((job->flags & AMMIX_BRANCH_MASK) / AMMIX_BRANCH(2));
    *request = make_request(job->model, &job->set, values);
    request->needs_that_branch = numbered_branch > 0;
    request->branch =
        numbered_branch > 0 ? numbered_branch : (job->flags & AMMIX_UPPER_BRANCH) != 0;
    request->counts_answers = job->outputs.has_answers;
    request->omits_derivatives = !job->outputs.has_derivatives && !(job->flags & AMMIX_SINGLE_ROOT);
    if (request->first.quantity == AMMIX_V && request->first.value * HIGHEST_RHO < 1) {
        pending->status = AMMIX_NO_SOLUTION;
    } else if (is_plain_flash(job)) {
        start_attempt(job->model, request, &pending->attempt);
    }
}

/* Nearly every state ends with the fast path. The searches take the rest, and further answers. */
static ammix_status plain_flash(const ammix_model *model, struct pending *pending,
                                struct state *state) {
    const struct request *request = &pending->request;
    const enum finding finding = judge_attempt(model, request, &pending->attempt, state);
    return finding == FOUND_ANSWER && wants_first_answer(request)
               ? AMMIX_OK
               : finish_flash(model, request, finding, state);
}

static ammix_status chosen_flash(const struct job *job, const double values[3],
                                 struct condition quality, struct pending *pending,
                                 struct state *state) {
    const struct input_set *set = &job->set;
    struct request *request = &pending->request;
    if (is_plain_flash(job)) {
        const ammix_status status = plain_flash(job->model, pending, state);
        if (status == AMMIX_OK && state->kind == AMMIX_TWO_PHASE && !is_quality(quality.quantity)) {
            drop_trace_of_phase(job->model, request, state);
        }
        return status == AMMIX_NO_SOLUTION && touches_bubble_point(job->model, request, state)
                   ? AMMIX_OK
                   : status;
    }
    if (!is_quality(quality.quantity)) {
        return flash(job->model, request, state);
    }
    return set->has_composition ? flash_along_quality(job->model, request, state)
           : request->second.quantity == AMMIX_P
               ? flash_T_p_quality(job->model, request, quality, state)
               : find_saturated_composition(job, values, request, state);
}

static ammix_status stable_state(const struct job *job, const double values[3],
                                 struct pending *pending, struct state *state) {
    const ammix_model *model = job->model;
    const struct input_set *set = &job->set;
    struct request *request = &pending->request;
    const struct condition third = {base_of(set->given[set->third]), values[set->third]};
    const struct condition quality = is_quality(third.quantity) ? third : request->second;
    request->omits_other_phase =
        is_untidy(model) &&
        !(job->outputs.sides & (quality.value == 0 ? AMMIX_OF_VAPOUR : AMMIX_OF_LIQUID));
    if (!has_gibbs_energy(model) && is_quality(quality.quantity) &&
        is_incomplete_for(job, request, quality)) {
        return AMMIX_UNSUPPORTED;
    }
    const ammix_status status = chosen_flash(job, values, quality, pending, state);
    if (status == AMMIX_NO_SOLUTION && is_incomplete_for(job, request, quality)) {
        return AMMIX_UNSUPPORTED;
    }
    const ammix_status classified =
        classify(model, status == AMMIX_OK ? confirm(request, state) : status, state);
    if (status == AMMIX_OK) {
        state->is_quality_open = !is_quality(quality.quantity) && are_phases_alike(model, state);
    }
    return classified;
}

static ammix_status answer_request(const struct job *job, const double values[3],
                                   struct pending *pending, struct state *state) {
    if (job->flags & AMMIX_SINGLE_ROOT) {
        const ammix_status status = imposed_root(job->model, &pending->request, job->flags, state);
        return ammix_has_values(status) ? worse_status(status, confirm(&pending->request, state))
                                        : status;
    }
    return stable_state(job, values, pending, state);
}

static ammix_status solve(const struct job *job, const double values[3], struct pending *pending,
                          struct state *state) {
    const struct input_set *set = &job->set;
    struct request *request = &pending->request;
    if (set->has_composition || is_quality(base_of(set->given[set->third]))) {
        const ammix_status status = answer_request(job, values, pending, state);
        return status <= AMMIX_METASTABLE && request->needs_that_branch &&
                       request->branch >= state->answers
                   ? AMMIX_NO_SOLUTION
                   : status;
    }
    int answers = 0;
    ammix_status status = find_composition(job, values[set->third], request, &answers);
    status = status == AMMIX_OK ? answer_request(job, values, pending, state) : status;
    state->answers = answers;
    return status;
}

/* A caller's equation may have no value at some T, not even for a thin gas. */
static bool lacks_isotherm(const struct job *job, const struct request *request) {
    const double thin_rho = 1e-3;
    struct phase gas;
    if (!is_equation(job->model) || !job->set.has_composition ||
        request->first.quantity != AMMIX_T) {
        return false;
    }
    phase_from_T_rho(job->model, request->first.value, thin_rho, request->z, &gas);
    return isnan(gas.p);
}

static ammix_status end_state(const struct job *job, const double values[3],
                              struct pending *pending, double *results) {
    struct state state;
    ammix_status status =
        pending->status == AMMIX_OK ? solve(job, values, pending, &state) : pending->status;
    /* A search that ends on a jump, in the caller's function or to a second liquid, is no fault of
     * the solvers. */
    if (status == AMMIX_NOT_CONVERGED && (is_untidy(job->model) || is_irregular(job->model) ||
                                          lacks_isotherm(job, &pending->request))) {
        status = AMMIX_NO_SOLUTION;
    }
    return finish_state(job, values, &state, status, results);
}

static ammix_status solve_group(const struct job *job, int count, const double *values,
                                double *results, ammix_status *statuses) {
    struct pending pending[GROUP_SIZE];
    struct newton_task *tasks[GROUP_SIZE];
    ammix_status worst = AMMIX_OK;
    size_t started = 0;
    do {
        begin_state(job, values + 3 * started, &pending[started]);
        tasks[started] = &pending[started].attempt.task;
    } while (++started < (size_t)count);
    run_newton(job->model, tasks, count);
    for (size_t i = 0; i < (size_t)count; i++) {
        const ammix_status status =
            end_state(job, values + 3 * i, &pending[i], results + i * job->outputs.count);
        worst = worse_status(worst, status);
        if (statuses) {
            statuses[i] = status;
        }
    }
    return worst;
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
    for (size_t i = 0; i < count; i += GROUP_SIZE) {
        worst = worse_status(
            worst, solve_group(&job, count - i < GROUP_SIZE ? (int)(count - i) : GROUP_SIZE,
                               values + 3 * i, results + i * wanted_count,
                               statuses ? statuses + i : NULL));
    }
    return worst;
}

ammix_status ammix_state(const ammix_model *model, const ammix_quantity given[3],
                         const double values[3], unsigned flags, size_t wanted_count,
                         const ammix_quantity *wanted, double *results) {
    return ammix_states(model, given, 1, values, flags, wanted_count, wanted, results, NULL);
}
