#include "equilibrium/searches/aiming.h"

#include "equilibrium/phases/common_tangent.h"
#include "equilibrium/phases/density.h"
#include "equilibrium/phases/stability.h"
#include "equilibrium/phases/tangent_plane.h"
#include "equilibrium/phases/tie_lines.h"

/* From a liquid between the two stable ones, to one of them, and to the other. */
enum { MOST_LIQUIDS_TRIED = 3 };

static bool is_known(const struct aim *aim, const struct state *state) {
    return aim->has_state &&
           (state->kind == AMMIX_TWO_PHASE) == (aim->state.kind == AMMIX_TWO_PHASE) &&
           are_alike(state, &aim->state);
}

/* A split is the better stand-in for three phases. */
static void keep(struct aim *aim, const struct state *state, bool settles) {
    if (settles || !aim->has_state || state->kind == AMMIX_TWO_PHASE) {
        aim->state = *state;
        aim->has_state = true;
        aim->is_settled = settles;
    }
}

/* Unmixing at a given volume leaves no room to boil, and at a given h and s it raises the pressure.
 */
static bool stays_liquid_on_unmixing(const struct request *request) {
    return request->second.quantity == AMMIX_V || !holds_T_or_p(request);
}

/* If the root is unstable, `stable` is the equilibrium at its T and p. */
static bool solve_root(struct aim *aim, const struct phase *near, struct state *stable) {
    const struct specification given = specification_of(aim->request);
    struct newton_task task;
    struct state root;
    start_root(aim->model, &given, near, AMMIX_LIQUID, &task);
    run_task(aim->model, &task);
    if (!task.has_converged || !(task.T >= COLDEST_T && task.T <= HOTTEST_T)) {
        return false;
    }
    take_result(aim->model, &task, &root);
    add_derivatives(aim->model, &root);
    root.kind = is_dense(aim->model, root.phase) ? AMMIX_LIQUID : AMMIX_VAPOUR;
    const bool is_second_answer = given.first.quantity == AMMIX_T &&
                                  given.second.quantity == AMMIX_H && task.expansion < 1 &&
                                  root.kind == AMMIX_LIQUID;
    if (is_second_answer || is_known(aim, &root) || !is_physical(root.phase) ||
        !is_on_outer_branches(aim->model, &root) ||
        !best_phase_at(aim->model, root.T, root.p, root.z, stable)) {
        return false;
    }
    split_if_unstable(aim->model, stable);
    root.is_proven_stable = stable->kind != AMMIX_TWO_PHASE &&
                            fabs(stable->phase[0].rho / root.phase[0].rho - 1) < SAME_ROOT;
    keep(aim, &root,
         root.is_proven_stable ||
             (root.kind == AMMIX_LIQUID && has_two_liquids(aim->model, stable) &&
              stays_liquid_on_unmixing(aim->request)));
    return true;
}

static struct state pair_of(const struct phase *liquid, const struct phase *vapour) {
    struct state pair = {.phase = {*liquid, *vapour}};
    state_as_tie_line(&pair, (liquid->ln_Zphi[AMMONIA] - liquid->ln_Zphi[WATER]) -
                                 (vapour->ln_Zphi[AMMONIA] - vapour->ln_Zphi[WATER]));
    pair.Q = 0.5;
    return pair;
}

/* False if Newton's method fails. The vapour fraction may lie outside [0, 1]. */
static bool solve_split(struct aim *aim, struct state near, struct state *tie) {
    const struct specification given = specification_of(aim->request);
    near.Q = is_quality(given.second.quantity) ? given.second.value : near.Q;
    if (!solve_tie_from(aim->model, &given, &near, tie) || has_two_liquids(aim->model, tie)) {
        return false;
    }
    const ammix_phase side = tie->Q < 0.5 ? AMMIX_LIQUID : AMMIX_VAPOUR;
    struct state unused;
    tie->z = given.z;
    if ((tie->Q >= 0 && tie->Q <= 1) || snaps_to_boundary(aim->request, side, tie)) {
        keep(aim, tie, proves_stable(aim->model, tie));
    } else {
        (void)solve_root(aim, &tie->phase[side], &unused);
    }
    return true;
}

/* Where a second liquid undercuts the split, that liquid takes its turn. If neither of the two has
 * a stable split, the state holds both. */
static bool chase_split(struct aim *aim, struct state near) {
    bool has_lost_one = false;
    for (int i = 0; i < MOST_LIQUIDS_TRIED; i++) {
        struct state tie;
        struct trial rival;
        const double shift = logit(near.phase[AMMIX_LIQUID].z) - logit(aim->request->z);
        const bool has_tie = solve_split(aim, near, &tie);
        const bool is_sound = has_tie && tie.phase[AMMIX_LIQUID].mixing_stability > 0;
        if (aim->is_settled || (has_lost_one && (is_sound || shift * near.ln_alpha > 0))) {
            return aim->is_settled = true;
        }
        const struct plane plane = tangent_of(has_tie ? tie.phase : near.phase);
        if (!has_tie || !find_rival(aim->model, &plane, tie.phase, true, &rival) ||
            !is_second_liquid(aim->model, &rival.phase)) {
            return false;
        }
        has_lost_one = is_sound && tie.Q >= 0 && tie.Q <= 1;
        near = pair_of(&rival.phase, &tie.phase[AMMIX_VAPOUR]);
    }
    return false;
}

bool aim_from(struct aim *aim, const struct state *near) {
    struct state stable;
    if (near->kind == AMMIX_TWO_PHASE) {
        return chase_split(aim, *near);
    }
    /* An unstable root lies near a phase boundary, and the split at its T and p is a good start. */
    return !is_quality(aim->request->second.quantity) && solve_root(aim, near->phase, &stable) &&
           (aim->is_settled || (stable.kind == AMMIX_TWO_PHASE &&
                                !has_two_liquids(aim->model, &stable) && chase_split(aim, stable)));
}

bool aim_from_pair(struct aim *aim, const struct phase *liquid, const struct phase *vapour) {
    return chase_split(aim, pair_of(liquid, vapour));
}
