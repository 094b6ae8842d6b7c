/* The model interface: one constant descriptor per model, at one of two depths. */
#ifndef AMMIX_MODEL_H
#define AMMIX_MODEL_H

#include "core/slopes.h"
#include "core/state.h"
#include "helmholtz/helmholtz.h"

/* What the caller chose. Options stand in the descriptor's order, defaults filled in. */
struct settings {
    double *option;
    size_t table_size;
    const double *table;
};

struct model_option {
    const char *name;
    double initial; /* NaN: not set unless the caller sets it */
    double low, high;
    const char *const *choices; /* words for the values 0 to `high`, or NULL */
    const char *unit;           /* NULL if it has none */
};

/* Bounds around a fold in the critical locus; x spans every tie line within those on T and p. */
struct fold {
    double T[2], p[2], x[2];
};

/* An equation of state gives its Helmholtz energy. All else follows in equilibrium/. */
struct equation_of_state {
    const struct helmholtz_kernel *(*kernel)(const void *parameters);
    double (*cross_attraction)(const void *parameters, double T); /* optional */
    /* Optional: the T below which a liquid may be unphysical although it is not frozen. */
    double (*liquid_fails_below_T)(double x);
    bool may_stop_early; /* in a dilute gas, as a caller's iteration with a fixed tolerance does */
    /* Optional, for an equation whose locus may fold. It gives NULL where the bounds must be
     * sought. */
    const struct fold *(*fold)(const void *parameters);
};

struct model_range {
    double lowest_T, highest_T, lowest_p, highest_p;
};

/* A bubble or a dew curve, in either direction or both. z is the saturated phase's composition. */
struct saturation_curve {
    double (*T_from_p)(const void *parameters, double p, struct composition z);
    double (*p_from_T)(const void *parameters, double T, struct composition z);
};

struct curve_search;
struct equation;

/* A correlation gives saturation and phase properties directly. NaN means "none", and every
 * function is optional. */
struct correlation {
    struct saturation_curve bubble, dew; /* a dew curve answers for Q = 1 */
    /* The relative volatility at a bubble point; without it, the dew curve gives the vapour. */
    double (*ln_alpha)(const void *parameters, double T, double p, struct composition z);
    /* Fills in what it knows of a phase whose T, p and z are set. */
    bool (*phase)(const void *parameters, ammix_phase side, struct phase *phase);
    /* From a Gibbs energy; it opens the fast path to the model. */
    void (*slopes)(const void *parameters, ammix_phase side, double T, double p,
                   struct composition z, struct phase_slopes *out);
    /* Beyond these pressures the saturation functions turn back, and are not used. */
    double lowest_p, highest_p;
    /* Set if nobody has checked that the functions are monotonic. Every inverse then looks for all
     * its answers: within these bounds, and only if there is none, beyond them. */
    const struct model_range *untidy_within;
    /* Set with it: the searches for those answers, along a curve and in the logit of x. */
    int (*untidy_places)(const struct curve_search *search, double *places);
    int (*untidy_logits)(const struct equation *excess, double *logits);
};

enum model_gives {
    GIVES_ENTHALPY = 1 << 0,
    GIVES_VOLUME = 1 << 1,
    GIVES_ENTROPY = 1 << 2,
    GIVES_HEAT_CAPACITY = 1 << 3,
    GIVES_VISCOSITY = 1 << 4,
    GIVES_CONDUCTIVITY = 1 << 5,
    GIVES_SURFACE_TENSION = 1 << 6,
    GIVES_FUGACITIES = 1 << 7,
    GIVES_HELMHOLTZ_ENERGY = 1 << 8,
    /* All that follows from a Gibbs energy, and the transport properties of transport/. */
    GIVES_GIBBS_PROPERTIES = GIVES_HELMHOLTZ_ENERGY - 1,
    GIVES_ALL = GIVES_GIBBS_PROPERTIES | GIVES_HELMHOLTZ_ENERGY
};

/* What an input or a result of a state is made from. */
struct result_uses {
    ammix_quantity base;
    bool side[2];   /* the liquid, and the vapour */
    unsigned needs; /* what of those, as in enum model_gives */
    bool is_input;
};

struct model_descriptor {
    const char *name, *title, *family, *source, *range_text;
    struct model_range range;
    bool (*is_in_range)(const void *parameters,
                        const struct state *state); /* optional, beyond `range` */
    /* Optional, for a model whose functions have ranges of their own, within that of the state. */
    bool (*is_result_in_range)(const void *parameters, const struct state *state,
                               struct result_uses uses);
    unsigned gives;
    unsigned lacks[2]; /* what the liquid or the vapour does not have of that */
    double gas_constant;
    bool has_unmatched_curves; /* its bubble and dew points of a pure fluid differ */
    bool is_on_iapws_datum;
    bool has_reference_water; /* that of IAPWS-95, for which its transport properties were fitted */
    /* Optional: below this its liquid density is too far off for the transport correlations. */
    double transport_fails_below_T;
    /* The viscosity, conductivity or surface tension of a phase, in place of the built-in ones. */
    double (*transport)(const void *parameters, ammix_quantity which, ammix_phase side,
                        const struct phase *phase);
    unsigned own_transport[2]; /* which of them it replaces, in the liquid and in the vapour */
    /* Optional: a freezing line to report in place of the guideline's, which still bounds the
     * range. */
    ammix_status (*freezing_point)(const void *parameters, struct composition liquid, double *T);

    const struct model_option *options;
    int option_count;
    const char *table_columns;
    size_t parameters_size;
    /* Optional. It may fill in the options that follow from others. */
    bool (*configure)(struct settings *settings, void *parameters);

    const struct equation_of_state *eos; /* exactly one of these two */
    const struct correlation *correlation;
};

/* What the solvers may assume of a model. It is decided when the model opens, and each kind
 * promises less than the one before. */
enum model_kind {
    /* An equation of state with no azeotrope and no liquid close to splitting, so that p rises with
       x on every isotherm. */
    REGULAR_EQUATION,
    IRREGULAR_EQUATION, /* one that may have either */
    BROKEN_EQUATION,    /* one whose critical locus, or the surface below it, has a gap */
    GIBBS_ENERGY,       /* a consistent liquid and vapour, with no critical point */
    FITTED_FUNCTIONS,   /* fitted one by one, and known to be monotonic within their range */
    OWN_FUNCTIONS,      /* the caller's, which may be untidy: turn back, jump or have holes */
    OWN_PHASES          /* likewise, on the phase equilibrium of a base model */
};

struct atlas;

struct ammix_model {
    const struct model_descriptor *descriptor;
    enum model_kind kind;
    double *option;
    void *parameters;
    struct datum datum;
    const struct helmholtz_kernel *kernel; /* of an equation of state */
    struct atlas *atlas;                   /* of one, or of a Gibbs energy */
    const ammix_model *base;               /* of OWN_PHASES */
    ammix_model *own_base;                 /* closed with this one */
    ammix_datum datum_of_h, datum_of_s;
};

static inline bool is_equation(const ammix_model *model) {
    return model->kind < GIBBS_ENERGY;
}

static inline bool is_irregular(const ammix_model *model) {
    return model->kind > REGULAR_EQUATION && is_equation(model);
}

static inline bool has_gibbs_energy(const ammix_model *model) {
    return model->kind <= GIBBS_ENERGY;
}

static inline bool is_untidy(const ammix_model *model) {
    return model->kind >= OWN_FUNCTIONS;
}

static inline enum instruction_set instruction_set_of(const ammix_model *model) {
    return is_equation(model) ? model->kernel->instruction_set : widest_supported();
}

static inline bool has_curve(const struct saturation_curve *curve) {
    return curve->T_from_p || curve->p_from_T;
}

/* Whether a model knows the composition of that one of two coexisting phases. */
static inline bool knows_side(const ammix_model *model, ammix_phase side) {
    const struct correlation *correlation = model->descriptor->correlation;
    return is_equation(model) || model->kind == OWN_PHASES ||
           (side == AMMIX_LIQUID ? has_curve(&correlation->bubble)
                                 : correlation->ln_alpha || has_curve(&correlation->dew));
}

const struct model_descriptor *find_descriptor(const char *name);

/* No state is sought beyond these bounds, far outside every model's range. */
#define COLDEST_T 150.0
#define HOTTEST_T 2000.0
#define LOWEST_P 1e-100
#define HIGHEST_P 1e9
#define HIGHEST_RHO 9e4

/* Where saturated states lie: from the freezing point of ammonia to beyond the critical point of
 * water. */
#define USUAL_RANGE ((struct model_range){195, 700, 100, 25e6})

#endif
