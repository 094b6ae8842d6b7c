/* Perturbed-chain SAFT: Gross and Sadowski, Ind. Eng. Chem. Res. 40, 1244 (2001) and 41, 5510
 * (2002). Lengths are in angstrom. */
#include "energy/association.h"
#include "energy/mixture_model.h"
#include "pc_saft/coefficients.h"

/* Molecules in a cubic angstrom, at 1 mol/m3. */
#define MOLECULES 6.02214076e-7
#define PI 3.14159265358979323846
#define CLOSE_PACKING 0.74048

/* Of water and then of ammonia. Energies are in K. */
enum { M, SIGMA, EPS, EPS_AB, KAPPA, PURE_OPTIONS };

static const struct model_option options[] = {
    K12_OPTIONS,
    {"m_h2o", 1.0656, 0.5, 5},
    {"sigma_h2o", 3.0007, 1.5, 4, .unit = "angstrom"},
    {"eps_h2o", 366.51, 30, 600, .unit = "K"},
    {"epsAB_h2o", 2500.7, 0, 4000, .unit = "K"},
    {"kappa_h2o", 0.034868, 0, 3},
    {"m_nh3", 3.061, 0.5, 5},
    {"sigma_nh3", 2.1547, 1.5, 4, .unit = "angstrom"},
    {"eps_nh3", 134.99, 30, 600, .unit = "K"},
    {"epsAB_nh3", 898.88, 0, 4000, .unit = "K"},
    {"kappa_nh3", 1.4197, 0, 3},
    TRANSPORT_OPTIONS,
};

static const double sites[2] = {[WATER] = 1, [AMMONIA] = 1};

struct parameters {
    struct helmholtz_kernel kernel;
    struct k12_line k12;
    double m[2], sigma[2], eps[2];
    /* Of water, the unlike pair and ammonia: m_i m_j sigma_ij^3, eps_ij, and a bond's energy and
     * volume. */
    double segments[3], depth[3], energy[3], volume[3];
};

AMMIX_INLINE number diameter(const struct parameters *model, enum component i, number T) {
    return product(model->sigma[i], less(1, product(0.12, ammix_exp(over(-3 * model->eps[i], T)))));
}

/* The radial distribution function at contact, where q = zeta_2 d_i d_j / (d_i + d_j). */
AMMIX_INLINE number contact(number q, number per_void) {
    const number u = product(q, per_void);
    return product(per_void, sum(1, product(3, u), product(2, squared(u))));
}

/* sum_k constant_k eta^k, for one column of the table. */
AMMIX_INLINE number packing_series(int column, number eta) {
    const number along = sole_variable(eta);
    number series = NUMBER(universal_constants[PACKING_POWERS - 1][column]);
#pragma GCC unroll 6
    for (int k = PACKING_POWERS - 2; k >= 0; k--) {
        series = sum(product(series, along), universal_constants[k][column]);
    }
    return compose(series, eta);
}

/* I_1 from column 0, and I_2 from column 3. */
AMMIX_INLINE number dispersion_integral(int first, number eta, number m) {
    const number bonded = less(1, over(1, m));
    return sum(packing_series(first, eta),
               product(bonded, sum(packing_series(first + 1, eta),
                                   product(less(1, over(2, m)), packing_series(first + 2, eta)))));
}

AMMIX_INLINE number dispersion(const struct parameters *model, const struct variables *s, number m,
                               number eta, number per_void) {
    const number k12 = sum(model->k12.at_0K, product(model->k12.slope, s->T));
    const number e[3] = {over(model->depth[0], s->T),
                         over(product(model->depth[1], less(1, k12)), s->T),
                         over(model->depth[2], s->T)};
    const double *size = model->segments;
    const number S1 =
        quadratic_mix(s, product(size[0], e[0]), product(size[1], e[1]), product(size[2], e[2]));
    const number S2 =
        quadratic_mix(s, product(size[0], squared(e[0])), product(size[1], squared(e[1])),
                      product(size[2], squared(e[2])));
    const number of_spheres = product(eta, less(8, product(2, eta)), squared(squared(per_void)));
    const number of_chains =
        product(eta, less(20, product(eta, less(27, product(eta, less(12, product(2, eta)))))),
                squared(over(per_void, less(2, eta))));
    const number C = over(1, sum(1, product(m, of_spheres), product(less(1, m), of_chains)));
    return product(-PI * MOLECULES, s->rho,
                   sum(product(2, dispersion_integral(0, eta, m), S1),
                       product(m, C, dispersion_integral(3, eta, m), S2)));
}

AMMIX_INLINE number bond_strength(const struct parameters *model, int pair, number T, number g) {
    return product(model->volume[pair], less(ammix_exp(over(model->energy[pair], T)), 1), g);
}

static void residual(const void *parameters, double T, double rho, struct composition z,
                     struct residual *out) {
    const struct parameters *model = parameters;
    const struct variables s = variables_at(T, rho, z);
    const double *n = model->m;
    const number d[2] = {diameter(model, WATER, s.T), diameter(model, AMMONIA, s.T)};
    /* zeta_k is pi/6 N times these. Their ratios do not cancel at low density. */
    const number m = linear_mix(&s, n[0], n[1]);
    const number M1 = linear_mix(&s, product(n[0], d[0]), product(n[1], d[1]));
    const number M2 = linear_mix(&s, product(n[0], squared(d[0])), product(n[1], squared(d[1])));
    const number M3 =
        linear_mix(&s, product(n[0], squared(d[0]), d[0]), product(n[1], squared(d[1]), d[1]));
    const number eta = product(PI / 6 * MOLECULES, s.rho, M3);
    const number zeta2 = product(PI / 6 * MOLECULES, s.rho, M2);
    const number per_void = over(1, less(1, eta));
    const number ln_void = ammix_log1p(product(-1, eta));
    const number ratio = over(M2, M3);
    const number spheres =
        less(sum(product(3, M1, ratio, product(eta, per_void)),
                 product(M2, squared(ratio), sum(product(eta, squared(per_void)), ln_void))),
             product(m, ln_void));

    const number g[3] = {
        contact(product(0.5, zeta2, d[0]), per_void),
        contact(product(zeta2, over(product(d[0], d[1]), sum(d[0], d[1]))), per_void),
        contact(product(0.5, zeta2, d[1]), per_void)};
    const number chains =
        linear_mix(&s, product(1 - n[0], ammix_log(g[0])), product(1 - n[1], ammix_log(g[2])));
    const number strength[3] = {bond_strength(model, 0, s.T, g[0]),
                                bond_strength(model, 1, s.T, g[1]),
                                bond_strength(model, 2, s.T, g[2])};
    const number energy = sum(spheres, chains, dispersion(model, &s, m, eta, per_void),
                              association(&s, sites, strength));
    *out = residual_from(product(eta.value < CLOSE_PACKING ? 1 : NO_VALUE, energy), z.nh3);
}

static bool configure(struct settings *settings, void *parameters) {
    struct parameters *out = parameters;
    const double *pure[2] = {settings->option + FIRST_PURE_OPTION,
                             settings->option + FIRST_PURE_OPTION + PURE_OPTIONS};
    out->kernel = kernel_with_guideline_gas(residual);
    for (int i = 0; i < 2; i++) {
        out->m[i] = pure[i][M];
        out->sigma[i] = pure[i][SIGMA];
        out->eps[i] = pure[i][EPS];
    }
    for (int pair = 0; pair < 3; pair++) {
        const double *i = pure[pair / 2];
        const double *j = pure[(pair + 1) / 2];
        out->segments[pair] = i[M] * j[M] * pow((i[SIGMA] + j[SIGMA]) / 2, 3);
        out->depth[pair] = sqrt(i[EPS] * j[EPS]);
        out->energy[pair] = (i[EPS_AB] + j[EPS_AB]) / 2;
        out->volume[pair] = MOLECULES * sqrt(i[KAPPA] * j[KAPPA] * pow(i[SIGMA] * j[SIGMA], 3));
    }
    return choose_k12(settings->option, (struct k12_line){-0.21671, 1.8635e-4}, &out->k12);
}

static const struct equation_of_state eos = {.kernel = leading_kernel};

const struct model_descriptor pc_saft_model = {
    MIXTURE_MODEL(options),
    .name = "pc-saft",
    .title = "PC-SAFT",
    .family = "association",
    .source = "Gross and Sadowski (2001, 2002); ammonia from doi 10.1016/j.fluid.2024.114125; "
              "k12(T) fitted here to IAPWS-2001",
    .parameters_size = sizeof(struct parameters),
    .configure = configure,
    .eos = &eos,
};
