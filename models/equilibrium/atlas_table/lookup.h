/* Bicubic interpolation in the atlas. A flash spends up to a third of its time here, so this is
 * compiled for each instruction set, as the kernels are. */
#ifndef AMMIX_ATLAS_LOOKUP_H
#define AMMIX_ATLAS_LOOKUP_H

#include "equilibrium/atlas_table/nodes.h"
#include "helmholtz/lanes.h"

#include <string.h>

struct stencil {
    int first;
    double weight[4];
};

KERNEL_INLINE struct stencil stencil_at(double place, int count) {
    /* Written so that NaN lands inside the table. */
    const int first = place >= 1 ? (int)at_most(place - 1, count - 4) : 0;
    const double t = place - first;
    const double outer = t * (t - 3);
    const double inner = (t - 1) * (t - 2);
    return (struct stencil){first,
                            {inner * (3 - t) * (1.0 / 6), outer * (t - 2) * 0.5,
                             outer * (1 - t) * 0.5, inner * t * (1.0 / 6)}};
}

KERNEL_INLINE struct stencil column_stencil(struct composition z) {
    const double root = sqrt(z.nh3);
    return stencil_at((ATLAS_COLUMNS - 1) * root / (root + sqrt(z.h2o)), ATLAS_COLUMNS);
}

/* The weighted sum of four packs that lie `stride` numbers apart. */
KERNEL_INLINE pack blend_of_four(const double *values, size_t stride,
                                 const struct stencil *stencil) {
    pack sum = {0};
    UNROLLED for (size_t i = 0; i < 4; i++) {
        pack part;
        memcpy(&part, values + i * stride, sizeof part);
        sum = pack_madd(pack_of(stencil->weight[i]), part, sum);
    }
    return sum;
}

KERNEL_INLINE void interpolate(const struct atlas *atlas, const struct stencil *columns, double row,
                               struct estimate *out) {
    const struct stencil rows = stencil_at(row, ATLAS_ROWS);
    UNROLLED for (int field = 0; field < ATLAS_FIELDS; field += PACK_SIZE) {
        pack sum = {0};
        UNROLLED for (int i = 0; i < 4; i++) {
            const double *nodes = &atlas->node[columns->first + i][rows.first][field];
            sum = pack_madd(pack_of(columns->weight[i]), blend_of_four(nodes, ATLAS_FIELDS, &rows),
                            sum);
        }
        memcpy(out->field + field, &sum, sizeof sum);
    }
    out->gap = atlas_row_gap(row);
    out->is_close = false;
    out->is_sound = rows.first >= atlas->sound_rows[columns->first][0] &&
                    rows.first <= atlas->sound_rows[columns->first][1] && row < ATLAS_ROWS - 1;
}

/* Where the cubic through four values, at 0 to 3, is zero between `cell` and `cell` + 1. */
KERNEL_INLINE double cubic_zero(const double f[4], int cell, int steps) {
    const double first = f[1] - f[0];
    const double second = (f[2] - 2 * f[1] + f[0]) / 2;
    const double third = (f[3] - 3 * (f[2] - f[1]) - f[0]) * (1.0 / 6);
    double t = cell + f[cell] / (f[cell] - f[cell + 1]);
    for (int i = 0; i < steps; i++) {
        const double inner = second + (t - 2) * third;
        const double outer = first + (t - 1) * inner;
        const double next = t - (f[0] + t * outer) / (outer + t * (inner + (t - 1) * third));
        t = next > cell && next < cell + 1 ? next : (t + cell + (next > cell ? 1 : 0)) / 2;
    }
    return t;
}

KERNEL_INLINE bool look_up_bubble(const struct atlas *atlas, struct composition liquid,
                                  struct atlas_level level, struct estimate *out) {
    const struct stencil columns = column_stencil(liquid);
    const double sign = level.field == ATLAS_INVERSE_T ? 1 : -1; /* so that it rises with the row */
    double excess[ATLAS_ROWS];
    pack_bits below = {0};
    UNROLLED for (int row = 0; row < ATLAS_ROWS; row += PACK_SIZE) {
        const pack part = sign * (blend_of_four(&atlas->level[level.field][columns.first][row],
                                                ATLAS_ROWS, &columns) -
                                  level.value);
        memcpy(excess + row, &part, sizeof part);
        below -= (pack_bits)(part < pack_of(0));
    }
    int row = -1;
    UNROLLED for (int i = 0; i < PACK_SIZE; i++) {
        row += (int)below[i];
    }
    const bool is_mapped = excess[0] < 0;
    const int first = row < 1 ? 0 : row > ATLAS_ROWS - 3 ? ATLAS_ROWS - 4 : row - 1;
    /* Away from the critical point the field is nearly straight. */
    interpolate(atlas, &columns,
                !is_mapped ? 0
                : row == ATLAS_ROWS - 1
                    ? row
                    : first + cubic_zero(excess + first, row - first, row < ATLAS_STENCIL ? 2 : 1),
                out);
    return is_mapped;
}

bool look_up_bubble_avx2(const struct atlas *atlas, struct composition liquid,
                         struct atlas_level level, struct estimate *out);

#endif
