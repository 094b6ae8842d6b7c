/* What the cubic and the association models share: k12, the ideal gas and the range of IAPWS G4-01.
 */
#ifndef AMMIX_MIXTURE_MODEL_H
#define AMMIX_MIXTURE_MODEL_H

#include "core/guideline.h"
#include "core/transport_options.h"
#include "iapws2001/kernels.h"

#define GAS_CONSTANT 8.314462618

/* A model's options begin with these. */
enum { K12, K12_0, K12_T, FIRST_PURE_OPTION };
// clang-format off
#define K12_OPTIONS \
    {"k12", NO_VALUE, -1, 1}, {"k12_0", NO_VALUE, -2, 2}, {"k12_T", NO_VALUE, -0.01, 0.01, .unit = "1/K"}
// clang-format on

/* k12 = at_0K + slope T */
struct k12_line {
    double at_0K, slope;
};

/* Fills in the options that are not set. False if a constant k12 and a line contradict each other.
 */
static inline bool choose_k12(double *option, struct k12_line usual, struct k12_line *out) {
    if (!isnan(option[K12]) && !(isnan(option[K12_0]) && isnan(option[K12_T]))) {
        return false;
    }
    *out = isnan(option[K12]) ? (struct k12_line){or_else(option[K12_0], usual.at_0K),
                                                  or_else(option[K12_T], usual.slope)}
                              : (struct k12_line){option[K12], 0};
    option[K12] = NO_VALUE;
    option[K12_0] = out->at_0K;
    option[K12_T] = out->slope;
    return true;
}

static inline struct helmholtz_kernel kernel_with_guideline_gas(residual_function *residual) {
#ifdef AMMIX_X86_KERNELS
    const enum instruction_set set = widest_supported();
    if (set != PORTABLE) {
        return (struct helmholtz_kernel){residual, iapws2001_ideal_gas_avx2,
                                         .ideal_gases = set == AVX2 ? iapws2001_ideal_gases_avx2
                                                                    : iapws2001_ideal_gases_avx512,
                                         .instruction_set = set};
    }
#endif
    return (struct helmholtz_kernel){residual, iapws2001_ideal_gas_portable};
}

/* For parameters that begin with their kernel. */
static inline const struct helmholtz_kernel *leading_kernel(const void *parameters) {
    return parameters;
}

/* The part of a descriptor that these models have in common. */
#define MIXTURE_MODEL(option_table)                                                                \
    .range_text = GUIDELINE_RANGE_TEXT, .range = GUIDELINE_RANGE, .gives = GIVES_ALL,              \
    .gas_constant = GAS_CONSTANT, .options = (option_table),                                       \
    .option_count = COUNT_OF(option_table)

#endif
