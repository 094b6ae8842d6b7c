#define KERNEL_NAME(name) iapws2001_##name##_portable
#include "iapws2001/kernel.h"
