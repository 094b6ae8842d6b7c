#include "equilibrium/atlas/build.h"

#include "core/freezing.h"
#include "equilibrium/atlas/nodes.h"
#include "equilibrium/phases/tie_newton.h"

/* A node farther than this from its prediction lies on another branch of the equation. */
#define FARTHEST_LN_T 0.1
#define FARTHEST_LN_RHO 0.12

/* The least slope of ln f against ln x in a regular liquid, away from the critical locus, where it
 * rightly falls to zero. Nearer to unmixing, p is so flat in x that a second liquid could hide
 * between two columns. */
#define LEAST_ACTIVITY_SLOPE 0.15

/* The least error claimed for the critical locus, where the fourth difference happens to vanish:
 * about 0.3 mK in T, and 1e-5 in ln p and ln rho. */
#define LEAST_INVERSE_T_ERROR 1e-9
#define LEAST_LOGARITHM_ERROR 1e-5

/* A pure fluid's critical point is not analytic, and the locus kinks beside it. */
#define ERROR_FACTOR_AT_PURE_END 8

/* The locus may dip a little below its lowest node. */
#define BELOW_LOWEST_NODE 0.99

/* Far below the error of interpolation, and reached in one or two steps. */
#define NODE_TOLERANCE 1e-5
#define CRITICAL_TOLERANCE 1e-13

struct place {
    double column, row;
};

static bool solve_at(const ammix_model *model, struct place place, struct tie_point *point,
                     struct state *tie) {
    const struct tie_problem problem = {
        atlas_column_composition(place.column),
        {{CONDITION_GAP, atlas_row_gap(place.row)}, {AMMIX_Q, 0}, {CONDITION_BALANCE, 0}}};
    const struct tie_point start = *point;
    if (!tie_newton(model, &problem, place.row == 0 ? CRITICAL_TOLERANCE : NODE_TOLERANCE, point,
                    tie)) {
        return false;
    }
    const bool stayed_near = fabs(point->at[TIE_LN_T] - start.at[TIE_LN_T]) < FARTHEST_LN_T &&
                             fabs(point->at[TIE_LN_RHO] - start.at[TIE_LN_RHO]) < FARTHEST_LN_RHO;
    return stayed_near && (place.row == 0 || (is_physical(&tie->phase[AMMIX_LIQUID]) &&
                                              is_physical(&tie->phase[AMMIX_VAPOUR])));
}

/* from + (ahead - behind) */
static struct tie_point extrapolated(const struct tie_point *from, const struct tie_point *behind,
                                     const struct tie_point *ahead) {
    struct tie_point guess;
    for (int i = 0; i < TIE_UNKNOWNS; i++) {
        guess.at[i] = from->at[i] + ahead->at[i] - behind->at[i];
    }
    return guess;
}

/* Goes from a solved place to the next in small steps, where one long step has failed. */
static bool continue_in_small_steps(const ammix_model *model, struct place from, struct place to,
                                    struct tie_point *point, struct state *tie) {
    const int steps = 8;
    struct tie_point behind = *point;
    for (int i = 1; i <= steps; i++) {
        const double part = (double)i / steps;
        const struct place place = {from.column + part * (to.column - from.column),
                                    from.row + part * (to.row - from.row)};
        struct tie_point next = extrapolated(point, &behind, point);
        if (i == 1 && from.row == 0) {
            next.at[TIE_LN_RHO] += atlas_row_gap(place.row) / 2;
        }
        if (!solve_at(model, place, &next, tie)) {
            return false;
        }
        behind = *point;
        *point = next;
    }
    return true;
}

static bool is_regular(const ammix_model *model, const struct state *tie, int row) {
    const struct phase *liquid = &tie->phase[AMMIX_LIQUID];
    /* The slope of ln f against ln x: 1 in an ideal solution, 0 at the limit of stability. */
    const double activity_slope =
        liquid->mixing_stability * model->datum.R * tie->T / liquid->dp_drho;
    const double least_slope = atlas_row_gap(row) < ATLAS_WARM_GAP ? 0 : LEAST_ACTIVITY_SLOPE;
    return may_lack_liquid(model, tie->T, liquid->z) ||
           (tie->ln_alpha > 0 && activity_slope > least_slope);
}

struct column {
    struct tie_point point[ATLAS_ROWS];
    int solved;
};

static struct tie_point predict(const struct column *column, const struct column *left, int row) {
    const struct tie_point *above = &column->point[row - 1];
    if (row < left->solved) {
        return extrapolated(above, &left->point[row - 1], &left->point[row]);
    }
    if (row > 1) {
        return extrapolated(above, &column->point[row - 2], above);
    }
    struct tie_point guess = *above;
    guess.at[TIE_LN_RHO] += atlas_row_gap(1) / 2;
    return guess;
}

/* Fills a column below its critical point, which is solved already. */
static bool fill_column(const ammix_model *model, int index, struct column *column,
                        const struct column *left, struct atlas *atlas) {
    struct state tie = {.T = HOTTEST_T};
    for (column->solved = 1; column->solved < ATLAS_ROWS && tie.T > COLDEST_T; column->solved++) {
        const int row = column->solved;
        const struct place place = {index, row};
        struct tie_point point = predict(column, left, row);
        if (!solve_at(model, place, &point, &tie)) {
            point = column->point[row - 1];
            if (exp(point.at[TIE_LN_T]) < TRIPLE_T_WATER) {
                break; /* the liquid root has vanished */
            }
            if (!continue_in_small_steps(model, (struct place){index, row - 1}, place, &point,
                                         &tie)) {
                return false;
            }
        }
        column->point[row] = point;
        store_node(&point, &tie, atlas->node[index][row]);
        atlas->is_regular = atlas->is_regular && is_regular(model, &tie, row);
    }
    finish_column(atlas, index, 0, column->solved);
    return true;
}

/* A cubic errs by about 1/25 of the fourth difference; this allows many times that. */
static void bound_critical_errors(struct atlas *atlas) {
    static const double weights[5] = {1, -4, 6, -4, 1};
    for (int first = 0; first < ATLAS_COLUMNS; first++) {
        for (int field = 0; field <= ATLAS_LN_RHO; field++) {
            double bound = field == ATLAS_INVERSE_T ? LEAST_INVERSE_T_ERROR : LEAST_LOGARITHM_ERROR;
            for (int offset = -2; offset <= 1; offset++) {
                const int start = (int)clamp(first + offset, 0, ATLAS_COLUMNS - 5);
                double difference = 0;
                for (int i = 0; i < 5; i++) {
                    difference += weights[i] * atlas->node[start + i][0][field];
                }
                bound = at_least(bound, fabs(difference) / 2);
            }
            atlas->critical_error[first][field] =
                (first == 0 || first >= ATLAS_COLUMNS - 4 ? ERROR_FACTOR_AT_PURE_END : 1) * bound;
        }
    }
}

ammix_status atlas_build(const ammix_model *model, struct atlas *atlas) {
    /* Real water's critical point starts the search for the model's. */
    struct column left = {
        .point = {
            {{[TIE_LN_T] = log(647.096), [TIE_LN_RHO] = log(17873.728), [TIE_ALPHA_SLOPE] = 0.5}}}};
    struct tie_point far_left = left.point[0];
    atlas->is_regular = true;
    atlas->greatest_critical_T = 0;
    atlas->least_critical_T = HOTTEST_T;
    atlas->least_critical_p = HIGHEST_P;
    for (int index = 0; index < ATLAS_COLUMNS; index++) {
        const struct place place = {index, 0};
        struct column column = {.point = {extrapolated(&left.point[0], &far_left, &left.point[0])}};
        struct state tie;
        if (index == ATLAS_COLUMNS - 1) {
            /* Just below a pure fluid's critical temperature there are false critical points. */
            column.point[0] = left.point[0];
        }
        if (index == 0) {
            (void)solve_at(model, place, &column.point[0], &tie); /* may rightly move far */
        }
        if (!solve_at(model, place, &column.point[0], &tie)) {
            column.point[0] = left.point[0];
            if (index == 0 || !continue_in_small_steps(model, (struct place){index - 1, 0}, place,
                                                       &column.point[0], &tie)) {
                return AMMIX_NO_SOLUTION;
            }
        }
        store_node(&column.point[0], &tie, atlas->node[index][0]);
        atlas->least_critical_T = at_most(atlas->least_critical_T, BELOW_LOWEST_NODE * tie.T);
        atlas->least_critical_p = at_most(atlas->least_critical_p, BELOW_LOWEST_NODE * tie.p);
        const double above_water = tie.T - 1 / atlas->node[0][0][ATLAS_INVERSE_T];
        atlas->greatest_critical_T =
            at_least(atlas->greatest_critical_T, tie.T + at_least(above_water, 0));
        if (!fill_column(model, index, &column, &left, atlas)) {
            return AMMIX_NO_SOLUTION;
        }
        far_left = index == 0 ? column.point[0] : left.point[0];
        left = column;
    }
    bound_critical_errors(atlas);
    atlas->has_critical_locus = true;
    finish_atlas(atlas);
    return AMMIX_OK;
}
