/* Chooses the flash for a pair of conditions, and nests the two that hold neither T nor p. */
#include "equilibrium/flash/line_search.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/roots/bracketing.h"

/* (v, u) is a search in T over (T, v), and (h, s) a search in p over (p, s). Both rise. */
struct nested {
    const ammix_model *model;
    struct request inner;
    struct condition target;
    ammix_phase side;
    struct state *state;
    bool has_failed;
};

static double nested_excess(double place, void *context) {
    struct nested *c = context;
    c->inner.first.value = exp(place);
    const ammix_status status = c->side == STABLE_STATES
                                    ? flash_monotonic(c->model, &c->inner, c->state)
                                    : flash_homogeneous(c->model, &c->inner, c->side, c->state);
    c->has_failed = c->has_failed || status == AMMIX_NOT_CONVERGED;
    return status == AMMIX_OK ? state_mismatch(c->state, c->target) : NO_VALUE;
}

/* A Gibbs correlation's hot liquid can have a negative cv, and then (v, u) has two answers. */
static ammix_status every_nested_answer(const struct equation *equation, const double *ladder,
                                        int rungs, const struct request *request,
                                        struct state *out) {
    double roots[MAX_ROOTS];
    struct state answers[MAX_ROOTS];
    const int found = all_roots(equation, ladder, rungs, roots);
    int count = 0;
    for (int i = 0; i < found; i++) {
        if (fabs(sample_at(equation, roots[i]).f) < 1e-7) {
            answers[count++] = *out;
        }
    }
    return choose_answer(request, answers, count, out);
}

static ammix_status flash_nested(const ammix_model *model, const struct request *request,
                                 ammix_phase side, struct state *out) {
    static const double temperatures[] = {COLDEST_T, 175, 195, 215, 240, 275,
                                          330,       400, 500, 650, 900, HOTTEST_T};
    static const double pressures[] = {1e-30, 1e-6, 0.1,   30,  1e3, 3e4,
                                       1e6,   6e6,  2.5e7, 1e8, 4e8, HIGHEST_P};
    const bool by_T = request->first.quantity == AMMIX_V;
    struct nested nested = {.model = model,
                            .side = side,
                            .state = out,
                            .inner = {request->z,
                                      {by_T ? AMMIX_T : AMMIX_P, 0},
                                      by_T ? request->first : request->second,
                                      false},
                            .target = by_T ? request->second : request->first};
    double ladder[COUNT_OF(temperatures)];
    for (int i = 0; i < COUNT_OF(ladder); i++) {
        ladder[i] = log(by_T ? temperatures[i] : pressures[i]);
    }
    const struct equation equation = {nested_excess, &nested, 1e-15, 1e-14};
    if (!model->kernel && by_T) {
        return every_nested_answer(&equation, ladder, COUNT_OF(ladder), request, out);
    }
    double place = 0;
    if (rising_root(&equation, ladder, COUNT_OF(ladder), 6, true, &place) &&
        fabs(state_mismatch(out, nested.target)) < 1e-7) {
        return AMMIX_OK;
    }
    return nested.has_failed ? AMMIX_NOT_CONVERGED : AMMIX_NO_SOLUTION;
}

static bool holds_T_or_p(const struct request *request) {
    return request->first.quantity == AMMIX_T || request->first.quantity == AMMIX_P;
}

static bool is_monotonic(const struct request *request) {
    return (request->first.quantity == AMMIX_T) == (request->second.quantity == AMMIX_V);
}

ammix_status flash(const ammix_model *model, const struct request *request, struct state *out) {
    if (!holds_T_or_p(request)) {
        return flash_nested(model, request, STABLE_STATES, out);
    }
    if (request->second.quantity == AMMIX_P) {
        return flash_T_p(model, request->first.value, request->second.value, request->z, out);
    }
    if (is_quality(request->second.quantity)) {
        return flash_quality(model, request, out);
    }
    return is_monotonic(request) ? flash_monotonic(model, request, out)
                                 : flash_twofold(model, request, out);
}

/* Whether a density lies on the outer branch of one side. */
static bool is_on_branch(const ammix_model *model, const struct phase *phase, ammix_phase side) {
    struct phase root;
    return is_physical(phase) && (phase->p > 0 || side == AMMIX_LIQUID) &&
           homogeneous_phase(model, phase->T, phase->p, phase->z, side, &root) &&
           fabs(root.rho / phase->rho - 1) < 1e-4;
}

ammix_status flash_homogeneous(const ammix_model *model, const struct request *request,
                               ammix_phase side, struct state *out) {
    const struct condition held = request->first;
    if (!holds_T_or_p(request)) {
        return flash_nested(model, request, side, out);
    }
    bool exists = false;
    if (request->second.quantity == AMMIX_P) {
        exists = homogeneous_phase(model, held.value, request->second.value, request->z, side,
                                   &out->phase[0]);
    } else if (held.quantity == AMMIX_T && is_monotonic(request) && model->kernel) {
        phase_from_T_rho(model, held.value, 1 / request->second.value, request->z, &out->phase[0]);
        exists = is_on_branch(model, &out->phase[0], side);
    } else if (is_monotonic(request)) {
        const double start = held.quantity == AMMIX_T ? 1e5 : side == AMMIX_LIQUID ? 350 : 680;
        return search_monotonic(model, request, whole_stretch(held.quantity, side), start, out);
    } else if (model->descriptor->gives & GIVES_GIBBS_ENERGY) {
        struct state answers[MAX_ANSWERS];
        return choose_answer(
            request, answers,
            search_all(model, request, whole_stretch(held.quantity, side), answers, 0), out);
    }
    if (exists) {
        state_as_single(out, side);
    }
    return exists ? AMMIX_OK : AMMIX_NO_SOLUTION;
}
