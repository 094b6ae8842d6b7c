#define KERNEL_IS_BLOCK
#define KERNEL_NAME(name) nist2018_##name##_avx512
#include "nist2018/kernel.h"
