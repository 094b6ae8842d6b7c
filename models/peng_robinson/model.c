/* Peng and Robinson, Ind. Eng. Chem. Fundam. 15, 59 (1976), with quadratic mixing and
 * k12 = k12_0 + k12_T T from Derjani, Figueira and Olivera-Fuentes (2012). The ideal-gas part
 * is that of IAPWS G4-01. */
#include "energy/mixture_model.h"

#define USUAL_K12_0 (-0.34918)
#define USUAL_K12_T 2.4467e-4

/* The six critical constants follow in the order of constant_sets. */
enum { CONSTANTS = FIRST_PURE_OPTION, FIRST_CONSTANT };

static const char *const constant_set_names[] = {"default", "textbook"};

/* Tc in K, pc in Pa and the acentric factor, of water and then of ammonia. */
static const double constant_sets[2][6] = {{647.096, 22.064e6, 0.3443, 405.40, 11.333e6, 0.25601},
                                           {647.3, 22.048e6, 0.344, 405.6, 11.277e6, 0.250}};

static const struct model_option options[] = {
    K12_OPTIONS,
    {"constants", 0, 0, 1, constant_set_names},
    {"Tc_h2o", NO_VALUE, 550, 750, .unit = "K"},
    {"pc_h2o", NO_VALUE, 15e6, 30e6, .unit = "Pa"},
    {"omega_h2o", NO_VALUE, 0, 0.6, NULL},
    {"Tc_nh3", NO_VALUE, 350, 500, .unit = "K"},
    {"pc_nh3", NO_VALUE, 8e6, 15e6, .unit = "Pa"},
    {"omega_nh3", NO_VALUE, 0, 0.6, NULL},
    TRANSPORT_OPTIONS,
};

struct parameters {
    struct helmholtz_kernel kernel;
    struct k12_line k12;
    double b[2];
    double root_a_at_0K[2], root_a_decline[2]; /* sqrt(a) is linear in sqrt(T) */
};

static residual_function residual;

static bool configure(struct settings *settings, void *parameters) {
    struct parameters *out = parameters;
    double *option = settings->option;
    out->kernel = kernel_with_guideline_gas(residual);
    for (int i = 0; i < 6; i++) {
        option[FIRST_CONSTANT + i] =
            or_else(option[FIRST_CONSTANT + i], constant_sets[(int)option[CONSTANTS]][i]);
    }
    for (int i = 0; i < 2; i++) {
        const double *constants = &option[FIRST_CONSTANT + 3 * i];
        const double Tc = constants[0];
        const double pc = constants[1];
        const double omega = constants[2];
        const double kappa = 0.37464 + 1.54226 * omega - 0.26992 * square(omega);
        const double root_a_critical = GAS_CONSTANT * Tc * sqrt(0.45724 / pc);
        out->b[i] = 0.07780 * GAS_CONSTANT * Tc / pc;
        out->root_a_at_0K[i] = root_a_critical * (1 + kappa);
        out->root_a_decline[i] = root_a_critical * kappa / sqrt(Tc);
    }
    return choose_k12(option, (struct k12_line){USUAL_K12_0, USUAL_K12_T}, &out->k12);
}

/* A function of T with its derivatives, named as in struct residual. */
struct of_T {
    double a, t, tt;
};

static struct of_T product(struct of_T f, struct of_T g) {
    return (struct of_T){f.a * g.a, f.t * g.a + f.a * g.t, f.tt * g.a + 2 * f.t * g.t + f.a * g.tt};
}

static struct of_T combine(const struct of_T parts[3], double w11, double w12, double w22) {
    return (struct of_T){w11 * parts[0].a + w12 * parts[1].a + w22 * parts[2].a,
                         w11 * parts[0].t + w12 * parts[1].t + w22 * parts[2].t,
                         w11 * parts[0].tt + w12 * parts[1].tt + w22 * parts[2].tt};
}

/* a11, a12 and a22, in Pa m6/mol2. */
static void attractions(const struct parameters *model, double T, struct of_T a[3]) {
    struct of_T root[2];
    for (int i = 0; i < 2; i++) {
        const double decline = model->root_a_decline[i] * sqrt(T);
        const double sign = model->root_a_at_0K[i] < decline ? -1 : 1;
        root[i] = (struct of_T){sign * (model->root_a_at_0K[i] - decline), sign * decline / 2,
                                -0.75 * sign * decline};
    }
    const double rise = model->k12.slope * T;
    const struct of_T one_less_k12 = {1 - model->k12.at_0K - rise, rise, -2 * rise};
    a[0] = product(root[WATER], root[WATER]);
    a[1] = product(one_less_k12, product(root[WATER], root[AMMONIA]));
    a[2] = product(root[AMMONIA], root[AMMONIA]);
}

/* a_res/RT = -ln(1 - eta) - a/(b R T) G(eta), with eta = b rho and
 * G = ln[(1 + (1 + sqrt 2) eta) / (1 + (1 - sqrt 2) eta)] / (2 sqrt 2). NaN from eta = 1. */
static void residual(const void *parameters, double T, double rho, struct composition z,
                     struct residual *out) {
    const struct parameters *model = parameters;
    const double b = mole_average(z, model->b);
    const double b_x = (model->b[AMMONIA] - model->b[WATER]) / b;
    const double eta = b * rho < 1 ? b * rho : NO_VALUE;

    struct of_T pairs[3];
    attractions(model, T, pairs);
    const double scale = 1 / (b * GAS_CONSTANT * T);
    for (int i = 0; i < 3; i++) {
        pairs[i] = product(pairs[i], (struct of_T){scale, scale, 0});
    }
    const struct of_T e = combine(pairs, square(z.h2o), 2 * z.h2o * z.nh3, square(z.nh3));
    const struct of_T slope = combine(pairs, -2 * z.h2o, 2 * (z.h2o - z.nh3), 2 * z.nh3);
    const double e_x = slope.a - b_x * e.a;
    const double e_xt = slope.t - b_x * e.t;
    const double e_xx = combine(pairs, 2, -4, 2).a - 2 * b_x * e_x;

    const double root2 = sqrt(2.0);
    const double per_quadratic = 1 / (1 + eta * (2 - eta));
    const double G = log1p(2 * root2 * eta / (1 + (1 - root2) * eta)) / (2 * root2);
    const double G_d = eta * per_quadratic;
    const double G_dd = -2 * (1 - eta) * square(G_d);
    const double repulsion_d = eta / (1 - eta);

    out->a = -log1p(-eta) - e.a * G;
    out->d = repulsion_d - e.a * G_d;
    out->dd = square(repulsion_d) - e.a * G_dd;
    out->t = -e.t * G;
    out->dt = -e.t * G_d;
    out->tt = -e.tt * G;
    out->x = b_x * out->d - e_x * G;
    out->xd = b_x * (out->d + out->dd) - e_x * G_d;
    out->xt = b_x * out->dt - e_xt * G;
    out->xx = z.nh3 * (square(b_x) * out->dd - 2 * b_x * e_x * G_d - e_xx * G);
}

static double cross_attraction(const void *parameters, double T) {
    struct of_T a[3];
    attractions(parameters, T, a);
    return a[1].a;
}

static const struct equation_of_state eos = {.kernel = leading_kernel,
                                             .cross_attraction = cross_attraction};

const struct model_descriptor peng_robinson_model = {
    .name = "peng-robinson",
    .title = "Peng-Robinson",
    .family = "cubic",
    .source = "Peng and Robinson (1976); k12(T) by Derjani, Figueira and Olivera-Fuentes (2012)",
    MIXTURE_MODEL(options),
    .parameters_size = sizeof(struct parameters),
    .configure = configure,
    .transport_fails_below_T = 260, /* the viscosity is then less than half the true one */
    .eos = &eos,
};
