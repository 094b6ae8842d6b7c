/* What the solvers pass around: one phase, a state of one or two, and a condition on it.
 * All of it is on the model's native datum. */
#ifndef AMMIX_STATE_H
#define AMMIX_STATE_H

#include "core/composition.h"
#include "core/numeric.h"

#include <ammix/ammix.h>

/* NaN marks what a model does not give. */
struct phase {
    double T, p, rho;
    struct composition z;
    double h, s, cv, cp;
    double dp_dT, dp_drho, dp_dx, du_dx; /* each with the others of T, rho and x held */
    double ln_Zphi[2];                   /* ln(Z phi), which exists at negative p too */
    double mixing_stability;             /* negative where the phase would unmix unaided */
};

/* Keeps exp(-ln alpha) above underflow. */
#define GREATEST_LN_ALPHA 600

struct state {
    double T, p;
    struct composition z;
    ammix_phase kind; /* the solvers set only AMMIX_TWO_PHASE, or the side they came from */
    double Q;         /* NaN in one phase */
    double ln_alpha;  /* relative volatility: the vapour's logit less the liquid's */
    int answers;
    bool is_quality_open;  /* the inputs do not fix Q, so it is not reported */
    bool is_proven_stable; /* by the tangent-plane test, which need not be repeated */
    struct phase phase[2]; /* by ammix_phase; a single phase is the first */
};

/* `quantity` is one of T, p, v, h, s, u, Q and Q_mass. */
struct condition {
    ammix_quantity quantity;
    double value;
};

static inline struct phase unknown_phase(double T, double p, struct composition z) {
    return (struct phase){.T = T,
                          .p = p,
                          .z = z,
                          .rho = NO_VALUE,
                          .h = NO_VALUE,
                          .s = NO_VALUE,
                          .cv = NO_VALUE,
                          .cp = NO_VALUE,
                          .dp_dT = NO_VALUE,
                          .dp_drho = NO_VALUE,
                          .dp_dx = NO_VALUE,
                          .du_dx = NO_VALUE,
                          .ln_Zphi = {NO_VALUE, NO_VALUE},
                          .mixing_stability = NO_VALUE};
}

/* Completes a state whose phase[0] is filled in. */
void state_as_single(struct state *state, ammix_phase side);

/* Completes a state whose two phases are filled in, as the bubble point of its liquid. */
void state_as_tie_line(struct state *state, double ln_alpha);

/* Any quantity that a condition can hold. */
double phase_value(const struct phase *phase, ammix_quantity quantity);
double state_value(const struct state *state, ammix_quantity quantity);

/* The relative or reduced amount by which the state exceeds the condition. */
double state_mismatch(const struct state *state, struct condition condition);

double mass_quality(double Q, struct composition liquid, struct composition vapour);
double molar_quality(double Q_mass, struct composition liquid, struct composition vapour);

/* Of two phases: ln(rho_liq / rho_vap). */
static inline double gap_of(const struct state *tie) {
    return log(tie->phase[AMMIX_LIQUID].rho / tie->phase[AMMIX_VAPOUR].rho);
}

static inline bool is_quality(ammix_quantity quantity) {
    return quantity == AMMIX_Q || quantity == AMMIX_Q_MASS;
}

static inline ammix_status worse_status(ammix_status a, ammix_status b) {
    return a > b ? a : b;
}

#endif
