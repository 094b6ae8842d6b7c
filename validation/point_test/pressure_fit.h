/* Fits a correction of the liquid's Gibbs energy to the pressures of a series. It never sees y. */
#ifndef AMMIX_POINT_TEST_PRESSURE_FIT_H
#define AMMIX_POINT_TEST_PRESSURE_FIT_H

#include "validation/point_test/series.h"

/* Sets the calculated p and y of the points, as far as it succeeds, and adds the uncertainty of
 * that y to their y_error. Returns the scatter of ln p about the fit, with no regard to outliers.
 */
double fit_pressures(const ammix_model *model, const struct series *series);

#endif
