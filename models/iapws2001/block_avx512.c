#define KERNEL_IS_BLOCK
#define KERNEL_NAME(name) iapws2001_##name##_avx512
#include "iapws2001/kernel.h"
