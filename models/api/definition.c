/* A model from the caller's own functions. */
#include "api/datum.h"
#include "api/inputs.h"
#include "defined/defined_model.h"

#include <stdlib.h>

ammix_definition *ammix_new_definition(void) {
    ammix_definition *definition = malloc(sizeof *definition);
    if (definition) {
        *definition = (ammix_definition){.range = {0, HOTTEST_T, 0, HIGHEST_P}, .x_range = {0, 1}};
    }
    return definition;
}

void ammix_free_definition(ammix_definition *definition) {
    free(definition);
}

ammix_status ammix_define_function(ammix_definition *definition, ammix_quantity result,
                                   ammix_function function, void *context) {
    if (!definition || !function) {
        return AMMIX_INVALID;
    }
    struct callback *callback = callback_for(definition, result);
    if (!callback || callback->function) {
        return callback ? AMMIX_INVALID : AMMIX_UNSUPPORTED;
    }
    *callback = (struct callback){result, function, context};
    return AMMIX_OK;
}

ammix_status ammix_define_range(ammix_definition *definition, ammix_quantity quantity,
                                double lowest, double highest) {
    if (!definition || !(lowest >= 0 && lowest <= highest)) {
        return AMMIX_INVALID;
    }
    struct model_range *range = &definition->range;
    if (quantity == AMMIX_T) {
        range->lowest_T = lowest;
        range->highest_T = at_most(highest, HOTTEST_T);
    } else if (quantity == AMMIX_P) {
        range->lowest_p = lowest;
        range->highest_p = at_most(highest, HIGHEST_P);
    } else if ((quantity == AMMIX_X || quantity == AMMIX_W) && highest <= 1) {
        definition->x_range[0] =
            at_least(definition->x_range[0], composition_from(quantity, lowest).nh3);
        definition->x_range[1] =
            at_most(definition->x_range[1], composition_from(quantity, highest).nh3);
    } else {
        return AMMIX_INVALID;
    }
    return AMMIX_OK;
}

ammix_status ammix_define_base(ammix_definition *definition, const ammix_model *base) {
    if (!definition || !base) {
        return AMMIX_INVALID;
    }
    definition->base = base->base ? base->base : base;
    return AMMIX_OK;
}

ammix_status ammix_define_sampler(ammix_definition *definition, ammix_function sampler) {
    if (!definition || !sampler) {
        return AMMIX_INVALID;
    }
    definition->sampler = sampler;
    return AMMIX_OK;
}

static ammix_status prepare(ammix_model *model, const ammix_definition *definition,
                            ammix_datum datum) {
    const size_t tables = definition->sampler ? 2 * sizeof(struct curve_tables) : 0;
    struct defined_model *defined = calloc(1, sizeof *defined + tables);
    if (!defined) {
        return AMMIX_OUT_OF_MEMORY;
    }
    model->parameters = defined;
    model->descriptor = &defined->descriptor;
    defined->definition = *definition;
    if (!describe_defined_model(defined) || (definition->base && defines_saturation(definition))) {
        return AMMIX_INVALID;
    }
    if (!definition->base && !defines_saturation(definition)) {
        const ammix_status status = ammix_open("iapws2001", &model->own_base);
        if (status != AMMIX_OK) {
            return status;
        }
        defined->definition.base = model->own_base;
    }
    /* With a vapour of its own it takes only the bubble curve from its base. */
    model->base = defined->correlation.ln_alpha ? NULL : defined->definition.base;
    model->kind = model->base ? OWN_PHASES : OWN_FUNCTIONS;
    model->datum.R = defined->descriptor.gas_constant;
    return set_datum(model, datum);
}

ammix_status ammix_open_definition(const ammix_definition *definition, ammix_datum datum,
                                   ammix_model **model) {
    if (!model) {
        return AMMIX_INVALID;
    }
    *model = NULL;
    if (!definition || (unsigned)datum > AMMIX_DATUM_NATIVE) {
        return AMMIX_INVALID;
    }
    ammix_model *opened = calloc(1, sizeof *opened);
    const ammix_status status = opened ? prepare(opened, definition, datum) : AMMIX_OUT_OF_MEMORY;
    if (status != AMMIX_OK) {
        ammix_close(opened);
        return status;
    }
    *model = opened;
    return AMMIX_OK;
}
