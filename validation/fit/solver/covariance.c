#include "validation/fit/solver/covariance.h"

#include "tables/process/memory.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

/* With columns of unit length, a singular value below this is within the error of the slopes. */
#define LEAST_SINGULAR_VALUE 3e-8

/* An unknown takes part in such a direction if its share is above this. */
#define LEAST_SHARE 1e-3

struct covariance covariance_at(const struct least_squares *problem,
                                const struct minimum *minimum) {
    const size_t size = problem->size;
    const gsl_matrix_const_view jacobian =
        gsl_matrix_const_view_array(minimum->jacobian, problem->count, size);
    gsl_matrix *scaled = gsl_matrix_alloc(problem->count, size);
    gsl_matrix_view directions = gsl_matrix_view_array(KEEP(double, size *size), size, size);
    gsl_vector_view singular = gsl_vector_view_array(KEEP(double, size), size);
    gsl_vector_view work = gsl_vector_view_array(KEEP(double, size), size);
    double *lengths = KEEP(double, size);
    (void)gsl_matrix_memcpy(scaled, &jacobian.matrix);
    for (size_t j = 0; j < size; j++) {
        gsl_vector_view column = gsl_matrix_column(scaled, j);
        lengths[j] = has_effect(problem, minimum, j) ? gsl_blas_dnrm2(&column.vector) : 1;
        (void)gsl_vector_scale(&column.vector, 1 / lengths[j]);
    }
    (void)gsl_linalg_SV_decomp(scaled, &directions.matrix, &singular.vector, &work.vector);
    gsl_matrix_free(scaled);

    struct covariance found = {KEEP(double, size *size), KEEP(bool, size), KEEP(double, size)};
    size_t rank = 0;
    for (size_t k = 0; k < size; k++) {
        const double value = gsl_vector_get(&singular.vector, k);
        rank += value > LEAST_SINGULAR_VALUE;
        for (size_t i = 0; i < size * size; i++) {
            const double share = gsl_matrix_get(&directions.matrix, i / size, k);
            if (value > LEAST_SINGULAR_VALUE) {
                found.cells[i] +=
                    share * gsl_matrix_get(&directions.matrix, i % size, k) / (value * value);
            } else if (fabs(share) > LEAST_SHARE) {
                found.is_free[i / size] = true;
            }
        }
    }
    double variance = 0;
    for (size_t i = 0; i < problem->count; i++) {
        variance += minimum->residuals[i] * minimum->residuals[i] / (double)(problem->count - rank);
    }
    found.variance = variance;
    for (size_t i = 0; i < size * size; i++) {
        found.inflation[i / size] =
            i / size == i % size ? sqrt(found.cells[i]) : found.inflation[i / size];
        found.cells[i] /= lengths[i / size] * lengths[i % size];
    }
    return found;
}
