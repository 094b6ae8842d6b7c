#define KERNEL_NAME(name) nist2018_##name##_avx2
#include "nist2018/kernel.h"
