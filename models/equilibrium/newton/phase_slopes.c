#include "equilibrium/newton/phase_slopes.h"

#include "equilibrium/newton/linear_phase.h"

struct phase_slopes slopes_of_phase(const ammix_model *model, ammix_phase side,
                                    const struct phase *phase) {
    struct linear_phase linear = {
        .y = is_equation(model) ? phase->rho : phase->p, .h2o = phase->z.h2o, .nh3 = phase->z.nh3};
    linearise(model, side, phase->T, &linear);
    add_heat_slopes(model, phase->T, &linear, 1);
    const struct linear parts[SLOPED_QUANTITIES] = {linear.water, linear.exchange, linear.p,
                                                    linear.v,     linear.h,        linear.s};
    struct phase_slopes slopes;
    memcpy(slopes.of, parts, sizeof parts);
    return slopes;
}
