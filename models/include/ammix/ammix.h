/* libammix: thermodynamic properties of ammonia + water.
 *
 * Everything is SI and molar unless a quantity carries AMMIX_PER_MASS. A value that does not
 * exist is NaN. The library never prints or exits and keeps no global state; one handle may be
 * used from many threads, and no result depends on an earlier call. The numbers in the enums
 * below never change.
 */
#ifndef AMMIX_AMMIX_H
#define AMMIX_AMMIX_H

#include "number.h"

#include <stddef.h>

#if defined(_WIN32) && defined(AMMIX_BUILDING)
#define AMMIX_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define AMMIX_API __attribute__((visibility("default")))
#else
#define AMMIX_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Statuses ---- */

/* Where two apply, the larger wins. Up to AMMIX_METASTABLE a result has values. */
typedef enum ammix_status {
    AMMIX_OK = 0,
    AMMIX_EXTRAPOLATED = 1,  /* outside the stated range of the model, or of a wanted result */
    AMMIX_METASTABLE = 2,    /* not the stable equilibrium */
    AMMIX_NO_SOLUTION = 3,   /* no such state */
    AMMIX_UNSUPPORTED = 4,   /* this model cannot give it */
    AMMIX_INVALID = 5,       /* not a physical input, or a malformed call */
    AMMIX_NOT_CONVERGED = 6, /* a bug in ammix */
    AMMIX_OUT_OF_MEMORY = 7
} ammix_status;

AMMIX_API const char *ammix_version(void);
AMMIX_API const char *ammix_status_name(ammix_status status);
AMMIX_API int ammix_has_values(ammix_status status);

/* ---- Quantities ---- */

/* One of the names below or the result of ammix_derivative, with any of the modifiers. */
typedef int ammix_quantity;

enum {
    AMMIX_NO_QUANTITY = -1,
    /* Of the whole mixture. */
    AMMIX_T = 0,
    AMMIX_P = 1,
    AMMIX_RHO = 2,
    AMMIX_V = 3,
    AMMIX_H = 4,
    AMMIX_S = 5,
    AMMIX_U = 6,
    AMMIX_A = 7, /* Helmholtz energy */
    AMMIX_G = 8,
    AMMIX_X = 9,      /* ammonia mole fraction */
    AMMIX_W = 10,     /* ammonia mass fraction */
    AMMIX_X_H2O = 11, /* 1 - x, with all its digits */
    AMMIX_MOLAR_MASS = 12,
    AMMIX_Q = 13, /* vapour fraction by moles */
    AMMIX_Q_MASS = 14,
    AMMIX_PHASE = 15,    /* an ammix_phase */
    AMMIX_ANSWERS = 16,  /* how many states fit the inputs */
    AMMIX_H_LATENT = 17, /* vapour less liquid */
    AMMIX_S_LATENT = 18,
    AMMIX_T_FREEZE = 19, /* freezing temperature of a liquid of this composition */
    /* Of one phase. */
    AMMIX_CV = 20,
    AMMIX_CP = 21,
    AMMIX_SOUND = 22,
    AMMIX_Z = 23,
    AMMIX_PHI_H2O = 24,
    AMMIX_PHI_NH3 = 25,
    AMMIX_F_H2O = 26,
    AMMIX_F_NH3 = 27,
    AMMIX_EXPANSIVITY = 28,
    AMMIX_KAPPA_T = 29,
    AMMIX_KAPPA_S = 30,
    AMMIX_JOULE_THOMSON = 31,
    AMMIX_ISENTROPIC_EXPONENT = 32,
    AMMIX_GRUNEISEN = 33,
    AMMIX_V_PARTIAL_H2O = 34,
    AMMIX_V_PARTIAL_NH3 = 35,
    AMMIX_H_PARTIAL_H2O = 36,
    AMMIX_H_PARTIAL_NH3 = 37,
    /* Against the pure fluids at the same T and p in the same phase. */
    AMMIX_GAMMA_H2O = 38,
    AMMIX_GAMMA_NH3 = 39,
    AMMIX_H_EXCESS = 40,
    AMMIX_G_EXCESS = 41,
    AMMIX_V_EXCESS = 42,
    AMMIX_S_EXCESS = 43,
    /* Of the dilute gas at the same T and x, and of the ideal gas at the same T, p and x. */
    AMMIX_VIRIAL_B = 44,
    AMMIX_VIRIAL_C = 45,
    AMMIX_RHO_IDEAL = 46,
    AMMIX_H_IDEAL = 47,
    AMMIX_S_IDEAL = 48,
    AMMIX_U_IDEAL = 49,
    AMMIX_A_IDEAL = 50,
    AMMIX_G_IDEAL = 51,
    AMMIX_CV_IDEAL = 52,
    AMMIX_CP_IDEAL = 53,
    AMMIX_SOUND_IDEAL = 54,
    AMMIX_A12 = 55, /* a cubic equation's attraction between unlike molecules */
    /* Of one phase, but for the surface tension. For a mixture they are estimates. */
    AMMIX_VISCOSITY = 56,
    AMMIX_CONDUCTIVITY = 57,
    AMMIX_SURFACE_TENSION = 58,
    AMMIX_KINEMATIC_VISCOSITY = 59,
    AMMIX_THERMAL_DIFFUSIVITY = 60,
    AMMIX_PRANDTL = 61,
    /* Of a saturated or two-phase state. The partial pressures are also those of a vapour. */
    AMMIX_P_H2O = 62,
    AMMIX_P_NH3 = 63,
    AMMIX_K_H2O = 64, /* the vapour's mole fraction over the liquid's */
    AMMIX_K_NH3 = 65,
    AMMIX_RELATIVE_VOLATILITY = 66, /* ammonia's K over water's */
    /* Of any state: the dew less the bubble temperature, at its pressure and composition. */
    AMMIX_GLIDE = 67,
    /* Of a state that is metastable because its liquid would split: x of the liquid that would
       separate. */
    AMMIX_X_SECOND_LIQUID = 68,
    /* Of any state, whatever its composition. The first two are of the pure saturated vapour at
       its T. A Poynting factor is the pure liquid's fugacity at its T and p, metastable if need be,
       over that at saturation. Each is NaN where the pure fluid has no such state. */
    AMMIX_PHI_SAT_H2O = 69,
    AMMIX_PHI_SAT_NH3 = 70,
    AMMIX_POYNTING_H2O = 71,
    AMMIX_POYNTING_NH3 = 72,
    AMMIX_HENRY_NH3 = 73, /* the limit of f / x in liquid water at T and its vapour pressure */
    /* (dh/dT) at constant p and overall composition. It is cp in one phase, and NaN in a boiling
       pure fluid. */
    AMMIX_CP_EQUILIBRIUM = 74
};

/* Modifiers: AMMIX_H | AMMIX_OF_VAPOUR | AMMIX_PER_MASS is the coexisting vapour's J/kg. */
enum { AMMIX_OF_LIQUID = 0x10000, AMMIX_OF_VAPOUR = 0x20000, AMMIX_PER_MASS = 0x40000 };

typedef enum ammix_phase {
    AMMIX_LIQUID = 0,
    AMMIX_VAPOUR = 1,
    AMMIX_TWO_PHASE = 2,
    AMMIX_SUPERCRITICAL = 3 /* one phase above both Tc(x) and pc(x) */
} ammix_phase;

/* NULL for a number that is no phase. */
AMMIX_API const char *ammix_phase_name(ammix_phase phase);

/* (d of / d by) at constant `held` and overall composition, for three different quantities among
 * T, p, rho, v, h, s, u, a and g. Otherwise AMMIX_NO_QUANTITY. Two phases stay in equilibrium; at
 * Q = 0 or 1 it is that of the one phase which is present. */
AMMIX_API ammix_quantity ammix_derivative(ammix_quantity of, ammix_quantity by,
                                          ammix_quantity held);

/* If `quantity` is a derivative, writes its three parts and returns 1. */
AMMIX_API int ammix_derivative_parts(ammix_quantity quantity, ammix_quantity parts[3]);

/* From a name such as "h", "x_vap" or "dh_dT_p". AMMIX_NO_QUANTITY if there is none. */
AMMIX_API ammix_quantity ammix_quantity_from_name(const char *name);

/* The name and the SI unit, written like snprintf. They return 0 for what is no quantity;
 * the named quantities are the numbers from 0 up to the first that has no name. */
AMMIX_API size_t ammix_quantity_name(ammix_quantity quantity, char *text, size_t size);
AMMIX_API size_t ammix_quantity_unit(ammix_quantity quantity, char *text, size_t size);

/* A few words on what the quantity is, whatever its modifiers. NULL if it is none. */
AMMIX_API const char *ammix_quantity_meaning(ammix_quantity quantity);

/* In kg/mol, at ammonia mole fraction x. It is the same for every model. */
AMMIX_API double ammix_molar_mass(double x);

/* ---- Models ---- */

typedef struct ammix_model ammix_model;

typedef enum ammix_datum {
    AMMIX_DATUM_IAPWS = 0,  /* each pure liquid at 273.16 K as in IAPWS-2001 */
    AMMIX_DATUM_ICE = 1,    /* both pure liquids zero at 273.16 K */
    AMMIX_DATUM_IIR = 2,    /* liquid ammonia 200 kJ/kg and 1 kJ/(kg K) at 273.15 K */
    AMMIX_DATUM_ASHRAE = 3, /* liquid ammonia zero at 233.15 K */
    AMMIX_DATUM_NATIVE = 4  /* as the model was published */
} ammix_datum;

typedef enum ammix_text {
    AMMIX_TEXT_TITLE = 0,
    AMMIX_TEXT_KIND = 1, /* "equation of state" or "correlation" */
    AMMIX_TEXT_SOURCE = 2,
    AMMIX_TEXT_RANGE = 3,
    AMMIX_TEXT_TABLE_COLUMNS = 4, /* such as "curve=bubble|dew,a"; empty if it takes no table */
    AMMIX_TEXT_FAMILY = 5         /* "helmholtz", "cubic", "association", "gibbs" or "polynomial" */
} ammix_text;

/* The registered models and a model's options, by index from 0; NULL past the last. */
AMMIX_API const char *ammix_model_name(size_t index);
AMMIX_API const char *ammix_model_text(const char *name, ammix_text which);
AMMIX_API const char *ammix_option_name(const char *name, size_t option);

/* The word for value `choice` of an option that is a choice; otherwise NULL. */
AMMIX_API const char *ammix_option_choice(const char *name, size_t option, size_t choice);

/* An option's unit, which is empty for a pure number, and the values that it may take. */
AMMIX_API const char *ammix_option_unit(const char *name, size_t option);
AMMIX_API ammix_status ammix_option_bounds(const char *name, size_t option, double *lowest,
                                           double *highest);

/* Opens a model with its defaults on AMMIX_DATUM_IAPWS. This takes a few milliseconds for an
 * equation of state, so keep the handle. On failure *model is NULL. */
AMMIX_API ammix_status ammix_open(const char *name, ammix_model **model);

/* `table` holds `table_size` numbers, row by row, that replace the model's coefficients.
 * AMMIX_INVALID: an unknown name, or a value out of bounds. AMMIX_NO_SOLUTION: with these
 * values the model has no saturation curve even for the pure fluids. */
AMMIX_API ammix_status ammix_open_with(const char *name, ammix_datum datum, size_t option_count,
                                       const char *const *option_names, const double *option_values,
                                       size_t table_size, const double *table, ammix_model **model);
AMMIX_API void ammix_close(ammix_model *model);

/* The value in force, or NaN for an option that is not set. */
AMMIX_API double ammix_option_value(const ammix_model *model, size_t option);

/* Whether the model gives this quantity in any state. */
AMMIX_API int ammix_model_has(const ammix_model *model, ammix_quantity quantity);

/* The stated bounds on AMMIX_T or AMMIX_P. The freezing line and the like may narrow them. */
AMMIX_API ammix_status ammix_model_range(const ammix_model *model, ammix_quantity quantity,
                                         double *lowest, double *highest);

/* The datum that AMMIX_H or AMMIX_S is on: the one asked for, or AMMIX_DATUM_NATIVE where the model
 * does not give both pure liquids at 273.16 K. */
AMMIX_API ammix_datum ammix_model_datum(const ammix_model *model, ammix_quantity quantity);

/* ---- A correlation or an equation of state of your own ---- */

typedef struct ammix_definition ammix_definition;

/* `at` is indexed by quantity: at[AMMIX_T], at[AMMIX_P], at[AMMIX_X], at[AMMIX_W], at[AMMIX_X_H2O]
 * and at[AMMIX_MOLAR_MASS]. The one of T and p that is sought is NaN. Return NaN for no answer.
 * Inverses call it far outside its range, and on every thread that uses the model. */
typedef double (*ammix_function)(void *context, const double *at);

/* An empty definition, or NULL if there is no memory. Models that were opened from it do not need
 * it any longer. */
AMMIX_API ammix_definition *ammix_new_definition(void);
AMMIX_API void ammix_free_definition(ammix_definition *definition);

/* Adds the function that returns `result`; any subset of them is a model.
 *   AMMIX_P or AMMIX_T, of the liquid   the bubble point, from the other of the two
 *   AMMIX_P or AMMIX_T, of the vapour   the dew point, likewise
 *   AMMIX_X or AMMIX_W, of the vapour   the vapour over a liquid at its bubble point
 *   AMMIX_RHO, V, H, S, CP, VISCOSITY, CONDUCTIVITY or SURFACE_TENSION, of either phase
 *   AMMIX_T_FREEZE, of the liquid       the freezing point, from the composition alone
 * A result may carry AMMIX_PER_MASS. AMMIX_UNSUPPORTED: any other result. AMMIX_INVALID: it has a
 * function already, as AMMIX_RHO has if AMMIX_V has. */
AMMIX_API ammix_status ammix_define_function(ammix_definition *definition, ammix_quantity result,
                                             ammix_function function, void *context);

/* Outside these bounds on AMMIX_T, AMMIX_P, AMMIX_X or AMMIX_W the status is AMMIX_EXTRAPOLATED. */
AMMIX_API ammix_status ammix_define_range(ammix_definition *definition, ammix_quantity quantity,
                                          double lowest, double highest);

/* Narrower bounds for the function of `result`, which must have been added. They count only where
 * an input or a wanted result uses that function. The composition is the one that it takes. */
AMMIX_API ammix_status ammix_define_function_range(ammix_definition *definition,
                                                   ammix_quantity result, ammix_quantity quantity,
                                                   double lowest, double highest);

/* Whose phase equilibrium to use if there is neither a bubble nor a dew function; by default that
 * of iapws2001. It must stay open while the new model is. */
AMMIX_API ammix_status ammix_define_base(ammix_definition *definition, const ammix_model *base);

/* Lets the model keep a table of its bubble and dew curves, which saves most calls of an inverse.
 * `sampler` fills it as the need arises. It gets the context of the bubble or dew function, and
 * must return what that does, or NaN. It is called at compositions that nobody asked for, so it
 * should report no error. A function that never does can be its own sampler. */
AMMIX_API ammix_status ammix_define_sampler(ammix_definition *definition, ammix_function sampler);

/* The state at which an equation of state is asked. x_h2o is 1 - x, with all its digits. A pure
 * fluid is a limit: x and x_h2o are exactly 0 or 1 only in a check while the model opens, which
 * allows NaN. The layout never changes. */
typedef struct ammix_variables {
    ammix_number T, rho, x, x_h2o;
} ammix_variables;

/* The residual Helmholtz energy over RT, from the functions of number.h; NaN beyond the density at
 * which the equation ends. It is called far outside its range, and on every thread. */
typedef ammix_number (*ammix_residual)(void *context, const ammix_variables *at);

/* Makes it an equation of state, with the ideal gas and, unless one is defined, the range of
 * iapws2001. Of the other functions only those for transport and freezing may stand beside it; each
 * replaces the built-in one for its phase. AMMIX_INVALID: it has a residual already. */
AMMIX_API ammix_status ammix_define_residual(ammix_definition *definition, ammix_residual residual,
                                             void *context);

/* Optional: the density from which on the residual is not called, from T and the composition. */
AMMIX_API ammix_status ammix_define_greatest_density(ammix_definition *definition,
                                                     ammix_function function, void *context);

/* Optional: 8.314462618 J/(mol K) by default. AMMIX_INVALID: it is not between 8.3 and 8.33. */
AMMIX_API ammix_status ammix_define_gas_constant(ammix_definition *definition, double value);

/* Opens it like any model. AMMIX_INVALID: it has no function, has one or a base that it cannot use,
 * or has a residual that is NaN too early or is not 0 at zero density. AMMIX_NO_SOLUTION: a pure
 * fluid has no critical point or no saturation curve. */
AMMIX_API ammix_status ammix_open_definition(const ammix_definition *definition, ammix_datum datum,
                                             ammix_model **model);

/* The same, and writes like snprintf what is wrong and where; or "" if the model opens. 400 bytes
 * hold any reason. */
AMMIX_API ammix_status ammix_open_definition_with_reason(const ammix_definition *definition,
                                                         ammix_datum datum, ammix_model **model,
                                                         char *reason, size_t size);

/* ---- States ---- */

enum {
    AMMIX_LIQUID_ROOT = 1, /* that homogeneous root instead of the stable state */
    AMMIX_VAPOUR_ROOT = 2,
    AMMIX_SINGLE_ROOT = 3,  /* whichever homogeneous root fits best */
    AMMIX_UPPER_BRANCH = 4, /* the second answer, in order of whichever of p, T and x is sought */
    /* With a root: skip the test for AMMIX_METASTABLE. The caller vouches for the phase. */
    AMMIX_ASSUME_STABLE = 8
};

/* The flag for answer `n`, from 1 to 255, of those that AMMIX_ANSWERS counts. Where there are fewer
 * the status is AMMIX_NO_SOLUTION, whereas AMMIX_UPPER_BRANCH then gives the only answer. */
#define AMMIX_BRANCH(n) ((unsigned)((n)-1) << 8)
#define AMMIX_BRANCH_MASK 0xff00U

/* Whether three quantities, in any order, fix a state: x or w with (T,p), (p,h), (p,s), (T,rho),
 * (rho,u), (p,rho), (T,h), (T,s) or (h,s); (T,p) with rho, h or sound; or Q with two of T, p, the
 * composition, and one of rho, h, s and u. v may stand for rho, Q_mass for Q and x_h2o for x. */
AMMIX_API int ammix_is_input_set(const ammix_quantity given[3]);

/* Finds the state, with no guess, and writes the `wanted_count` results. */
AMMIX_API ammix_status ammix_state(const ammix_model *model, const ammix_quantity given[3],
                                   const double values[3], unsigned flags, size_t wanted_count,
                                   const ammix_quantity *wanted, double *results);

/* The same, to the bit, for `count` states. `values` has three numbers a state and `results`
 * has `wanted_count`; `statuses` may be NULL. Returns the largest status. */
AMMIX_API ammix_status ammix_states(const ammix_model *model, const ammix_quantity given[3],
                                    size_t count, const double *values, unsigned flags,
                                    size_t wanted_count, const ammix_quantity *wanted,
                                    double *results, ammix_status *statuses);

/* The critical point of the mixture whose `composition` (x, w or x_h2o) is `value`. */
AMMIX_API ammix_status ammix_critical(const ammix_model *model, ammix_quantity composition,
                                      double value, size_t wanted_count,
                                      const ammix_quantity *wanted, double *results);

/* AMMIX_T_FREEZE with no state: it depends only on the liquid's `composition` (x, w or x_h2o). */
AMMIX_API ammix_status ammix_freezing(const ammix_model *model, ammix_quantity composition,
                                      double value, double *T);

/* `count` (at least 3) saturated states, spaced to draw smoothly and closed at the critical
 * point where the curve has one. With T or p held: tie lines from the water end. With x or w
 * held: the envelope, up the bubble line and down the dew line. Laid out as by ammix_states;
 * the return value says only whether the curve exists. */
AMMIX_API ammix_status ammix_trace(const ammix_model *model, ammix_quantity held, double value,
                                   size_t count, size_t wanted_count, const ammix_quantity *wanted,
                                   double *results, ammix_status *statuses);

/* ---- Lee-Kesler corresponding states, for a pure fluid ---- */

/* `flags` is 0 for the stable root, AMMIX_LIQUID_ROOT or AMMIX_VAPOUR_ROOT. Any of the three
 * results may be NULL. */
AMMIX_API ammix_status ammix_lee_kesler(double reduced_T, double reduced_p, double acentric_factor,
                                        unsigned flags, double *Z, double *phi, ammix_phase *phase);

#ifdef __cplusplus
}
#endif

#endif
