/* A model from the caller's own functions. */
#include "api/datum.h"
#include "api/handle.h"
#include "api/inputs.h"
#include "core/freezing.h"
#include "defined/defined_equation.h"
#include "defined/equation_faults.h"
#include "defined/function_ranges.h"
#include "energy/mixture_model.h"

#include <stdio.h>
#include <stdlib.h>

/* Every value that has been in use, and no other unit. */
#define LEAST_GAS_CONSTANT 8.3
#define GREATEST_GAS_CONSTANT 8.33

/* The built-in transport correlations need the density of liquid ammonia. An equation that misses
 * it at 273.16 K by no more than SRK does is trusted as far as that is. */
#define LIQUID_AMMONIA_RHO 37500.0
#define USABLE_DENSITY_ERROR 0.15
#define COLDEST_USABLE_T 260

ammix_definition *ammix_new_definition(void) {
    ammix_definition *definition = malloc(sizeof *definition);
    if (definition) {
        *definition = (ammix_definition){
            .range = {0, HOTTEST_T, 0, HIGHEST_P}, .x_range = {0, 1}, .gas_constant = GAS_CONSTANT};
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
        definition->states_T = true;
        range->lowest_T = lowest;
        range->highest_T = at_most(highest, HOTTEST_T);
    } else if (quantity == AMMIX_P) {
        definition->states_p = true;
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

ammix_status ammix_define_function_range(ammix_definition *definition, ammix_quantity result,
                                         ammix_quantity quantity, double lowest, double highest) {
    struct callback *callback = definition ? callback_for(definition, result) : NULL;
    const bool is_composition = (quantity == AMMIX_X || quantity == AMMIX_W) && highest <= 1;
    if (!callback || !callback->function || !(lowest >= 0 && lowest <= highest) ||
        !(quantity == AMMIX_T || quantity == AMMIX_P || is_composition)) {
        return AMMIX_INVALID;
    }
    struct function_range *range = &callback->range;
    if (!range->is_stated) {
        *range = (struct function_range){true, {0, HOTTEST_T}, {0, HIGHEST_P}, {0, 1}};
    }
    double *ends = is_composition ? range->x : quantity == AMMIX_T ? range->T : range->p;
    ends[0] = at_least(ends[0], is_composition ? composition_from(quantity, lowest).nh3 : lowest);
    ends[1] = at_most(ends[1], is_composition ? composition_from(quantity, highest).nh3 : highest);
    definition->has_function_range = true;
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

ammix_status ammix_define_residual(ammix_definition *definition, ammix_residual residual,
                                   void *context) {
    if (!definition || !residual || definition->residual) {
        return AMMIX_INVALID;
    }
    definition->residual = residual;
    definition->residual_context = context;
    return AMMIX_OK;
}

ammix_status ammix_define_greatest_density(ammix_definition *definition, ammix_function function,
                                           void *context) {
    if (!definition || !function || definition->greatest_density.function) {
        return AMMIX_INVALID;
    }
    definition->greatest_density = (struct callback){AMMIX_RHO, function, context};
    return AMMIX_OK;
}

ammix_status ammix_define_gas_constant(ammix_definition *definition, double value) {
    if (!definition || !(value >= LEAST_GAS_CONSTANT && value <= GREATEST_GAS_CONSTANT)) {
        return AMMIX_INVALID;
    }
    definition->gas_constant = value;
    return AMMIX_OK;
}

static ammix_status refuse(struct reason *reason, const char *text) {
    (void)snprintf(reason->text, sizeof reason->text, "%s", text);
    return AMMIX_INVALID;
}

static bool has_usable_liquid(const ammix_model *model) {
    const ammix_quantity given[3] = {AMMIX_T, AMMIX_Q, AMMIX_X};
    const ammix_quantity wanted = AMMIX_RHO;
    double rho = NO_VALUE;
    (void)ammix_state(model, given, (double[]){TRIPLE_T_WATER, 0, 1}, 0, 1, &wanted, &rho);
    return fabs(rho / LIQUID_AMMONIA_RHO - 1) < USABLE_DENSITY_ERROR;
}

static ammix_status prepare_equation(ammix_model *model, ammix_datum datum, struct reason *reason) {
    struct defined_model *defined = model->parameters;
    if (!describe_defined_equation(defined) || defined->definition.base) {
        return refuse(reason, "a residual gives the phase equilibrium and the phases itself, so "
                              "only transport functions may stand beside it, and no base");
    }
    ammix_status status = look_for_faults(defined, reason);
    if (status != AMMIX_OK) {
        return status;
    }
    model->option = calloc((size_t)defined->descriptor.option_count, sizeof *model->option);
    status = model->option ? survey(model) : AMMIX_OUT_OF_MEMORY;
    status = status == AMMIX_OK ? set_datum(model, datum) : status;
    if (status == AMMIX_OK) {
        defined->descriptor.transport_fails_below_T =
            has_usable_liquid(model) ? COLDEST_USABLE_T : HOTTEST_T;
    } else if (status == AMMIX_NO_SOLUTION) {
        explain_lost_saturation(defined, reason);
    }
    return status;
}

static ammix_status prepare(ammix_model *model, const ammix_definition *definition,
                            ammix_datum datum, struct reason *reason) {
    const size_t tables = definition->sampler ? 2 * sizeof(struct curve_tables) : 0;
    struct defined_model *defined = calloc(1, sizeof *defined + tables);
    if (!defined) {
        return AMMIX_OUT_OF_MEMORY;
    }
    model->parameters = defined;
    model->descriptor = &defined->descriptor;
    defined->definition = *definition;
    model->datum.R = definition->gas_constant;
    if (definition->residual) {
        return prepare_equation(model, datum, reason);
    }
    if (definition->greatest_density.function) {
        return refuse(reason, "it has a greatest density but no residual");
    }
    if (!describe_defined_model(defined)) {
        return refuse(reason, "it has no function");
    }
    if (definition->base && defines_saturation(definition)) {
        return refuse(reason, "it has both a base and a bubble or dew function");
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
    return set_datum(model, datum);
}

ammix_status ammix_open_definition_with_reason(const ammix_definition *definition,
                                               ammix_datum datum, ammix_model **model, char *reason,
                                               size_t size) {
    struct reason found = {""};
    ammix_model *opened = NULL;
    ammix_status status = AMMIX_INVALID;
    if (model && definition && (unsigned)datum <= AMMIX_DATUM_NATIVE) {
        opened = calloc(1, sizeof *opened);
        status = opened ? prepare(opened, definition, datum, &found) : AMMIX_OUT_OF_MEMORY;
    }
    if (status == AMMIX_OK && definition->has_function_range) {
        struct defined_model *defined = opened->parameters;
        defined->descriptor.is_result_in_range = are_functions_in_range;
    }
    if (status == AMMIX_OK && definition->callbacks[AMMIX_LIQUID][ROLE_FREEZING].function) {
        struct defined_model *defined = opened->parameters;
        defined->descriptor.freezing_point = own_freezing_point;
    }
    if (status != AMMIX_OK) {
        ammix_close(opened);
        opened = NULL;
    }
    if (model) {
        *model = opened;
    }
    if (reason) {
        (void)snprintf(reason, size, "%s",
                       *found.text || status == AMMIX_OK ? found.text : ammix_status_name(status));
    }
    return status;
}

ammix_status ammix_open_definition(const ammix_definition *definition, ammix_datum datum,
                                   ammix_model **model) {
    return ammix_open_definition_with_reason(definition, datum, model, NULL, 0);
}
