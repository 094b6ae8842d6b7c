#include "validation/fit/plan.h"

/* In K. Points closer than this are one isotherm. */
#define LEAST_SPAN_FOR_SLOPE 2

/* Each trial of a multi-parameter equation surveys its phase diagram anew, so with more unknowns
 * than this the last digits would take minutes. */
enum { MOST_CHEAP_UNKNOWNS = 2 };

/* The span of T is returned too. */
static double middle_temperature(const struct fit_plan *plan, double *span) {
    double coldest = (double)INFINITY;
    double hottest = 0;
    for (size_t i = 0; i < plan->comparison->data.count; i++) {
        const struct dataset *dataset = &plan->comparison->data.datasets[i];
        const bool is_fitted = !plan->rules.source_weights || plan->rules.source_weights[i] > 0;
        for (size_t j = 0; is_fitted && j < dataset->count; j++) {
            const double T =
                dataset->points[j].left_out_by ? (double)NAN : dataset->points[j].at[AT_T];
            coldest = fmin(coldest, T);
            hottest = fmax(hottest, T);
        }
    }
    *span = hottest - coldest;
    return hottest > 0 ? (coldest + hottest) / 2 : 400;
}

static void add_value(struct model_settings *settings, const char *name, double value) {
    size_t count = settings->count;
    APPEND(settings->names, count) = name;
    APPEND(settings->values, settings->count) = value;
}

static bool is_among(struct words names, const char *name) {
    for (size_t i = 0; i < names.count; i++) {
        if (is_same(names.item[i], name)) {
            return true;
        }
    }
    return false;
}

/* A model takes either a constant k12 or the line k12_0 + k12_T T, and not both. */
static void keep_other_options(struct fit_plan *plan, struct words varied) {
    const struct chosen_model *model = plan->comparison->models.item[0];
    const bool varies_line = is_among(varied, "k12_0") || is_among(varied, "k12_T");
    const bool varies_k12 = varies_line || is_among(varied, "k12");
    if (varies_line && is_among(varied, "k12")) {
        fail("--vary: k12 is a constant in place of k12_0 + k12_T T; vary one or the other");
    }
    for (size_t i = 0; i < model->settings.count; i++) {
        const char *name = model->settings.names[i];
        if (!is_among(varied, name) && !(varies_k12 && starts_with(name, "k12"))) {
            add_value(&plan->settings, name, model->settings.values[i]);
        }
    }
    for (int i = 0; i < 2 && varies_line; i++) {
        const char *name = i ? "k12_T" : "k12_0";
        if (!is_among(varied, name)) {
            add_value(&plan->settings, name, option_in_force(model, name));
        }
    }
}

static double starting_value(const struct fit_plan *plan, const struct chosen_model *model,
                             const char *name) {
    return !model->formula && is_same(name, "k12")
               ? option_in_force(model, "k12_0") + option_in_force(model, "k12_T") * plan->middle_T
               : option_in_force(model, name);
}

/* The fitted values where the model is given only its other options; NULL if they are the same. */
static double *usual_values(const struct fit_plan *plan) {
    struct model_settings others = plan->settings;
    others.count -= plan->value_count;
    struct trial_model usual = open_trial(plan->comparison->models.item[0], &others);
    double *values = KEEP(double, plan->value_count);
    bool differs = false;
    for (size_t i = 0; i < plan->value_count && usual.model.handle; i++) {
        values[i] = starting_value(plan, &usual.model, plan->settings.names[others.count + i]);
        differs = differs || values[i] != fitted_values(plan)[i];
    }
    (void)close_trial(&usual);
    return differs ? values : NULL;
}

static void set_settings(struct fit_plan *plan, struct words varied) {
    const struct chosen_model *model = plan->comparison->models.item[0];
    for (size_t i = 0; model->formula && i < model->formula->parameter_count; i++) {
        const char *name = model->formula->parameters[i].name;
        if (!is_among(varied, name)) {
            add_value(&plan->settings, name, option_in_force(model, name));
        }
    }
    if (!model->formula) {
        keep_other_options(plan, varied);
    }
    for (size_t i = 0; i < varied.count; i++) {
        add_value(&plan->settings, varied.item[i], starting_value(plan, model, varied.item[i]));
    }
    plan->value_count = varied.count;
}

static void add_once(struct words *names, const char *name) {
    if (!is_among(*names, name)) {
        APPEND(names->item, names->count) = formatted("%s", name);
    }
}

/* The name of a list stands for all of it, and no name for all the parameters of a formula file. */
static struct words full_names(const struct chosen_model *model, struct words typed) {
    const struct option_owner owner = owner_of(model);
    struct words names = {0};
    for (size_t j = 0; typed.count == 0 && model->formula && option_name(owner, j); j++) {
        add_once(&names, option_name(owner, j));
    }
    for (size_t i = 0; i < typed.count; i++) {
        bool is_list = false;
        for (size_t j = 0; option_name(owner, j); j++) {
            if (starts_with(option_name(owner, j), formatted("%s[", typed.item[i]))) {
                add_once(&names, option_name(owner, j));
                is_list = true;
            }
        }
        if (!is_list) {
            const size_t option = option_index(owner, typed.item[i], "--vary");
            if (!model->formula && ammix_option_choice(model->name, option, 0)) {
                fail("--vary: %s is a choice, not a number; vary others", typed.item[i]);
            }
            add_once(&names, option_name(owner, option));
        }
    }
    return names;
}

static double *widths_of_bounds(const struct fit_plan *plan, const struct chosen_model *model) {
    const char **names = plan->settings.names + plan->settings.count - plan->value_count;
    double *widths = KEEP(double, plan->value_count);
    for (size_t i = 0; i < plan->value_count; i++) {
        double low = 0;
        (void)ammix_option_bounds(model->name, option_index(owner_of(model), names[i], "--vary"),
                                  &low, &widths[i]);
        widths[i] -= low;
    }
    return widths;
}

struct fit_plan plan_to_vary(const struct comparison *comparison, struct words names,
                             bool has_chosen_properties, const double *source_weights) {
    const struct chosen_model *model = comparison->models.item[0];
    struct fit_plan plan = {.comparison = comparison,
                            .rules.leaves_vapour_out = !has_chosen_properties,
                            .rules.source_weights = source_weights};
    double span = 0;
    plan.targets = gather_targets(comparison, comparison->answers, plan.rules);
    plan.middle_T = middle_temperature(&plan, &span);
    set_settings(&plan, full_names(model, names));
    if (plan.value_count == 0) {
        fail("%s has no parameters to fit; name them in it, as in parameters = { a0 = 7.4, b0 = "
             "2000 }",
             model->label);
    }
    plan.unknown_count = plan.value_count;
    plan.start = memcpy(KEEP(double, plan.value_count), fitted_values(&plan),
                        plan.value_count * sizeof(double));
    plan.usual_start = usual_values(&plan);
    plan.is_costly = has_reducing_functions(model) && plan.unknown_count > MOST_CHEAP_UNKNOWNS;
    plan.widths = model->formula ? NULL : widths_of_bounds(&plan, model);
    return plan;
}

/* The unknowns are k12 at the middle temperature and its change over 100 K, which are nearly
 * independent and of one size. */
static void set_k12_line(const struct fit_plan *plan, const double *unknowns, double *line) {
    line[1] = plan->unknown_count > 1 ? unknowns[1] / 100 : line[1];
    line[0] = unknowns[0] - line[1] * plan->middle_T;
}

static double *k12_unknowns(const struct fit_plan *plan, const double *line) {
    double *unknowns = KEEP(double, 2);
    unknowns[0] = line[0] + line[1] * plan->middle_T;
    unknowns[1] = 100 * line[1];
    return unknowns;
}

bool has_option_named(const struct chosen_model *model, const char *name) {
    size_t i = 0;
    while (ammix_option_name(model->name, i) && !is_same(ammix_option_name(model->name, i), name)) {
        i++;
    }
    return !is_own_model(model) && ammix_option_name(model->name, i);
}

bool has_k12(const struct chosen_model *model) {
    return has_option_named(model, "k12");
}

bool has_reducing_functions(const struct chosen_model *model) {
    return has_option_named(model, "kT");
}

struct fit_plan plan_for_k12(const struct comparison *comparison, const double *source_weights) {
    struct fit_plan plan = {.comparison = comparison,
                            .rules.source_weights = source_weights,
                            .set_values = set_k12_line,
                            .fixed_step = 5e-5};
    double span = 0;
    plan.targets = gather_targets(comparison, comparison->answers, plan.rules);
    plan.middle_T = middle_temperature(&plan, &span);
    set_settings(&plan, split_escaped("k12_0,k12_T", ','));
    plan.unknown_count = span > LEAST_SPAN_FOR_SLOPE ? 2 : 1;
    plan.start = k12_unknowns(&plan, fitted_values(&plan));
    const double *usual = usual_values(&plan);
    plan.usual_start = usual ? k12_unknowns(&plan, usual) : NULL;
    return plan;
}
