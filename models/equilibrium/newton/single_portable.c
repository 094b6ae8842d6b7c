#define NEWTON_NAME newton_portable
#include "equilibrium/newton/iteration.h"
