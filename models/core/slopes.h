/* A phase to first order, for Newton's method. The variables are ln T, the logit of x, and ln y,
 * where y is the model's other natural variable: rho for a Helmholtz energy and p for a Gibbs
 * energy. */
#ifndef AMMIX_SLOPES_H
#define AMMIX_SLOPES_H

enum { SLOPE_VALUE, SLOPE_T, SLOPE_Y, SLOPE_X, SLOPE_PARTS };

/* The first is ln(f_h2o), and the second ln(f_nh3 / f_h2o). Their values, but not their slopes,
 * leave out ln(y x_h2o) and the logit, so that a pure fluid needs no logarithm of zero. Both may
 * leave out any function of T alone. */
enum { SLOPES_WATER, SLOPES_EXCHANGE, SLOPES_P, SLOPES_V, SLOPES_H, SLOPES_S, SLOPED_QUANTITIES };

struct phase_slopes {
    double of[SLOPED_QUANTITIES][SLOPE_PARTS];
};

#endif
