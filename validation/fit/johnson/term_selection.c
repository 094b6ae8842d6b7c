#include "validation/fit/johnson/term_selection.h"

#include "tables/process/memory.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_multifit.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SWAP_PASSES = 6 };

static int by_index(const void *a, const void *b) {
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

double *add_regression_row(struct regression *regression) {
    if (regression->rows == regression->room) {
        regression->room = 2 * regression->room + 1;
        regression->cells = keep_resized(
            regression->cells, regression->room * (regression->candidates + 1) * sizeof(double));
    }
    return regression_row(regression, regression->rows++);
}

double row_excess(const struct regression *regression, size_t row, size_t count,
                  const size_t *chosen, const double *coefficients) {
    const double *cells = regression_row(regression, row);
    double sum = -cells[regression->candidates];
    for (size_t i = 0; i < count; i++) {
        sum += coefficients[i] * cells[chosen[i]];
    }
    return sum;
}

/* The products of all columns, the target included, and the Cholesky rows of those chosen. */
struct selection {
    size_t width;
    double *products, *factors, *left, *toward_target;
};

static void restart(struct selection *s) {
    for (size_t i = 0; i < s->width; i++) {
        s->left[i] = s->products[i * s->width + i];
        s->toward_target[i] = s->products[(s->width - 1) * s->width + i];
    }
}

/* Takes from every column its part along one more chosen column. */
static void take_out(struct selection *s, size_t step, size_t column) {
    double *factor = s->factors + step * s->width;
    const double scale = 1 / sqrt(s->left[column]);
    for (size_t i = 0; i < s->width; i++) {
        double product =
            i < column ? s->products[column * s->width + i] : s->products[i * s->width + column];
        for (size_t earlier = 0; earlier < step; earlier++) {
            product -= s->factors[earlier * s->width + column] * s->factors[earlier * s->width + i];
        }
        factor[i] = scale * product;
    }
    for (size_t i = 0; i < s->width; i++) {
        s->left[i] -= factor[i] * factor[i];
        s->toward_target[i] -= factor[i] * factor[s->width - 1];
    }
}

/* A column that the chosen ones nearly span would bring huge coefficients that cancel. */
static size_t most_helpful(const struct selection *s) {
    size_t best = 0;
    double best_gain = -1;
    for (size_t i = 0; i + 1 < s->width; i++) {
        const double gain = s->toward_target[i] * s->toward_target[i] / s->left[i];
        if (s->left[i] > 1e-8 * s->products[i * s->width + i] && gain > best_gain) {
            best = i;
            best_gain = gain;
        }
    }
    return best;
}

void select_terms(const struct regression *regression, size_t count, size_t *chosen) {
    const size_t width = regression->candidates + 1;
    struct selection s = {width, KEEP(double, width *width), KEEP(double, count *width),
                          KEEP(double, width), KEEP(double, width)};
    const gsl_matrix_const_view rows =
        gsl_matrix_const_view_array(regression->cells, regression->rows, width);
    gsl_matrix_view products = gsl_matrix_view_array(s.products, width, width);
    (void)gsl_blas_dgemm(CblasTrans, CblasNoTrans, 1, &rows.matrix, &rows.matrix, 0,
                         &products.matrix);
    restart(&s);
    for (size_t step = 0; step < count; step++) {
        chosen[step] = most_helpful(&s);
        take_out(&s, step, chosen[step]);
    }
    for (size_t turn = 0, unchanged = 0; turn < MOST_SWAP_PASSES * count && unchanged < count;
         turn++) {
        const size_t doubted = turn % count;
        restart(&s);
        for (size_t i = 0, step = 0; i < count; i++) {
            if (i != doubted) {
                take_out(&s, step++, chosen[i]);
            }
        }
        const size_t better = most_helpful(&s);
        unchanged = better == chosen[doubted] ? unchanged + 1 : 0;
        chosen[doubted] = better;
    }
    qsort(chosen, count, sizeof *chosen, by_index);
}

double solve_for_terms(const struct regression *regression, size_t count, const size_t *chosen,
                       double *coefficients) {
    const size_t width = regression->candidates + 1;
    gsl_matrix *design = gsl_matrix_alloc(regression->rows, count);
    gsl_matrix *covariance = gsl_matrix_alloc(count, count);
    gsl_multifit_linear_workspace *workspace = gsl_multifit_linear_alloc(regression->rows, count);
    for (size_t row = 0; row < regression->rows; row++) {
        for (size_t i = 0; i < count; i++) {
            gsl_matrix_set(design, row, i, regression->cells[row * width + chosen[i]]);
        }
    }
    const gsl_vector_const_view targets = gsl_vector_const_view_array_with_stride(
        regression->cells + width - 1, width, regression->rows);
    gsl_vector_view solution = gsl_vector_view_array(coefficients, count);
    double squares = 0;
    (void)gsl_multifit_linear(design, &targets.vector, &solution.vector, covariance, &squares,
                              workspace);
    gsl_multifit_linear_free(workspace);
    gsl_matrix_free(covariance);
    gsl_matrix_free(design);
    return squares;
}
