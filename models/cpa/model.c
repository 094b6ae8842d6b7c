/* Cubic plus association: Kontogeorgis, Voutsas, Yakoumis and Tassios, Ind. Eng. Chem. Res. 35,
 * 4310 (1996), with the simplified radial distribution function of Kontogeorgis and others (1999).
 */
#include "cubic/cubic.h"
#include "energy/association.h"

/* Of water and then of ammonia. Tc is only a parameter: the equation's own critical points lie
 * higher. */
enum { TC, A0, B, C1, EPS, BETA, PURE_OPTIONS };

static const struct model_option options[] = {
    K12_OPTIONS,
    {"Tc_h2o", 647.3, 550, 750, .unit = "K"},
    {"a0_h2o", 0.12277, 0.01, 1, .unit = "Pa m6/mol2"},
    {"b_h2o", 14.515e-6, 12e-6, 25e-6, .unit = "m3/mol"},
    {"c1_h2o", 0.67359, -1, 3},
    {"eps_h2o", 16655, 0, 30000, .unit = "J/mol"},
    {"beta_h2o", 0.0692, 0, 2},
    {"Tc_nh3", 405.6, 350, 500, .unit = "K"},
    {"a0_nh3", 0.21956, 0.01, 1, .unit = "Pa m6/mol2"},
    {"b_nh3", 20.137e-6, 12e-6, 35e-6, .unit = "m3/mol"},
    {"c1_nh3", 1.0899, -1, 3},
    {"eps_nh3", 5823.0, 0, 30000, .unit = "J/mol"},
    {"beta_nh3", 0.71921, 0, 2},
    TRANSPORT_OPTIONS,
};

static const double sites[2] = {[WATER] = 2, [AMMONIA] = 1};

struct parameters {
    struct helmholtz_kernel kernel;
    struct cubic cubic;
    double Tc[2], c1[2];
    double energy[3], volume[3]; /* of a bond, in K and m3/mol: water, the unlike pair, ammonia */
};

AMMIX_INLINE number bond_strength(const struct parameters *model, int pair, number T, number g) {
    return product(model->volume[pair], less(ammix_exp(over(model->energy[pair], T)), 1), g);
}

static void residual(const void *parameters, double T, double rho, struct composition z,
                     struct residual *out) {
    const struct parameters *model = parameters;
    const struct cubic *cubic = &model->cubic;
    const struct variables s = variables_at(T, rho, z);
    const number roots[2] = {
        soave_root(NUMBER(model->c1[WATER]), ammix_sqrt(over(s.T, model->Tc[WATER]))),
        soave_root(NUMBER(model->c1[AMMONIA]), ammix_sqrt(over(s.T, model->Tc[AMMONIA])))};
    const number b = linear_mix(&s, cubic->b[WATER], cubic->b[AMMONIA]);
    const number g = over(1, less(1, product(1.9 / 4, b, s.rho)));
    const number strength[3] = {bond_strength(model, 0, s.T, g), bond_strength(model, 1, s.T, g),
                                bond_strength(model, 2, s.T, g)};
    *out = residual_from(
        sum(cubic_energy(cubic, REDLICH_KWONG, &s, roots), association(&s, sites, strength)),
        z.nh3);
}

static bool configure(struct settings *settings, void *parameters) {
    struct parameters *out = parameters;
    const double *pure[2] = {settings->option + FIRST_PURE_OPTION,
                             settings->option + FIRST_PURE_OPTION + PURE_OPTIONS};
    out->kernel = kernel_with_guideline_gas(residual);
    for (int i = 0; i < 2; i++) {
        out->Tc[i] = pure[i][TC];
        out->cubic.root_ac[i] = sqrt(pure[i][A0]);
        out->cubic.b[i] = pure[i][B];
        out->c1[i] = pure[i][C1];
    }
    for (int pair = 0; pair < 3; pair++) {
        const double *i = pure[pair / 2];
        const double *j = pure[(pair + 1) / 2];
        out->energy[pair] = (i[EPS] + j[EPS]) / (2 * GAS_CONSTANT);
        out->volume[pair] = (i[B] + j[B]) / 2 * sqrt(i[BETA] * j[BETA]);
    }
    return choose_k12(settings->option, (struct k12_line){-0.69644, 5.8623e-4}, &out->cubic.k12);
}

static const struct equation_of_state eos = {.kernel = leading_kernel};

const struct model_descriptor cpa_model = {
    MIXTURE_MODEL(options),
    .name = "cpa",
    .title = "CPA",
    .family = "association",
    .source = "Kontogeorgis and others (1996, 1999); ammonia by Aasen and others (2024); k12(T) "
              "fitted here to IAPWS-2001",
    .parameters_size = sizeof(struct parameters),
    .configure = configure,
    .eos = &eos,
};
