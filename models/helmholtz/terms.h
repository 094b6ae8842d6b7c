/* Sums of the terms that multiparameter equations of state are made of, with all derivatives
 * through second order from one set of powers and exponentials. */
#ifndef AMMIX_TERMS_H
#define AMMIX_TERMS_H

#include "core/numeric.h"
#include "helmholtz/lanes.h"

/* A function of (tau, delta) and its derivatives, named as in struct residual. */
struct moments {
    real a, d, t, dd, dt, tt;
};

/* n tau^t delta^d exp(-delta^e), with no exponential where e is 0. 8 t is a whole number. */
struct power_term {
    double n, t;
    int d, e;
};

enum { MAX_D = 15, MAX_T = 50, MAX_E = 6 };

/* For one state each entry is repeated across its pack. The compiler drops those not used. */
struct powers {
    pack delta[MAX_D + 1];
    pack tau[MAX_T + 1];
    pack tau_eighths[8];
    pack tau_inverse;
    real decay[MAX_E + 1]; /* exp(-delta^e); the caller fills these with its other exponentials */
};

KERNEL_INLINE void fill_packed_powers(real base, int count, pack *powers) {
    powers[0] = pack_of(1);
    powers[1] = spread(base);
    UNROLLED for (int i = 2; i < count; i++) {
        powers[i] = powers[i / 2] * powers[i - i / 2];
    }
}

KERNEL_INLINE void prepare_powers(real tau, real delta, struct powers *powers) {
    const real half = square_root(tau);
    const real quarter = square_root(half);
    pack *eighths = powers->tau_eighths;
    fill_packed_powers(delta, MAX_D + 1, powers->delta);
    fill_packed_powers(tau, MAX_T + 1, powers->tau);
    powers->tau_inverse = spread(1.0 / tau);
    eighths[0] = pack_of(1);
    eighths[1] = spread(square_root(quarter));
    eighths[2] = spread(quarter);
    eighths[4] = spread(half);
    eighths[6] = eighths[4] * eighths[2];
    UNROLLED for (int i = 3; i < 8; i += 2) {
        eighths[i] = eighths[i - 1] * eighths[1];
    }
}

/* For t of -1 or more. */
KERNEL_INLINE pack tau_power(const struct powers *powers, double t) {
    const int eighths = (int)(8 * t) + 8;
    const pack whole = eighths < 8 ? powers->tau_inverse : powers->tau[eighths / 8 - 1];
    return eighths % 8 == 0 ? whole : whole * powers->tau_eighths[eighths % 8];
}

KERNEL_INLINE void add_scaled(struct moments *sum, real weight, const struct moments *part) {
    sum->a = madd(weight, part->a, sum->a);
    sum->d = madd(weight, part->d, sum->d);
    sum->t = madd(weight, part->t, sum->t);
    sum->dd = madd(weight, part->dd, sum->dd);
    sum->dt = madd(weight, part->dt, sum->dt);
    sum->tt = madd(weight, part->tt, sum->tt);
}

/* The sums over a run of terms that share exp(-delta^e). For one state they lie side by side in
 * registers, so that a term is a few packed steps. The exponential's slope carries each of the
 * first two into the sum four places on. */
enum { SUM_A, SUM_T, SUM_UNUSED, SUM_TT, SUM_D, SUM_DT, SUM_DD, SUMS };

#ifdef KERNEL_IS_BLOCK
enum { SUMS_PER_PACK = 1 };
#else
enum { SUMS_PER_PACK = PACK_SIZE };
#endif
enum { RUN_PACKS = (SUMS + SUMS_PER_PACK - 1) / SUMS_PER_PACK };

struct run {
    pack sums[RUN_PACKS];
};

KERNEL_INLINE real sum_of_run(const struct run *run, int which) {
#ifdef KERNEL_IS_BLOCK
    return run->sums[which];
#else
    return run->sums[which / SUMS_PER_PACK][which % SUMS_PER_PACK];
#endif
}

/* Written so that nothing cancels as delta goes to zero, which the virial coefficients rely on. */
KERNEL_INLINE void add_power_term(struct run *run, const struct power_term *term,
                                  const struct powers *powers) {
    const double n = term->n;
    const double t = term->t;
    const double d = term->d;
    const double weights[8] = {[SUM_A] = n,
                               [SUM_T] = n * t,

                               [SUM_TT] = n * t * (t - 1),
                               [SUM_D] = n * d,
                               [SUM_DT] = n * d * t,
                               [SUM_DD] = n * d * (d - 1)};
    const pack value = powers->delta[term->d] * tau_power(powers, t);
    UNROLLED for (int i = 0; i < RUN_PACKS; i++) {
        const int first = i * SUMS_PER_PACK;
        pack packed = pack_of(weights[first]);
        UNROLLED for (int lane = 1; lane < SUMS_PER_PACK; lane++) {
            packed[lane] = weights[first + lane];
        }
        if (SUMS_PER_PACK > 1 || weights[i] != 0) {
            run->sums[i] = pack_madd(packed, value, run->sums[i]);
        }
    }
}

KERNEL_INLINE void close_run(struct run *total, real *more_dd, const struct run *run, int e,
                             const struct powers *powers) {
    const int carry = SUM_D / SUMS_PER_PACK;
    const pack slope = (double)-e * powers->delta[e];
    const real decay = e == 0 ? constant(1) : powers->decay[e];
    UNROLLED for (int i = 0; i < RUN_PACKS; i++) {
        const pack sum = e > 0 && i >= carry && i * SUMS_PER_PACK < SUM_DD
                             ? pack_madd(slope, run->sums[i - carry], run->sums[i])
                             : run->sums[i];
        total->sums[i] = pack_madd(spread(decay), sum, total->sums[i]);
    }
    if (e > 0) {
        const real inner =
            madd(gather(slope) + (e - 1.0), sum_of_run(run, SUM_A), 2.0 * sum_of_run(run, SUM_D));
        *more_dd = madd(decay * gather(slope), inner, *more_dd);
    }
}

KERNEL_INLINE struct moments sum_power_terms(const struct power_term *terms, int count,
                                             const struct powers *powers) {
    struct run total = {0};
    struct run run = {0};
    real more_dd = constant(0);
    UNROLLED for (int i = 0; i < count; i++) {
        add_power_term(&run, &terms[i], powers);
        if (i + 1 == count || terms[i + 1].e != terms[i].e) {
            close_run(&total, &more_dd, &run, terms[i].e, powers);
            run = (struct run){0};
        }
    }
    return (struct moments){.a = sum_of_run(&total, SUM_A),
                            .d = sum_of_run(&total, SUM_D),
                            .t = sum_of_run(&total, SUM_T),
                            .dd = sum_of_run(&total, SUM_DD) + more_dd,
                            .dt = sum_of_run(&total, SUM_DT),
                            .tt = sum_of_run(&total, SUM_TT)};
}

/* An exponent g(y), as its value, y g' and y^2 g''. */
struct exponent {
    real value, slope, curvature;
};

/* -width (y - centre)^2 */
KERNEL_INLINE struct exponent bell_exponent(real y, double width, double centre) {
    const real offset = y - centre;
    return (struct exponent){-width * offset * offset, -2 * width * y * offset, -2 * width * y * y};
}

/* Adds `value`, which is n tau^t delta^d exp(of_tau + of_delta), and its derivatives. */
KERNEL_INLINE void add_shaped_term(struct moments *sum, real value, double t, double d,
                                   struct exponent of_tau, struct exponent of_delta) {
    const real in_d = d + of_delta.slope;
    const real in_t = t + of_tau.slope;
    const struct moments shape = {
        .a = constant(1),
        .d = in_d,
        .t = in_t,
        .dd = madd(of_delta.slope, d + in_d, of_delta.curvature) + d * (d - 1),
        .dt = in_d * in_t,
        .tt = madd(of_tau.slope, t + in_t, of_tau.curvature) + t * (t - 1)};
    add_scaled(sum, value, &shape);
}

#endif
