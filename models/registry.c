/* The list of models, and what can be asked of one by name. */
#include "core/model.h"

#include <string.h>

/* A new model goes at the end: its place in the list fixes its colour in figures. */
#define FOR_EACH_MODEL(MODEL)                                                                      \
    MODEL(iapws2001_model)                                                                         \
    MODEL(patek_klomfar_model)                                                                     \
    MODEL(johnson_refit_model)                                                                     \
    MODEL(peng_robinson_model)                                                                     \
    MODEL(ibrahim_klein_model)                                                                     \
    MODEL(ziegler_trepp_model)                                                                     \
    MODEL(nist2018_model)                                                                          \
    MODEL(srk_model)                                                                               \
    MODEL(prsv_model)                                                                              \
    MODEL(tc_pr_model)                                                                             \
    MODEL(cpa_model)                                                                               \
    MODEL(pc_saft_model)

#define DECLARE(descriptor) extern const struct model_descriptor descriptor;
#define ADDRESS(descriptor) &(descriptor),

FOR_EACH_MODEL(DECLARE)
static const struct model_descriptor *const registry[] = {FOR_EACH_MODEL(ADDRESS) NULL};

const struct model_descriptor *find_descriptor(const char *name) {
    for (int i = 0; name && registry[i]; i++) {
        if (strcmp(registry[i]->name, name) == 0) {
            return registry[i];
        }
    }
    return NULL;
}

const char *ammix_model_name(size_t index) {
    for (size_t i = 0; registry[i]; i++) {
        if (i == index) {
            return registry[i]->name;
        }
    }
    return NULL;
}

const char *ammix_model_text(const char *name, ammix_text which) {
    const struct model_descriptor *model = find_descriptor(name);
    if (!model) {
        return NULL;
    }
    switch (which) {
    case AMMIX_TEXT_TITLE:
        return model->title;
    case AMMIX_TEXT_KIND:
        return model->eos ? "equation of state" : "correlation";
    case AMMIX_TEXT_FAMILY:
        return model->family;
    case AMMIX_TEXT_SOURCE:
        return model->source;
    case AMMIX_TEXT_RANGE:
        return model->range_text;
    case AMMIX_TEXT_TABLE_COLUMNS:
        return model->table_columns ? model->table_columns : "";
    }
    return NULL;
}

static const struct model_option *find_option(const char *name, size_t option) {
    const struct model_descriptor *model = find_descriptor(name);
    return model && option < (size_t)model->option_count ? &model->options[option] : NULL;
}

const char *ammix_option_name(const char *name, size_t option) {
    const struct model_option *found = find_option(name, option);
    return found ? found->name : NULL;
}

const char *ammix_option_choice(const char *name, size_t option, size_t choice) {
    const struct model_option *found = find_option(name, option);
    return found && found->choices && (double)choice <= found->high ? found->choices[choice] : NULL;
}

const char *ammix_option_unit(const char *name, size_t option) {
    const struct model_option *found = find_option(name, option);
    return !found ? NULL : found->unit ? found->unit : "";
}

ammix_status ammix_option_bounds(const char *name, size_t option, double *lowest, double *highest) {
    const struct model_option *found = find_option(name, option);
    if (!found || !lowest || !highest) {
        return AMMIX_INVALID;
    }
    *lowest = found->low;
    *highest = found->high;
    return AMMIX_OK;
}
