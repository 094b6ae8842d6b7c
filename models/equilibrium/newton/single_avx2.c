#define NEWTON_NAME newton_avx2
#include "equilibrium/newton/iteration.h"
