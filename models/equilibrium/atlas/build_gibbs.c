#include "equilibrium/atlas/build.h"

#include "equilibrium/atlas/nodes.h"
#include "equilibrium/phases/saturation.h"

/* Each column starts at this row, a few bar, where every model has a bubble point. */
enum { FIRST_ROW = 11, MOST_STEPS = 12 };
#define FIRST_T 330.0
#define LONGEST_STEP 0.15 /* of 1/T */

/* The node is then moved along the last secant, which leaves the square of this. */
#define GAP_TOLERANCE 1e-3

/* Beyond its range a model's vapour turns liquid-like, so a column ends not far above that. */
#define BEYOND_RANGE 1.6

/* A tie line on the way along a column. */
struct station {
    double field[ATLAS_FIELDS];
    double gap;
};

static bool visit(const ammix_model *model, struct composition z, double inverse_T,
                  struct station *out) {
    struct state tie;
    if (bubble_point(model, (struct condition){AMMIX_T, 1 / inverse_T}, z, &tie) != AMMIX_OK) {
        return false;
    }
    /* A pure fluid's tie line says nothing of the volatility of a trace. */
    const double ln_alpha =
        model->descriptor->correlation->ln_alpha(model->parameters, tie.T, tie.p, z);
    out->gap = log(tie.phase[AMMIX_LIQUID].rho / tie.phase[AMMIX_VAPOUR].rho);
    store_node(&(struct tie_point){{[TIE_LN_RHO] = log(tie.phase[AMMIX_LIQUID].rho),
                                    [TIE_ALPHA_SLOPE] = ln_alpha / out->gap}},
               &tie, out->field);
    return ln_alpha > 0 && tie.p < BEYOND_RANGE * model->descriptor->range.highest_p;
}

/* The secant method, from the last two stations. */
static bool reach_row(const ammix_model *model, struct composition z, int row,
                      struct station last[2], double *node) {
    const double gap = atlas_row_gap(row);
    for (int i = 0; i < MOST_STEPS; i++) {
        const double reach = (gap - last[1].gap) / (last[1].gap - last[0].gap);
        if (fabs(gap - last[1].gap) < GAP_TOLERANCE && i > 1) {
            for (int field = 0; field < ATLAS_FIELDS; field++) {
                node[field] =
                    last[1].field[field] + reach * (last[1].field[field] - last[0].field[field]);
            }
            return isfinite(reach);
        }
        const double here = last[1].field[ATLAS_INVERSE_T];
        const double step = reach * (here - last[0].field[ATLAS_INVERSE_T]);
        last[0] = last[1];
        if (!visit(model, z, here + clamp(step, -LONGEST_STEP * here, LONGEST_STEP * here),
                   &last[1])) {
            return false;
        }
    }
    return false;
}

bool atlas_build_from_bubble_points(const ammix_model *model, struct atlas *atlas) {
    for (int column = 0; column < ATLAS_COLUMNS; column++) {
        const struct composition z = atlas_column_composition(column);
        int ends[2] = {FIRST_ROW, FIRST_ROW + 1};
        for (int way = 0; way < 2; way++) {
            struct station last[2];
            if (!visit(model, z, 1 / FIRST_T, &last[0]) ||
                !visit(model, z, 1 / (FIRST_T + 1), &last[1])) {
                return false;
            }
            while (ends[way] >= 0 && ends[way] < ATLAS_ROWS &&
                   reach_row(model, z, ends[way], last, atlas->node[column][ends[way]])) {
                ends[way] += way ? 1 : -1;
            }
        }
        if (ends[0] == FIRST_ROW || ends[1] == FIRST_ROW + 1) {
            return false;
        }
        finish_column(atlas, column, ends[0] + 1, ends[1]);
    }
    atlas->is_regular = true;
    finish_atlas(atlas);
    return true;
}
