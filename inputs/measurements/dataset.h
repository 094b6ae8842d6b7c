/* Points at which to judge models, with their reference values. All values are SI. */
#ifndef AMMIX_DATASET_H
#define AMMIX_DATASET_H

#include "inputs/quantities/ask.h"

struct measured_rows;
struct published_set;
struct reading;
struct source_rows;
struct state_rows;

enum { MOST_PROPERTIES = 64 };
enum { AT_T, AT_P, AT_X };

enum point_kind {
    POINT_AS_GIVEN,
    POINT_NEAREST_ROOT,   /* the homogeneous root that lies nearest to the measurement */
    POINT_NEAREST_BRANCH, /* likewise, of two answers */
    POINT_FIRST_ANSWER,   /* with no search for others */
    POINT_CRITICAL        /* inputs holds only a composition, in third place */
};

/* What a row of a file is taken for, where its columns leave that open. */
enum row_phases {
    PHASES_STATED,
    ONE_PHASE,
    ONE_PHASE_INSIDE, /* although its T, p and x lie in the two-phase region */
    TWO_PHASES,
    TWO_PHASES_OF_PURE /* which T and p do not fix, so that its density or energy is an input */
};

struct test_point {
    struct inputs inputs;
    enum point_kind kind;
    enum row_phases phases;
    double at[3];            /* T, p and x, for figures */
    long line;               /* in its file, or 0 */
    const char *left_out_by; /* the option that leaves it out, or NULL */
};

/* `values` has one row for each point and one column for each property. */
struct answers {
    double *values;
    ammix_status *statuses;
    size_t ambiguous; /* points that are known to have several answers */
    /* These are laid out as the values. The last two may be NULL. */
    bool *is_extrapolated;   /* in that property, whatever else the status of the point says */
    const bool *is_uncommon; /* not every model of the comparison has a value that counts */
    double *uncertainties; /* of a deviation, with those of the inputs carried through the model */
};

struct dataset {
    const char *source;
    const char *title; /* the same for readers, with no file ending */
    /* Of a file: all its rows, and those that these points come from. */
    const struct reading *reading;
    const struct measured_rows *rows;
    const struct source_rows *own_rows;
    bool shows_left_out;                   /* then those points are computed too, for figures */
    const char *file;                      /* NULL where the reference is a model */
    const struct published_set *published; /* or NULL; see inputs/published/catalogue.h */
    size_t count;
    struct test_point *points;
    size_t property_count;
    ammix_quantity properties[MOST_PROPERTIES];
    struct answers reference;         /* in a file, NaN is "not measured" */
    double *uncertainties;            /* NULL, or laid out as the values */
    double (*input_uncertainties)[3]; /* NULL, or those of each point's inputs; 0 or NaN for none */
    /* Where the points are the rows of a table that is itself a model: that table, and its values.
     */
    const void *table;
    const double *tabulated;         /* NaN marks what is not compared, also in a table of states */
    const struct state_rows *states; /* or NULL */
};

/* For a message that names lines: the source, and its file if that has another name. */
const char *source_and_file(const struct dataset *dataset);

struct answers allocate_answers(const struct dataset *dataset);

static inline ammix_status status_of_value(const struct dataset *dataset,
                                           const struct answers *answers, size_t point,
                                           size_t property) {
    const size_t cell = point * dataset->property_count + property;
    const ammix_status status = answers->statuses[point];
    return status == AMMIX_EXTRAPOLATED && !answers->is_extrapolated[cell] ? AMMIX_OK : status;
}

/* What a point was given or measured to have, on the basis of `quantity`; NaN if neither. */
double measured_value(const struct dataset *dataset, size_t point, ammix_quantity quantity);

static inline bool is_critical_data(const struct dataset *dataset) {
    return dataset->points->kind == POINT_CRITICAL;
}

/* That of a saturated point; else NaN. */
double quality_of(const struct test_point *point);

/* The column of a dataset that holds the property, or property_count. */
size_t property_column(const struct dataset *dataset, ammix_quantity property);

/* Whether deviations of a quantity are in percent, or else differences. */
bool is_relative(ammix_quantity quantity);

/* A molar and a mass unit count as one where deviations are relative. */
bool is_same_property(ammix_quantity a, ammix_quantity b);

#endif
