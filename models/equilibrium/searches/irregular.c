#include "equilibrium/searches/irregular.h"

#include "equilibrium/phases/common_tangent.h"
#include "equilibrium/phases/density.h"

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

/* A line of Q doubles back only where the vapour is dense: from about 3 to 70 MPa, and 350 to 700
 * K. */
#define FIRST_SCANNED_P 3e6
#define SCANNED_P_FACTOR 1.115
#define FIRST_SCANNED_T 350.0
#define SCANNED_T_STEP 12.0
#define FIRST_SCANNED_GAP 0.02
enum { SCANNED_NODES = 30, SCANNED_GAPS = 7 };

struct search {
    struct aim *aim;
    const ammix_model *model;
    struct specification given;
    struct state beside[2]; /* the last equilibria below and above the root */
    bool has_side[2];
};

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
    if (search->aim->is_settled || lies_among_two_liquids(search)) {
        return 0;
    }
    if (!best_phase_at(search->model, holds_T ? held.value : exp(place),
                       holds_T ? exp(place) : held.value, search->given.z, &here)) {
        return NO_VALUE;
    }
    split_if_unstable(search->model, &here);
    const bool is_all_liquid = has_two_liquids(search->model, &here);
    if (!is_all_liquid && aim_from(search->aim, &here)) {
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
    const struct phase *vapour = &boiled->phase[boiled->kind == AMMIX_TWO_PHASE];
    if (!aim_from_pair(search->aim, &condensed->phase[0], vapour) &&
        has_two_liquids(search->model, condensed)) {
        (void)aim_from_pair(search->aim, &condensed->phase[1], vapour);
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
    if (rising_root(&equation, grid, COUNT_OF(grid), REACH, &place) && !search->aim->is_settled &&
        search->has_side[0] && search->has_side[1] && !lies_among_two_liquids(search)) {
        cross_jump(search);
    }
}

void search_irregular_line(struct aim *aim) {
    const struct request *request = aim->request;
    struct search search = {aim, aim->model, specification_of(request)};
    const bool holds_T = request->first.quantity == AMMIX_T;
    const bool starts_at_state =
        aim->has_state && (!holds_T || aim->state.kind == AMMIX_TWO_PHASE || is_monotonic(request));
    search_from(&search, starts_at_state ? (holds_T ? aim->state.p : aim->state.T)
                         : holds_T       ? FIRST_P
                                         : FIRST_T);
    const bool is_all_liquid = lies_among_two_liquids(&search);
    struct state liquid;
    if (!aim->is_settled &&
        (!aim->has_state || (is_all_liquid && aim->state.kind == AMMIX_TWO_PHASE)) &&
        !is_quality(request->second.quantity) &&
        homogeneous_at_T_or_p(aim->model, request, AMMIX_LIQUID, &liquid) == AMMIX_OK) {
        aim->state = liquid;
        aim->has_state = true;
    }
    aim->is_settled = aim->is_settled || (is_all_liquid && aim->has_state);
}

struct answers {
    const ammix_model *model;
    const struct request *request;
    struct state item[MAX_ANSWERS];
    int count;
};

static void add_answer_from(struct answers *answers, const struct state *start) {
    struct aim aim = {answers->model, answers->request};
    bool is_new =
        answers->count < MAX_ANSWERS && aim_from(&aim, start) && aim.state.is_proven_stable;
    for (int k = 0; k < answers->count && is_new; k++) {
        is_new = !are_alike(&answers->item[k], &aim.state);
    }
    if (is_new) {
        answers->item[answers->count++] = aim.state;
    }
}

/* From the equilibrium at this T or p, whichever is not held. */
static void add_answer_near(struct answers *answers, double place) {
    const struct condition held = answers->request->first;
    const bool holds_T = held.quantity == AMMIX_T;
    struct state start;
    if (best_phase_at(answers->model, holds_T ? held.value : place, holds_T ? place : held.value,
                      answers->request->z, &start)) {
        split_if_unstable(answers->model, &start);
        if (start.kind == AMMIX_TWO_PHASE && !has_two_liquids(answers->model, &start)) {
            add_answer_from(answers, &start);
        }
    }
}

/* Where the line turns, an answer has a twin that may be closer than the next node of the scan. */
static void add_twins(struct answers *answers, struct state known) {
    static const double offsets[] = {-0.3, -0.1, -0.02, 0.02, 0.1, 0.3, -0.6, 0.6}; /* in nodes */
    for (int i = 0; i < COUNT_OF(offsets); i++) {
        add_answer_near(answers, answers->request->first.quantity == AMMIX_T
                                     ? known.p * pow(SCANNED_P_FACTOR, offsets[i])
                                     : known.T + SCANNED_T_STEP * offsets[i]);
    }
}

/* Starts from equilibria along the line, and from tie lines from the critical point of z outward.
 */
ammix_status every_irregular_split(const ammix_model *model, const struct request *request,
                                   struct state *out) {
    const bool holds_T = request->first.quantity == AMMIX_T;
    struct answers answers = {model, request};
    if (request->first.value > (holds_T ? FIRST_SCANNED_T : FIRST_SCANNED_P)) {
        for (int i = 0; i < SCANNED_NODES; i++) {
            add_answer_near(&answers, holds_T ? FIRST_SCANNED_P * pow(SCANNED_P_FACTOR, i)
                                              : FIRST_SCANNED_T + SCANNED_T_STEP * i);
        }
        for (int i = 0; i < SCANNED_GAPS && !is_bridged(model->atlas, request->z); i++) {
            struct state start;
            if (tie_at_gap(model, request->z, request->second, FIRST_SCANNED_GAP * pow(2, i),
                           &start) == AMMIX_OK) {
                add_answer_from(&answers, &start);
            }
        }
        if (answers.count > 0 || request->first_answer) {
            add_twins(&answers, answers.count > 0 ? answers.item[0] : *request->first_answer);
        }
    }
    return choose_answer(model, request, answers.item, answers.count, out);
}
