/* Wertheim's association term. A molecule has n donor and n acceptor sites, and only unlike sites
 * bond. X is the share of its sites that are free:  X_i = 1 / (1 + rho sum_j z_j n_j X_j Delta_ij).
 */
#ifndef AMMIX_ASSOCIATION_H
#define AMMIX_ASSOCIATION_H

#include "energy/algebra.h"

/* Newton's method in ln X, since substitution is slow in cold water. After a step this small the
 * next is rounding. */
#define LAST_SITE_STEP 1e-8
enum { MOST_SITE_STEPS = 60 };

/* bond[i][j] is rho z_j n_j Delta_ij. Also gives the inverse of the slopes of X_i (1 + sum_j
 * bond_ij X_j) in X. */
static inline void solve_free_sites(double bond[2][2], double X[2], double inverse[2][2]) {
    for (int i = 0; i < 2; i++) {
        X[i] = 2 / (1 + sqrt(1 + 4 * (bond[i][0] + bond[i][1])));
    }
    bool is_last = false;
    for (int step = 0;; step++) {
        const double busy[2] = {1 + bond[0][0] * X[0] + bond[0][1] * X[1],
                                1 + bond[1][0] * X[0] + bond[1][1] * X[1]};
        const double own[2] = {busy[0] + bond[0][0] * X[0], busy[1] + bond[1][1] * X[1]};
        const double scale = 1 / (own[0] * own[1] - bond[0][1] * X[0] * bond[1][0] * X[1]);
        for (int i = 0; i < 2; i++) {
            inverse[i][i] = scale * own[1 - i];
            inverse[i][1 - i] = -scale * bond[i][1 - i] * X[i];
        }
        if (is_last || step == MOST_SITE_STEPS) {
            X[0] = is_last ? X[0] : NO_VALUE;
            return;
        }
        /* 2 (u - 1) / (u + 1) stands for ln u, and its inverse for exp: both are right to second
         * order. */
        double miss[2];
        double size = 0;
        for (int i = 0; i < 2; i++) {
            const double u = X[i] * busy[i];
            miss[i] = 2 * u * (u - 1) / (u + 1);
        }
        for (int i = 0; i < 2; i++) {
            const double change =
                clamp(-(inverse[i][0] * miss[0] + inverse[i][1] * miss[1]) / X[i], -1, 1);
            X[i] *= (2 + change) / (2 - change);
            size += fabs(change);
        }
        is_last = !(size > LAST_SITE_STEP);
    }
}

/* `strength` is Delta of water, of the unlike pair and of ammonia, in m3/mol.
 *
 * The energy is written in the form of Michelsen and Hendriks, Fluid Phase Equilib. 180, 165
 * (2001), which is stationary in X. So its second derivatives need only the first of X, and one
 * more step of Newton's method, on numbers, makes those exact. */
AMMIX_INLINE number association(const struct variables *s, const double n[2],
                                const number strength[3]) {
    const number sites[2] = {product(n[WATER], s->z[WATER]), product(n[AMMONIA], s->z[AMMONIA])};
    const number dense[3] = {product(s->rho, strength[0]), product(s->rho, strength[1]),
                             product(s->rho, strength[2])};
    const number bond[2][2] = {{product(sites[0], dense[0]), product(sites[1], dense[1])},
                               {product(sites[0], dense[1]), product(sites[1], dense[2])}};
    double root[2];
    double inverse[2][2];
    solve_free_sites(
        (double[2][2]){{bond[0][0].value, bond[0][1].value}, {bond[1][0].value, bond[1][1].value}},
        root, inverse);

    const number miss[2] = {
        less(product(root[0], sum(1, product(bond[0][0], root[0]), product(bond[0][1], root[1]))),
             1),
        less(product(root[1], sum(1, product(bond[1][0], root[0]), product(bond[1][1], root[1]))),
             1)};
    const number X[2] = {
        less(root[0], sum(product(inverse[0][0], miss[0]), product(inverse[0][1], miss[1]))),
        less(root[1], sum(product(inverse[1][0], miss[0]), product(inverse[1][1], miss[1])))};
    const number free_sites[2] = {product(sites[0], X[0]), product(sites[1], X[1])};
    const number bonded = sum(product(squared(free_sites[0]), dense[0]),
                              product(2, free_sites[0], free_sites[1], dense[1]),
                              product(squared(free_sites[1]), dense[2]));
    return less(sum(product(2, sites[0], sum(ammix_log(X[0]), less(1, X[0]))),
                    product(2, sites[1], sum(ammix_log(X[1]), less(1, X[1])))),
                bonded);
}

#endif
