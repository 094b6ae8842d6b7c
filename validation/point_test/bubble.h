/* The bubble point of a model whose liquid's fugacities are corrected. */
#ifndef AMMIX_POINT_TEST_BUBBLE_H
#define AMMIX_POINT_TEST_BUBBLE_H

#include "inputs/quantities/ask.h"

enum { OF_WATER, OF_AMMONIA };

/* Its p, y and gap are NaN if there is none. */
struct bubble {
    double p, y;
    double ln_volatility;
    double Z_gap;                    /* the vapour's compressibility factor less the liquid's */
    double p_slopes[2], y_slopes[2]; /* of ln p and of y, in each correction */
};

struct bubble uncorrected_bubble(const ammix_model *model, double T, double x);

/* `correction` is added to the logarithms of the liquid's fugacities. */
struct bubble corrected_bubble(const ammix_model *model, double T, double x,
                               const double correction[2], struct bubble estimate);

#endif
