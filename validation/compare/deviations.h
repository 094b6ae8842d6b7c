/* Models against a reference, which is measurements or another model. All values are SI. */
#ifndef AMMIX_COMPARISON_H
#define AMMIX_COMPARISON_H

#include "inputs/quantities/ask.h"

enum { MOST_PROPERTIES = 64 };
enum { AT_T, AT_P, AT_X };

enum point_kind {
    POINT_AS_GIVEN,
    POINT_NEAREST_ROOT,   /* the homogeneous root that lies nearest to the measurement */
    POINT_NEAREST_BRANCH, /* likewise, of two answers */
    POINT_CRITICAL        /* inputs holds only a composition, in third place */
};

/* What a row of a file is taken for, where its columns leave that open. */
enum row_phases {
    PHASES_STATED,
    ONE_PHASE,
    ONE_PHASE_INSIDE, /* although its T, p and x lie in the two-phase region */
    TWO_PHASES
};

struct test_point {
    struct inputs inputs;
    enum point_kind kind;
    enum row_phases phases;
    double at[3]; /* T, p and x, for figures */
    long line;    /* in its file, or 0 */
};

/* `values` has one row for each point and one column for each property. */
struct answers {
    double *values;
    ammix_status *statuses;
};

struct dataset {
    const char *source;
    const char *file; /* NULL where the reference is a model */
    size_t count;
    struct test_point *points;
    size_t property_count;
    ammix_quantity properties[MOST_PROPERTIES];
    struct answers reference; /* in a file, NaN is "not measured" */
    double *uncertainties;    /* NULL, or laid out as the values */
};

struct answers allocate_answers(const struct dataset *dataset);
void evaluate_model(const ammix_model *model, const struct dataset *dataset,
                    struct answers *answers);

/* Takes the reference values, and each point's T, p and x, from a model. */
void set_reference_model(struct dataset *dataset, const ammix_model *model);

enum convention {
    CONVENTION_MODEL,  /* model less reference */
    CONVENTION_JOURNAL /* data less model */
};

/* Whether deviations of a quantity are in percent, or else differences. */
bool is_relative(ammix_quantity quantity);

double deviation_of(ammix_quantity quantity, double value, double reference,
                    enum convention convention);

struct compared_point {
    bool is_counted; /* false where this property was not measured */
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
