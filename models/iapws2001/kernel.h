/* The IAPWS-2001 kernel, for a file that defines KERNEL_NAME. */
#include "iapws2001/ideal_gas.h"
#include "iapws2001/kernels.h"
#include "iapws2001/residual.h"

#define KERNEL_RESIDUAL iapws2001_residual
#define KERNEL_IDEAL_GAS iapws2001_ideal_gas
#include "helmholtz/kernel_body.h"

#ifndef KERNEL_IS_BLOCK
/* The same source once more, with numbers that the compiler cannot fold in. */
void KERNEL_NAME(refitted)(const void *parameters, double T, double rho, struct composition z,
                           struct residual *out) {
    const struct refit *refit = parameters;
    struct power_term terms[DEPARTURE_TERMS];
    UNROLLED for (int i = 0; i < DEPARTURE_TERMS; i++) {
        const struct power_term *term = &departure_terms[i];
        terms[i] = (struct power_term){refit->a[i], term->t, term->d, term->e};
    }
    real ln_x = z.nh3;
    log_of_each(&ln_x, 1);
    const struct mixture sum = residual_by(refit->rule, terms, T, rho, z.h2o, z.nh3, ln_x);
    *out = residual_from_mixture(&sum);
}
#endif
