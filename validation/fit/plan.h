/* What a fit varies. */
#ifndef AMMIX_FIT_PLAN_H
#define AMMIX_FIT_PLAN_H

#include "validation/fit/targets.h"

struct fit_plan {
    const struct comparison *comparison; /* evaluated, with the model to start from as its first */
    struct targets targets;
    struct target_rules rules;
    struct model_settings settings; /* its last `value_count` are the fit's results */
    size_t value_count, unknown_count;
    double *start;       /* of the unknowns */
    double *usual_start; /* the same with the model's own values; NULL if the user changed none */
    double *widths;      /* optional: from the lower bound of each unknown to its upper */
    /* Optional: the values as a linear function of other unknowns.  */
    void (*set_values)(const struct fit_plan *plan, const double *unknowns, double *values);
    bool is_costly; /* then every search is a hasty one */
    double middle_T, fixed_step;
};

static inline double *fitted_values(const struct fit_plan *plan) {
    return plan->settings.values + plan->settings.count - plan->value_count;
}

static inline bool is_k12_plan(const struct fit_plan *plan) {
    return plan->set_values;
}

bool has_option_named(const struct chosen_model *model, const char *name);

/* A built-in model whose options are numbers has one of these: k12, or kT and kV. */
bool has_k12(const struct chosen_model *model);
bool has_reducing_functions(const struct chosen_model *model);

/* `names` is empty for all the parameters of a formula file. */
struct fit_plan plan_to_vary(const struct comparison *comparison, struct words names,
                             bool has_chosen_properties, const double *source_weights);

/* k12 = k12_0 + k12_T T; on one isotherm, only k12_0. */
struct fit_plan plan_for_k12(const struct comparison *comparison, const double *source_weights);

#endif
