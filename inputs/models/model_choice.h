/* From NAME:OPTION=VALUE:... to an open model. */
#ifndef AMMIX_MODEL_CHOICE_H
#define AMMIX_MODEL_CHOICE_H

#include "inputs/models/parameter_file.h"

#include <ammix/ammix.h>

#define DEFAULT_MODEL "iapws2001"
#define CORE_MODELS "iapws2001,patek-klomfar,johnson-refit,peng-robinson"

struct chosen_model {
    const char *label; /* as typed */
    const char *name;
    const char *title;     /* for readers */
    size_t index, variant; /* these fix its look in figures */
    struct model_settings settings;
    ammix_datum datum;
    ammix_model *handle;
};

struct model_list {
    struct chosen_model **item;
    size_t count;
};

/* The same text and datum give the same model. All are closed at exit. */
struct chosen_model *open_model(const char *text, ammix_datum datum);
struct model_list open_models(struct words texts, ammix_datum datum);

struct model_list without_model(struct model_list models, const struct chosen_model *left_out);

/* A model from numbers that the program has found. */
struct chosen_model *adopt_model(const char *name, const char *label,
                                 const struct model_settings *settings, ammix_datum datum);

/* Opens a handle that the caller closes, or says why not. */
ammix_status open_with_settings(const char *name, const struct model_settings *settings,
                                ammix_datum datum, ammix_model **handle);

/* Of an option that the model has. */
double option_in_force(const struct chosen_model *model, const char *name);

/* Such as "k12_0=-0.35 k12_T=0.00024". */
const char *options_in_force(const struct chosen_model *model);

#endif
