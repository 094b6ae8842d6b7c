/* The kernels and the fast path are compiled for each of these. CMake compiles a file whose name
 * ends in _avx2.c or _avx512.c for that instruction set, and only for x86-64. */
#ifndef AMMIX_INSTRUCTION_SETS_H
#define AMMIX_INSTRUCTION_SETS_H

enum instruction_set { PORTABLE, AVX2, AVX512 };

static inline enum instruction_set widest_supported(void) {
#ifdef AMMIX_X86_KERNELS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") ? AVX512
                                                                                       : AVX2;
    }
#endif
    return PORTABLE;
}

#endif
