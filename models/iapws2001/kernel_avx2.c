#define KERNEL_NAME(name) iapws2001_##name##_avx2
#include "iapws2001/kernel.h"
