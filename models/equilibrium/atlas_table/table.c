/* Bicubic interpolation in the atlas. */
#include "equilibrium/atlas_table/table.h"

#include <string.h>

/* Keeps an interpolated composition off the pure ends, whose logit is infinite. */
#define OFF_THE_END 1e-12

/* Nearer to the critical locus the gap varies as a root of the distance, which a cubic cannot
 * follow. */
#define LEAST_TRUSTED_GAP 0.6

/* Rows lie at gap = LINEAR r + QUADRATIC r^2: close near the critical point, and reaching the
 * coldest liquids. Columns crowd toward both pure fluids. */
#define ROW_LINEAR 0.15
#define ROW_QUADRATIC 0.03

struct stencil {
    int first;
    double weight[4];
};

static inline void cubic_weights(double t, double weight[4]) {
    const double outer = t * (t - 3);
    const double inner = (t - 1) * (t - 2);
    weight[0] = inner * (3 - t) * (1.0 / 6);
    weight[1] = outer * (t - 2) * 0.5;
    weight[2] = outer * (1 - t) * 0.5;
    weight[3] = inner * t * (1.0 / 6);
}

static inline struct stencil stencil_at(double place, int count) {
    struct stencil stencil;
    /* Written so that NaN lands inside the table. */
    stencil.first = place >= 1 ? (int)at_most(place - 1, count - 4) : 0;
    cubic_weights(place - stencil.first, stencil.weight);
    return stencil;
}

struct composition atlas_column_composition(double column) {
    return composition_from_amounts(square(ATLAS_COLUMNS - 1 - column), square(column));
}

static inline struct stencil column_stencil(struct composition z) {
    const double root = sqrt(z.nh3);
    return stencil_at((ATLAS_COLUMNS - 1) * root / (root + sqrt(z.h2o)), ATLAS_COLUMNS);
}

double atlas_row_gap(double row) {
    return row * (ROW_LINEAR + ROW_QUADRATIC * row);
}

static inline double along_row(const struct atlas *atlas, const struct stencil *columns, int row,
                               int field) {
    const double *value = &atlas->level[field][row][columns->first];
    const double *weight = columns->weight;
    return (weight[0] * value[0] + weight[1] * value[1]) +
           (weight[2] * value[2] + weight[3] * value[3]);
}

typedef double pair __attribute__((vector_size(2 * sizeof(double))));

static inline void interpolate(const struct atlas *atlas, const struct stencil *columns, double row,
                               struct estimate *out) {
    const struct stencil rows = stencil_at(row, ATLAS_ROWS);
    pair sum[ATLAS_FIELDS / 2] = {{0}};
    for (int i = 0; i < 4; i++) {
#pragma GCC unroll 4
        for (int j = 0; j < 4; j++) {
            const double weight = columns->weight[i] * rows.weight[j];
            const double *node = atlas->node[columns->first + i][rows.first + j];
#pragma GCC unroll 4
            for (size_t k = 0; k < ATLAS_FIELDS / 2; k++) {
                sum[k] += weight * (pair){node[2 * k], node[2 * k + 1]};
            }
        }
    }
    memcpy(out->field, sum, sizeof sum);
    out->gap = atlas_row_gap(row);
    out->is_sound = rows.first >= atlas->sound_rows[columns->first][0] &&
                    rows.first <= atlas->sound_rows[columns->first][1] && row < ATLAS_ROWS - 1;
}

void atlas_at_gap(const struct atlas *atlas, struct composition liquid, double gap,
                  struct estimate *out) {
    const struct stencil columns = column_stencil(liquid);
    const double row = 2 * gap / (ROW_LINEAR + sqrt(square(ROW_LINEAR) + 4 * ROW_QUADRATIC * gap));
    interpolate(atlas, &columns, at_most(row, ATLAS_ROWS - 1), out);
}

struct critical_estimate atlas_critical(const struct atlas *atlas, struct composition z) {
    const struct stencil columns = column_stencil(z);
    double ln_rho = 0;
    for (int i = 0; i < 4; i++) {
        ln_rho += columns.weight[i] * atlas->node[columns.first + i][0][ATLAS_LN_RHO];
    }
    return (struct critical_estimate){{along_row(atlas, &columns, 0, ATLAS_INVERSE_T),
                                       along_row(atlas, &columns, 0, ATLAS_LN_P), ln_rho},
                                      atlas->critical_error[columns.first]};
}

/* Where the cubic through four values, at 0 to 3, is zero between `cell` and `cell` + 1. */
static inline double cubic_zero(const double f[4], int cell, int steps) {
    const double first = f[1] - f[0];
    const double second = (f[2] - 2 * f[1] + f[0]) / 2;
    const double third = (f[3] - 3 * (f[2] - f[1]) - f[0]) / 6;
    double t = cell + f[cell] / (f[cell] - f[cell + 1]);
    for (int i = 0; i < steps; i++) {
        const double inner = second + (t - 2) * third;
        const double outer = first + (t - 1) * inner;
        const double next = t - (f[0] + t * outer) / (outer + t * (inner + (t - 1) * third));
        if (next > cell && next < cell + 1) {
            t = next;
        } else {
            t = (t + cell + (next > cell ? 1 : 0)) / 2;
        }
    }
    return t;
}

bool atlas_bubble(const struct atlas *atlas, struct composition liquid, struct atlas_level level,
                  struct estimate *out) {
    const struct stencil columns = column_stencil(liquid);
    const double sign =
        level.field == ATLAS_INVERSE_T ? 1 : -1; /* so that the field rises with the row */
    const double target = sign * level.value;
    if (!(sign * along_row(atlas, &columns, 0, level.field) < target)) {
        interpolate(atlas, &columns, 0, out);
        return false;
    }
    /* Three rounds of three, with no branch to mispredict. */
    _Static_assert(ATLAS_ROWS == 28, "the search covers 27 intervals");
    int row = sign * along_row(atlas, &columns, ATLAS_ROWS - 1, level.field) < target
                  ? ATLAS_ROWS - 1
                  : 0;
    for (int step = row ? 0 : 9; step > 0; step /= 3) {
        row += step * ((sign * along_row(atlas, &columns, row + step, level.field) < target) +
                       (sign * along_row(atlas, &columns, row + 2 * step, level.field) < target));
    }
    if (row == ATLAS_ROWS - 1) {
        interpolate(atlas, &columns, row, out);
        return true;
    }
    const int first = row < 1 ? 0 : row > ATLAS_ROWS - 3 ? ATLAS_ROWS - 4 : row - 1;
    double excess[4];
    for (int i = 0; i < 4; i++) {
        excess[i] = along_row(atlas, &columns, first + i, level.field) - level.value;
    }
    /* Away from the critical point the field is nearly straight. */
    interpolate(atlas, &columns,
                first + cubic_zero(excess, row - first, row < ATLAS_STENCIL ? 2 : 1), out);
    return true;
}

int atlas_critical_column(const struct atlas *atlas, double T) {
    int low = 0;
    int high = ATLAS_COLUMNS - 1;
    if (!(T * atlas->node[low][0][ATLAS_INVERSE_T] < 1 &&
          T * atlas->node[high][0][ATLAS_INVERSE_T] >= 1)) {
        return -1;
    }
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        *(T * atlas->node[middle][0][ATLAS_INVERSE_T] < 1 ? &low : &high) = middle;
    }
    return low;
}

bool atlas_critical_composition(const struct atlas *atlas, double T, struct composition *out) {
    const int column = atlas_critical_column(atlas, T);
    if (column < 0) {
        return false;
    }
    const double before = atlas->node[column][0][ATLAS_INVERSE_T];
    const double after = atlas->node[column + 1][0][ATLAS_INVERSE_T];
    *out = blend(atlas_column_composition(column), atlas_column_composition(column + 1),
                 clamp((1 / T - before) / (after - before), OFF_THE_END, 1 - OFF_THE_END));
    return true;
}

bool atlas_is_trusted(const struct atlas *atlas, const struct estimate *estimate) {
    /* Warmer than this, a stencil that reaches the frozen nodes gives them little weight. */
    const double warm_T = 255;
    return atlas->is_regular && estimate->gap > LEAST_TRUSTED_GAP &&
           (estimate->is_sound ||
            (atlas->has_critical_locus && estimate->field[ATLAS_INVERSE_T] < 1 / warm_T));
}
