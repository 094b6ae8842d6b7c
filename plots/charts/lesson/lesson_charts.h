/* The figures of the lesson on non-ideality. Conditions are in SI. */
#ifndef AMMIX_LESSON_CHARTS_H
#define AMMIX_LESSON_CHARTS_H

#include "plots/charts/diagrams.h"
#include "validation/compare/lewis_rule.h"

struct lesson_models {
    struct chosen_model *truth, *cubic, *cubic_without_k12;
    struct pure_source lee_kesler;
    enum unit_set units;
};

/* Pressure in bar and temperature in K, unless the units were chosen. */
struct display lesson_display(const struct lesson_models *models, ammix_quantity quantity);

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
struct figure raoult_figure(const struct lesson_models *models, double T);

#endif
