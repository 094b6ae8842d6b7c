#include "equilibrium/phases/phase_names.h"

#include "equilibrium/phases/tie_lines.h"

/* In mol/m3. Critical densities lie from about 11000 to 19000 in every model, far from both. */
#define SURELY_VAPOUR_RHO 4000
#define SURELY_LIQUID_RHO 27000

void name_phase(const ammix_model *model, struct state *state) {
    if (!is_equation(model) || state->kind == AMMIX_TWO_PHASE) {
        return;
    }
    const struct composition z = state->z;
    const double rho = state->phase[0].rho;
    if (rho < SURELY_VAPOUR_RHO && state->p < model->atlas->least_critical_p) {
        state->kind = AMMIX_VAPOUR;
        return;
    }
    if (rho > SURELY_LIQUID_RHO && state->T < model->atlas->least_critical_T) {
        state->kind = AMMIX_LIQUID;
        return;
    }
    const struct critical_estimate critical = atlas_critical(model->atlas, z);
    if (!is_below_estimate(model, z, &critical, (struct condition){AMMIX_T, state->T})) {
        state->kind = is_below_estimate(model, z, &critical, (struct condition){AMMIX_P, state->p})
                          ? AMMIX_VAPOUR
                          : AMMIX_SUPERCRITICAL;
    } else {
        state->kind =
            rho <= SURELY_LIQUID_RHO &&
                    is_below_estimate(model, z, &critical, (struct condition){AMMIX_RHO, rho})
                ? AMMIX_VAPOUR
                : AMMIX_LIQUID;
    }
}
