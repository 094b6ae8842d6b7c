/* The builds of a multi-fluid kernel, which kernel_body.h defines. */
#ifndef AMMIX_KERNEL_BUILDS_H
#define AMMIX_KERNEL_BUILDS_H

#include "helmholtz/helmholtz.h"

#define DECLARE_FOR_ONE_STATE(model, set)                                                          \
    void model##_residual_##set(const void *parameters, double T, double rho,                      \
                                struct composition z, struct residual *out);                       \
    void model##_ideal_gas_##set(double T, struct ideal_gas *out);                                 \
    void model##_fields_##set(const struct datum *datum, double T, double rho,                     \
                              struct composition z, double *fields)

#define DECLARE_FOR_BLOCKS(model, set)                                                             \
    void model##_block_##set(const struct datum *datum, const struct block_input *in,              \
                             double *fields);                                                      \
    void model##_residuals_##set(const void *in, void *out);                                       \
    void model##_ideal_gases_##set(const void *T, void *out)

#define DECLARE_KERNELS(model)                                                                     \
    DECLARE_FOR_ONE_STATE(model, portable);                                                        \
    DECLARE_FOR_ONE_STATE(model, avx2);                                                            \
    DECLARE_FOR_BLOCKS(model, avx2);                                                               \
    DECLARE_FOR_BLOCKS(model, avx512)

#define FOR_ONE_STATE(model, set)                                                                  \
    model##_residual_##set, model##_ideal_gas_##set, model##_fields_##set
#define FOR_BLOCKS(model, set)                                                                     \
    model##_block_##set, model##_residuals_##set, model##_ideal_gases_##set

/* By instruction set. One state has too little to fill 512 bits, and runs slower on them. */
#ifdef AMMIX_X86_KERNELS
#define KERNEL_TABLE(model)                                                                        \
    {                                                                                              \
        {FOR_ONE_STATE(model, portable)},                                                          \
            {FOR_ONE_STATE(model, avx2), FOR_BLOCKS(model, avx2), AVX2}, {                         \
            FOR_ONE_STATE(model, avx2), FOR_BLOCKS(model, avx512), AVX512                          \
        }                                                                                          \
    }
#else
#define KERNEL_TABLE(model)                                                                        \
    {                                                                                              \
        { FOR_ONE_STATE(model, portable) }                                                         \
    }
#endif

#endif
