/* Newton's method for one phase or two. It is the only one: the fast path, the searches and the
 * atlas differ in their first estimate alone. It is written once, and runs on one state or on a
 * register of them to the same bits. */
#ifndef AMMIX_NEWTON_H
#define AMMIX_NEWTON_H

#include "core/model.h"

/* A condition that is no ammix_quantity: the density gap, ln(rho_liq / rho_vap). It falls steadily
 * to zero at the critical point, so it tells where a tie line lies even where T and p do not. */
enum { CONDITION_GAP = -2 };

/* The overall composition and two equations. With T and p, the tie line is sought and Q is left
 * alone. */
struct specification {
    struct composition z;
    struct condition first, second;
};

/* NaN if it is not given. */
static inline double given_value(const struct specification *given, ammix_quantity quantity) {
    return given->first.quantity == quantity    ? given->first.value
           : given->second.quantity == quantity ? given->second.value
                                                : NO_VALUE;
}

/* Both the start and the result. Arrays go by ammix_phase, and a single phase is the first. */
struct newton_task {
    bool is_waiting;
    ammix_phase kind; /* AMMIX_TWO_PHASE, or the side */
    struct specification given;
    double T, y[2];    /* as in core/slopes.h */
    double enrichment; /* the liquid's ratio of ammonia to water over that of z */
    double alpha, Q;
    double alpha_slope; /* ln alpha over the gap; kept up only near the critical point */
    bool has_converged;
    bool is_stable; /* it has converged, to phases that are each stable within themselves */
    double p, v[2], h[2], s[2], cp[2];
    double cv;        /* of the first phase */
    double expansion; /* T times the expansivity of the first phase */
};

/* Solves those that are waiting. */
void run_newton(const ammix_model *model, struct newton_task *const *tasks, int count);

static inline void run_task(const ammix_model *model, struct newton_task *task) {
    run_newton(model, &task, 1);
}

/* The builds. Those for blocks take up to a register of tasks of one kind and one pair of
 * quantities. */
void newton_portable(const ammix_model *model, struct newton_task *const *tasks, int count);
void newton_avx2(const ammix_model *model, struct newton_task *const *tasks, int count);
void newton_block_avx2(const ammix_model *model, struct newton_task *const *tasks, int count);
void newton_block_avx512(const ammix_model *model, struct newton_task *const *tasks, int count);

#endif
