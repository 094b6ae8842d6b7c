#include "api/inputs.h"

#include "quantities/vocabulary.h"

enum role { ROLE_T, ROLE_P, ROLE_V, ROLE_H, ROLE_S, ROLE_U, ROLE_SOUND, ROLE_Q, ROLE_X, NO_ROLE };

static enum role role_of(ammix_quantity quantity) {
    switch (quantity & ~AMMIX_PER_MASS) {
    case AMMIX_T:
        return ROLE_T;
    case AMMIX_P:
        return ROLE_P;
    case AMMIX_RHO:
    case AMMIX_V:
        return ROLE_V;
    case AMMIX_H:
        return ROLE_H;
    case AMMIX_S:
        return ROLE_S;
    case AMMIX_U:
        return ROLE_U;
    case AMMIX_SOUND:
        return ROLE_SOUND;
    case AMMIX_Q:
    case AMMIX_Q_MASS:
        return ROLE_Q;
    case AMMIX_X:
    case AMMIX_W:
    case AMMIX_X_H2O:
        return ROLE_X;
    default:
        return NO_ROLE;
    }
}

bool read_input_set(const ammix_quantity given[3], struct input_set *set) {
    /* For each first condition, the second ones that go with it and a composition. */
    static const unsigned partners[NO_ROLE + 1] = {
        [ROLE_T] = 1 << ROLE_P | 1 << ROLE_V | 1 << ROLE_H | 1 << ROLE_S | 1 << ROLE_Q,
        [ROLE_P] = 1 << ROLE_V | 1 << ROLE_H | 1 << ROLE_S | 1 << ROLE_Q,
        [ROLE_V] = 1 << ROLE_U | 1 << ROLE_Q,
        [ROLE_H] = 1 << ROLE_S | 1 << ROLE_Q,
        [ROLE_S] = 1 << ROLE_Q,
        [ROLE_U] = 1 << ROLE_Q};
    static const unsigned finds_composition = 1 << ROLE_V | 1 << ROLE_H | 1 << ROLE_SOUND;
    if (!given) {
        return false;
    }
    const enum role roles[3] = {role_of(given[0]), role_of(given[1]), role_of(given[2])};
    int order[3] = {0, 0, 0};
    for (int i = 0; i < 3; i++) {
        if (roles[i] == roles[(i + 1) % 3]) {
            return false;
        }
        order[(roles[i] > roles[(i + 1) % 3]) + (roles[i] > roles[(i + 2) % 3])] = i;
    }
    *set = (struct input_set){given, order[0], order[1], order[2], roles[order[2]] == ROLE_X};
    if (roles[set->third] == ROLE_Q) {
        return roles[set->first] <= ROLE_P && roles[set->second] <= ROLE_U;
    }
    if (!set->has_composition) {
        return roles[set->first] == ROLE_T && roles[set->second] == ROLE_P &&
               finds_composition >> roles[set->third] & 1;
    }
    return partners[roles[set->first]] >> roles[set->second] & 1;
}

int ammix_is_input_set(const ammix_quantity given[3]) {
    struct input_set set;
    return read_input_set(given, &set);
}

struct composition composition_from(ammix_quantity quantity, double value) {
    if (!(value >= 0 && value <= 1) || role_of(quantity) != ROLE_X) {
        return composition_from_x(NO_VALUE);
    }
    if (base_of(quantity) == AMMIX_W) {
        return composition_from_amounts((1 - value) / MOLAR_MASS_WATER, value / MOLAR_MASS_AMMONIA);
    }
    return base_of(quantity) == AMMIX_X ? composition_from_x(fabs(value))
                                        : (struct composition){fabs(value), 1 - value};
}

static ammix_status check_value(ammix_quantity base, double value) {
    switch (base) {
    case AMMIX_T:
        return value <= 0                               ? AMMIX_INVALID
               : value < COLDEST_T || value > HOTTEST_T ? AMMIX_NO_SOLUTION
                                                        : AMMIX_OK;
    case AMMIX_P:
        return value <= 0                              ? AMMIX_INVALID
               : value < LOWEST_P || value > HIGHEST_P ? AMMIX_NO_SOLUTION
                                                       : AMMIX_OK;
    case AMMIX_RHO:
    case AMMIX_V:
    case AMMIX_SOUND:
        return value <= 0                        ? AMMIX_INVALID
               : value < 1e-100 || value > 1e100 ? AMMIX_NO_SOLUTION
                                                 : AMMIX_OK;
    case AMMIX_H:
    case AMMIX_S:
    case AMMIX_U:
        return fabs(value) > 1e9 ? AMMIX_NO_SOLUTION : AMMIX_OK;
    default:
        return value < 0 || value > 1 ? AMMIX_INVALID : AMMIX_OK;
    }
}

ammix_status check_inputs(const ammix_model *model, const struct input_set *set,
                          const double values[3]) {
    ammix_status status = AMMIX_OK;
    for (int i = 0; i < 3; i++) {
        const ammix_quantity base = base_of(set->given[i]);
        status = worse_status(status,
                              isfinite(values[i]) ? check_value(base, values[i]) : AMMIX_INVALID);
        if (quantity_entries[base].needs & ~model->descriptor->gives) {
            status = worse_status(status, AMMIX_UNSUPPORTED);
        }
    }
    return status;
}

struct condition make_condition(const ammix_model *model, struct composition z,
                                ammix_quantity quantity, double value) {
    const ammix_quantity base = base_of(quantity);
    const double per_mole = quantity & AMMIX_PER_MASS ? molar_mass(z) : 1;
    switch (base) {
    case AMMIX_RHO:
        return (struct condition){AMMIX_V, per_mole / value};
    case AMMIX_V:
        return (struct condition){AMMIX_V, per_mole * value};
    case AMMIX_H:
    case AMMIX_U:
        return (struct condition){base, per_mole * value - mole_average(z, model->datum.h)};
    case AMMIX_S:
        return (struct condition){base, per_mole * value - mole_average(z, model->datum.s)};
    case AMMIX_Q_MASS:
        return (struct condition){value == 0 || value == 1 ? AMMIX_Q : base, value};
    default:
        return (struct condition){base, value};
    }
}

struct request make_request(const ammix_model *model, const struct input_set *set,
                            const double values[3]) {
    const struct composition z = composition_from(set->given[set->third], values[set->third]);
    return (struct request){
        .z = z,
        .first = make_condition(model, z, set->given[set->first], values[set->first]),
        .second = make_condition(model, z, set->given[set->second], values[set->second])};
}
