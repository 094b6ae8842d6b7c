/* Some rows of one source, and how far they lie from IAPWS-2001 in one reading or another. */
#ifndef AMMIX_SAMPLE_H
#define AMMIX_SAMPLE_H

#include "inputs/measurements/dataset.h"
#include "validation/misreading/other_readings.h"

enum { MOST_SAMPLED = 48 };

struct sampled_row {
    size_t place;     /* in the sample */
    double in_ranges; /* signed, and of the model from the measurement */
};

/* Of one column. */
struct distance {
    ammix_quantity quantity; /* AMMIX_NO_QUANTITY if the column is not compared */
    /* The mean, where real measurements reach 1; huge without answers. The worst fifth of the rows
     * do not count, since real data have outliers. */
    double in_ranges;
    double overall;   /* the same of all rows, to choose between readings */
    double bias;      /* the signed mean, over the unsigned one */
    double deviation; /* the AAD, as compare prints it; NaN if many rows have no answer */
    size_t count;
    struct sampled_row worst, worst_counted; /* with the outliers, and without */
    bool has_two_phase_rows;
};

struct sample {
    const struct reading *reading;
    size_t rows[MOST_SAMPLED]; /* any first few of them are spread over the source */
    size_t count;
    /* By column and row: no answer as read, although most rows have one. Such a row never counts,
     * or a reading would gain by moving a point off the critical locus. */
    bool *is_passed_over;
};

/* Of the rows that have not been left out. */
struct sample sample_of(const struct dataset *dataset, size_t most);

/* One for each column of the reading, from the first `count` rows. The call with no change in
 * `other` must come first, with `is_as_read`. */
struct distance *distances_of(const struct sample *sample, size_t count,
                              const struct other_reading *other, bool is_as_read);

/* The size of one row's distance in the column, which `as_read` describes. */
double distance_of_row(const struct sample *sample, const struct other_reading *other,
                       size_t column, const struct distance *as_read, struct sampled_row row);

#endif
