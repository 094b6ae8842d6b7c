/* The model interface: one constant descriptor per model, at one of two depths. */
#ifndef AMMIX_MODEL_H
#define AMMIX_MODEL_H

#include "core/state.h"
#include "helmholtz/helmholtz.h"

enum { MAX_OPTIONS = 12 };

/* What the caller chose. Options stand in the descriptor's order, defaults filled in. */
struct settings {
    double option[MAX_OPTIONS];
    size_t table_size;
    const double *table;
};

struct model_option {
    const char *name;
    double initial; /* NaN: not set unless the caller sets it */
    double low, high;
    const char *const *choices; /* words for the values 0 to `high`, or NULL */
};

/* Bounds around a fold in the critical locus; x spans every tie line within those on T and p. */
struct fold {
    double T[2], p[2], x[2];
};

/* An equation of state gives its Helmholtz energy. All else follows in equilibrium/. */
struct equation_of_state {
    const struct helmholtz_kernel *(*kernel)(const void *parameters);
    double (*cross_attraction)(const void *parameters, double T); /* optional */
    /* Optional: below this the liquid may be unphysical although it is not frozen. */
    double liquid_fails_below_T;
    const struct fold *fold; /* optional */
};

/* A correlation gives saturation and phase properties directly. NaN means "none". */
struct correlation {
    /* The bubble point of liquid z: T from p or p from T, as `bubble_input` says. */
    ammix_quantity bubble_input;
    double (*bubble)(const void *parameters, double input, struct composition z);
    /* The relative volatility at a bubble point. */
    double (*ln_alpha)(const void *parameters, double T, double p, struct composition z);
    /* Optional: a published dew temperature, which then answers for Q = 1. */
    double (*dew_T)(const void *parameters, double p, struct composition z);
    /* Optional: fills in what it knows of a phase whose T, p and z are set. */
    bool (*phase)(const void *parameters, ammix_phase side, struct phase *phase);
    /* Beyond these pressures the saturation functions turn back, and are not used. */
    double lowest_p, highest_p;
};

enum model_gives {
    GIVES_ENTHALPY = 1,
    GIVES_GIBBS_ENERGY = 2, /* and so v, s, cp and fugacities */
    GIVES_HELMHOLTZ_ENERGY = 4
};
#define GIVES_ALL (GIVES_ENTHALPY | GIVES_GIBBS_ENERGY | GIVES_HELMHOLTZ_ENERGY)

struct model_range {
    double lowest_T, highest_T, lowest_p, highest_p;
};

struct model_descriptor {
    const char *name, *title, *source, *range_text;
    struct model_range range;
    bool (*is_in_range)(const struct state *state); /* optional, beyond `range` */
    unsigned gives;
    double gas_constant;
    bool is_on_iapws_datum;
    /* Optional: below this its liquid density is too far off for the transport correlations. */
    double transport_fails_below_T;

    const struct model_option *options;
    int option_count;
    const char *table_columns;
    size_t parameters_size;
    /* Optional. It may fill in the options that follow from others. */
    bool (*configure)(struct settings *settings, void *parameters);

    const struct equation_of_state *eos; /* exactly one of these two */
    const struct correlation *correlation;
};

struct atlas;

struct ammix_model {
    const struct model_descriptor *descriptor;
    double option[MAX_OPTIONS];
    void *parameters;
    struct datum datum;
    const struct helmholtz_kernel *kernel; /* NULL for a correlation, as is the atlas */
    struct atlas *atlas;
};

const struct model_descriptor *find_descriptor(const char *name);

/* No state is sought beyond these bounds, far outside every model's range. */
#define COLDEST_T 150.0
#define HOTTEST_T 2000.0
#define LOWEST_P 1e-100
#define HIGHEST_P 1e9
#define HIGHEST_RHO 9e4

#endif
