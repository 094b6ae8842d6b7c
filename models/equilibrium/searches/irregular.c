#include "equilibrium/searches/irregular.h"

#include "equilibrium/phases/common_tangent.h"
#include "equilibrium/phases/density.h"
#include "equilibrium/phases/stability.h"
#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/roots/bracketing.h"
#include "equilibrium/searches/homogeneous.h"

/* In ln T or ln p. A bracket this narrow has closed on a jump: a three-phase line, or the boiling
 * of a nearly pure or azeotropic mixture. */
#define JUMP_WIDTH 1e-4

/* Where a search starts with no candidate. h and s must be met from the vapour's side, since they
 * may turn in the liquid. */
#define FIRST_T 350
#define FIRST_P 1e4

struct search {
    const ammix_model *model;
    const struct request *request;
    struct specification given;
    struct state *answer; /* or else the last unstable state that met the request */
    bool has_answer, is_stable;
    struct state beside[2]; /* the last equilibria below and above the root */
    bool has_side[2];
};

/* Keeps a state that meets the request. A split is the better stand-in for three phases. */
static bool offer(struct search *search, struct state *state) {
    if (search->has_answer && state->kind == search->answer->kind &&
        are_alike(state, search->answer)) {
        return false;
    }
    search->is_stable = proves_stable(search->model, state);
    if (search->is_stable || !search->has_answer || state->kind == AMMIX_TWO_PHASE) {
        *search->answer = *state;
        search->has_answer = true;
    }
    return search->is_stable;
}

static bool aim_as_split(struct search *search, struct state near) {
    const struct condition target = search->given.second;
    struct state tie;
    near.Q = is_quality(target.quantity) ? target.value : near.Q;
    if (!solve_tie_from(search->model, &search->given, &near, &tie) ||
        has_two_liquids(search->model, &tie) ||
        !((tie.Q >= 0 && tie.Q <= 1) ||
          snaps_to_boundary(search->request, tie.Q < 0 ? AMMIX_LIQUID : AMMIX_VAPOUR, &tie))) {
        return false;
    }
    tie.z = search->given.z;
    return offer(search, &tie);
}

static bool aim_as_root(struct search *search, const struct state *near) {
    struct newton_task task;
    struct state root;
    start_root(search->model, &search->given, near->phase, near->kind, &task);
    run_task(search->model, &task);
    const bool may_be_second_answer = !is_monotonic(search->request) &&
                                      search->given.second.quantity == AMMIX_H &&
                                      task.has_converged && task.expansion < 1;
    if (!task.is_stable || may_be_second_answer || !(task.T >= COLDEST_T && task.T <= HOTTEST_T)) {
        return false;
    }
    take_result(search->model, &task, &root);
    add_derivatives(search->model, &root);
    return is_on_outer_branches(search->model, &root) && offer(search, &root);
}

/* One phase counts as a vapour fraction beyond 0 or 1. */
static double mismatch_of(const struct search *search, const struct state *state,
                          bool is_all_liquid) {
    if (!is_quality(search->given.second.quantity) ||
        (state->kind == AMMIX_TWO_PHASE && !is_all_liquid)) {
        return state_mismatch(state, search->given.second);
    }
    return is_all_liquid || is_dense(search->model, state->phase) ? -1 : 1;
}

static bool lies_among_two_liquids(const struct search *search) {
    return search->has_side[0] && search->has_side[1] &&
           has_two_liquids(search->model, &search->beside[0]) &&
           has_two_liquids(search->model, &search->beside[1]);
}

/* Zero ends the search. */
static double excess(double place, void *context) {
    struct search *search = context;
    const struct condition held = search->given.first;
    const bool holds_T = held.quantity == AMMIX_T;
    struct state here;
    if (search->is_stable || lies_among_two_liquids(search)) {
        return 0;
    }
    if (!best_phase_at(search->model, holds_T ? held.value : exp(place),
                       holds_T ? exp(place) : held.value, search->given.z, &here)) {
        return NO_VALUE;
    }
    split_if_unstable(search->model, &here);
    const bool is_all_liquid = has_two_liquids(search->model, &here);
    if (here.kind == AMMIX_TWO_PHASE
            ? !is_all_liquid && aim_as_split(search, here)
            : !is_quality(search->given.second.quantity) && aim_as_root(search, &here)) {
        return 0;
    }
    const double value = (holds_T ? -1 : 1) * mismatch_of(search, &here, is_all_liquid);
    search->beside[value > 0] = here;
    search->has_side[value > 0] = true;
    return lies_among_two_liquids(search) ? 0 : value;
}

/* Pairs each liquid on one side of a jump with the vapour on the other. */
static void cross_jump(struct search *search) {
    const bool holds_T = search->given.first.quantity == AMMIX_T;
    const struct state *condensed = &search->beside[holds_T];
    const struct state *boiled = &search->beside[!holds_T];
    for (int i = 0; i <= (int)has_two_liquids(search->model, condensed) && !search->is_stable;
         i++) {
        struct state pair = {
            .phase = {condensed->phase[i], boiled->phase[boiled->kind == AMMIX_TWO_PHASE]}};
        const double *liquid = pair.phase[AMMIX_LIQUID].ln_Zphi;
        const double *vapour = pair.phase[AMMIX_VAPOUR].ln_Zphi;
        state_as_tie_line(&pair,
                          (liquid[AMMONIA] - liquid[WATER]) - (vapour[AMMONIA] - vapour[WATER]));
        pair.Q = 0.5;
        (void)aim_as_split(search, pair);
    }
}

static void search_from(struct search *search, double start) {
    static const double in_T[] = {0, 0.02, 0.08, 0.2, 0.4, 0.7, 1.1, 1.7, 3};
    static const double in_p[] = {0, 0.3, 1.2, 3, 5, 8, 15, 50, 300};
    enum { REACH = COUNT_OF(in_T) - 1 };
    const bool holds_T = search->given.first.quantity == AMMIX_T;
    double grid[2 * REACH + 1];
    for (int i = -REACH; i <= REACH; i++) {
        const double distance = (holds_T ? in_p : in_T)[i < 0 ? -i : i];
        grid[REACH + i] =
            clamp(log(start) + (i < 0 ? -distance : distance), log(holds_T ? LOWEST_P : COLDEST_T),
                  log(holds_T ? HIGHEST_P : HOTTEST_T));
    }
    const struct equation equation = {excess, search, .x_tolerance = JUMP_WIDTH, .is_costly = true};
    double place = 0;
    if (rising_root(&equation, grid, COUNT_OF(grid), REACH, &place) && !search->is_stable &&
        search->has_side[0] && search->has_side[1] && !lies_among_two_liquids(search)) {
        cross_jump(search);
    }
}

ammix_status flash_irregular(const ammix_model *model, const struct request *request,
                             bool has_candidate, struct state *out) {
    struct search search = {model, request, specification_of(request), out, has_candidate};
    const bool holds_T = request->first.quantity == AMMIX_T;
    const bool starts_at_candidate =
        has_candidate && (!holds_T || out->kind == AMMIX_TWO_PHASE || is_monotonic(request));
    search_from(&search, starts_at_candidate ? (holds_T ? out->p : out->T)
                         : holds_T           ? FIRST_P
                                             : FIRST_T);
    const bool wants_liquid =
        !search.has_answer || (lies_among_two_liquids(&search) && out->kind == AMMIX_TWO_PHASE);
    struct state liquid;
    if (wants_liquid && !is_quality(request->second.quantity) &&
        homogeneous_at_T_or_p(model, request, AMMIX_LIQUID, &liquid) == AMMIX_OK) {
        *out = liquid;
        return AMMIX_OK;
    }
    return search.has_answer ? AMMIX_OK : AMMIX_NO_SOLUTION;
}
