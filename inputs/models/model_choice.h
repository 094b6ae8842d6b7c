/* From NAME:OPTION=VALUE:... to an open model. */
#ifndef AMMIX_MODEL_CHOICE_H
#define AMMIX_MODEL_CHOICE_H

#include "inputs/formulas/model.h"
#include "inputs/models/parameter_file.h"
#include "inputs/value_tables/value_table.h"

#include <ammix/ammix.h>

#define DEFAULT_MODEL "iapws2001"
#define CORE_MODELS "iapws2001,patek-klomfar,johnson-refit,peng-robinson"

struct chosen_model {
    const char *typed;
    const char *label; /* as typed, or as --label renames it */
    const char *name;  /* of a built-in model, or of a file without its folder */
    const char *title, *kind, *source, *range; /* for readers */
    const char *family;                        /* "own" for a user's file */
    /* These fix its look in figures. A user's model or a variant is a guest, counted from 1. */
    size_t index, guest;
    struct model_settings settings;
    ammix_datum datum;
    ammix_model *handle; /* NULL for a table */
    /* A user's own model is one of these two, from this file. */
    const struct formula *formula;
    const struct value_table *table;
    const char *path;
    const struct checksum *checksum;
    bool *is_datum_mentioned; /* shared by all models of that file */
};

static inline bool is_own_model(const struct chosen_model *model) {
    return model->path;
}

static inline bool is_own_equation(const struct chosen_model *model) {
    return model->formula && model->formula->is_equation;
}

/* A table, or a formula file whose functions need not agree with one another. */
static inline bool is_own_correlation(const struct chosen_model *model) {
    return is_own_model(model) && !is_own_equation(model);
}

static inline struct option_owner owner_of(const struct chosen_model *model) {
    return (struct option_owner){model->name, model->formula};
}

struct model_list {
    struct chosen_model **item;
    size_t count;
};

/* How the tables that stand for models are read from now on. */
void read_tables_as(struct data_request request);

bool has_any_table(void);

/* The same text and datum give the same model. All are closed when the run ends. */
struct chosen_model *open_model(const char *text, ammix_datum datum);
struct model_list open_models(struct words texts, ammix_datum datum);

struct model_list without_model(struct model_list models, const struct chosen_model *left_out);

/* The same model with numbers that the program has found. */
struct chosen_model *adopt_model(const struct chosen_model *model, const char *label,
                                 const struct model_settings *settings);

/* The same model with other settings, for a short while. Where they are not allowed or make its
 * file fail, it has no answers. */
struct trial_model {
    struct chosen_model model;
    struct formula_model *running;
};

struct trial_model open_trial(const struct chosen_model *model,
                              const struct model_settings *settings);

/* False if none of its answers may be used, because it ran out of time or memory. */
bool close_trial(struct trial_model *trial);

/* Of an option that the model has. */
double option_in_force(const struct chosen_model *model, const char *name);

/* Such as "k12_0=-0.35 k12_T=0.00024". */
const char *options_in_force(const struct chosen_model *model);

#endif
