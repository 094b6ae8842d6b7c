/* Measured T, p, x and y, in the series that the point test fits one by one. All values are SI. */
#ifndef AMMIX_POINT_TEST_SERIES_H
#define AMMIX_POINT_TEST_SERIES_H

#include "inputs/measurements/measurements.h"

enum verdict {
    POINT_PASSES,
    POINT_FAILS_IN_Y,
    POINT_FAILS_IN_P,
    /* From here on the point is not tested. */
    POINT_UNDECIDED,
    POINT_LACKS_VALUE,
    POINT_IS_PURE,
    POINT_BEYOND_MODEL,
    POINT_NEAR_CRITICAL,
    POINT_WITHOUT_SERIES,
    POINT_WITHOUT_FIT,
    VERDICT_COUNT
};

static inline bool is_tested(enum verdict verdict) {
    return verdict < POINT_UNDECIDED;
}

struct vle_point {
    long line;
    double T, p, x, y;
    double p_calculated, y_calculated; /* NaN unless it had a part in a fit */
    double y_error;                    /* how far y_calculated may itself be off */
    bool can_be_fitted;
    enum verdict verdict;
    const struct series *series; /* or NULL */
};

struct vle_points {
    struct vle_point **item;
    size_t count;
};

enum series_kind { ISOTHERM, ISOBAR, SCATTERED };

struct series {
    enum series_kind kind;
    struct vle_points points;
    double T, p; /* the means */
};

struct vle_source {
    const struct dataset *dataset;
    struct vle_points points; /* in the order of the file, less those that the user left out */
    struct series *series;
    size_t series_count;
};

struct vle_sources {
    struct vle_source *item;
    size_t count;
};

/* Those that measured all four. Names the others, and ends the program if there is none. */
struct vle_sources sources_with_vapour(const struct measurements *data);

/* Of the points that can be fitted. */
void form_series(struct vle_source *source);

/* Whether so many different mixtures can fix the correction of such a series. */
bool has_enough_mixtures(struct vle_points points, enum series_kind kind);

#endif
