/* Inverts a correlation's bubble or dew curve. A tidy one has at most one answer. Of an untidy
 * one's, those where the curve slopes as a real one does come first. */
#ifndef AMMIX_FITTED_CURVES_H
#define AMMIX_FITTED_CURVES_H

#include "core/model.h"
#include "equilibrium/roots/bracketing.h"

/* The values of p at a held T, or of T at a held p. Returns how many. */
int points_on_curve(const ammix_model *model, const struct saturation_curve *curve,
                    struct condition held, struct composition z, double found[MAX_ROOTS]);

/* The compositions whose curve passes through (T, p). Returns how many. */
int compositions_on_curve(const ammix_model *model, const struct saturation_curve *curve, double T,
                          double p, struct composition found[MAX_ROOTS]);

/* Relative; positive where (T, p) lies on the vapour's side of the curve of z. NaN if unknown. */
double beyond_curve(const ammix_model *model, const struct saturation_curve *curve, double T,
                    double p, struct composition z);

#endif
