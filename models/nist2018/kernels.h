/* The builds of the NIST kernel. */
#ifndef AMMIX_NIST2018_KERNELS_H
#define AMMIX_NIST2018_KERNELS_H

#include "helmholtz/kernel_builds.h"

DECLARE_KERNELS(nist2018);

#endif
