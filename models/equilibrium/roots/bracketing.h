/* Bracketing searches in one variable, for functions that are NaN wherever the state they need
 * does not exist. GSL's solvers raise its error handler on NaN, so they cannot serve here. */
#ifndef AMMIX_ROOTS_H
#define AMMIX_ROOTS_H

#include <stdbool.h>

struct equation {
    double (*f)(double x, void *context);
    void *context;
    double x_tolerance, f_tolerance;
};

struct sample {
    double x, f;
};

static inline struct sample sample_at(const struct equation *equation, double x) {
    return (struct sample){x, equation->f(x, equation->context)};
}

/* The root between two samples of opposite sign, one of which may be NaN. On success the last
 * call of f was at the root, so the context holds what belongs to it. */
bool root_between(const struct equation *equation, struct sample a, struct sample b, double *root);

/* The root of a rising function, walking the rising `ladder` from the rung `start`. Leaves the
 * context as root_between does. `comb` also looks for narrow islands among the NaN. */
bool rising_root(const struct equation *equation, const double *ladder, int rungs, int start,
                 bool comb, double *root);

enum { MAX_ROOTS = 4, MAX_RUNGS = 64 };

/* The roots along the rising `ladder`, in order, including a pair that hides in an extremum
 * between rungs. Returns how many. */
int all_roots(const struct equation *equation, const double *ladder, int rungs,
              double roots[MAX_ROOTS]);

#endif
