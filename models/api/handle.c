/* Opening a model: its options, its atlas and its datum. */
#include "api/vocabulary.h"
#include "core/freezing.h"
#include "equilibrium/atlas/build.h"
#include "equilibrium/phases/saturation.h"

#include <stdlib.h>
#include <string.h>

struct anchor {
    double h, s; /* J/mol, J/(mol K) */
};

/* Saturated pure liquids by IAPWS-2001. Constants, so that a correlation opens at once; a test
 * holds them to the equation. */
static const struct anchor at_273_16_K[2] = {
    [WATER] = {0.01268803, -3.058034e-05}, [AMMONIA] = {5844.654969916, 25.06443625605}};
static const struct anchor ammonia_at_273_15_K = {5843.867003858, 25.0615672541};
static const struct anchor ammonia_at_233_15_K = {2764.284794134, 12.91441190286};

/* What a datum adds to the values of the guideline. */
static struct anchor datum_offset(ammix_datum datum, enum component which) {
    if (datum == AMMIX_DATUM_ICE) {
        return (struct anchor){-at_273_16_K[which].h, -at_273_16_K[which].s};
    }
    if (datum == AMMIX_DATUM_IIR && which == AMMONIA) {
        return (struct anchor){200e3 * MOLAR_MASS_AMMONIA - ammonia_at_273_15_K.h,
                               1e3 * MOLAR_MASS_AMMONIA - ammonia_at_273_15_K.s};
    }
    if (datum == AMMIX_DATUM_ASHRAE && which == AMMONIA) {
        return (struct anchor){-ammonia_at_233_15_K.h, -ammonia_at_233_15_K.s};
    }
    return (struct anchor){0, 0};
}

static ammix_status set_datum(ammix_model *model, ammix_datum datum) {
    const struct model_descriptor *descriptor = model->descriptor;
    if (datum == AMMIX_DATUM_NATIVE || !(descriptor->gives & GIVES_ENTHALPY)) {
        return AMMIX_OK;
    }
    for (enum component i = WATER; i <= AMMONIA; i++) {
        struct anchor shift = datum_offset(datum, i);
        if (!descriptor->is_on_iapws_datum) {
            struct state pure;
            if (bubble_point(model, (struct condition){AMMIX_T, TRIPLE_T_WATER}, pure_component(i),
                             &pure) != AMMIX_OK) {
                return AMMIX_NO_SOLUTION;
            }
            shift.h += at_273_16_K[i].h - pure.phase[AMMIX_LIQUID].h;
            shift.s += at_273_16_K[i].s - pure.phase[AMMIX_LIQUID].s;
        }
        model->datum.h[i] = shift.h;
        model->datum.s[i] = shift.s;
    }
    return AMMIX_OK;
}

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

static ammix_status prepare(ammix_model *model, struct settings *settings, ammix_datum datum) {
    const struct model_descriptor *descriptor = model->descriptor;
    model->datum.R = descriptor->gas_constant;
    model->parameters = calloc(1, descriptor->parameters_size + 1);
    model->atlas = descriptor->eos ? malloc(sizeof *model->atlas) : NULL;
    if (!model->parameters || (descriptor->eos && !model->atlas)) {
        return AMMIX_OUT_OF_MEMORY;
    }
    if (descriptor->configure && !descriptor->configure(settings, model->parameters)) {
        return AMMIX_INVALID;
    }
    memcpy(model->option, settings->option, sizeof model->option);
    if (descriptor->eos) {
        model->kernel = descriptor->eos->kernel(model->parameters);
        const ammix_status status = atlas_build(model, model->atlas);
        if (status != AMMIX_OK) {
            return status;
        }
    }
    return set_datum(model, datum);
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
    struct settings settings = {.table_size = table_size, .table = table};
    for (int i = 0; i < descriptor->option_count; i++) {
        settings.option[i] = descriptor->options[i].initial;
    }
    for (size_t i = 0; i < option_count; i++) {
        if (!set_option(descriptor, option_names[i], option_values[i], &settings)) {
            return AMMIX_INVALID;
        }
    }
    ammix_model *opened = calloc(1, sizeof *opened);
    if (!opened) {
        return AMMIX_OUT_OF_MEMORY;
    }
    opened->descriptor = descriptor;
    const ammix_status status = prepare(opened, &settings, datum);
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

void ammix_close(ammix_model *model) {
    if (model) {
        free(model->parameters);
        free(model->atlas);
        free(model);
    }
}

double ammix_option_value(const ammix_model *model, size_t option) {
    return model && option < (size_t)model->descriptor->option_count ? model->option[option]
                                                                     : NO_VALUE;
}

int ammix_model_has(const ammix_model *model, ammix_quantity quantity) {
    if (!model || !is_quantity(quantity) ||
        (needs_of(base_of(quantity)) & ~model->descriptor->gives)) {
        return 0;
    }
    return base_of(quantity) != AMMIX_A12 || model->descriptor->eos->cross_attraction;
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
