/* Opening a model: its options and its atlas. */
#include "api/handle.h"

#include "api/datum.h"
#include "equilibrium/atlas/build.h"
#include "quantities/vocabulary.h"

#include <stdlib.h>
#include <string.h>

static bool set_option(const struct model_descriptor *descriptor, const char *name, double value,
                       struct settings *settings) {
    for (int i = 0; name && i < descriptor->option_count; i++) {
        const struct model_option *option = &descriptor->options[i];
        if (strcmp(option->name, name) == 0) {
            settings->option[i] = value;
            return value >= option->low && value <= option->high &&
                   (!option->choices || value == floor(value));
        }
    }
    return false;
}

ammix_status survey(ammix_model *model) {
    const struct equation_of_state *eos = model->descriptor->eos;
    model->kind = eos                                      ? REGULAR_EQUATION
                  : model->descriptor->correlation->slopes ? GIBBS_ENERGY
                                                           : FITTED_FUNCTIONS;
    if (!has_gibbs_energy(model)) {
        return AMMIX_OK;
    }
    model->atlas = calloc(1, sizeof *model->atlas);
    if (!model->atlas) {
        return AMMIX_OUT_OF_MEMORY;
    }
    if (!eos) {
        return atlas_build_from_bubble_points(model) ? AMMIX_OK : AMMIX_NO_SOLUTION;
    }
    model->kernel = eos->kernel(model->parameters);
    return atlas_build(model) ? AMMIX_OK : AMMIX_NO_SOLUTION;
}

static ammix_status configure(ammix_model *model, size_t count, const char *const *names,
                              const double *values, struct settings settings) {
    const struct model_descriptor *descriptor = model->descriptor;
    model->datum.R = descriptor->gas_constant;
    model->parameters = calloc(1, descriptor->parameters_size + 1);
    model->option = settings.option =
        calloc((size_t)descriptor->option_count + 1, sizeof *model->option);
    if (!model->parameters || !model->option) {
        return AMMIX_OUT_OF_MEMORY;
    }
    for (int i = 0; i < descriptor->option_count; i++) {
        settings.option[i] = descriptor->options[i].initial;
    }
    for (size_t i = 0; i < count; i++) {
        if (!set_option(descriptor, names[i], values[i], &settings)) {
            return AMMIX_INVALID;
        }
    }
    return !descriptor->configure || descriptor->configure(&settings, model->parameters)
               ? AMMIX_OK
               : AMMIX_INVALID;
}

ammix_status ammix_open_with(const char *name, ammix_datum datum, size_t option_count,
                             const char *const *option_names, const double *option_values,
                             size_t table_size, const double *table, ammix_model **model) {
    if (!model) {
        return AMMIX_INVALID;
    }
    *model = NULL;
    const struct model_descriptor *descriptor = find_descriptor(name);
    if (!descriptor || (unsigned)datum > AMMIX_DATUM_NATIVE ||
        (option_count > 0 && (!option_names || !option_values)) ||
        (table_size > 0 && (!table || !descriptor->table_columns))) {
        return AMMIX_INVALID;
    }
    ammix_model *opened = calloc(1, sizeof *opened);
    if (!opened) {
        return AMMIX_OUT_OF_MEMORY;
    }
    opened->descriptor = descriptor;
    ammix_status status = configure(opened, option_count, option_names, option_values,
                                    (struct settings){.table_size = table_size, .table = table});
    status = status == AMMIX_OK ? survey(opened) : status;
    status = status == AMMIX_OK ? set_datum(opened, datum) : status;
    if (status != AMMIX_OK) {
        ammix_close(opened);
        return status;
    }
    *model = opened;
    return AMMIX_OK;
}

ammix_status ammix_open(const char *name, ammix_model **model) {
    return ammix_open_with(name, AMMIX_DATUM_IAPWS, 0, NULL, NULL, 0, NULL, model);
}

static void free_model(ammix_model *model) {
    if (model) {
        free(model->parameters);
        free(model->option);
        free(model->atlas);
        free(model);
    }
}

void ammix_close(ammix_model *model) {
    if (model) {
        free_model(model->own_base);
        free_model(model);
    }
}

double ammix_option_value(const ammix_model *model, size_t option) {
    return model && option < (size_t)model->descriptor->option_count ? model->option[option]
                                                                     : NO_VALUE;
}

static bool gives_for(const ammix_model *model, ammix_phase side, ammix_quantity quantity) {
    const struct model_descriptor *descriptor = model->descriptor;
    return !(needs_of(base_of(quantity)) & (~descriptor->gives | descriptor->lacks[side]));
}

int ammix_model_has(const ammix_model *model, ammix_quantity quantity) {
    if (!model || !is_quantity(quantity)) {
        return 0;
    }
    const ammix_quantity base = base_of(quantity);
    if (base == AMMIX_A12) {
        return model->descriptor->eos && model->descriptor->eos->cross_attraction;
    }
    if (is_of_equilibrium(base)) {
        return knows_side(model, AMMIX_LIQUID) && knows_side(model, AMMIX_VAPOUR);
    }
    const bool in_liquid = gives_for(model, AMMIX_LIQUID, quantity);
    const bool in_vapour = gives_for(model, AMMIX_VAPOUR, quantity);
    if (quantity & SIDE_MASK) {
        return quantity & AMMIX_OF_LIQUID ? in_liquid && knows_side(model, AMMIX_LIQUID)
                                          : in_vapour && knows_side(model, AMMIX_VAPOUR);
    }
    return base == AMMIX_H_LATENT || base == AMMIX_S_LATENT ? in_liquid && in_vapour
                                                            : in_liquid || in_vapour;
}

ammix_status ammix_model_range(const ammix_model *model, ammix_quantity quantity, double *lowest,
                               double *highest) {
    if (!model || !lowest || !highest || (quantity != AMMIX_T && quantity != AMMIX_P)) {
        return AMMIX_INVALID;
    }
    const struct model_range *range = &model->descriptor->range;
    *lowest = quantity == AMMIX_T ? range->lowest_T : range->lowest_p;
    *highest = quantity == AMMIX_T ? range->highest_T : range->highest_p;
    return AMMIX_OK;
}
