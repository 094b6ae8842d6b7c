/* A scan along the curve brackets every root. If the model has a table, the scan reads that
 * wherever it is smooth, and the function itself then confirms and refines each root. At any doubt
 * the scan is repeated on the function alone. */
#include "defined/curve_inverse.h"

#include "defined/defined_model.h"

/* The scan samples the edges of the tiles. A bump between two of them is still found if the slopes
 * beside it give it away. */
enum { NODES = TILES + 1 };

/* A bracket also closes on a jump or a pole. At a true root the relative excess is below this,
 * even in a polynomial whose terms cancel to one part in 1e8. */
#define GREATEST_EXCESS 1e-7

/* In the searched variable, which is of order 1 or is scaled to it: a step for the slope's sign. */
#define SLOPE_STEP 1e-6

/* Of the excess: about the noise in a formula that goes through a logarithm. */
#define EXCESS_TOLERANCE 4e-15

/* A smaller excess in the table could have the other sign in the function. */
#define DOUBTFUL_EXCESS (100 * TABLE_ERROR)

/* Newton's step from a smaller excess, with the table's slope, leaves only rounding. */
#define LAST_STEP_EXCESS 1e-9
enum { MOST_NEWTON_STEPS = 2 };

/* A table holds ln p, or T in this unit, so that its error is about a relative one. */
#define UNIT_OF_T 300.0

/* The last resort: no vapour pressure of these fluids lies outside. This far out, a root where p
 * falls with T is only the tail of a polynomial. */
static const struct model_range widest = {COLDEST_T, 1000, 1e-6, HIGHEST_P};

/* The true roots along a grid, those with a rising excess first. `unit` is the variable's size. */
static int untidy_roots(const struct equation *equation, const double *grid, int nodes, double unit,
                        bool takes_falling, double roots[MAX_ROOTS]) {
    double candidates[MAX_ROOTS];
    const int found = all_roots(equation, grid, nodes, candidates);
    double falling[MAX_ROOTS];
    int count = 0;
    int falling_count = 0;
    for (int i = 0; i < found; i++) {
        const double excess = sample_at(equation, candidates[i]).f;
        if (!(fabs(excess) < GREATEST_EXCESS)) {
            continue;
        }
        const bool falls = (found > 1 || !takes_falling) &&
                           sample_at(equation, candidates[i] + SLOPE_STEP * unit).f < excess;
        *(falls ? &falling[falling_count++] : &roots[count++]) = candidates[i];
    }
    for (int i = 0; i < falling_count && takes_falling; i++) {
        roots[count++] = falling[i];
    }
    return count;
}

int all_logits_on_curve(const struct equation *excess, double *logits) {
    /* Steps of 0.025 in x, which resolve the wiggles of a polynomial of the tenth degree. */
    static const double grid[] = {-45,   -12,   -8,    -6,    -4.6,  -3.66, -2.94, -2.51, -2.20,
                                  -1.95, -1.73, -1.55, -1.39, -1.24, -1.10, -0.97, -0.85, -0.73,
                                  -0.62, -0.51, -0.41, -0.30, -0.20, -0.10, 0,     0.10,  0.20,
                                  0.30,  0.41,  0.51,  0.62,  0.73,  0.85,  0.97,  1.10,  1.24,
                                  1.39,  1.55,  1.73,  1.95,  2.20,  2.51,  2.94,  3.66,  4.6,
                                  5.6,   7,     8.5,   10,    12,    15,    20,    30,    45};
    return untidy_roots(excess, grid, COUNT_OF(grid), 1, true, logits);
}

struct search {
    struct curve_search exact;
    const struct defined_model *model;
    ammix_phase side;
    double height; /* that is sought */
    struct section section;
    bool is_in_doubt;
};

static bool is_by_p(const struct search *search) {
    return search->exact.curve->T_from_p;
}

/* A polynomial for T may pass through zero far from its data, and is smooth there. */
static double sampled_height(const void *context, double place, struct composition z) {
    const struct search *search = context;
    return is_by_p(search)
               ? sample_curve(search->model, search->side, NO_VALUE, exp(place), z) / UNIT_OF_T
               : log(sample_curve(search->model, search->side, -1 / place, NO_VALUE, z));
}

/* As excess_along_curve, from the table where that is smooth. */
static double tabulated_excess(double place, void *context) {
    struct search *search = context;
    const double height = height_in_section(&search->section, place);
    if (isnan(height)) {
        return excess_along_curve(place, &search->exact);
    }
    const double distance = fabs(height - search->height);
    if (distance < DOUBTFUL_EXCESS && !search->is_in_doubt) {
        search->is_in_doubt = isnan(clear_slope(&search->section, place));
    }
    if (distance < LAST_STEP_EXCESS / 10) { /* near enough, since it will be refined */
        return 0;
    }
    return !is_by_p(search) ? height - search->height
           : height > 0     ? 1 - search->height / height
                            : NO_VALUE;
}

/* Moves a root of the table to that of the function. False if the function has none there. */
static bool refine(struct search *search, double *place) {
    if (isnan(height_in_section(&search->section, *place))) {
        return true;
    }
    const double slope =
        clear_slope(&search->section, *place) / (is_by_p(search) ? search->height : 1);
    double greatest = DOUBTFUL_EXCESS;
    for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
        const double excess = excess_along_curve(*place, &search->exact);
        if (!(fabs(excess) < greatest) || isnan(slope)) {
            return false;
        }
        *place -= excess / slope;
        if (fabs(excess) < LAST_STEP_EXCESS) {
            return true;
        }
        greatest = LAST_STEP_EXCESS;
    }
    return false;
}

/* `table` may be NULL. */
static int places_within(struct search *search, const struct model_range *bounds,
                         struct curve_table *table, double places[MAX_ROOTS]) {
    const bool by_p = is_by_p(search);
    const double low = by_p ? log(bounds->lowest_p) : -1 / bounds->lowest_T;
    const double high = by_p ? log(bounds->highest_p) : -1 / bounds->highest_T;
    const double unit = by_p ? 1 : -high;
    double grid[NODES];
    for (int i = 0; i < NODES; i++) {
        /* Closer at the top, where a fit nears the critical point and is likeliest to turn. */
        const double depth = 1 - (double)i / (NODES - 1);
        grid[i] = high - (high - low) * depth * (1 + depth) / 2;
    }
    struct equation equation = {tabulated_excess, search, .f_tolerance = EXCESS_TOLERANCE,
                                .is_costly = true};
    if (table) {
        cut_section(table, &(struct surface){sampled_height, search, grid}, search->exact.z,
                    &search->section);
        search->is_in_doubt = false;
        const int count = untidy_roots(&equation, grid, NODES, unit, true, places);
        for (int i = 0; i < count && !search->is_in_doubt; i++) {
            search->is_in_doubt = !refine(search, &places[i]);
        }
        if (!search->is_in_doubt) {
            return count;
        }
    }
    equation.f = excess_along_curve;
    equation.context = &search->exact;
    return untidy_roots(&equation, grid, NODES, unit, bounds != &widest, places);
}

int all_places_on_curve(const struct curve_search *exact, double *places) {
    const struct defined_model *model = exact->parameters;
    struct search search = {*exact, model,
                            exact->curve == &model->correlation.dew ? AMMIX_VAPOUR : AMMIX_LIQUID};
    const bool by_p = is_by_p(&search);
    search.height = by_p ? exact->held / UNIT_OF_T : log(exact->held);
    /* A formula often treats the pure fluids apart. */
    struct curve_tables *tables = model->definition.sampler && exact->z.nh3 > 0 && exact->z.h2o > 0
                                      ? &model->tables[search.side]
                                      : NULL;
    const struct model_range *likely = &model->likely;
    const struct model_range usual = USUAL_RANGE;
    const bool is_narrower =
        by_p ? likely->lowest_p > usual.lowest_p || likely->highest_p < usual.highest_p
             : likely->lowest_T > usual.lowest_T || likely->highest_T < usual.highest_T;
    int count = places_within(&search, likely, tables ? &tables->likely : NULL, places);
    if (count == 0 && is_narrower) {
        count = places_within(&search, &usual, tables ? &tables->usual : NULL, places);
    }
    return count > 0 ? count : places_within(&search, &widest, NULL, places);
}
