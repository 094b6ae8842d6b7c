/* The figures of the lesson on non-ideality. Conditions are in SI. */
#ifndef AMMIX_LESSON_CHARTS_H
#define AMMIX_LESSON_CHARTS_H

#include "plots/charts/diagrams/diagrams.h"
#include "validation/ideal_laws/lewis_rule.h"

struct lesson_models {
    struct chosen_model *truth, *cubic, *cubic_without_k12;
    struct pure_source lee_kesler;
    enum unit_set units;
};

static inline struct display lesson_display(const struct lesson_models *models,
                                            ammix_quantity quantity) {
    return display_of(quantity, models->units);
}

struct figure cross_attraction_figure(const struct lesson_models *models);

/* The vapour's fugacity coefficients, with input `along` of (T, p, x) running from `from` to `to`.
 */
struct figure fugacity_figure(const struct lesson_models *models, struct inputs at, int along,
                              double from, double to);

struct figure cubic_roots_figure(const struct lesson_models *models, double T, double x,
                                 double highest_p);
struct figure lewis_rule_figure(const struct lesson_models *models, double T, double x,
                                double highest_p);
struct figure lewis_error_map(const struct lesson_models *models, double x);

/* The p-x-y diagram of these models. */
struct figure isotherm_figure(const struct lesson_models *models, struct model_list shown,
                              double T);

#endif
