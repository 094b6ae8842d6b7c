/* The builds of the IAPWS-2001 kernel. Other models borrow its ideal gas. */
#ifndef AMMIX_IAPWS2001_KERNELS_H
#define AMMIX_IAPWS2001_KERNELS_H

#include "helmholtz/kernel_builds.h"

DECLARE_KERNELS(iapws2001);

enum { DEPARTURE_TERMS = 14 };

struct mixing_rule {
    double kT, kV, alpha, beta, gamma;
};

/* The equation with other mixture parameters than the guideline's. */
struct refit {
    struct mixing_rule rule;
    double a[DEPARTURE_TERMS];
};

/* Their parameters begin with a struct refit. */
residual_function iapws2001_refitted_portable, iapws2001_refitted_avx2;

#endif
