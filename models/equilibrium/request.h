/* What a flash is asked. Every flash returns AMMIX_OK or a status without values; classify.c adds
 * range and stability afterwards. */
#ifndef AMMIX_FLASH_REQUEST_H
#define AMMIX_FLASH_REQUEST_H

#include "equilibrium/newton/newton.h"

/* dp/drho, in Pa m3/mol, is zero at a critical point, and this is its noise there. */
#define STIFFNESS_NOISE 1e-6

/* Within this fraction of the critical T or p, the bubble line may double back where the locus
 * does. */
#define BUBBLE_LINE_CLEARANCE 0.002

/* A search also ends at a jump, such as the boiling of a pure fluid. At a true answer the mismatch
 * is below this, even beside the critical locus. */
#define GREATEST_MISMATCH 1e-6

enum { MAX_ANSWERS = 8 };

/* In the order T, p, v, h, s, u, Q of preference, so that `first` is T or p if either is given. */
struct request {
    struct composition z;
    struct condition first, second;
    int branch;             /* the place of the wanted answer, from 0 */
    bool needs_that_branch; /* else the last answer stands in for it */
    const struct state
        *first_answer;      /* if it is known already; the others follow it in their order */
    bool counts_answers;    /* else a flash that has several may say 1 */
    bool omits_derivatives; /* of each phase only T, p, rho, z, h, s and cp are wanted */
    bool omits_other_phase; /* at Q = 0 or 1, only the phase that is present is wanted */
};

static inline struct specification specification_of(const struct request *request) {
    return (struct specification){request->z, request->first, request->second};
}

static inline ammix_quantity other_of_T_p(ammix_quantity held) {
    return held == AMMIX_T ? AMMIX_P : AMMIX_T;
}

static inline bool wants_first_answer(const struct request *request) {
    return !request->counts_answers && request->branch == 0;
}

static inline bool holds_T_or_p(const struct request *request) {
    return request->first.quantity == AMMIX_T || request->first.quantity == AMMIX_P;
}

/* With T or p held: (T, v), (p, h) and (p, s), but not (T, h), (T, s) or (p, v). */
static inline bool is_monotonic(const struct request *request) {
    return (request->first.quantity == AMMIX_T) == (request->second.quantity == AMMIX_V);
}

/* Whether the request may meet a second liquid or an azeotrope. */
bool is_irregular_line(const ammix_model *model, const struct request *request);

/* Such a mixture may boil within too narrow a range of T or p for a search along the line. */
static inline bool is_nearly_pure(struct composition z) {
    const double trace = 1e-4;
    return z.h2o < trace || z.nh3 < trace;
}

/* Whether the isotherm or isobar of the request has a bubble point and no retrograde part. */
bool meets_dome_once(const ammix_model *model, const struct request *request);

/* For a vapour fraction: whether the held T or p is so far below critical that one state has it. */
bool has_one_saturated_state(const ammix_model *model, const struct request *request);

/* Stability leaves an equation of state one answer for (T, p), (T, v), (p, h), (p, s), (v, u) and
 * (h, s). */
bool may_have_several_answers(const ammix_model *model, const struct request *request);

/* The one tolerance of the phase boundary, as a mismatch. It is the error of the tie line, which
 * grows toward the critical locus. */
double boundary_tolerance(const struct state *tie);

/* If that phase of the tie line meets the request within the tolerance, makes it the state. */
bool snaps_to_boundary(const struct request *request, ammix_phase side, struct state *tie);

/* Whether two searches have ended on one state. */
bool are_alike(const struct state *a, const struct state *b);

/* Picks the branch among distinct answers that are in order. */
ammix_status pick_branch(const struct request *request, const struct state *answers, int count,
                         struct state *out);

/* The same, after sorting them and dropping the unlikely ones if there is any other. The order is
 * that of x where the request has none. */
ammix_status choose_answer(const ammix_model *model, const struct request *request,
                           struct state *answers, int count, struct state *out);

#endif
