#include "defined/defined_model.h"

#include "defined/curve_inverse.h"

/* A mole fraction may miss 0 or 1 by this much through rounding. */
#define FRACTION_ROUNDING 1e-12

static enum callback_role role_of(ammix_quantity result) {
    switch (result & ~(AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR | AMMIX_PER_MASS)) {
    case AMMIX_T:
        return ROLE_T;
    case AMMIX_P:
        return ROLE_P;
    case AMMIX_X:
    case AMMIX_W:
        return result & AMMIX_OF_VAPOUR ? ROLE_COMPOSITION : ROLE_COUNT;
    case AMMIX_RHO:
    case AMMIX_V:
        return ROLE_DENSITY;
    case AMMIX_H:
        return ROLE_H;
    case AMMIX_S:
        return ROLE_S;
    case AMMIX_CP:
        return ROLE_CP;
    case AMMIX_VISCOSITY:
        return ROLE_VISCOSITY;
    case AMMIX_CONDUCTIVITY:
        return ROLE_CONDUCTIVITY;
    case AMMIX_SURFACE_TENSION:
        return ROLE_SURFACE_TENSION;
    case AMMIX_T_FREEZE:
        return result & AMMIX_OF_LIQUID ? ROLE_FREEZING : ROLE_COUNT;
    default:
        return ROLE_COUNT;
    }
}

struct callback *callback_for(struct ammix_definition *definition, ammix_quantity result) {
    const bool is_of_vapour = result & AMMIX_OF_VAPOUR;
    const enum callback_role role = role_of(result);
    return role == ROLE_COUNT || is_of_vapour == (bool)(result & AMMIX_OF_LIQUID)
               ? NULL
               : &definition->callbacks[is_of_vapour][role];
}

static const struct callback *callback_of(const void *parameters, ammix_phase side,
                                          enum callback_role role) {
    return &((const struct defined_model *)parameters)->definition.callbacks[side][role];
}

static bool is_result(const struct callback *callback, ammix_quantity base) {
    return (callback->result & ~(AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR | AMMIX_PER_MASS)) == base;
}

double call_back(const struct callback *callback, double T, double p, struct composition z) {
    if (!callback->function) {
        return NO_VALUE;
    }
    double at[AMMIX_MOLAR_MASS + 1];
    for (int i = 0; i < COUNT_OF(at); i++) {
        at[i] = NO_VALUE;
    }
    at[AMMIX_T] = T;
    at[AMMIX_P] = p;
    at[AMMIX_X] = z.nh3;
    at[AMMIX_X_H2O] = z.h2o;
    at[AMMIX_MOLAR_MASS] = molar_mass(z);
    at[AMMIX_W] = z.nh3 * MOLAR_MASS_AMMONIA / at[AMMIX_MOLAR_MASS];
    const double value = callback->function(callback->context, at);
    return isfinite(value) ? value : NO_VALUE;
}

double sample_curve(const struct defined_model *model, ammix_phase side, double T, double p,
                    struct composition z) {
    struct callback callback = *callback_of(model, side, isnan(T) ? ROLE_T : ROLE_P);
    callback.function = model->definition.sampler;
    return call_back(&callback, T, p, z);
}

static double if_positive(double value) {
    return value > 0 ? value : NO_VALUE;
}

static double bubble_T(const void *parameters, double p, struct composition z) {
    return if_positive(call_back(callback_of(parameters, AMMIX_LIQUID, ROLE_T), NO_VALUE, p, z));
}

static double bubble_p(const void *parameters, double T, struct composition z) {
    return if_positive(call_back(callback_of(parameters, AMMIX_LIQUID, ROLE_P), T, NO_VALUE, z));
}

static double dew_T(const void *parameters, double p, struct composition z) {
    return if_positive(call_back(callback_of(parameters, AMMIX_VAPOUR, ROLE_T), NO_VALUE, p, z));
}

static double dew_p(const void *parameters, double T, struct composition z) {
    return if_positive(call_back(callback_of(parameters, AMMIX_VAPOUR, ROLE_P), T, NO_VALUE, z));
}

static double base_bubble(const void *parameters, ammix_quantity held, double value,
                          struct composition z) {
    const ammix_quantity given[3] = {held, AMMIX_Q, AMMIX_X};
    const ammix_quantity wanted = held == AMMIX_T ? AMMIX_P : AMMIX_T;
    const double values[3] = {value, 0, z.nh3};
    double found = NO_VALUE;
    (void)ammix_state(((const struct defined_model *)parameters)->definition.base, given, values, 0,
                      1, &wanted, &found);
    return found;
}

static double base_bubble_T(const void *parameters, double p, struct composition z) {
    return base_bubble(parameters, AMMIX_P, p, z);
}

static double base_bubble_p(const void *parameters, double T, struct composition z) {
    return base_bubble(parameters, AMMIX_T, T, z);
}

static double ln_alpha(const void *parameters, double T, double p, struct composition liquid) {
    const struct callback *callback = callback_of(parameters, AMMIX_VAPOUR, ROLE_COMPOSITION);
    const double value = call_back(callback, T, p, liquid);
    if (!(value > -FRACTION_ROUNDING && value < 1 + FRACTION_ROUNDING)) {
        return NO_VALUE;
    }
    const double by_mass =
        is_result(callback, AMMIX_W) ? log(MOLAR_MASS_WATER / MOLAR_MASS_AMMONIA) : 0;
    return clamp(logit(composition_from_x(clamp(value, 0, 1))) + by_mass - logit(liquid),
                 -GREATEST_LN_ALPHA, GREATEST_LN_ALPHA);
}

/* Of a result that is per mole or per mass. */
static double per_mole(const struct callback *callback, const struct phase *phase) {
    return call_back(callback, phase->T, phase->p, phase->z) *
           (callback->result & AMMIX_PER_MASS ? molar_mass(phase->z) : 1);
}

static bool phase_properties(const void *parameters, ammix_phase side, struct phase *phase) {
    const struct callback *density = callback_of(parameters, side, ROLE_DENSITY);
    const double amount = density->result & AMMIX_PER_MASS ? molar_mass(phase->z) : 1;
    phase->rho = is_result(density, AMMIX_V)
                     ? 1 / if_positive(per_mole(density, phase))
                     : if_positive(call_back(density, phase->T, phase->p, phase->z)) / amount;
    phase->h = per_mole(callback_of(parameters, side, ROLE_H), phase);
    phase->s = per_mole(callback_of(parameters, side, ROLE_S), phase);
    phase->cp = if_positive(per_mole(callback_of(parameters, side, ROLE_CP), phase));
    return true;
}

static double transport(const void *parameters, ammix_quantity which, ammix_phase side,
                        const struct phase *phase) {
    return if_positive(
        call_back(callback_of(parameters, side, role_of(which)), phase->T, phase->p, phase->z));
}

/* The bounds are on the composition that the bubble function takes, where that is used. */
bool is_in_defined_range(const void *parameters, const struct state *state) {
    const double rounding = 1e-9;
    const struct defined_model *model = parameters;
    const bool is_given_vapour =
        state->Q == 1 && !model->definition.residual &&
        (has_curve(&model->correlation.dew) || !model->correlation.ln_alpha);
    const double x = is_given_vapour ? state->z.nh3 : state->phase[0].z.nh3;
    return x >= model->definition.x_range[0] - rounding &&
           x <= model->definition.x_range[1] + rounding;
}

static bool defines(const struct ammix_definition *definition, ammix_phase side,
                    enum callback_role role) {
    return definition->callbacks[side][role].function;
}

bool defines_saturation(const struct ammix_definition *definition) {
    return defines(definition, AMMIX_LIQUID, ROLE_T) || defines(definition, AMMIX_LIQUID, ROLE_P) ||
           defines(definition, AMMIX_VAPOUR, ROLE_T) || defines(definition, AMMIX_VAPOUR, ROLE_P);
}

unsigned given_by_role(enum callback_role role) {
    static const unsigned gives[ROLE_COUNT] = {[ROLE_DENSITY] = GIVES_VOLUME,
                                               [ROLE_H] = GIVES_ENTHALPY,
                                               [ROLE_S] = GIVES_ENTROPY,
                                               [ROLE_CP] = GIVES_HEAT_CAPACITY,
                                               [ROLE_VISCOSITY] = GIVES_VISCOSITY,
                                               [ROLE_CONDUCTIVITY] = GIVES_CONDUCTIVITY,
                                               [ROLE_SURFACE_TENSION] = GIVES_SURFACE_TENSION};
    return gives[role];
}

static unsigned given_for(const struct ammix_definition *definition, ammix_phase side) {
    unsigned given = 0;
    for (enum callback_role role = 0; role < ROLE_COUNT; role++) {
        given |= defines(definition, side, role) ? given_by_role(role) : 0;
    }
    return given;
}

void describe_own_transport(struct defined_model *model) {
    model->descriptor.transport = transport;
    for (ammix_phase side = AMMIX_LIQUID; side <= AMMIX_VAPOUR; side++) {
        model->descriptor.own_transport[side] =
            model->definition.residual ? given_for(&model->definition, side) : GIVES_ALL;
    }
}

static struct model_range likely_range(const struct model_range *stated) {
    const struct model_range usual = USUAL_RANGE;
    struct model_range likely = {
        stated->lowest_T > 0 ? stated->lowest_T : usual.lowest_T,
        stated->highest_T < HOTTEST_T ? stated->highest_T : usual.highest_T,
        stated->lowest_p > 0 ? stated->lowest_p : usual.lowest_p,
        stated->highest_p < HIGHEST_P ? stated->highest_p : usual.highest_p};
    return likely.lowest_T < likely.highest_T && likely.lowest_p < likely.highest_p ? likely
                                                                                    : usual;
}

bool describe_defined_model(struct defined_model *model) {
    const struct ammix_definition *own = &model->definition;
    const bool has_vapour = defines(own, AMMIX_VAPOUR, ROLE_COMPOSITION);
    const unsigned liquid = given_for(own, AMMIX_LIQUID);
    const unsigned vapour = given_for(own, AMMIX_VAPOUR);
    model->likely = likely_range(&own->range);
    model->tables = model->room_for_tables;
    model->correlation =
        (struct correlation){.bubble = {defines(own, AMMIX_LIQUID, ROLE_T) ? bubble_T : NULL,
                                        defines(own, AMMIX_LIQUID, ROLE_P) ? bubble_p : NULL},
                             .dew = {defines(own, AMMIX_VAPOUR, ROLE_T) ? dew_T : NULL,
                                     defines(own, AMMIX_VAPOUR, ROLE_P) ? dew_p : NULL},
                             .ln_alpha = has_vapour ? ln_alpha : NULL,
                             .phase = phase_properties,
                             .lowest_p = LOWEST_P,
                             .highest_p = HIGHEST_P,
                             .untidy_within = &model->likely,
                             .untidy_places = all_places_on_curve,
                             .untidy_logits = all_logits_on_curve};
    if (has_vapour && !defines_saturation(own)) {
        model->correlation.bubble = (struct saturation_curve){base_bubble_T, base_bubble_p};
    }
    model->descriptor = (struct model_descriptor){.range = own->range,
                                                  .is_in_range = is_in_defined_range,
                                                  .gives = liquid | vapour,
                                                  .lacks = {~liquid, ~vapour},
                                                  .gas_constant = own->gas_constant,
                                                  .correlation = &model->correlation};
    describe_own_transport(model);
    return has_vapour || liquid || vapour || defines_saturation(own) ||
           defines(own, AMMIX_LIQUID, ROLE_FREEZING);
}
