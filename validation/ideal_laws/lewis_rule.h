/* The Lewis rule: a component's fugacity coefficient is that of the pure fluid at the same T, p. */
#ifndef AMMIX_LEWIS_RULE_H
#define AMMIX_LEWIS_RULE_H

#include "inputs/models/model_choice.h"
#include "inputs/quantities/ask.h"
#include "validation/ideal_laws/causes.h"

/* Where the pure fluids' coefficients come from: a model, or Lee-Kesler. */
struct pure_source {
    const char *label;
    const ammix_model *model; /* NULL for Lee-Kesler */
    double Tc[2], pc[2], omega[2];
};

/* A model, or "lee-kesler", which has the textbook constants unless options as for
 * peng-robinson follow it. */
struct pure_source open_pure_source(const char *text);

/* `component` is 0 for water and 1 for ammonia. `flags` may ask for a root. */
double pure_phi(const struct pure_source *source, int component, double T, double p, unsigned flags,
                ammix_status *status, double *phase);

struct lewis_result {
    double T, p, x, phase;
    double phi[2], pure_phi[2], pure_phase[2];
    double error[2]; /* 100 (f_Lewis - f) / f */
    ammix_status status;
    /* Their product is pure_phi / phi. The first two are by the mixture's own model, so that what
     * another source of the pure fluid adds is not taken for physics. */
    double phase_factor[2], mixing_factor[2], source_factor[2];
    double same_phi[2];     /* of the pure fluid in the mixture's phase; NaN if it has none */
    double stable_phase[2]; /* of the pure fluid by that model */
    enum cause cause[2];
};

/* The mixture is taken as one phase, metastable if need be. Each pure fluid is in its stable
 * phase, or with `in_same_phase` in the mixture's. */
struct lewis_result lewis_rule(const ammix_model *mixture, const struct pure_source *source,
                               struct inputs inputs, bool in_same_phase);

#endif
