#include "core/transport_options.h"
#include "gibbs/coefficients.h"
#include "gibbs/gibbs_form.h"

static bool configure_ibrahim_klein(struct settings *settings, void *parameters) {
    (void)settings;
    for (int i = 0; i < COUNT_OF(excess_coefficients); i++) {
        ((struct gibbs_parameters *)parameters)->E[i] = excess_coefficients[i].ibrahim_klein;
    }
    return true;
}

static bool configure_ziegler_trepp(struct settings *settings, void *parameters) {
    (void)settings;
    for (int i = 0; i < COUNT_OF(excess_coefficients); i++) {
        ((struct gibbs_parameters *)parameters)->E[i] = excess_coefficients[i].ziegler_trepp;
    }
    return true;
}

static const struct model_option options[] = {TRANSPORT_OPTIONS};

const struct model_descriptor ibrahim_klein_model = {
    .name = "ibrahim-klein",
    .title = "Ibrahim-Klein",
    .family = "gibbs",
    .source = "Ibrahim and Klein, ASHRAE Trans. 99(1), 1495 (1993)",
    .range_text = "230 to 600 K, 0.02 to 11 MPa",
    .range = {230, 600, 0.02e6, 11e6},
    .gives = GIVES_GIBBS_PROPERTIES,
    .gas_constant = GIBBS_GAS_CONSTANT,
    .options = options,
    .option_count = COUNT_OF(options),
    .parameters_size = sizeof(struct gibbs_parameters),
    .configure = configure_ibrahim_klein,
    .correlation = &gibbs_correlation,
};

const struct model_descriptor ziegler_trepp_model = {
    .name = "ziegler-trepp",
    .title = "Ziegler-Trepp",
    .family = "gibbs",
    .source = "Ziegler and Trepp, Int. J. Refrig. 7, 101 (1984); excess coefficients from one "
              "unlabelled transcription",
    .range_text = "230 to 500 K, 0.02 to 5 MPa",
    .range = {230, 500, 0.02e6, 5e6},
    .gives = GIVES_GIBBS_PROPERTIES,
    .gas_constant = GIBBS_GAS_CONSTANT,
    .options = options,
    .option_count = COUNT_OF(options),
    .parameters_size = sizeof(struct gibbs_parameters),
    .configure = configure_ziegler_trepp,
    .correlation = &gibbs_correlation,
};
