#include "quantities/vocabulary.h"

#include <stdio.h>
#include <string.h>

#define ENERGY "J/mol", "J/kg", 1
#define ENTROPY "J/(mol K)", "J/(kg K)", 1
#define VOLUME "m3/mol", "m3/kg", 1
#define DENSITY "mol/m3", "kg/m3", -1
#define PLAIN(unit) unit, unit, 0
#define ANY 0
#define H GIVES_ENTHALPY
#define V GIVES_VOLUME
#define S GIVES_ENTROPY
#define CP GIVES_HEAT_CAPACITY
#define MU GIVES_VISCOSITY
#define K GIVES_CONDUCTIVITY
#define F GIVES_FUGACITIES
#define A GIVES_HELMHOLTZ_ENERGY

// clang-format off
const struct quantity_entry quantity_entries[QUANTITY_COUNT] = {
    [AMMIX_T]            = {"T", PLAIN("K"), OF_MIXTURE, ANY, "temperature"},
    [AMMIX_P]            = {"p", PLAIN("Pa"), OF_MIXTURE, ANY, "pressure"},
    [AMMIX_RHO]          = {"rho", DENSITY, OF_MIXTURE, V, "density"},
    [AMMIX_V]            = {"v", VOLUME, OF_MIXTURE, V, "volume"},
    [AMMIX_H]            = {"h", ENERGY, OF_MIXTURE, H, "enthalpy"},
    [AMMIX_S]            = {"s", ENTROPY, OF_MIXTURE, S, "entropy"},
    [AMMIX_U]            = {"u", ENERGY, OF_MIXTURE, H | V, "internal energy"},
    [AMMIX_A]            = {"a", ENERGY, OF_MIXTURE, H | V | S, "Helmholtz energy"},
    [AMMIX_G]            = {"g", ENERGY, OF_MIXTURE, H | S, "Gibbs energy"},
    [AMMIX_X]            = {"x", PLAIN("mol/mol"), OF_MIXTURE, ANY, "ammonia mole fraction"},
    [AMMIX_W]            = {"w", PLAIN("kg/kg"), OF_MIXTURE, ANY, "ammonia mass fraction"},
    [AMMIX_X_H2O]        = {"x_h2o", PLAIN("mol/mol"), OF_MIXTURE, ANY, "water mole fraction"},
    [AMMIX_MOLAR_MASS]   = {"molar_mass", PLAIN("kg/mol"), OF_MIXTURE, ANY, "molar mass"},
    [AMMIX_Q]            = {"Q", PLAIN("mol/mol"), OF_STATE, ANY, "vapour fraction by moles"},
    [AMMIX_Q_MASS]       = {"Q_mass", PLAIN("kg/kg"), OF_STATE, ANY, "vapour fraction by mass"},
    [AMMIX_PHASE]        = {"phase", PLAIN(""), OF_STATE, ANY, "phase"},
    [AMMIX_ANSWERS]      = {"answers", PLAIN(""), OF_STATE, ANY, "states that fit the inputs"},
    [AMMIX_H_LATENT]     = {"h_latent", ENERGY, OF_STATE, H, "enthalpy of vaporisation"},
    [AMMIX_S_LATENT]     = {"s_latent", ENTROPY, OF_STATE, S, "entropy of vaporisation"},
    [AMMIX_T_FREEZE]     = {"T_freeze", PLAIN("K"), OF_MIXTURE, ANY, "freezing temperature"},
    [AMMIX_CV]           = {"cv", ENTROPY, OF_ONE_PHASE, A, "isochoric heat capacity"},
    [AMMIX_CP]           = {"cp", ENTROPY, OF_ONE_PHASE, CP, "isobaric heat capacity"},
    [AMMIX_SOUND]        = {"sound", PLAIN("m/s"), OF_ONE_PHASE, A, "speed of sound"},
    [AMMIX_Z]            = {"Z", PLAIN("-"), OF_ONE_PHASE, V, "compressibility factor"},
    [AMMIX_PHI_H2O]      = {"phi_h2o", PLAIN("-"), OF_ONE_PHASE, F, "fugacity coefficient of water"},
    [AMMIX_PHI_NH3]      = {"phi_nh3", PLAIN("-"), OF_ONE_PHASE, F, "fugacity coefficient of ammonia"},
    [AMMIX_F_H2O]        = {"f_h2o", PLAIN("Pa"), OF_ONE_PHASE, F, "fugacity of water"},
    [AMMIX_F_NH3]        = {"f_nh3", PLAIN("Pa"), OF_ONE_PHASE, F, "fugacity of ammonia"},
    [AMMIX_EXPANSIVITY]  = {"expansivity", PLAIN("1/K"), OF_ONE_PHASE, A, "isobaric expansivity"},
    [AMMIX_KAPPA_T]      = {"kappa_T", PLAIN("1/Pa"), OF_ONE_PHASE, A, "isothermal compressibility"},
    [AMMIX_KAPPA_S]      = {"kappa_s", PLAIN("1/Pa"), OF_ONE_PHASE, A, "isentropic compressibility"},
    [AMMIX_JOULE_THOMSON] = {"joule_thomson", PLAIN("K/Pa"), OF_ONE_PHASE, A, "Joule-Thomson coefficient"},
    [AMMIX_ISENTROPIC_EXPONENT] = {"isentropic_exponent", PLAIN("-"), OF_ONE_PHASE, A, "isentropic exponent"},
    [AMMIX_GRUNEISEN]    = {"gruneisen", PLAIN("-"), OF_ONE_PHASE, A, "Grueneisen parameter"},
    [AMMIX_V_PARTIAL_H2O] = {"v_partial_h2o", VOLUME, OF_ONE_PHASE, A, "partial volume of water"},
    [AMMIX_V_PARTIAL_NH3] = {"v_partial_nh3", VOLUME, OF_ONE_PHASE, A, "partial volume of ammonia"},
    [AMMIX_H_PARTIAL_H2O] = {"h_partial_h2o", ENERGY, OF_ONE_PHASE, A, "partial enthalpy of water"},
    [AMMIX_H_PARTIAL_NH3] = {"h_partial_nh3", ENERGY, OF_ONE_PHASE, A, "partial enthalpy of ammonia"},
    [AMMIX_GAMMA_H2O]    = {"gamma_h2o", PLAIN("-"), OF_ONE_PHASE, F, "activity coefficient of water"},
    [AMMIX_GAMMA_NH3]    = {"gamma_nh3", PLAIN("-"), OF_ONE_PHASE, F, "activity coefficient of ammonia"},
    [AMMIX_H_EXCESS]     = {"h_excess", ENERGY, OF_ONE_PHASE, H, "excess enthalpy"},
    [AMMIX_G_EXCESS]     = {"g_excess", ENERGY, OF_ONE_PHASE, H | S, "excess Gibbs energy"},
    [AMMIX_V_EXCESS]     = {"v_excess", VOLUME, OF_ONE_PHASE, V, "excess volume"},
    [AMMIX_S_EXCESS]     = {"s_excess", ENTROPY, OF_ONE_PHASE, S, "excess entropy"},
    [AMMIX_VIRIAL_B]     = {"virial_B", VOLUME, OF_MIXTURE, A, "second virial coefficient"},
    [AMMIX_VIRIAL_C]     = {"virial_C", "m6/mol2", "m6/kg2", 2, OF_MIXTURE, A, "third virial coefficient"},
    [AMMIX_RHO_IDEAL]    = {"rho_ideal", DENSITY, OF_MIXTURE, A, "ideal-gas density"},
    [AMMIX_H_IDEAL]      = {"h_ideal", ENERGY, OF_MIXTURE, A, "ideal-gas enthalpy"},
    [AMMIX_S_IDEAL]      = {"s_ideal", ENTROPY, OF_MIXTURE, A, "ideal-gas entropy"},
    [AMMIX_U_IDEAL]      = {"u_ideal", ENERGY, OF_MIXTURE, A, "ideal-gas internal energy"},
    [AMMIX_A_IDEAL]      = {"a_ideal", ENERGY, OF_MIXTURE, A, "ideal-gas Helmholtz energy"},
    [AMMIX_G_IDEAL]      = {"g_ideal", ENERGY, OF_MIXTURE, A, "ideal-gas Gibbs energy"},
    [AMMIX_CV_IDEAL]     = {"cv_ideal", ENTROPY, OF_MIXTURE, A, "ideal-gas isochoric heat capacity"},
    [AMMIX_CP_IDEAL]     = {"cp_ideal", ENTROPY, OF_MIXTURE, A, "ideal-gas isobaric heat capacity"},
    [AMMIX_SOUND_IDEAL]  = {"sound_ideal", PLAIN("m/s"), OF_MIXTURE, A, "ideal-gas speed of sound"},
    [AMMIX_A12]          = {"a12", PLAIN("Pa m6/mol2"), OF_STATE, A, "cross attraction of a cubic"},
    [AMMIX_VISCOSITY]    = {"viscosity", PLAIN("Pa s"), OF_ONE_PHASE, MU, "viscosity"},
    [AMMIX_CONDUCTIVITY] = {"conductivity", PLAIN("W/(m K)"), OF_ONE_PHASE, K, "thermal conductivity"},
    [AMMIX_SURFACE_TENSION] = {"surface_tension", PLAIN("N/m"), OF_STATE, GIVES_SURFACE_TENSION, "surface tension"},
    [AMMIX_KINEMATIC_VISCOSITY] = {"kinematic_viscosity", PLAIN("m2/s"), OF_ONE_PHASE, MU | V, "kinematic viscosity"},
    [AMMIX_THERMAL_DIFFUSIVITY] = {"thermal_diffusivity", PLAIN("m2/s"), OF_ONE_PHASE, K | V | CP, "thermal diffusivity"},
    [AMMIX_PRANDTL]      = {"prandtl", PLAIN("-"), OF_ONE_PHASE, MU | K | V | CP, "Prandtl number"},
    [AMMIX_P_H2O]        = {"p_h2o", PLAIN("Pa"), OF_STATE, ANY, "partial pressure of water"},
    [AMMIX_P_NH3]        = {"p_nh3", PLAIN("Pa"), OF_STATE, ANY, "partial pressure of ammonia"},
    [AMMIX_K_H2O]        = {"K_h2o", PLAIN("-"), OF_STATE, ANY, "K-value of water"},
    [AMMIX_K_NH3]        = {"K_nh3", PLAIN("-"), OF_STATE, ANY, "K-value of ammonia"},
    [AMMIX_RELATIVE_VOLATILITY] = {"relative_volatility", PLAIN("-"), OF_STATE, ANY, "relative volatility"},
    [AMMIX_GLIDE]        = {"glide", PLAIN("K"), OF_STATE, ANY, "temperature glide"},
    [AMMIX_X_SECOND_LIQUID] = {"x_second_liquid", PLAIN("mol/mol"), OF_STATE, GIVES_FUGACITIES, "ammonia mole fraction of a liquid that would separate"},
    [AMMIX_PHI_SAT_H2O]  = {"phi_sat_h2o", PLAIN("-"), OF_MIXTURE, F, "fugacity coefficient of saturated water"},
    [AMMIX_PHI_SAT_NH3]  = {"phi_sat_nh3", PLAIN("-"), OF_MIXTURE, F, "fugacity coefficient of saturated ammonia"},
    [AMMIX_POYNTING_H2O] = {"poynting_h2o", PLAIN("-"), OF_MIXTURE, F, "Poynting factor of water"},
    [AMMIX_POYNTING_NH3] = {"poynting_nh3", PLAIN("-"), OF_MIXTURE, F, "Poynting factor of ammonia"},
    [AMMIX_HENRY_NH3]    = {"henry_nh3", PLAIN("Pa"), OF_MIXTURE, F, "Henry's constant of ammonia in water"},
    [AMMIX_CP_EQUILIBRIUM] = {"cp_equilibrium", ENTROPY, OF_STATE, F, "isobaric heat capacity, with boiling"},
};
// clang-format on

const char *ammix_version(void) {
    return AMMIX_VERSION;
}

const char *ammix_status_name(ammix_status status) {
    static const char *const names[] = {
        "ok",          "extrapolated", "metastable",    "no-solution",
        "unsupported", "invalid",      "not-converged", "out-of-memory"};
    return (unsigned)status < (unsigned)COUNT_OF(names) ? names[status] : NULL;
}

int ammix_has_values(ammix_status status) {
    return (unsigned)status <= AMMIX_METASTABLE;
}

const char *ammix_phase_name(ammix_phase phase) {
    static const char *const names[] = {"liquid", "vapour", "two-phase", "supercritical"};
    return (unsigned)phase < (unsigned)COUNT_OF(names) ? names[phase] : NULL;
}

double ammix_molar_mass(double x) {
    return x >= 0 && x <= 1 ? molar_mass(composition_from_x(x)) : NO_VALUE;
}

/* rho and v are one variable. */
static int variable_of(ammix_quantity quantity) {
    return quantity == AMMIX_V ? AMMIX_RHO : quantity;
}

ammix_quantity ammix_derivative(ammix_quantity of, ammix_quantity by, ammix_quantity held) {
    const bool are_known =
        (unsigned)of <= AMMIX_G && (unsigned)by <= AMMIX_G && (unsigned)held <= AMMIX_G;
    if (!are_known || of == by || variable_of(of) == variable_of(held) ||
        variable_of(by) == variable_of(held)) {
        return AMMIX_NO_QUANTITY;
    }
    return DERIVATIVE_MARK | of << 8 | by << 4 | held;
}

int ammix_derivative_parts(ammix_quantity quantity, ammix_quantity parts[3]) {
    parts[0] = quantity >> 8 & 15;
    parts[1] = quantity >> 4 & 15;
    parts[2] = quantity & 15;
    return quantity >= 0 && ammix_derivative(parts[0], parts[1], parts[2]) == base_of(quantity);
}

bool is_quantity(ammix_quantity quantity) {
    ammix_quantity parts[3];
    if (quantity & ~(BASE_MASK | SIDE_MASK | AMMIX_PER_MASS) ||
        (quantity & SIDE_MASK) == SIDE_MASK) {
        return false;
    }
    if (base_of(quantity) >= QUANTITY_COUNT) {
        return ammix_derivative_parts(quantity, parts);
    }
    return !(quantity & SIDE_MASK) || quantity_entries[base_of(quantity)].scope != OF_STATE;
}

int mole_power_of(ammix_quantity base) {
    ammix_quantity parts[3];
    return base >= QUANTITY_COUNT && ammix_derivative_parts(base, parts)
               ? quantity_entries[parts[0]].mole_power - quantity_entries[parts[1]].mole_power
               : quantity_entries[base].mole_power;
}

unsigned needs_of(ammix_quantity base) {
    return base < QUANTITY_COUNT ? quantity_entries[base].needs : GIVES_FUGACITIES;
}

static size_t length_written(int length) {
    return length > 0 ? (size_t)length : 0;
}

size_t ammix_quantity_name(ammix_quantity quantity, char *text, size_t size) {
    const char *side = quantity & AMMIX_OF_LIQUID   ? "_liq"
                       : quantity & AMMIX_OF_VAPOUR ? "_vap"
                                                    : "";
    ammix_quantity parts[3];
    if (!is_quantity(quantity)) {
        return length_written(snprintf(text, size, "%s", ""));
    }
    if (ammix_derivative_parts(quantity, parts)) {
        return length_written(snprintf(text, size, "d%s_d%s_%s%s", quantity_entries[parts[0]].name,
                                       quantity_entries[parts[1]].name,
                                       quantity_entries[parts[2]].name, side));
    }
    return length_written(
        snprintf(text, size, "%s%s", quantity_entries[base_of(quantity)].name, side));
}

static const char *unit_of(ammix_quantity base, ammix_quantity modifiers) {
    return modifiers & AMMIX_PER_MASS ? quantity_entries[base].mass_unit
                                      : quantity_entries[base].unit;
}

size_t ammix_quantity_unit(ammix_quantity quantity, char *text, size_t size) {
    ammix_quantity parts[3];
    if (is_quantity(quantity) && ammix_derivative_parts(quantity, parts)) {
        return length_written(snprintf(text, size, "(%s)/(%s)", unit_of(parts[0], quantity),
                                       unit_of(parts[1], quantity)));
    }
    return length_written(snprintf(
        text, size, "%s", is_quantity(quantity) ? unit_of(base_of(quantity), quantity) : ""));
}

const char *ammix_quantity_meaning(ammix_quantity quantity) {
    if (!is_quantity(quantity)) {
        return NULL;
    }
    return base_of(quantity) < QUANTITY_COUNT ? quantity_entries[base_of(quantity)].meaning
                                              : "partial derivative";
}

static ammix_quantity entry_named(const char *name, size_t length) {
    for (int i = 0; i < QUANTITY_COUNT; i++) {
        if (strlen(quantity_entries[i].name) == length &&
            strncmp(quantity_entries[i].name, name, length) == 0) {
            return i;
        }
    }
    return AMMIX_NO_QUANTITY;
}

/* dA_dB_C */
static ammix_quantity derivative_named(const char *name, size_t length) {
    const char *first = memchr(name, '_', length);
    const char *end = name + length;
    const char *second = first ? memchr(first + 1, '_', (size_t)(end - first - 1)) : NULL;
    if (!second || name[0] != 'd' || first[1] != 'd') {
        return AMMIX_NO_QUANTITY;
    }
    return ammix_derivative(entry_named(name + 1, (size_t)(first - name - 1)),
                            entry_named(first + 2, (size_t)(second - first - 2)),
                            entry_named(second + 1, (size_t)(end - second - 1)));
}

ammix_quantity ammix_quantity_from_name(const char *name) {
    if (!name) {
        return AMMIX_NO_QUANTITY;
    }
    size_t length = strlen(name);
    const char *ending = length > 4 ? name + length - 4 : "";
    const int side = strcmp(ending, "_liq") == 0   ? AMMIX_OF_LIQUID
                     : strcmp(ending, "_vap") == 0 ? AMMIX_OF_VAPOUR
                                                   : 0;
    length -= side ? 4 : 0;
    ammix_quantity base = entry_named(name, length);
    if (base == AMMIX_NO_QUANTITY) {
        base = derivative_named(name, length);
    }
    return is_quantity(base | side) ? base | side : AMMIX_NO_QUANTITY;
}
