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
    ammix_status status;           /* the worse of the model's and the reference's */
};

struct compared_point compare_point(const struct dataset *dataset, const struct answers *answers,
                                    size_t point, size_t property, enum convention convention);

struct statistics {
    size_t n, failed, extrapolated, left_out;
    double aad, bias, rms, max; /* NaN if n is 0 */
};

struct statistics statistics_of(const struct dataset *dataset, const struct answers *answers,
                                size_t property, enum convention convention, bool in_range_only);

/* What IAPWS G4-01, section 7, states for the formulation at this point; NaN where it is silent. */
double guideline_uncertainty(ammix_quantity quantity, bool is_liquid);

#endif
