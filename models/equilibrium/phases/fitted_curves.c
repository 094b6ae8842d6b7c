#include "equilibrium/phases/fitted_curves.h"

/* Beyond this logit a mole fraction rounds to 0 or 1. A dew function takes small powers of the
 * water fraction, and still varies far beyond it. */
#define ROUNDS_TO_PURE 36
#define DEW_ROUNDS_TO_PURE 300

/* A bracket also closes on a jump or a pole. At a true root the relative excess is below this,
 * even in a polynomial whose terms cancel to one part in 1e8. */
#define GREATEST_EXCESS 1e-7

/* In x. Next to a pure fluid the curve is flat to rounding, and one answer is met twice. */
#define SAME_COMPOSITION 1e-9

/* In the searched variable, which is of order 1 or is scaled to it: a step for the slope's sign. */
#define SLOPE_STEP 1e-6

/* An untidy curve is sampled at so many places. A bump between two of them is still found if the
 * slopes beside it give it away. */
enum { UNTIDY_NODES = 10 };

/* Of the excess: about the noise in a formula that goes through a logarithm. */
#define UNTIDY_TOLERANCE 4e-15

/* An untidy curve's last resort: no vapour pressure of these fluids lies outside. This far out,
 * a root where p falls with T is only the tail of a polynomial. */
static const struct model_range widest = {COLDEST_T, 1000, 1e-6, HIGHEST_P};

struct search {
    const void *parameters;
    const struct saturation_curve *curve;
    struct composition z;
    double T, p;
};

/* In ln p or -1/T, in which the curve is nearly straight. */
static double excess_along_curve(double place, void *context) {
    const struct search *c = context;
    return c->curve->T_from_p ? 1 - c->T / c->curve->T_from_p(c->parameters, exp(place), c->z)
                              : log(c->curve->p_from_T(c->parameters, -1 / place, c->z) / c->p);
}

double beyond_curve(const ammix_model *model, const struct saturation_curve *curve, double T,
                    double p, struct composition z) {
    return curve->T_from_p   ? 1 - curve->T_from_p(model->parameters, p, z) / T
           : curve->p_from_T ? log(curve->p_from_T(model->parameters, T, z) / p)
                             : NO_VALUE;
}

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

static int places_within(const struct equation *equation, const struct model_range *bounds,
                         bool by_p, double places[MAX_ROOTS]) {
    const double low = by_p ? log(bounds->lowest_p) : -1 / bounds->lowest_T;
    const double high = by_p ? log(bounds->highest_p) : -1 / bounds->highest_T;
    double grid[UNTIDY_NODES];
    for (int i = 0; i < UNTIDY_NODES; i++) {
        /* Closer at the top, where a fit nears the critical point and is likeliest to turn. */
        const double depth = 1 - (double)i / (UNTIDY_NODES - 1);
        grid[i] = high - (high - low) * depth * (1 + depth) / 2;
    }
    return untidy_roots(equation, grid, UNTIDY_NODES, by_p ? 1 : -high, bounds != &widest, places);
}

static int invert_along_curve(const struct correlation *correlation, struct search *search,
                              double places[MAX_ROOTS]) {
    const struct equation equation = {excess_along_curve, search, .x_tolerance = 0,
                                      .f_tolerance =
                                          correlation->untidy_within ? UNTIDY_TOLERANCE : 4e-16,
                                      .is_costly = correlation->untidy_within};
    const bool by_p = search->curve->T_from_p;
    if (correlation->untidy_within) {
        const struct model_range *likely = correlation->untidy_within;
        const struct model_range usual = USUAL_RANGE;
        const bool is_narrower =
            by_p ? likely->lowest_p > usual.lowest_p || likely->highest_p < usual.highest_p
                 : likely->lowest_T > usual.lowest_T || likely->highest_T < usual.highest_T;
        int count = places_within(&equation, likely, by_p, places);
        count = count == 0 && is_narrower ? places_within(&equation, &usual, by_p, places) : count;
        return count > 0 ? count : places_within(&equation, &widest, by_p, places);
    }
    const double pressures[] = {log(correlation->lowest_p), log(1e5), log(2e6),
                                log(correlation->highest_p)};
    const double temperatures[] = {-1 / COLDEST_T, -1 / 250.0, -1 / 350.0,
                                   -1 / 450.0,     -1 / 550.0, -1 / 700.0};
    return by_p ? rising_root(&equation, pressures, COUNT_OF(pressures), 1, false, places)
                : rising_root(&equation, temperatures, COUNT_OF(temperatures), 2, false, places);
}

static bool is_usable(const struct correlation *correlation, double T, double p) {
    return correlation->untidy_within
               ? T > 0 && p > 0 && isfinite(T) && isfinite(p)
               : T >= COLDEST_T && p >= correlation->lowest_p && p <= correlation->highest_p;
}

int points_on_curve(const ammix_model *model, const struct saturation_curve *curve,
                    struct condition held, struct composition z, double found[MAX_ROOTS]) {
    const struct correlation *correlation = model->descriptor->correlation;
    const bool holds_T = held.quantity == AMMIX_T;
    int count = 0;
    if (holds_T ? curve->p_from_T : curve->T_from_p) {
        found[count++] =
            (holds_T ? curve->p_from_T : curve->T_from_p)(model->parameters, held.value, z);
    } else if (has_curve(curve)) {
        struct search search = {model->parameters, curve, z, held.value, held.value};
        count = invert_along_curve(correlation, &search, found);
        for (int i = 0; i < count; i++) {
            found[i] = holds_T ? exp(found[i]) : -1 / found[i];
        }
    }
    return count > 0 && is_usable(correlation, holds_T ? held.value : found[0],
                                  holds_T ? found[0] : held.value)
               ? count
               : 0;
}

struct composition_search {
    const ammix_model *model;
    const struct saturation_curve *curve;
    double T, p;
};

static double excess_in_composition(double logit_x, void *context) {
    const struct composition_search *c = context;
    return beyond_curve(c->model, c->curve, c->T, c->p, composition_from_logit(logit_x));
}

static int invert_in_composition(struct composition_search *search, bool is_dew,
                                 double logits[MAX_ROOTS]) {
    static const double tidy[] = {-45, -6, -2, 0,  2,  4,  6,  8,
                                  10,  12, 14, 17, 20, 30, 45, DEW_ROUNDS_TO_PURE};
    /* Steps of 0.025 in x, which resolve the wiggles of a polynomial of the tenth degree. */
    static const double untidy[] = {-45,   -12,   -8,    -6,    -4.6,  -3.66, -2.94, -2.51, -2.20,
                                    -1.95, -1.73, -1.55, -1.39, -1.24, -1.10, -0.97, -0.85, -0.73,
                                    -0.62, -0.51, -0.41, -0.30, -0.20, -0.10, 0,     0.10,  0.20,
                                    0.30,  0.41,  0.51,  0.62,  0.73,  0.85,  0.97,  1.10,  1.24,
                                    1.39,  1.55,  1.73,  1.95,  2.20,  2.51,  2.94,  3.66,  4.6,
                                    5.6,   7,     8.5,   10,    12,    15,    20,    30,    45};
    const struct equation equation = {excess_in_composition, search, .x_tolerance = 1e-14,
                                      .f_tolerance = 2e-15};
    if (is_untidy(search->model)) {
        return untidy_roots(&equation, untidy, COUNT_OF(untidy), 1, true, logits);
    }
    /* A tidy dew function may turn back near pure ammonia, and its first answer counts. */
    return is_dew ? all_roots(&equation, tidy, COUNT_OF(tidy), logits) > 0
                  : rising_root(&equation, tidy, COUNT_OF(tidy), 2, false, logits);
}

int compositions_on_curve(const ammix_model *model, const struct saturation_curve *curve, double T,
                          double p, struct composition found[MAX_ROOTS]) {
    const bool is_dew = curve == &model->descriptor->correlation->dew;
    const double highest = is_dew && !is_untidy(model) ? DEW_ROUNDS_TO_PURE : ROUNDS_TO_PURE;
    struct composition_search search = {model, curve, T, p};
    double logits[MAX_ROOTS];
    const int roots = has_curve(curve) ? invert_in_composition(&search, is_dew, logits) : 0;
    int count = 0;
    for (int i = 0; i < roots; i++) {
        found[count] = logits[i] < -ROUNDS_TO_PURE || logits[i] >= highest
                           ? composition_from_x(logits[i] > 0)
                           : composition_from_logit(logits[i]);
        count += count == 0 || fabs(found[count].nh3 - found[count - 1].nh3) > SAME_COMPOSITION;
    }
    return count;
}
