/* A tie line, in the unknowns of Newton's method. */
#ifndef AMMIX_TIE_POINT_H
#define AMMIX_TIE_POINT_H

#include "core/model.h"

/* The unknowns. The density gap, ln(rho_liq / rho_vap), falls steadily to zero at the critical
 * point, so it tells where a tie line lies even where T and p do not. The relative volatility
 * is exp(alpha_slope * gap), and that slope stays finite there. The shift is the logit of the
 * liquid's composition less that of the overall one. */
enum { TIE_LN_T, TIE_LN_RHO, TIE_GAP, TIE_SHIFT, TIE_ALPHA_SLOPE, TIE_Q, TIE_UNKNOWNS };

struct tie_point {
    double at[TIE_UNKNOWNS];
};

#endif
