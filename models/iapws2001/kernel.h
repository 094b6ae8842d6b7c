/* The IAPWS-2001 kernel, for a file that defines KERNEL_NAME. */
#include "iapws2001/ideal_gas.h"
#include "iapws2001/kernels.h"
#include "iapws2001/residual.h"

#define KERNEL_RESIDUAL iapws2001_residual
#define KERNEL_IDEAL_GAS iapws2001_ideal_gas
#include "helmholtz/kernel_body.h"
