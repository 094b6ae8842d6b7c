/* What the atlas holds, and how it is laid out. */
#ifndef AMMIX_ATLAS_NODES_H
#define AMMIX_ATLAS_NODES_H

#include "core/model.h"

enum { ATLAS_COLUMNS = 41, ATLAS_ROWS = 28, ATLAS_STENCIL = 4 };

/* h and s of the vapour follow those of the liquid. */
enum {
    ATLAS_INVERSE_T,
    ATLAS_LN_P,
    ATLAS_LN_RHO,
    ATLAS_ALPHA_SLOPE,
    ATLAS_H,
    ATLAS_H_VAPOUR,
    ATLAS_S,
    ATLAS_S_VAPOUR,
    ATLAS_FIELDS
};

struct atlas {
    /* Row 0 is the critical locus. Past its coldest liquid a column is extrapolated. */
    double node[ATLAS_COLUMNS][ATLAS_ROWS][ATLAS_FIELDS];
    /* The same once more, laid out for searching. */
    double level[ATLAS_FIELDS][ATLAS_COLUMNS][ATLAS_ROWS];
    enum instruction_set instruction_set;
    /* For a stencil that starts at this column: the first and the last row at which it may start,
     * and reach only nodes that were solved and lie on a smooth part of the surface. */
    int sound_rows[ATLAS_COLUMNS][2];
    bool has_critical_locus; /* a Gibbs model has none, and its first rows are extrapolated */
    /* How far 1/T, ln p and ln rho of the critical locus may err from a stencil that starts here.
     */
    double critical_error[ATLAS_COLUMNS][ATLAS_LN_RHO + 1];
    double least_critical_T, least_critical_p; /* a little below any on the locus */
    double greatest_critical_T;                /* water's, or a little above any on the locus */
    double regular_above_T;       /* no hotter isotherm has an azeotrope or a second liquid */
    double one_liquid_above_T;    /* the same, of a second liquid alone */
    double hottest_second_liquid; /* of a broken locus: where its branch from ammonia ends */
    double bridged_x[2];          /* of a broken locus: the columns between these are not solved */
    struct fold fold;             /* empty unless the locus has one */
};

/* An interpolated tie line. */
struct estimate {
    double field[ATLAS_FIELDS];
    double gap;
    bool is_sound; /* as in sound_rows */
    bool is_close; /* so close that its gap serves as a start, however narrow */
};

/* Rows lie at gap = LINEAR r + QUADRATIC r^2: close near the critical point, and reaching the
 * coldest liquids. */
#define ROW_LINEAR 0.15
#define ROW_QUADRATIC 0.03
static inline double atlas_row_gap(double row) {
    return row * (ROW_LINEAR + ROW_QUADRATIC * row);
}

/* A level is a held T or p, or a liquid's h or s, as the atlas stores it. */
struct atlas_level {
    int field;
    double value;
};

#endif
