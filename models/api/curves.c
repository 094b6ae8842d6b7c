/* ammix_critical, ammix_freezing and ammix_trace. */
#include "api/inputs.h"
#include "core/freezing.h"
#include "equilibrium/flash/classify.h"
#include "equilibrium/flash/trace.h"
#include "equilibrium/phases/stability.h"
#include "equilibrium/phases/tie_lines.h"
#include "quantities/results.h"
#include "quantities/vocabulary.h"

#include <stdlib.h>

/* Placing the points takes time in the square of their number. */
enum { MAX_TRACED_POINTS = 10000 };

ammix_status ammix_critical(const ammix_model *model, ammix_quantity composition, double value,
                            size_t wanted_count, const ammix_quantity *wanted, double *results) {
    if (!results && wanted_count > 0) {
        return AMMIX_INVALID;
    }
    const struct composition z = composition_from(composition, value);
    struct output_list outputs;
    struct state point;
    if (!make_output_list(wanted_count, wanted, &outputs) || !model || isnan(z.nh3)) {
        return write_results(model, NULL, AMMIX_INVALID, &outputs, results);
    }
    ammix_status status = is_equation(model) ? critical_point(model, z, &point) : AMMIX_UNSUPPORTED;
    if (status == AMMIX_OK) {
        status = is_irregular(model) && !is_pure(z) && !proves_stable(model, &point)
                     ? AMMIX_METASTABLE
                     : range_status(model, &point);
        if (is_pure(z)) {
            /* It is zero by definition, so that all that diverges here has no value. */
            point.phase[0].dp_drho = 0;
            point.phase[0].cp = NO_VALUE;
        }
        state_as_single(&point, AMMIX_SUPERCRITICAL);
    }
    return write_results(model, &point, status, &outputs, results);
}

ammix_status ammix_freezing(const ammix_model *model, ammix_quantity composition, double value,
                            double *T) {
    if (!T) {
        return AMMIX_INVALID;
    }
    const struct composition z = composition_from(composition, value);
    *T = NO_VALUE;
    return model && !isnan(z.nh3) ? freezing_point(model, z, T) : AMMIX_INVALID;
}

static ammix_status check_trace(ammix_quantity held, double value, struct composition z) {
    if (held != AMMIX_T && held != AMMIX_P) {
        return isnan(z.nh3) ? AMMIX_INVALID : AMMIX_OK;
    }
    return value > 0 && isfinite(value) ? AMMIX_OK : AMMIX_INVALID;
}

ammix_status ammix_trace(const ammix_model *model, ammix_quantity held, double value, size_t count,
                         size_t wanted_count, const ammix_quantity *wanted, double *results,
                         ammix_status *statuses) {
    if (!results || count < 3 || count > MAX_TRACED_POINTS) {
        return AMMIX_INVALID;
    }
    const struct condition condition = {held & ~AMMIX_PER_MASS, value};
    const struct composition z = composition_from(held, value);
    struct output_list outputs;
    const bool is_well_formed = make_output_list(wanted_count, wanted, &outputs) && model;
    ammix_status status =
        is_well_formed ? check_trace(condition.quantity, value, z) : AMMIX_INVALID;
    struct traced_point *points = malloc(count * sizeof *points);
    if (status == AMMIX_OK) {
        status = points ? trace_curve(model, condition, z, count, points) : AMMIX_OUT_OF_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        struct state *state = status == AMMIX_OK ? &points[i].state : NULL;
        const ammix_status of_point =
            write_results(model, state, state ? classify(model, points[i].status, state) : status,
                          &outputs, results + i * wanted_count);
        if (statuses) {
            statuses[i] = of_point;
        }
    }
    free(points);
    return status;
}
