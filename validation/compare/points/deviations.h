/* Models against a reference, which is measurements or another model. All values are SI. */
#ifndef AMMIX_COMPARISON_H
#define AMMIX_COMPARISON_H

#include "inputs/measurements/dataset.h"

enum convention {
    CONVENTION_MODEL,  /* model less reference */
    CONVENTION_JOURNAL /* data less model */
};

struct compared_point {
    bool is_counted; /* false where this property was not measured, or the point is left out */
    double greyed;   /* the deviation of a point that is left out but shown; else NaN */
    double reference, value;
    double deviation, uncertainty; /* both in percent, or as differences; NaN if there is none */
    double combined_uncertainty;   /* with those of the inputs; NaN unless the value has its own */
    ammix_status status;           /* the worse of the model's and the reference's */
    bool is_extrapolated;          /* by either of them, in this property */
    bool is_common;                /* to all models that are compared */
};

struct compared_point compare_point(const struct dataset *dataset, const struct answers *answers,
                                    size_t point, size_t property, enum convention convention);

/* In units of the combined uncertainty; NaN without one. */
static inline double normalised_deviation(const struct compared_point *point) {
    return point->combined_uncertainty > 0 ? point->deviation / point->combined_uncertainty
                                           : (double)NAN;
}

struct statistics {
    size_t n, failed, extrapolated;
    size_t left_out;            /* as out of range */
    size_t uncommon, set_aside; /* lacked by another model: among n, and left out for that */
    size_t within;              /* of the n, those within the bound */
    double aad, bias, rms, max; /* NaN if n is 0 */
    /* Of the n, those that have an uncertainty, and their deviations in units of it. */
    size_t normalised;
    double normalised_aad, normalised_rms;
};

static inline size_t answered_count(const struct statistics *s) {
    return s->n + s->left_out + s->set_aside;
}

static inline size_t point_count(const struct statistics *s) {
    return answered_count(s) + s->failed;
}

/* Which points count, and how. {0} takes all that have an answer. */
struct counting {
    enum convention convention;
    bool in_range_only, common_only;
    double bound;           /* for `within`: in percent, or SI */
    const size_t *group_of; /* by point; or NULL for all points, and else those of `group` */
    size_t group;
};

struct statistics statistics_of(const struct dataset *dataset, const struct answers *answers,
                                size_t property, struct counting counting);

/* What IAPWS G4-01, section 7, states for the formulation at this point; NaN where it is silent. */
double guideline_uncertainty(ammix_quantity quantity, bool is_liquid);

#endif
