#include "core/model.h"
#include "core/guideline.h"
#include "core/transport_options.h"
#include "iapws2001/kernels.h"

static const char *const instruction_sets[] = {"portable", "avx2", "avx512"};

/* The widest instruction set that may be used; the processor may limit it further. */
static const struct model_option options[] = {{"simd", AVX512, PORTABLE, AVX512, instruction_sets},
                                              TRANSPORT_OPTIONS};

static const struct helmholtz_kernel kernels[] = KERNEL_TABLE(iapws2001);

static bool configure(struct settings *settings, void *parameters) {
    settings->option[0] = at_most(settings->option[0], widest_supported());
    *(int *)parameters = (int)settings->option[0];
    return true;
}

static const struct helmholtz_kernel *kernel(const void *parameters) {
    return &kernels[*(const int *)parameters];
}

/* The critical temperature rises by 0.07 K from x = 0.899 to 0.902, against its fall elsewhere. */
static const struct fold fold = {
    .T = {445.9, 446.25}, .p = {14.93e6, 14.985e6}, .x = {0.87, 0.925}};

static const struct equation_of_state eos = {.kernel = kernel, .fold = &fold};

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
    .parameters_size = sizeof(int),
    .configure = configure,
    .eos = &eos,
};
