/* Linear least squares on the best few of many candidate columns. */
#ifndef AMMIX_TERM_SELECTION_H
#define AMMIX_TERM_SELECTION_H

#include <stddef.h>

/* Starts with only `candidates` set. A row is that many values, then its target. */
struct regression {
    size_t candidates, rows, room;
    double *cells;
};

static inline double *regression_row(const struct regression *regression, size_t row) {
    return regression->cells + row * (regression->candidates + 1);
}

double *add_regression_row(struct regression *regression);

/* Adds the column that helps most until there are `count`, then swaps columns while that helps.
 * Writes their places, in rising order. */
void select_terms(const struct regression *regression, size_t count, size_t *chosen);

/* Returns the sum of squares. */
double solve_for_terms(const struct regression *regression, size_t count, const size_t *chosen,
                       double *coefficients);

/* The fitted value of a row, less its target. */
double row_excess(const struct regression *regression, size_t row, size_t count,
                  const size_t *chosen, const double *coefficients);

#endif
