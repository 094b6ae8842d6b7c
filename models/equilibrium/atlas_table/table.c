#include "equilibrium/atlas_table/table.h"

#include "equilibrium/atlas_table/lookup.h"

/* Keeps an interpolated composition off the pure ends, whose logit is infinite. */
#define OFF_THE_END 1e-12

/* Nearer to the critical locus the gap varies as a root of the distance, which a cubic cannot
 * follow. */
#define LEAST_TRUSTED_GAP 0.6

struct composition atlas_column_composition(double column) {
    return composition_from_amounts(square(ATLAS_COLUMNS - 1 - column), square(column));
}

double atlas_row_at(double gap) {
    return 2 * gap / (ROW_LINEAR + sqrt(square(ROW_LINEAR) + 4 * ROW_QUADRATIC * gap));
}

void atlas_at_gap(const struct atlas *atlas, struct composition liquid, double gap,
                  struct estimate *out) {
    const struct stencil columns = column_stencil(liquid);

    interpolate(atlas, &columns, at_most(atlas_row_at(gap), ATLAS_ROWS - 1), out);
}

struct estimate estimate_from(const struct state *tie) {
    const struct phase *liquid = &tie->phase[AMMIX_LIQUID];
    const struct phase *vapour = &tie->phase[AMMIX_VAPOUR];
    const double gap = gap_of(tie);
    return (struct estimate){{1 / tie->T, log(tie->p), log(liquid->rho), tie->ln_alpha / gap,
                              liquid->h, vapour->h, liquid->s, vapour->s},
                             gap};
}

struct critical_estimate atlas_critical(const struct atlas *atlas, struct composition z) {
    const struct stencil columns = column_stencil(z);
    struct critical_estimate out = {.error = atlas->critical_error[columns.first]};
    for (int i = 0; i < 4; i++) {
        for (int field = 0; field <= ATLAS_LN_RHO; field++) {
            out.field[field] += columns.weight[i] * atlas->node[columns.first + i][0][field];
        }
    }
    return out;
}

bool atlas_bubble(const struct atlas *atlas, struct composition liquid, struct atlas_level level,
                  struct estimate *out) {
#ifdef AMMIX_X86_KERNELS
    if (atlas->instruction_set != PORTABLE) {
        return look_up_bubble_avx2(atlas, liquid, level, out);
    }
#endif
    return look_up_bubble(atlas, liquid, level, out);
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

double atlas_loop_ln_p(const struct atlas *atlas, struct composition z) {
    double least = atlas->node[0][0][ATLAS_LN_P];
    for (int i = 1; i <= column_stencil(z).first + 2; i++) {
        const double before = atlas->node[i - 1][0][ATLAS_LN_P];
        const double here = atlas->node[i][0][ATLAS_LN_P];
        const double after = atlas->node[i + 1][0][ATLAS_LN_P];
        if (here <= before && here <= after) {
            /* Between the nodes a dip is deeper, by less than its second difference. */
            least = at_most(least, 3 * here - before - after);
        }
    }
    return least;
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
    return estimate->gap > LEAST_TRUSTED_GAP &&
           (estimate->is_sound ||
            (atlas->has_critical_locus && estimate->field[ATLAS_INVERSE_T] < 1 / warm_T));
}
