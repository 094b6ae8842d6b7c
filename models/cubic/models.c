/* Three cubic equations, which differ in their family and in alpha(T). */
#include "cubic/cubic.h"

/* Each model's options hold these of water and then of ammonia. */
enum { TC, PC, FIRST_SHAPE, MOST_SHAPES = 4 };

struct parameters {
    struct helmholtz_kernel kernel;
    struct cubic cubic;
    double per_root_Tc[2], ln_Tc[2];
    double shape[2][MOST_SHAPES]; /* of alpha(T), and the translation */
};

static bool configure_cubic(struct settings *settings, struct cubic_family family, int shapes,
                            struct k12_line usual, struct parameters *out) {
    for (int i = 0; i < 2; i++) {
        const double *pure = &settings->option[FIRST_PURE_OPTION + i * (FIRST_SHAPE + shapes)];
        out->per_root_Tc[i] = 1 / sqrt(pure[TC]);
        out->ln_Tc[i] = log(pure[TC]);
        out->cubic.root_ac[i] = GAS_CONSTANT * pure[TC] * sqrt(family.Omega_a / pure[PC]);
        out->cubic.b[i] = family.Omega_b * GAS_CONSTANT * pure[TC] / pure[PC];
        for (int k = 0; k < shapes; k++) {
            out->shape[i][k] = pure[FIRST_SHAPE + k];
        }
    }
    return choose_k12(settings->option, usual, &out->cubic.k12);
}

/* The functions of the model `name`, from its name_root(), the square root of alpha(T). That takes
 * `of_T` of the temperature, which the two fluids share. */
#define CUBIC_FUNCTIONS(name, family, of_T)                                                        \
    AMMIX_INLINE void name##_roots(const struct parameters *model, number T, number roots[2]) {    \
        const number shared = of_T(T);                                                             \
        roots[WATER] = name##_root(model, WATER, shared);                                          \
        roots[AMMONIA] = name##_root(model, AMMONIA, shared);                                      \
    }                                                                                              \
    static void name##_residual(const void *parameters, double T, double rho,                      \
                                struct composition z, struct residual *out) {                      \
        const struct parameters *model = parameters;                                               \
        const struct variables s = variables_at(T, rho, z);                                        \
        number roots[2];                                                                           \
        name##_roots(model, s.T, roots);                                                           \
        *out = residual_from(cubic_energy(&model->cubic, family, &s, roots), z.nh3);               \
    }                                                                                              \
    static double name##_a12(const void *parameters, double T) {                                   \
        const struct parameters *model = parameters;                                               \
        number roots[2];                                                                           \
        name##_roots(model, NUMBER(T), roots);                                                     \
        return unlike_attraction(&model->cubic, NUMBER(T), roots).value;                           \
    }                                                                                              \
    static const struct equation_of_state name##_eos = {.kernel = leading_kernel,                  \
                                                        .cross_attraction = name##_a12}

/* Soave, Chem. Eng. Sci. 27, 1197 (1972). */
AMMIX_INLINE number srk_root(const struct parameters *model, enum component i, number root_T) {
    const double omega = model->shape[i][0];
    const double m = 0.480 + 1.574 * omega - 0.176 * square(omega);
    return soave_root(NUMBER(m), product(root_T, model->per_root_Tc[i]));
}

/* Stryjek and Vera, Can. J. Chem. Eng. 64, 323 (1986). kappa1 applies at every temperature, so that
 * h and cp have no jump at Tr = 0.7. */
AMMIX_INLINE number prsv_root(const struct parameters *model, enum component i, number root_T) {
    static const double kappa0[] = {0.378893, 1.4897153, -0.17131848, 0.0196554};
    const double omega = model->shape[i][0];
    const double kappa1 = model->shape[i][1];
    const number root_Tr = product(root_T, model->per_root_Tc[i]);
    const number Tr = squared(root_Tr);
    return soave_root(
        sum(POLYNOMIAL(kappa0, omega), product(kappa1, sum(1, root_Tr), less(0.7, Tr))), root_Tr);
}

/* Le Guennec, Privat and Jaubert, Fluid Phase Equilib. 429, 301 (2016): alpha = Tr^(N (M - 1))
 * exp(L (1 - Tr^(M N))). */
AMMIX_INLINE number tc_pr_root(const struct parameters *model, enum component i, number ln_T) {
    const double L = model->shape[i][0];
    const double M = model->shape[i][1];
    const double N = model->shape[i][2];
    const number ln_Tr = less(ln_T, model->ln_Tc[i]);
    return ammix_exp(sum(product(N * (M - 1) / 2, ln_Tr),
                         product(L / 2, less(1, ammix_exp(product(M * N, ln_Tr))))));
}

CUBIC_FUNCTIONS(srk, REDLICH_KWONG, ammix_sqrt);
CUBIC_FUNCTIONS(prsv, PENG_ROBINSON, ammix_sqrt);
CUBIC_FUNCTIONS(tc_pr, PENG_ROBINSON, ammix_log);

static const struct model_option srk_options[] = {
    K12_OPTIONS,
    {"Tc_h2o", 647.096, 550, 750, .unit = "K"},
    {"pc_h2o", 22.064e6, 15e6, 30e6, .unit = "Pa"},
    {"omega_h2o", 0.3443, 0, 0.6},
    {"Tc_nh3", 405.40, 350, 500, .unit = "K"},
    {"pc_nh3", 11.333e6, 8e6, 15e6, .unit = "Pa"},
    {"omega_nh3", 0.25601, 0, 0.6},
    TRANSPORT_OPTIONS,
};

static const struct model_option prsv_options[] = {
    K12_OPTIONS,
    {"Tc_h2o", 647.096, 550, 750, .unit = "K"},
    {"pc_h2o", 22.064e6, 15e6, 30e6, .unit = "Pa"},
    {"omega_h2o", 0.3443, 0, 0.6},
    {"kappa1_h2o", -0.06635, -0.5, 0.5},
    {"Tc_nh3", 405.40, 350, 500, .unit = "K"},
    {"pc_nh3", 11.333e6, 8e6, 15e6, .unit = "Pa"},
    {"omega_nh3", 0.25601, 0, 0.6},
    {"kappa1_nh3", 0.00100, -0.5, 0.5},
    TRANSPORT_OPTIONS,
};

/* Rounded from Pina-Martinez, Privat and Jaubert (2022), as Clapeyron.jl gives them. */
static const struct model_option tc_pr_options[] = {
    K12_OPTIONS,
    {"Tc_h2o", 647.096, 550, 750, .unit = "K"},
    {"pc_h2o", 22.064e6, 15e6, 30e6, .unit = "Pa"},
    {"L_h2o", 0.3872, 0, 3},
    {"M_h2o", 0.8720, 0, 2},
    {"N_h2o", 1.9669, 0, 8},
    {"c_h2o", 5.271e-6, -1e-5, 7e-6, .unit = "m3/mol"},
    {"Tc_nh3", 405.65, 350, 500, .unit = "K"},
    {"pc_nh3", 11.28e6, 8e6, 15e6, .unit = "Pa"},
    {"L_nh3", 0.2274, 0, 3},
    {"M_nh3", 0.8645, 0, 2},
    {"N_nh3", 2.3320, 0, 8},
    {"c_nh3", 4.031e-6, -1e-5, 1e-5, .unit = "m3/mol"},
    TRANSPORT_OPTIONS,
};

static bool configure_srk(struct settings *settings, void *parameters) {
    struct parameters *out = parameters;
    out->kernel = kernel_with_guideline_gas(srk_residual);
    return configure_cubic(settings, REDLICH_KWONG, 1, (struct k12_line){-0.38003, 2.3182e-4}, out);
}

static bool configure_prsv(struct settings *settings, void *parameters) {
    struct parameters *out = parameters;
    out->kernel = kernel_with_guideline_gas(prsv_residual);
    return configure_cubic(settings, PENG_ROBINSON, 2, (struct k12_line){-0.38214, 2.8989e-4}, out);
}

static bool configure_tc_pr(struct settings *settings, void *parameters) {
    struct parameters *out = parameters;
    const bool is_consistent =
        configure_cubic(settings, PENG_ROBINSON, 4, (struct k12_line){-0.36737, 2.4866e-4}, out);
    out->kernel = kernel_with_guideline_gas(tc_pr_residual);
    for (int i = 0; i < 2; i++) {
        out->cubic.c[i] = out->shape[i][3];
    }
    return is_consistent;
}

const struct model_descriptor srk_model = {
    MIXTURE_MODEL(srk_options),
    .name = "srk",
    .title = "SRK",
    .family = "cubic",
    .source = "Soave (1972); k12(T) fitted here to IAPWS-2001",
    .parameters_size = sizeof(struct parameters),
    .configure = configure_srk,
    .transport_fails_below_T = 325, /* the viscosity is then less than half the true one */
    .eos = &srk_eos,
};

const struct model_descriptor prsv_model = {
    MIXTURE_MODEL(prsv_options),
    .name = "prsv",
    .title = "PRSV",
    .family = "cubic",
    .source = "Stryjek and Vera (1986); k12(T) fitted here to IAPWS-2001",
    .parameters_size = sizeof(struct parameters),
    .configure = configure_prsv,
    .transport_fails_below_T = 260,
    .eos = &prsv_eos,
};

const struct model_descriptor tc_pr_model = {
    MIXTURE_MODEL(tc_pr_options),
    .name = "tc-pr",
    .title = "tc-PR",
    .family = "cubic",
    .source = "Le Guennec, Privat and Jaubert (2016); k12(T) fitted here to IAPWS-2001",
    .parameters_size = sizeof(struct parameters),
    .configure = configure_tc_pr,
    .eos = &tc_pr_eos,
};
