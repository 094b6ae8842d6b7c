/* What a user may choose in a figure of a comparison. {0} leaves every choice open. */
#ifndef AMMIX_CHART_LOOK_H
#define AMMIX_CHART_LOOK_H

#include "validation/compare/comparison.h"

enum scale_choice { SCALE_TO_SUIT, SCALE_SHARED, SCALE_OWN, SCALE_SYMLOG };

enum band_choice { BAND_TO_SUIT, NO_BAND, BAND_OF_REFERENCE, BAND_OF_DATA, BANDS_GIVEN };

enum { MOST_ABSCISSAS = 4, MOST_BANDS = 3 };

struct chart_look {
    ammix_quantity against[MOST_ABSCISSAS]; /* T, p, x or w; several make a column each */
    size_t against_count;
    enum scale_choice scale;
    enum band_choice band;
    struct amounts bands;           /* those given */
    const struct groups *colouring; /* or NULL */
    bool shows_statistics;
};

#endif
