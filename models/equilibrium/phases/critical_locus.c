#include "equilibrium/phases/critical_locus.h"

#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/roots/bracketing.h"

/* Where a trace of ammonia raises the critical temperature, it does so only close to water: within
 * the first quarter of the atlas's columns, and within this of water's ln pc. */
enum { COLUMNS_NEAR_WATER = ATLAS_COLUMNS / 4 };
#define LOOP_WIDTH_IN_LN_P 0.05

struct crossing {
    const ammix_model *model;
    struct condition held;
    struct state *point;
};

static double critical_excess(double column, void *context) {
    const struct crossing *c = context;
    return critical_point(c->model, atlas_column_composition(column), c->point) == AMMIX_OK
               ? state_mismatch(c->point, c->held)
               : NO_VALUE;
}

ammix_status critical_point_at_T(const ammix_model *model, double T, struct state *out) {
    const int column = atlas_critical_column(model->atlas, T);
    if (column < 0) {
        return AMMIX_NO_SOLUTION;
    }
    struct crossing crossing = {model, {AMMIX_T, T}, out};
    const struct equation equation = {critical_excess, &crossing, .x_tolerance = 1e-13,
                                      .f_tolerance = 1e-13};
    const struct sample hot = {column, -log(T * model->atlas->node[column][0][ATLAS_INVERSE_T])};
    const struct sample cold = {column + 1,
                                -log(T * model->atlas->node[column + 1][0][ATLAS_INVERSE_T])};
    double place = 0;
    return root_between(&equation, hot, cold, &place) ? AMMIX_OK : AMMIX_NOT_CONVERGED;
}

int critical_ends(const ammix_model *model, struct condition held, struct state ends[2]) {
    const bool starts_at_water = is_below_critical(model, pure_component(WATER), held);
    if (starts_at_water && held.quantity == AMMIX_T) {
        return critical_point_at_T(model, held.value, &ends[1]) == AMMIX_OK;
    }
    double grid[ATLAS_COLUMNS];
    double roots[MAX_ROOTS];
    for (int i = 0; i < ATLAS_COLUMNS; i++) {
        grid[i] = i;
    }
    struct crossing crossing = {model, held, &ends[0]};
    const struct equation equation = {critical_excess, &crossing, .x_tolerance = 1e-12,
                                      .f_tolerance = 1e-14};
    const int count = all_roots(
        &equation, grid, held.quantity == AMMIX_T ? COLUMNS_NEAR_WATER : ATLAS_COLUMNS, roots);
    if (count == 0) {
        return 0;
    }
    (void)critical_excess(roots[0], &crossing);
    crossing.point = &ends[1];
    (void)critical_excess(roots[count - 1], &crossing);
    return starts_at_water ? 1 : 2;
}

bool may_be_closed_isotherm(const ammix_model *model, double T) {
    return is_equation(model) && T < model->atlas->greatest_critical_T &&
           T * model->atlas->node[0][0][ATLAS_INVERSE_T] >= 1;
}

/* Around a closed loop neither phase's composition rises steadily, but their mean does. */
struct loop {
    const ammix_model *model;
    struct condition T, p;
    struct composition from, to, mean;
    struct state *tie;
};

static double temperature_shortfall(double gap, void *context) {
    const struct loop *loop = context;
    return tie_at_gap(loop->model, loop->mean, (struct condition){AMMIX_Q, 0.5}, gap, loop->tie) ==
                   AMMIX_OK
               ? -state_mismatch(loop->tie, loop->T)
               : NO_VALUE;
}

static double pressure_excess(double part, void *context) {
    static const double gaps[] = {0, 0.03, 0.1, 0.3, 1};
    struct loop *loop = context;
    const struct equation equation = {temperature_shortfall, loop, .x_tolerance = 1e-13,
                                      .f_tolerance = 1e-14};
    double gap = 0;
    loop->mean = blend(loop->from, loop->to, part);
    if (!rising_root(&equation, gaps, COUNT_OF(gaps), 1, &gap) &&
        isnan(temperature_shortfall(0, loop))) {
        return NO_VALUE;
    }
    return state_mismatch(loop->tie, loop->p);
}

ammix_status tie_on_closed_isotherm(const ammix_model *model, double T, double p,
                                    struct state *out) {
    struct loop loop = {.model = model, .T = {AMMIX_T, T}, .p = {AMMIX_P, p}, .tie = out};
    struct state ends[2];
    const double water_ln_p = model->atlas->node[0][0][ATLAS_LN_P];
    if (fabs(log(p) - water_ln_p) > LOOP_WIDTH_IN_LN_P || critical_ends(model, loop.T, ends) < 2 ||
        p <= ends[0].p || p >= ends[1].p) {
        return AMMIX_NO_SOLUTION;
    }
    loop.from = ends[0].z;
    loop.to = ends[1].z;
    const struct equation equation = {pressure_excess, &loop, .x_tolerance = 1e-13,
                                      .f_tolerance = 1e-14};
    double part = 0;
    if (!root_between(&equation, (struct sample){0, log(ends[0].p / p)},
                      (struct sample){1, log(ends[1].p / p)}, &part)) {
        return AMMIX_NOT_CONVERGED;
    }
    state_as_tie_line(out, out->ln_alpha);
    return AMMIX_OK;
}
