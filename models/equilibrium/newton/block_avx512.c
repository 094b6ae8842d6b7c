#define KERNEL_IS_BLOCK
#define NEWTON_NAME newton_block_avx512
#include "equilibrium/newton/iteration.h"
