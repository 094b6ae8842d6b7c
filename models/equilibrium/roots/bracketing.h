/* Bracketing searches in one variable, for functions that are NaN wherever the state they need
 * does not exist: a hole. GSL's solvers raise its error handler on NaN, so they cannot serve here.
 */
#ifndef AMMIX_BRACKETING_H
#define AMMIX_BRACKETING_H

#include <stdbool.h>

/* A search ends when either tolerance is met; 0 asks for the last bit. Tolerances of 1e-12 and
 * below are the rounding noise of that function, under which further steps would only wander. */
struct equation {
    double (*f)(double x, void *context);
    void *context;
    double x_tolerance, f_tolerance;
    /* Then a search looks beside a hole or an end only if the slope there points to a root. */
    bool is_costly;
    /* Then all_roots adds nodes wherever the curve bends enough to cross zero unseen. */
    bool may_wiggle;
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

/* The root of a rising function, bracketed by walking the rising `grid` from the node `start`.
 * Leaves the context as root_between does.  */
bool rising_root(const struct equation *equation, const double *grid, int nodes, int start,
                 double *root);

enum { MAX_ROOTS = 4, MAX_NODES = 64 };

/* The roots along the rising `grid`, in order, including a pair that hides in an extremum
 * between nodes. Returns how many. */
int all_roots(const struct equation *equation, const double *grid, int nodes,
              double roots[MAX_ROOTS]);

#endif
