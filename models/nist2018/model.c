#include "core/model.h"
#include "core/freezing.h"
#include "core/guideline.h"
#include "core/transport_options.h"
#include "nist2018/kernels.h"

static const struct helmholtz_kernel *kernel(const void *parameters) {
    static const struct helmholtz_kernel kernels[] = KERNEL_TABLE(nist2018);
    (void)parameters;
    return &kernels[widest_supported()];
}

/* Its cv turns negative in cold liquid: at about 222 K for x = 0.3, and 207 K for x = 0.5. */
static double liquid_fails_below_T(double x) {
    return 230 - 80 * at_least(x - 0.4, 0);
}

static const struct equation_of_state eos = {.kernel = kernel,
                                             .liquid_fails_below_T = liquid_fails_below_T};

/* Below this line the liquid's heat capacity lies over 10 % under that of IAPWS-2001, and then
 * falls to zero. The line was drawn here, from that comparison up to 40 MPa. */
static bool is_in_range(const void *parameters, const struct state *state) {
    (void)parameters;
    const struct phase *liquid = liquid_of(state);
    return !liquid || state->T >= 272 - 60 * liquid->z.nh3 - 29 * square(liquid->z.nh3);
}

static const struct model_option options[] = {TRANSPORT_OPTIONS};

const struct model_descriptor nist2018_model = {
    .name = "nist2018",
    .title = "NIST-2018",
    .family = "helmholtz",
    .source = "the mixture model of REFPROP 10, as in Neumann et al., Int. J. Thermophys. 44, 178 "
              "(2023); ammonia by Gao et al. (2023)",
    .range_text = GUIDELINE_RANGE_TEXT "; liquid above (272 - 60 x - 29 x^2) K",
    .range = GUIDELINE_RANGE,
    .is_in_range = is_in_range,
    .gives = GIVES_ALL,
    .gas_constant = 8.314462618,
    .has_reference_water = true,
    .options = options,
    .option_count = COUNT_OF(options),
    .eos = &eos,
};
