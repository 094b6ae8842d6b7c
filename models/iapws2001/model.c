#include "core/model.h"
#include "core/guideline.h"
#include "core/transport_options.h"
#include "iapws2001/coefficients.h"

static const char *const instruction_sets[] = {"portable", "avx2", "avx512"};

enum { SIMD, KT = 1 + TRANSPORT_OPTION_COUNT, KV, ALPHA, BETA, GAMMA, FIRST_COEFFICIENT };

// clang-format off
#define COEFFICIENT(number) {"a[" #number "]", NO_VALUE, -10, 10}

/* simd is the widest instruction set that may be used; the processor may limit it further. The
 * mixture parameters leave the pure fluids, and so the datum, as they are. */
static const struct model_option options[] = {
    {"simd", AVX512, PORTABLE, AVX512, instruction_sets},
    TRANSPORT_OPTIONS,
    {"kT", NO_VALUE, 0.7, 1.3},
    {"kV", NO_VALUE, 0.7, 1.8},
    {"alpha", NO_VALUE, 0.2, 3},
    {"beta", NO_VALUE, 0.2, 3},
    {"gamma", NO_VALUE, 0.2, 3},
    COEFFICIENT(1), COEFFICIENT(2), COEFFICIENT(3), COEFFICIENT(4), COEFFICIENT(5),
    COEFFICIENT(6), COEFFICIENT(7), COEFFICIENT(8), COEFFICIENT(9), COEFFICIENT(10),
    COEFFICIENT(11), COEFFICIENT(12), COEFFICIENT(13), COEFFICIENT(14)};
// clang-format on

struct parameters {
    struct refit refit;
    bool is_refitted;
    struct helmholtz_kernel kernel;
};

static double choose(double *option, double published, struct parameters *out) {
    *option = or_else(*option, published);
    out->is_refitted = out->is_refitted || *option != published;
    return *option;
}

/* A refit evaluates one state at a time. */
static struct helmholtz_kernel refitted(struct helmholtz_kernel tuned) {
    residual_function *residual = iapws2001_refitted_portable;
#ifdef AMMIX_X86_KERNELS
    residual = tuned.instruction_set == PORTABLE ? residual : iapws2001_refitted_avx2;
#endif
    return (struct helmholtz_kernel){residual, tuned.ideal_gas, .ideal_gases = tuned.ideal_gases,
                                     .instruction_set = tuned.instruction_set};
}

static bool configure(struct settings *settings, void *parameters) {
    static const struct helmholtz_kernel kernels[] = KERNEL_TABLE(iapws2001);
    struct parameters *out = parameters;
    double *option = settings->option;
    struct mixing_rule *rule = &out->refit.rule;
    rule->kT = choose(&option[KT], published_rule.kT, out);
    rule->kV = choose(&option[KV], published_rule.kV, out);
    rule->alpha = choose(&option[ALPHA], published_rule.alpha, out);
    rule->beta = choose(&option[BETA], published_rule.beta, out);
    rule->gamma = choose(&option[GAMMA], published_rule.gamma, out);
    for (int i = 0; i < DEPARTURE_TERMS; i++) {
        out->refit.a[i] = choose(&option[FIRST_COEFFICIENT + i], departure_terms[i].n, out);
    }
    option[SIMD] = at_most(option[SIMD], widest_supported());
    const struct helmholtz_kernel tuned = kernels[(int)option[SIMD]];
    out->kernel = out->is_refitted ? refitted(tuned) : tuned;
    return true;
}

static const struct helmholtz_kernel *kernel(const void *parameters) {
    return &((const struct parameters *)parameters)->kernel;
}

/* The critical temperature rises by 0.07 K from x = 0.899 to 0.902, against its fall elsewhere.
 * Other mixture parameters move that out of these bounds. */
static const struct fold *fold(const void *parameters) {
    static const struct fold published = {
        .T = {445.9, 446.25}, .p = {14.93e6, 14.985e6}, .x = {0.87, 0.925}};
    return ((const struct parameters *)parameters)->is_refitted ? NULL : &published;
}

static const struct equation_of_state eos = {.kernel = kernel, .fold = fold};

const struct model_descriptor iapws2001_model = {
    .name = "iapws2001",
    .title = "IAPWS-2001",
    .family = "helmholtz",
    .source = "IAPWS G4-01 (2001); Tillner-Roth and Friend, J. Phys. Chem. Ref. Data 27, 63 (1998)",
    .range_text = GUIDELINE_RANGE_TEXT,
    .range = GUIDELINE_RANGE,
    .gives = GIVES_ALL,
    .gas_constant = 8.314471,
    .is_on_iapws_datum = true,
    .has_reference_water = true,
    .options = options,
    .option_count = COUNT_OF(options),
    .parameters_size = sizeof(struct parameters),
    .configure = configure,
    .eos = &eos,
};
