/* Newton's method from a close estimate, for one phase or two under any pair of conditions. It is
 * written once, and runs on one state or on a register of them to the same bits. */
#ifndef AMMIX_NEWTON_H
#define AMMIX_NEWTON_H

#include "core/model.h"

/* Both the start and the result. Arrays go by ammix_phase, and a single phase is the first. */
struct newton_task {
    bool is_waiting;
    ammix_phase kind; /* AMMIX_TWO_PHASE, or the side */
    struct composition z;
    struct condition first, second; /* with T and p, the tie line is sought and Q is left alone */
    double T, y[2];                 /* as in core/slopes.h */
    double enrichment;              /* the liquid's ratio of ammonia to water over that of z */
    double alpha, Q;
    bool has_converged; /* to phases that are each stable within themselves */
    double p, v[2], h[2], s[2], cp[2];
    double cv;        /* of the first phase */
    double expansion; /* T times the expansivity of the first phase */
};

/* Solves those that are waiting. */
void run_newton(const ammix_model *model, struct newton_task *const *tasks, int count);

/* The builds. Those for blocks take up to a register of tasks of one kind and one pair of
 * quantities. */
void newton_portable(const ammix_model *model, struct newton_task *const *tasks, int count);
void newton_avx2(const ammix_model *model, struct newton_task *const *tasks, int count);
void newton_block_avx2(const ammix_model *model, struct newton_task *const *tasks, int count);
void newton_block_avx512(const ammix_model *model, struct newton_task *const *tasks, int count);

#endif
