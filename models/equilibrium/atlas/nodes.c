#include "equilibrium/atlas/nodes.h"

#include "core/freezing.h"

/* In K. Further below its freezing line, an equation's liquid nears its end and bends sharply. */
#define DEEPEST_SUPERCOOLING 25

void store_node(const struct tie_point *point, const struct state *tie, double *node) {
    node[ATLAS_INVERSE_T] = 1 / tie->T;
    node[ATLAS_LN_P] = log(tie->p);
    node[ATLAS_LN_RHO] = point->at[TIE_LN_RHO];
    node[ATLAS_ALPHA_SLOPE] = point->at[TIE_ALPHA_SLOPE];
    for (int i = 0; i < 2; i++) {
        node[ATLAS_H + i] = tie->phase[i].h;
        node[ATLAS_S + i] = tie->phase[i].s;
    }
}

/* Linear in the gap, as 1/T and ln p nearly are; the density and the slope of ln alpha stay as they
 * were. */
static void extrapolate(double (*nodes)[ATLAS_FIELDS], int before, int last, int row) {
    const double reach =
        (atlas_row_gap(row) - atlas_row_gap(last)) / (atlas_row_gap(last) - atlas_row_gap(before));
    for (int field = 0; field < ATLAS_FIELDS; field++) {
        const bool stays = field == ATLAS_LN_RHO || field == ATLAS_ALPHA_SLOPE;
        nodes[row][field] =
            nodes[last][field] + (stays ? 0 : reach * (nodes[last][field] - nodes[before][field]));
    }
}

void finish_column(struct atlas *atlas, int column, int first, int end) {
    double(*nodes)[ATLAS_FIELDS] = atlas->node[column];
    for (int row = 0; row < first; row++) {
        extrapolate(nodes, first + 1, first, row);
    }
    for (int row = end; row < ATLAS_ROWS; row++) {
        extrapolate(nodes, end - 2, end - 1, row);
    }
    const double coldest =
        freezing_temperature_from_x(atlas_column_composition(column).nh3) - DEEPEST_SUPERCOOLING;
    while (end > first && coldest * nodes[end - 1][ATLAS_INVERSE_T] > 1) {
        end--;
    }
    atlas->sound_rows[column][0] = first;
    atlas->sound_rows[column][1] = end - ATLAS_STENCIL;
}

void finish_atlas(struct atlas *atlas) {
    for (int column = 0; column < ATLAS_COLUMNS; column++) {
        int *rows = atlas->sound_rows[column];
        for (int next = column + 1; next < column + ATLAS_STENCIL && next < ATLAS_COLUMNS; next++) {
            rows[0] = atlas->sound_rows[next][0] > rows[0] ? atlas->sound_rows[next][0] : rows[0];
            rows[1] = atlas->sound_rows[next][1] < rows[1] ? atlas->sound_rows[next][1] : rows[1];
        }
        for (int i = 0; i < ATLAS_ROWS * ATLAS_FIELDS; i++) {
            atlas->level[i % ATLAS_FIELDS][i / ATLAS_FIELDS][column] =
                atlas->node[column][i / ATLAS_FIELDS][i % ATLAS_FIELDS];
        }
    }
}
