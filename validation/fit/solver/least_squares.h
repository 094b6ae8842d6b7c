/* Non-linear least squares on GSL's trust-region solver, for residuals that may not exist. */
#ifndef AMMIX_LEAST_SQUARES_H
#define AMMIX_LEAST_SQUARES_H

#include <stdbool.h>
#include <stddef.h>

struct least_squares {
    size_t count, size; /* of residuals, and of unknowns */
    /* NaN where there is no answer. At the start there must be one everywhere. */
    void (*residuals)(void *context, const double *unknowns, double *out);
    /* Optional: the same for a step. It returns false, and leaves the rest at 0, as soon as a
     * residual is NaN or their norm exceeds `ceiling`. */
    bool (*try_step)(void *context, const double *unknowns, double ceiling, double *out);
    void (*show_progress)(void *context, double rms); /* optional */
    void *context;
    /* Of the differences, relative, for unknowns that need no more than 1e-9. With 0 each gets a
     * step to suit its effect. */
    double fixed_step;
    const double *widths; /* optional: of the bounds on each unknown */
    /* For a fit of which only the predictions matter: it takes its slopes from one side, and stops
     * within a small part of a standard error. */
    bool is_hasty;
};

/* From the best to the worst. */
enum fit_outcome {
    FIT_CONVERGED,
    FIT_STALLED, /* no step made it better, although the slopes say that one should */
    FIT_OUT_OF_ITERATIONS
};

struct minimum {
    double *unknowns, *residuals;
    double *jacobian; /* row by row; a column is zero where the unknown has no effect */
    bool *is_at_edge; /* a step further, in the direction that fits better, loses a point */
    bool *is_lost;    /* by residual: unless converged, in the last step that lost any */
    enum fit_outcome outcome;
};

/* The residuals and their slopes at the start, with no step taken. */
struct minimum examine(const struct least_squares *problem, const double *start);

/* It never accepts a step that loses a point. */
struct minimum minimise(const struct least_squares *problem, const double *start);

/* Settles the last digits of one that has converged. It keeps its slopes. */
void polish_minimum(const struct least_squares *problem, struct minimum *at);

bool has_effect(const struct least_squares *problem, const struct minimum *minimum, size_t unknown);

#endif
