/* What the caller has defined, and the correlation that its functions make. */
#ifndef AMMIX_DEFINED_MODEL_H
#define AMMIX_DEFINED_MODEL_H

#include "core/model.h"
#include "defined/curve_table.h"

enum callback_role {
    ROLE_T,
    ROLE_P,
    ROLE_COMPOSITION,
    ROLE_DENSITY,
    ROLE_H,
    ROLE_S,
    ROLE_CP,
    ROLE_VISCOSITY, /* the roles from here on may stand beside a residual */
    ROLE_CONDUCTIVITY,
    ROLE_SURFACE_TENSION,
    ROLE_FREEZING,
    ROLE_COUNT
};

/* The lowest and highest of each. */
struct function_range {
    bool is_stated;
    double T[2], p[2], x[2];
};

struct callback {
    ammix_quantity result;
    ammix_function function; /* NULL if there is none */
    void *context;
    struct function_range range;
};

struct ammix_definition {
    struct callback callbacks[2][ROLE_COUNT]; /* by ammix_phase */
    struct model_range range;
    bool states_T, states_p, has_function_range;
    double x_range[2];
    const ammix_model *base;
    ammix_function sampler;  /* NULL if the curves are not to be tabulated */
    ammix_residual residual; /* NULL for a correlation */
    void *residual_context;
    struct callback greatest_density;
    double gas_constant;
};

/* Of one curve, over the two ranges in which an inverse looks first. */
struct curve_tables {
    struct curve_table likely, usual;
};

/* The parameters of such a model, which hold its descriptor too. */
struct defined_model {
    struct ammix_definition definition;
    struct model_descriptor descriptor;
    struct helmholtz_kernel kernel; /* of an equation of state */
    struct correlation correlation;
    struct model_range likely;
    struct curve_tables *tables; /* by ammix_phase; only with a sampler */
    struct curve_tables room_for_tables[];
};

/* The place for the function that gives `result`; NULL if no function can. */
struct callback *callback_for(struct ammix_definition *definition, ammix_quantity result);

/* NaN if it has no function, or that has no finite answer. */
double call_back(const struct callback *callback, double T, double p, struct composition z);

bool is_in_defined_range(const void *parameters, const struct state *state);

/* What a phase has from a function in that role, as in enum model_gives. */
unsigned given_by_role(enum callback_role role);

/* Adds the caller's transport functions to the descriptor. */
void describe_own_transport(struct defined_model *model);

bool defines_saturation(const struct ammix_definition *definition);

/* What the sampler gives for the curve of `side`: the one of T and p that is NaN here. */
double sample_curve(const struct defined_model *model, ammix_phase side, double T, double p,
                    struct composition z);

/* Fills in the rest of a model from its definition. False if that has no function. */
bool describe_defined_model(struct defined_model *model);

#endif
