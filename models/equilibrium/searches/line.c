#include "equilibrium/searches/line.h"

#include "core/freezing.h"
#include "equilibrium/phases/fold.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/roots/bracketing.h"
#include "equilibrium/searches/at_T_p.h"

/* Where dp/drho is below this fraction of RT, T and p resolve the state poorly. A step in T and rho
 * that is over 1 % of the density then shows that the start was no answer.
 */
#define NEAR_CRITICAL_STIFFNESS 0.01

#define LONGEST_POLISHING_STEP 1e-2

/* Phases more alike than this need the split solved as a whole, since T and p hardly fix it. */
#define NARROW_LN_ALPHA 0.05

/* A split that misses by more than this has ended on the jump at a three-phase line. */
#define THREE_PHASE_MISMATCH 1e-8

/* The variable is ln T or ln p. */
struct line {
    const ammix_model *model;
    const struct request *request;
    ammix_phase side;
    struct state *state;
    double sign;
    bool has_failed;
};

static double excess(double place, void *context) {
    struct line *line = context;
    const struct condition held = line->request->first;
    const double T = held.quantity == AMMIX_T ? held.value : exp(place);
    const double p = held.quantity == AMMIX_T ? exp(place) : held.value;
    if (line->side == STABLE_STATES) {
        const ammix_status status = flash_T_p(line->model, T, p, line->request->z, line->state);
        line->has_failed = line->has_failed || status == AMMIX_NOT_CONVERGED;
        if (status != AMMIX_OK) {
            return NO_VALUE;
        }
    } else if (homogeneous_phase(line->model, T, p, line->request->z, line->side,
                                 &line->state->phase[0])) {
        state_as_single(line->state, line->side);
    } else {
        return NO_VALUE;
    }
    return line->sign * state_mismatch(line->state, line->request->second);
}

struct interval whole_interval(ammix_quantity held, ammix_phase side) {
    return held == AMMIX_T ? (struct interval){side, LOWEST_P, HIGHEST_P}
                           : (struct interval){side, COLDEST_T, HOTTEST_T};
}

/* A cold liquid's density turns up to twice between these temperatures, within a few kelvin. */
#define WAVY_FROM_T 195.0
#define WAVY_TO_T 218.0
#define WAVY_STEP 1.0

/* The standard nodes inside the interval, between its two ends. They crowd where a property can
 * turn: in cold liquid, and about the critical pressures. */
static int fill_grid(const struct request *request, struct interval interval, double *grid) {
    static const double temperatures[] = {170, 182, 195, 200, 205, 211, 218, 226,
                                          235, 250, 262, 273, 280, 290, 310, 350,
                                          400, 450, 500, 560, 620, 680, 800, 1200};
    static const double pressures[] = {1e-20, 1e-6,  1e-2, 1,      1e2,   1e4,    1e5, 1e6,   3e6,
                                       6e6,   8e6,   1e7,  1.25e7, 1.5e7, 1.75e7, 2e7, 2.3e7, 2.6e7,
                                       3e7,   4.5e7, 7e7,  1e8,    2e8,   4e8,    1e9};
    const bool holds_T = request->first.quantity == AMMIX_T;
    const double *standard = holds_T ? pressures : temperatures;
    int count = 0;
    grid[count++] = log(interval.low);
    for (int i = 0; i < (holds_T ? COUNT_OF(pressures) : COUNT_OF(temperatures)); i++) {
        const bool is_wavy = !holds_T && request->second.quantity == AMMIX_V &&
                             standard[i] >= WAVY_FROM_T && standard[i] < WAVY_TO_T;
        const int steps = is_wavy ? (int)((standard[i + 1] - standard[i]) / WAVY_STEP) : 1;
        for (int k = 0; k < steps; k++) {
            const double node = standard[i] + k * WAVY_STEP;
            if (node > interval.low && node < interval.high) {
                grid[count++] = log(node);
            }
        }
    }
    grid[count++] = log(interval.high);
    return count;
}

/* Near a critical point neither T nor p can resolve the state, while T and rho can. */
static void polish(const ammix_model *model, const struct specification *given,
                   struct state *state) {
    struct newton_task task;
    start_root(model, given, state->phase, state->kind, &task);
    run_task(model, &task);
    if (task.has_converged && fabs(task.y[0] / state->phase[0].rho - 1) < LONGEST_POLISHING_STEP) {
        take_result(model, &task, state);
        add_derivatives(model, state);
    }
}

/* Refines where that is needed, and tells an answer from a jump. */
static bool meets_target(const ammix_model *model, const struct request *request,
                         struct state *state) {
    const struct specification given = specification_of(request);
    const bool is_near_critical =
        is_equation(model) && state->kind != AMMIX_TWO_PHASE &&
        state->phase[0].dp_drho < NEAR_CRITICAL_STIFFNESS * model->datum.R * state->T;
    if (is_near_critical) {
        polish(model, &given, state);
    }
    if (state->kind == AMMIX_TWO_PHASE &&
        fabs(state_mismatch(state, request->second)) > THREE_PHASE_MISMATCH) {
        struct state bridged = *state;
        if (bridge_three_phases(model, &given, &bridged)) {
            *state = bridged;
        }
    }
    if (is_equation(model) && state->kind == AMMIX_TWO_PHASE && state->ln_alpha < NARROW_LN_ALPHA) {
        (void)refine_split(model, &given, state);
    }
    return fabs(state_mismatch(state, request->second)) < GREATEST_MISMATCH;
}

ammix_status search_monotonic(const ammix_model *model, const struct request *request,
                              struct interval interval, double start, struct state *out) {
    const bool holds_T = request->first.quantity == AMMIX_T;
    struct line line = {model, request, interval.side, out, holds_T ? -1 : 1, false};
    double grid[MAX_NODES];
    const int nodes = fill_grid(request, interval, grid);
    int first = 0;
    while (first + 1 < nodes && grid[first] < log(start)) {
        first++;
    }
    const struct equation equation = {excess, &line, .x_tolerance = 0,
                                      .f_tolerance = holds_T ? 1e-14 : 1e-13};
    double place = 0;
    if (rising_root(&equation, grid, nodes, first, &place)) {
        if (meets_target(model, request, out)) {
            return AMMIX_OK;
        }
        line.has_failed = model->kind == REGULAR_EQUATION && interval.side == STABLE_STATES &&
                          !may_lack_liquid(model, out->T, out->z);
    }
    /* A fitted enthalpy may turn back between two nodes. */
    struct state answers[MAX_ANSWERS];
    if (!has_gibbs_energy(model) && search_all(model, request, interval, answers, 0) > 0) {
        *out = answers[0];
        return AMMIX_OK;
    }
    return line.has_failed ? AMMIX_NOT_CONVERGED : AMMIX_NO_SOLUTION;
}

int search_all(const ammix_model *model, const struct request *request, struct interval interval,
               struct state *answers, int count) {
    struct state state;
    struct line line = {model, request, interval.side, &state, 1, false};
    /* A cold liquid's density may turn twice between two nodes. */
    const bool may_wiggle = interval.side == AMMIX_LIQUID && request->second.quantity == AMMIX_V;
    const struct equation equation = {excess, &line, .x_tolerance = 0, .f_tolerance = 1e-15,
                                      .may_wiggle = may_wiggle};
    double grid[MAX_NODES];
    double roots[MAX_ROOTS];
    const int found = interval.low < interval.high
                          ? all_roots(&equation, grid, fill_grid(request, interval, grid), roots)
                          : 0;
    for (int i = 0; i < found && count < MAX_ANSWERS; i++) {
        if (!isnan(excess(roots[i], &line)) && meets_target(model, request, &state)) {
            answers[count++] = state;
        }
    }
    return count;
}
