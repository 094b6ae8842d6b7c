/* A pure fluid's critical point with no estimate: the hottest isotherm that still has a loop. */
#ifndef AMMIX_ROUGH_CRITICAL_H
#define AMMIX_ROUGH_CRITICAL_H

#include "helmholtz/helmholtz.h"

/* Within 0.2 K and a few per cent. T is 0 if there is no loop at water's triple point, and
 * HOTTEST_T or more if the loop never closes. */
struct rough_critical {
    double T, rho;
};

struct rough_critical find_rough_critical(residual_function *residual, const void *parameters,
                                          enum component which);

#endif
