/* Lee and Kesler, AIChE J. 21, 510 (1975): Z and phi of a pure fluid by corresponding states,
 * interpolated in the acentric factor between two fluids in the same phase. For Tr from 0.3 to 4
 * and Pr up to 10, and meant for fluids that are at most slightly polar. */
#include "core/numeric.h"
#include "equilibrium/roots/bracketing.h"

#include <ammix/ammix.h>

#define REFERENCE_OMEGA 0.3978

struct fluid {
    double b[4], c[4], d[2], beta, gamma;
};

/* Some reprints give the simple fluid's d1 as 0.155428e-4, which misses the printed tables. */
static const struct fluid fluids[2] = {{{0.1181193, 0.265728, 0.154790, 0.030323},
                                        {0.0236744, 0.0186984, 0, 0.042724},
                                        {0.155488e-4, 0.623689e-4},
                                        0.65392,
                                        0.060167},
                                       {{0.2026579, 0.331511, 0.027655, 0.203488},
                                        {0.0313385, 0.0503618, 0.016901, 0.041577},
                                        {0.48736e-4, 0.0740336e-4},
                                        1.226,
                                        0.03754}};

/* The variable is rho = R Tc / (pc v). */
struct isotherm {
    const struct fluid *fluid;
    double B, C, D, E;
    double ideal_rho;
};

static struct isotherm isotherm_of(const struct fluid *f, double Tr, double Pr) {
    const double cube = Tr * Tr * Tr;
    return (struct isotherm){f,
                             f->b[0] - f->b[1] / Tr - f->b[2] / square(Tr) - f->b[3] / cube,
                             f->c[0] - f->c[1] / Tr + f->c[2] / cube,
                             f->d[0] + f->d[1] / Tr,
                             f->c[3] / cube,
                             Pr / Tr};
}

static double pressure_excess(double rho, void *context) {
    const struct isotherm *line = context;
    const double u = line->fluid->gamma * square(rho);
    const double Z = 1 + rho * (line->B + rho * (line->C + line->D * rho * square(rho) +
                                                 line->E * (line->fluid->beta + u) * exp(-u)));
    return rho * Z / line->ideal_rho - 1;
}

static double ln_phi_at(const struct isotherm *line, double rho) {
    const double Z = line->ideal_rho / rho;
    const double u = line->fluid->gamma * square(rho);
    const double beta = line->fluid->beta;
    return Z - 1 - log(Z) +
           rho * (line->B + rho * (line->C / 2 + line->D * rho * square(rho) / 5)) +
           line->E * (beta + 1 - (beta + 1 + u) * exp(-u)) / (2 * line->fluid->gamma);
}

/* Walks in from the thin or the dense end, as far as the isotherm rises. NaN if it turns first. */
static double outer_root(struct isotherm *line, ammix_phase side) {
    enum { STEPS = 500 };
    const double densest = 25;
    const struct equation equation = {pressure_excess, line, 0, 1e-15};
    struct sample last = sample_at(&equation, side == AMMIX_LIQUID ? densest : 0);
    for (int i = 1; i <= STEPS; i++) {
        const double part = (double)(side == AMMIX_LIQUID ? STEPS - i : i) / STEPS;
        const struct sample next = sample_at(&equation, densest * part * square(part));
        double rho = NO_VALUE;
        if ((next.f - last.f) * (next.x - last.x) < 0) {
            break;
        }
        if ((next.f > 0) != (last.f > 0)) {
            return root_between(&equation, last, next, &rho) ? rho : NO_VALUE;
        }
        last = next;
    }
    return NO_VALUE;
}

struct root {
    double Z, ln_phi;
};

static struct root interpolated_root(double Tr, double Pr, double omega,
                                     const ammix_phase sides[2]) {
    const double weights[2] = {1 - omega / REFERENCE_OMEGA, omega / REFERENCE_OMEGA};
    struct root sum = {0, 0};
    for (int i = 0; i < 2; i++) {
        if (weights[i] != 0) {
            struct isotherm line = isotherm_of(&fluids[i], Tr, Pr);
            const double rho = outer_root(&line, sides[i]);
            sum.Z += weights[i] * line.ideal_rho / rho;
            sum.ln_phi += weights[i] * ln_phi_at(&line, rho);
        }
    }
    return sum;
}

static ammix_status solve(double Tr, double Pr, double omega, unsigned flags, struct root *root,
                          ammix_phase *phase) {
    struct root roots[2];
    for (ammix_phase side = AMMIX_LIQUID; side <= AMMIX_VAPOUR; side++) {
        roots[side] = interpolated_root(Tr, Pr, omega, (ammix_phase[]){side, side});
    }
    ammix_phase stable =
        isnan(roots[AMMIX_VAPOUR].Z) || roots[AMMIX_LIQUID].ln_phi < roots[AMMIX_VAPOUR].ln_phi
            ? AMMIX_LIQUID
            : AMMIX_VAPOUR;
    if (Tr >= 1 || fabs(roots[AMMIX_LIQUID].Z / roots[AMMIX_VAPOUR].Z - 1) < 1e-9) {
        stable = Pr >= 1 && Tr < 1 ? AMMIX_LIQUID : AMMIX_VAPOUR;
    }
    if (isnan(roots[stable].Z) && Tr > 0.9) {
        /* Close to the critical point the simple fluid may have only its vapour root, and the
         * reference fluid only its liquid one. */
        roots[stable] =
            interpolated_root(Tr, Pr, omega, (ammix_phase[]){AMMIX_VAPOUR, AMMIX_LIQUID});
    }
    const ammix_phase side = flags == AMMIX_LIQUID_ROOT   ? AMMIX_LIQUID
                             : flags == AMMIX_VAPOUR_ROOT ? AMMIX_VAPOUR
                                                          : stable;
    const bool is_supercritical = Tr >= 1 && Pr >= 1;
    if (!(roots[side].Z > 0) || (Tr >= 1 && !is_supercritical && side == AMMIX_LIQUID)) {
        return AMMIX_NO_SOLUTION;
    }
    *root = roots[side];
    *phase = is_supercritical ? AMMIX_SUPERCRITICAL : side;
    if (side != stable && !is_supercritical) {
        return AMMIX_METASTABLE;
    }
    return Tr < 0.3 || Tr > 4 || Pr > 10 ? AMMIX_EXTRAPOLATED : AMMIX_OK;
}

ammix_status ammix_lee_kesler(double reduced_T, double reduced_p, double acentric_factor,
                              unsigned flags, double *Z, double *phi, ammix_phase *phase) {
    struct root root = {NO_VALUE, NO_VALUE};
    ammix_phase found = AMMIX_VAPOUR;
    ammix_status status = AMMIX_INVALID;
    if (reduced_T > 0 && reduced_p > 0 && isfinite(reduced_T + reduced_p) &&
        fabs(acentric_factor) <= 2 && flags <= AMMIX_SINGLE_ROOT) {
        const bool is_in_reach =
            reduced_T >= 0.1 && reduced_T <= 100 && reduced_p >= 1e-100 && reduced_p <= 1e3;
        status = is_in_reach ? solve(reduced_T, reduced_p, acentric_factor, flags, &root, &found)
                             : AMMIX_NO_SOLUTION;
    }
    if (Z) {
        *Z = root.Z;
    }
    if (phi) {
        *phi = exp(root.ln_phi);
    }
    if (phase) {
        *phase = found;
    }
    return status;
}
