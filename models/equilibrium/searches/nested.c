#include "equilibrium/searches/nested.h"

#include "equilibrium/fast_path/verdict.h"
#include "equilibrium/searches/at_T_p.h"

#include "equilibrium/phases/stability.h"
#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/roots/bracketing.h"
#include "equilibrium/searches/homogeneous.h"
#include "equilibrium/searches/irregular.h"
#include "equilibrium/searches/line.h"
#include "equilibrium/searches/monotonic.h"

/* The outer search also ends at a jump; at a true answer the mismatch is below this. */
#define GREATEST_OUTER_MISMATCH 1e-7

/* A search that ends at no jump leaves less than this. */
#define ROUNDING_MISMATCH 1e-12

/* In ln T or ln p. From so close, Newton's method would have found a stable answer. */
#define ROUGH_BRACKET 1e-2

/* The node of both grids at which the search starts: 330 K, or 1 MPa. */
enum { FIRST_NODE = 6 };

struct nested {
    const ammix_model *model;
    struct request inner;
    struct condition target;
    ammix_phase side;
    struct state *state;
    struct aim *aim; /* of an irregular mixture; else NULL */
    bool has_failed;
    struct state last_split; /* of the inner flashes, if its kind says so */
};

static ammix_status inner_flash(const struct nested *c) {
    if (c->side != STABLE_STATES) {
        return homogeneous_at_T_or_p(c->model, &c->inner, c->side, c->state);
    }
    const enum finding finding = fast_flash(c->model, &c->inner, c->state);
    if (finding == FOUND_ANSWER ||
        (finding == FOUND_ROOT && settle_root_exactly(c->model, &c->inner, c->state))) {
        return AMMIX_OK;
    }
    if (!is_irregular_line(c->model, &c->inner)) {
        return flash_monotonic(c->model, &c->inner, c->state);
    }
    struct aim aim = {c->model, &c->inner};
    if (finding != FOUND_CANDIDATE || !aim_from(&aim, c->state)) {
        search_irregular_line(&aim);
    }
    *c->state = aim.state;
    return aim.has_state ? AMMIX_OK : AMMIX_NO_SOLUTION;
}

static double nested_excess(double place, void *context) {
    struct nested *c = context;
    c->inner.first.value = exp(place);
    if (c->aim && c->aim->is_settled) {
        return 0;
    }
    const ammix_status status = inner_flash(c);
    if (c->aim && status == AMMIX_OK && aim_from(c->aim, c->state)) {
        return 0;
    }
    if (c->aim && c->inner.first.quantity == AMMIX_T &&
        (status != AMMIX_OK || would_split(c->model, c->state))) {
        return -1; /* a stand-in's energy would mislead, and two liquids lie to the cold side */
    }
    c->has_failed = c->has_failed || status == AMMIX_NOT_CONVERGED;
    if (status == AMMIX_OK && c->state->kind == AMMIX_TWO_PHASE) {
        c->last_split = *c->state;
    }
    return status == AMMIX_OK ? state_mismatch(c->state, c->target) : NO_VALUE;
}

/* A Gibbs correlation's hot liquid can have a negative cv, and then (v, u) has two answers. */
static ammix_status every_nested_answer(const ammix_model *model, const struct equation *equation,
                                        const double *grid, int nodes,
                                        const struct request *request, struct state *out) {
    double roots[MAX_ROOTS];
    struct state answers[MAX_ROOTS];
    const int found = all_roots(equation, grid, nodes, roots);
    int count = 0;
    for (int i = 0; i < found; i++) {
        if (fabs(sample_at(equation, roots[i]).f) < GREATEST_OUTER_MISMATCH) {
            answers[count++] = *out;
        }
    }
    return choose_answer(model, request, answers, count, out);
}

ammix_status flash_nested(const ammix_model *model, const struct request *request, ammix_phase side,
                          struct aim *aim, struct state *out) {
    static const double temperatures[] = {COLDEST_T, 175, 195, 215, 240, 275,
                                          330,       400, 500, 650, 900, HOTTEST_T};
    static const double pressures[] = {1e-30, 1e-6, 0.1,   30,  1e3, 3e4,
                                       1e6,   6e6,  2.5e7, 1e8, 4e8, HIGHEST_P};
    const bool by_T = request->first.quantity == AMMIX_V;
    struct nested nested = {.model = model,
                            .aim = aim,
                            .side = side,
                            .state = out,
                            .inner = {.z = request->z,
                                      .first = {by_T ? AMMIX_T : AMMIX_P, 0},
                                      .second = by_T ? request->first : request->second},
                            .target = by_T ? request->second : request->first};
    double grid[COUNT_OF(temperatures)];
    for (int i = 0; i < COUNT_OF(grid); i++) {
        grid[i] = log(by_T ? temperatures[i] : pressures[i]);
    }
    const struct equation equation = {
        nested_excess, &nested, .x_tolerance = aim ? ROUGH_BRACKET : 1e-15, .f_tolerance = 1e-14};
    double place = 0;
    if (!is_equation(model) && (by_T || is_untidy(model))) {
        return every_nested_answer(model, &equation, grid, COUNT_OF(grid), request, out);
    }
    if (rising_root(&equation, grid, COUNT_OF(grid), FIRST_NODE, &place) &&
        fabs(state_mismatch(out, nested.target)) < GREATEST_OUTER_MISMATCH) {
        /* Near a critical point an inner flash snaps to the phase boundary from well outside it.
         * That small jump may have stopped the search beside a split. */
        const struct specification given = specification_of(request);
        if (!aim && nested.last_split.kind == AMMIX_TWO_PHASE &&
            fabs(state_mismatch(out, nested.target)) > ROUNDING_MISMATCH &&
            refine_split(model, &given, &nested.last_split) && are_alike(out, &nested.last_split)) {
            *out = nested.last_split;
        }
        return AMMIX_OK;
    }
    return nested.has_failed ? AMMIX_NOT_CONVERGED : AMMIX_NO_SOLUTION;
}
