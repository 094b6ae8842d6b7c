/* The builds of the IAPWS-2001 kernel. Other models borrow its ideal gas. */
#ifndef AMMIX_IAPWS2001_KERNELS_H
#define AMMIX_IAPWS2001_KERNELS_H

#include "helmholtz/kernel_builds.h"

DECLARE_KERNELS(iapws2001);

#endif
