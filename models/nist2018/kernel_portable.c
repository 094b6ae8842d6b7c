#define KERNEL_NAME(name) nist2018_##name##_portable
#include "nist2018/kernel.h"
