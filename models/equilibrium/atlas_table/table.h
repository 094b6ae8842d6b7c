/* The atlas: a coarse table of an equation of state's whole saturation surface, by liquid
 * composition and density gap. atlas/build.c computes it when a model is opened, for the options
 * in force, and it gives Newton's method its initial estimates. No result is ever read from it. */
#ifndef AMMIX_ATLAS_TABLE_H
#define AMMIX_ATLAS_TABLE_H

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
    double hottest_second_liquid; /* of a broken locus: where its branch from ammonia ends */
    double bridged_x[2];          /* of a broken locus: the columns between these are not solved */
};

/* An interpolated tie line. */
struct estimate {
    double field[ATLAS_FIELDS];
    double gap;
    bool is_sound; /* as in sound_rows */
};

static inline bool is_bridged(const struct atlas *atlas, struct composition z) {
    return z.nh3 > atlas->bridged_x[0] && z.nh3 < atlas->bridged_x[1];
}

/* An exact tie line, in the same form. */
struct estimate estimate_from(const struct state *tie);

/* Below this gap the estimate of p keeps to its margin, even where the others do not. It is reached
 * at a few MPa, well above any trouble with cold liquid. */
#define ATLAS_WARM_GAP 3

/* How far the atlas may err where it is trusted; a test holds it to a fraction of these. */
#define ATLAS_LN_P_MARGIN 0.03
#define ATLAS_LN_T_MARGIN 0.004
#define ATLAS_LN_RHO_MARGIN 0.02
#define ATLAS_Q_MARGIN 0.015

/* Columns crowd toward both pure fluids. */
struct composition atlas_column_composition(double column);

/* Rows lie at gap = LINEAR r + QUADRATIC r^2: close near the critical point, and reaching the
 * coldest liquids. */
#define ROW_LINEAR 0.15
#define ROW_QUADRATIC 0.03
static inline double atlas_row_gap(double row) {
    return row * (ROW_LINEAR + ROW_QUADRATIC * row);
}

double atlas_row_at(double gap);

void atlas_at_gap(const struct atlas *atlas, struct composition liquid, double gap,
                  struct estimate *out);

/* 1/T, ln p and ln rho at the critical point of a mixture, each with a bound on its error. */
struct critical_estimate {
    double field[ATLAS_LN_RHO + 1];
    const double *error;
};

struct critical_estimate atlas_critical(const struct atlas *atlas, struct composition z);

/* A level is a held T or p, or a liquid's h or s, as the atlas stores it. */
struct atlas_level {
    int field;
    double value;
};

static inline struct atlas_level atlas_level_of(struct condition held) {
    return held.quantity == AMMIX_T ? (struct atlas_level){ATLAS_INVERSE_T, 1 / held.value}
                                    : (struct atlas_level){ATLAS_LN_P, log(held.value)};
}

/* The bubble point of a liquid. Above its critical point: that point, and false. */
bool atlas_bubble(const struct atlas *atlas, struct composition liquid, struct atlas_level level,
                  struct estimate *out);

/* The column c such that the critical temperature T lies between columns c and c + 1, or -1. */
int atlas_critical_column(const struct atlas *atlas, double T);

/* Above this an isobar's tie lines may end before they reach z: the critical pressure of water, or
 * a dip in the locus between the two. */
double atlas_loop_ln_p(const struct atlas *atlas, struct composition z);

/* The mixture whose critical temperature is about T, if there is one. */
bool atlas_critical_composition(const struct atlas *atlas, double T, struct composition *out);

/* Whether the margins above hold at this estimate. */
bool atlas_is_trusted(const struct atlas *atlas, const struct estimate *estimate);

#endif
