#include "equilibrium/phases/fitted_curves.h"

#include "core/curve_search.h"

/* Beyond this logit a mole fraction rounds to 0 or 1. A dew function takes small powers of the
 * water fraction, and still varies far beyond it. */
#define ROUNDS_TO_PURE 36
#define DEW_ROUNDS_TO_PURE 300

/* In x. Next to a pure fluid the curve is flat to rounding, and one answer is met twice. */
#define SAME_COMPOSITION 1e-9

double beyond_curve(const ammix_model *model, const struct saturation_curve *curve, double T,
                    double p, struct composition z) {
    return curve->T_from_p   ? 1 - curve->T_from_p(model->parameters, p, z) / T
           : curve->p_from_T ? log(curve->p_from_T(model->parameters, T, z) / p)
                             : NO_VALUE;
}

static int invert_tidy_curve(const struct correlation *correlation, struct curve_search *search,
                             double places[MAX_ROOTS]) {
    const struct equation equation = {excess_along_curve, search, .f_tolerance = 4e-16};
    const double pressures[] = {log(correlation->lowest_p), log(1e5), log(2e6),
                                log(correlation->highest_p)};
    const double temperatures[] = {-1 / COLDEST_T, -1 / 250.0, -1 / 350.0,
                                   -1 / 450.0,     -1 / 550.0, -1 / 700.0};
    return search->curve->T_from_p
               ? rising_root(&equation, pressures, COUNT_OF(pressures), 1, places)
               : rising_root(&equation, temperatures, COUNT_OF(temperatures), 2, places);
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
        struct curve_search search = {model->parameters, curve, z, held.value};
        count = correlation->untidy_places ? correlation->untidy_places(&search, found)
                                           : invert_tidy_curve(correlation, &search, found);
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
    const struct equation equation = {excess_in_composition, search, .x_tolerance = 1e-14,
                                      .f_tolerance = 2e-15};
    if (is_untidy(search->model)) {
        return search->model->descriptor->correlation->untidy_logits(&equation, logits);
    }
    /* A tidy dew function may turn back near pure ammonia, and its first answer counts. */
    return is_dew ? all_roots(&equation, tidy, COUNT_OF(tidy), logits) > 0
                  : rising_root(&equation, tidy, COUNT_OF(tidy), 2, logits);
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
