#include "equilibrium/atlas/build.h"

#include "core/freezing.h"
#include "equilibrium/phases/fold.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/phases/tie_lines.h"
#include "helmholtz/rough_critical.h"

#include <stdlib.h>
#include <string.h>

/* A node farther than this from its prediction lies on another branch of the equation. */
#define FARTHEST_LN_T 0.1
#define FARTHEST_LN_RHO 0.12

/* The least slope of ln f against ln x in a regular liquid, away from the critical locus, where it
 * rightly falls to zero. Nearer to unmixing, p is so flat in x that a second liquid could hide
 * between two columns. */
#define LEAST_ACTIVITY_SLOPE 0.15

/* The fourth difference of an isotherm's ln p across the columns. The built-in equations stay well
 * below it, and it leaves an error of a seventh of the margin. Closer to the critical locus than
 * that gap, the atlas proves nothing anyway. */
#define SHARPEST_BEND 0.1
#define LEAST_JUDGED_GAP 0.5

/* The least error claimed for the critical locus, where the fourth difference happens to vanish:
 * about 0.3 mK in T, and 1e-5 in ln p and ln rho. */
#define LEAST_INVERSE_T_ERROR 1e-9
#define LEAST_LOGARITHM_ERROR 1e-5

/* A pure fluid's critical point is not analytic, and the locus kinks beside it. */
#define ERROR_FACTOR_AT_PURE_END 8

/* A locus that climbs beyond this, far above the range of any model, does not come back. */
#define HIGHEST_CRITICAL_P 1e8

/* The locus may dip a little below its lowest node. */
#define BELOW_LOWEST_NODE 0.99

/* In K. Further below its freezing line, an equation's liquid nears its end and bends sharply. */
#define DEEPEST_SUPERCOOLING 25

/* A Gibbs energy's column starts from its bubble point at this T. Beyond its range the vapour turns
 * liquid-like, so the column ends not far above that. */
#define GIBBS_START_T 330.0
#define BEYOND_RANGE 1.6
#define SAME_BUBBLE_P 1e-6

struct place {
    double column, row;
};

/* `node` is the estimate on entry. */
static bool solve_at(const ammix_model *model, struct place place, struct estimate *node,
                     struct state *tie) {
    const struct specification given = {atlas_column_composition(place.column),
                                        {CONDITION_GAP, atlas_row_gap(place.row)},
                                        {AMMIX_Q, 0}};
    const struct estimate start = *node;
    struct newton_task task;
    start_split(model, &given, node, 0, 0, &task);
    run_task(model, &task);
    if (!task.has_converged) {
        return false;
    }
    take_result(model, &task, tie);
    add_derivatives(model, tie);
    *node = estimate_from(tie);
    node->field[ATLAS_ALPHA_SLOPE] =
        place.row == 0 ? task.alpha_slope : node->field[ATLAS_ALPHA_SLOPE];
    const bool stayed_near =
        fabs(tie->T * start.field[ATLAS_INVERSE_T] - 1) < FARTHEST_LN_T &&
        fabs(node->field[ATLAS_LN_RHO] - start.field[ATLAS_LN_RHO]) < FARTHEST_LN_RHO;
    if (!is_equation(model)) {
        /* Beyond the first bubble point of a Gibbs energy there are false ones. */
        const double p =
            model->descriptor->correlation->bubble.p_from_T(model->parameters, tie->T, given.z);
        return tie->ln_alpha > 0 && p < BEYOND_RANGE * model->descriptor->range.highest_p &&
               tie->T > COLDEST_T && fabs(p / tie->p - 1) < SAME_BUBBLE_P;
    }
    return stayed_near && (place.row == 0 || (is_physical(&tie->phase[AMMIX_LIQUID]) &&
                                              is_physical(&tie->phase[AMMIX_VAPOUR])));
}

/* from + (ahead - behind) */
static struct estimate extrapolated(const double *from, const double *behind, const double *ahead) {
    struct estimate guess = {0};
    for (int i = 0; i < ATLAS_FIELDS; i++) {
        guess.field[i] = from[i] + ahead[i] - behind[i];
    }
    return guess;
}

/* Goes from a solved node to the next in small steps, where one long step has failed. */
static bool continue_in_small_steps(const ammix_model *model, struct place from, struct place to,
                                    struct estimate *node, struct state *tie) {
    const int steps = 8;
    const double *first = model->atlas->node[(int)from.column][(int)from.row];
    struct estimate behind = *node = extrapolated(first, first, first);
    for (int i = 1; i <= steps; i++) {
        const double part = (double)i / steps;
        const struct place place = {from.column + part * (to.column - from.column),
                                    from.row + part * (to.row - from.row)};
        struct estimate next = extrapolated(node->field, behind.field, node->field);
        if (i == 1 && from.row == 0) {
            next.field[ATLAS_LN_RHO] += atlas_row_gap(place.row) / 2;
        }
        if (!solve_at(model, place, &next, tie)) {
            return false;
        }
        behind = *node;
        *node = next;
    }
    return true;
}

/* From two rows above this node down, only the tangent plane can tell whether a state is stable.
 * Returns that temperature. */
static double distrust_below(ammix_model *model, int column, int row) {
    struct atlas *atlas = model->atlas;
    const double T = row > 1 ? 1 / atlas->node[column][row - 2][ATLAS_INVERSE_T] : HOTTEST_T;
    model->kind = model->kind == BROKEN_EQUATION ? model->kind : IRREGULAR_EQUATION;
    atlas->regular_above_T = at_least(atlas->regular_above_T, T);
    return T;
}

/* Notes an azeotrope or a liquid close to splitting, and how hot it may be. */
static void judge_node(ammix_model *model, const struct state *tie, struct place place) {
    struct atlas *atlas = model->atlas;
    const struct phase *liquid = &tie->phase[AMMIX_LIQUID];
    /* The slope of ln f against ln x: 1 in an ideal solution, 0 at the limit of stability. */
    const double activity_slope =
        liquid->mixing_stability * model->datum.R * tie->T / liquid->dp_drho;
    const bool may_split =
        !(activity_slope > (atlas_row_gap(place.row) < ATLAS_WARM_GAP ? 0 : LEAST_ACTIVITY_SLOPE));
    if ((may_split || !(tie->ln_alpha > 0)) && !may_lack_liquid(model, tie->T, liquid->z)) {
        const double T_above = distrust_below(model, (int)place.column, (int)place.row);
        atlas->one_liquid_above_T = at_least(atlas->one_liquid_above_T, may_split ? T_above : 0);
    }
}

/* From the column beside it, which has so many solved rows; or else from the rows above. */
static struct estimate predict(const struct atlas *atlas, int column, int row, int beside,
                               int beside_rows) {
    const double *above = atlas->node[column][row - 1];
    if (row < beside_rows) {
        return extrapolated(above, atlas->node[beside][row - 1], atlas->node[beside][row]);
    }
    struct estimate guess = extrapolated(above, atlas->node[column][row > 1 ? row - 2 : 0], above);
    guess.field[ATLAS_LN_RHO] += row > 1 ? 0 : atlas_row_gap(1) / 2;
    return guess;
}

/* Linear in the gap, as 1/T and ln p nearly are; the density and the slope of ln alpha stay as they
 * were. */
static void extend(double (*nodes)[ATLAS_FIELDS], int before, int last, int row) {
    const double reach =
        (atlas_row_gap(row) - atlas_row_gap(last)) / (atlas_row_gap(last) - atlas_row_gap(before));
    for (int field = 0; field < ATLAS_FIELDS; field++) {
        const bool stays = field == ATLAS_LN_RHO || field == ATLAS_ALPHA_SLOPE;
        nodes[row][field] =
            nodes[last][field] + (stays ? 0 : reach * (nodes[last][field] - nodes[before][field]));
    }
}

/* For a column whose rows from `first` up to `end` are solved, at least two of them. */
static void finish_column(struct atlas *atlas, int column, int first, int end) {
    double(*nodes)[ATLAS_FIELDS] = atlas->node[column];
    for (int row = 0; row < first; row++) {
        extend(nodes, first + 1, first, row);
    }
    for (int row = end; row < ATLAS_ROWS; row++) {
        extend(nodes, end - 2, end - 1, row);
    }
    const double coldest =
        freezing_temperature_from_x(atlas_column_composition(column).nh3) - DEEPEST_SUPERCOOLING;
    while (end > first && coldest * nodes[end - 1][ATLAS_INVERSE_T] > 1) {
        end--;
    }
    atlas->sound_rows[column][0] = first;
    atlas->sound_rows[column][1] = end - ATLAS_STENCIL;
}

static void finish_atlas(const ammix_model *model) {
    struct atlas *atlas = model->atlas;
    atlas->instruction_set = instruction_set_of(model);
    for (int column = 0; column < ATLAS_COLUMNS; column++) {
        int *rows = atlas->sound_rows[column];
        for (int next = column + 1; next < column + ATLAS_STENCIL && next < ATLAS_COLUMNS; next++) {
            rows[0] = atlas->sound_rows[next][0] > rows[0] ? atlas->sound_rows[next][0] : rows[0];
            rows[1] = atlas->sound_rows[next][1] < rows[1] ? atlas->sound_rows[next][1] : rows[1];
        }
        for (int i = 0; i < ATLAS_ROWS * ATLAS_FIELDS; i++) {
            atlas->level[i % ATLAS_FIELDS][column][i / ATLAS_FIELDS] =
                atlas->node[column][i / ATLAS_FIELDS][i % ATLAS_FIELDS];
        }
    }
}

/* Fills a column below its critical point, which is solved already. Returns how many rows it has,
 * or 0 on failure. */
static int fill_column(ammix_model *model, int column, int beside, int beside_rows) {
    struct state tie = {.T = HOTTEST_T};
    int row = 1;
    for (; row < ATLAS_ROWS && tie.T > COLDEST_T; row++) {
        const struct place place = {column, row};
        struct estimate node = predict(model->atlas, column, row, beside, beside_rows);
        if (!solve_at(model, place, &node, &tie)) {
            if (model->atlas->node[column][row - 1][ATLAS_INVERSE_T] > 1 / TRIPLE_T_WATER) {
                break; /* the liquid root has vanished */
            }
            if (!continue_in_small_steps(model, (struct place){column, row - 1}, place, &node,
                                         &tie)) {
                if (row == 1 || is_pure(atlas_column_composition(column))) {
                    return 0;
                }
                model->kind = BROKEN_EQUATION; /* the vapour has met a second liquid */
                break;
            }
        }
        memcpy(model->atlas->node[column][row], node.field, sizeof node.field);
        judge_node(model, &tie, place);
    }
    finish_column(model->atlas, column, 0, row);
    return row;
}

/* Across five columns. A cubic errs by about 1/25 of it. */
static double fourth_difference(const struct atlas *atlas, int first, int row, int field) {
    static const double weights[5] = {1, -4, 6, -4, 1};
    double difference = 0;
    for (int i = 0; i < 5; i++) {
        difference += weights[i] * atlas->node[first + i][row][field];
    }
    return difference;
}

/* Where a trace of one fluid multiplies the pressure, the columns lie too far apart for the atlas
 * to keep to its margins. */
static void distrust_coarse_parts(ammix_model *model) {
    const struct atlas *atlas = model->atlas;

    for (int first = 0; first + 4 < ATLAS_COLUMNS; first++) {
        const int middle = first + 2;
        for (int row = 1; row < ATLAS_ROWS; row++) {
            const double *node = atlas->node[middle][row];
            const double *above = atlas->node[middle][row - 1];
            if (atlas->node[first][row][ATLAS_INVERSE_T] * TRIPLE_T_WATER > 1) {
                break;
            }
            const double slope = (node[ATLAS_LN_P] - above[ATLAS_LN_P]) /
                                 (node[ATLAS_INVERSE_T] - above[ATLAS_INVERSE_T]);
            const double bend = fourth_difference(atlas, first, row, ATLAS_LN_P) -
                                slope * fourth_difference(atlas, first, row, ATLAS_INVERSE_T);
            if (atlas_row_gap(row) > LEAST_JUDGED_GAP && !(fabs(bend) < SHARPEST_BEND)) {
                (void)distrust_below(model, middle, row);
            }
        }
    }
}

/* This allows many times the error of a cubic. */
static void bound_critical_errors(struct atlas *atlas) {
    for (int first = 0; first < ATLAS_COLUMNS; first++) {
        for (int field = 0; field <= ATLAS_LN_RHO; field++) {
            double bound = field == ATLAS_INVERSE_T ? LEAST_INVERSE_T_ERROR : LEAST_LOGARITHM_ERROR;
            for (int offset = -2; offset <= 1; offset++) {
                const int start = (int)clamp(first + offset, 0, ATLAS_COLUMNS - 5);
                bound = at_least(bound, fabs(fourth_difference(atlas, start, 0, field)) / 2);
            }
            atlas->critical_error[first][field] =
                (first == 0 || first >= ATLAS_COLUMNS - 4 ? ERROR_FACTOR_AT_PURE_END : 1) * bound;
        }
    }
}

/* The real fluid's critical point starts the search for the model's. If that lies too far away, the
 * model's own isotherms show where it is. */
static bool find_pure_critical_node(const ammix_model *model, enum component which,
                                    struct estimate *node, struct state *tie) {
    const struct place place = {which == WATER ? 0 : ATLAS_COLUMNS - 1, 0};
    *node = (struct estimate){{[ATLAS_INVERSE_T] = 1 / (which == WATER ? 647.096 : 405.5),
                               [ATLAS_LN_RHO] = log(which == WATER ? 17873.728 : 13200)}};
    (void)solve_at(model, place, node, tie);
    if (solve_at(model, place, node, tie)) {
        return true;
    }
    const struct rough_critical rough =
        find_rough_critical(model->kernel->residual, model->parameters, which);
    *node = (struct estimate){{[ATLAS_INVERSE_T] = 1 / rough.T, [ATLAS_LN_RHO] = log(rough.rho)}};
    return rough.T > 0 && solve_at(model, place, node, tie);
}

/* From the column before, on a walk that began at the pure fluid in column `first`. */
static bool find_critical_node(const ammix_model *model, int first, int column,
                               struct estimate *node, struct state *tie) {
    const struct place place = {column, 0};
    const int way = first == 0 ? 1 : -1;
    if (column == first) {
        return find_pure_critical_node(model, first == 0 ? WATER : AMMONIA, node, tie);
    }
    /* Just below a pure fluid's critical temperature there are false critical points. */
    const int back = abs(column - first) > 1 && column < ATLAS_COLUMNS - 1 ? 2 : 1;
    const double *before = model->atlas->node[column - way][0];
    *node = extrapolated(before, model->atlas->node[column - back * way][0], before);
    return (solve_at(model, place, node, tie) ||
            continue_in_small_steps(model, (struct place){column - way, 0}, place, node, tie)) &&
           tie->p > 0 && tie->p < HIGHEST_CRITICAL_P && tie->T > COLDEST_T;
}

/* Follows the critical locus from a pure fluid toward column `end`, and fills the columns below it.
 * Returns the first column that it did not reach. */
static int walk_locus(ammix_model *model, int first, int end) {
    const int way = first == 0 ? 1 : -1;
    int column = first;
    for (int rows = 0; column != end; column += way) {
        struct estimate node;
        struct state tie;
        if (!find_critical_node(model, first, column, &node, &tie)) {
            break;
        }
        memcpy(model->atlas->node[column][0], node.field, sizeof node.field);
        rows = fill_column(model, column, column - way, rows);
        if (rows == 0) {
            break;
        }
    }
    return column;
}

/* Between the two branches of a broken locus there is only a plausible estimate, in straight lines.
 */
static void bridge_columns(struct atlas *atlas, int left, int right) {
    atlas->bridged_x[0] = atlas_column_composition(left).nh3;
    atlas->bridged_x[1] = atlas_column_composition(right).nh3;
    for (int column = left + 1; column < right; column++) {
        const double part = (double)(column - left) / (right - left);
        for (int i = 0; i < ATLAS_ROWS * ATLAS_FIELDS; i++) {
            const int row = i / ATLAS_FIELDS;
            const int field = i % ATLAS_FIELDS;
            atlas->node[column][row][field] =
                (1 - part) * atlas->node[left][row][field] + part * atlas->node[right][row][field];
        }
        atlas->sound_rows[column][1] = -1;
    }
}

static void bound_locus(struct atlas *atlas) {
    const double water_T = 1 / atlas->node[0][0][ATLAS_INVERSE_T];
    atlas->least_critical_T = HOTTEST_T;
    atlas->least_critical_p = HIGHEST_P;
    for (int column = 0; column < ATLAS_COLUMNS; column++) {
        const double T = 1 / atlas->node[column][0][ATLAS_INVERSE_T];
        const double p = exp(atlas->node[column][0][ATLAS_LN_P]);
        atlas->least_critical_T = at_most(atlas->least_critical_T, BELOW_LOWEST_NODE * T);
        atlas->least_critical_p = at_most(atlas->least_critical_p, BELOW_LOWEST_NODE * p);
        atlas->greatest_critical_T =
            at_least(atlas->greatest_critical_T, T + at_least(T - water_T, 0));
    }
}

bool atlas_build(ammix_model *model) {
    struct atlas *atlas = model->atlas;
    atlas->hottest_second_liquid = HOTTEST_T;
    const int left = walk_locus(model, 0, ATLAS_COLUMNS) - 1;
    if (left < ATLAS_COLUMNS - 1) {
        const int right = walk_locus(model, ATLAS_COLUMNS - 1, left) + 1;
        if (left < 0 || right == ATLAS_COLUMNS) {
            return false;
        }
        model->kind = BROKEN_EQUATION;

        atlas->hottest_second_liquid =
            at_least(1 / atlas->node[right][0][ATLAS_INVERSE_T],
                     1 / atlas->node[ATLAS_COLUMNS - 1][0][ATLAS_INVERSE_T]);
        bridge_columns(atlas, left, right);
    }
    if (model->kind == BROKEN_EQUATION) {
        atlas->regular_above_T = atlas->one_liquid_above_T = HOTTEST_T;
    }
    distrust_coarse_parts(model);
    bound_locus(atlas);
    bound_critical_errors(atlas);
    atlas->has_critical_locus = true;
    finish_atlas(model);
    atlas->fold = find_fold(model);
    return true;
}

bool atlas_build_from_bubble_points(const ammix_model *model) {
    for (int column = 0; column < ATLAS_COLUMNS; column++) {
        const struct condition start = {AMMIX_T, GIBBS_START_T};
        struct state tie;
        if (bubble_point(model, start, atlas_column_composition(column), &tie) != AMMIX_OK) {
            return false;
        }
        const struct estimate first = estimate_from(&tie);
        const int first_row = (int)atlas_row_at(first.gap);
        int ends[2] = {first_row, first_row + 1};
        for (int way = 0; way < 2; way++) {
            struct estimate node = first;
            while (ends[way] >= 0 && ends[way] < ATLAS_ROWS &&
                   solve_at(model, (struct place){column, ends[way]}, &node, &tie)) {
                memcpy(model->atlas->node[column][ends[way]], node.field, sizeof node.field);
                ends[way] += way ? 1 : -1;
            }
        }
        if (ends[1] - ends[0] < 3) {
            return false;
        }
        finish_column(model->atlas, column, ends[0] + 1, ends[1]);
    }
    finish_atlas(model);
    return true;
}
