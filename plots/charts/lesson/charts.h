/* The figures of the lesson on non-ideality. Conditions are in SI. */
#ifndef AMMIX_LESSON_CHARTS_H
#define AMMIX_LESSON_CHARTS_H

#include "plots/charts/diagrams/diagrams.h"
#include "validation/ideal_laws/lewis_rule.h"

struct lesson_models {
    struct chosen_model *truth, *cubic, *cubic_without_k12;
    struct chosen_model *rival; /* a second equation of the kind that stands in for the truth */
    struct pure_source lee_kesler;
    enum unit_set units;
};

static inline struct display lesson_display(const struct lesson_models *models,
                                            ammix_quantity quantity) {
    return display_of(quantity, models->units);
}

/* `at` is (T, p, x). These two run up to its p. */
struct figure compressibility_figure(const struct lesson_models *models, struct inputs at);
struct figure pure_phase_figure(const struct lesson_models *models, struct inputs at);

/* These four run over all x. */
struct figure lewis_holds_figure(const struct lesson_models *models, struct inputs at);
struct figure trace_of_water_figure(const struct lesson_models *models, struct inputs at);
struct figure ideal_solution_figure(const struct lesson_models *models, struct inputs at);
struct figure henry_figure(const struct lesson_models *models, struct inputs at);

struct figure poynting_figure(const struct lesson_models *models, double T, double highest_p);

/* The bubble pressure of the cubic, with and without k12. */
struct figure k12_figure(const struct lesson_models *models, double T);

struct figure cross_attraction_figure(const struct lesson_models *models);

/* The vapour's fugacity coefficients, with input `along` of (T, p, x) running from `from` to `to`.
 */
struct figure fugacity_figure(const struct lesson_models *models, struct inputs at, int along,
                              double from, double to);

struct figure cubic_roots_figure(const struct lesson_models *models, double T, double x,
                                 double highest_p);
struct figure lewis_rule_figure(const struct lesson_models *models, double T, double x,
                                double highest_p);
struct figure lewis_cause_map(const struct lesson_models *models, double x);
struct figure lewis_error_map(const struct lesson_models *models, double x);

/* The p-x-y diagram of these models. */
struct figure isotherm_figure(const struct lesson_models *models, struct model_list shown,
                              double T);

#endif
