/* What the figures of a comparison say of themselves. All of it is plain text. */
#ifndef AMMIX_COMPARISON_CAPTIONS_H
#define AMMIX_COMPARISON_CAPTIONS_H

#include "plots/charts/parts/labels.h"
#include "validation/compare/comparison.h"

/* The first sentence of a caption, from that fragment of the template. */
const char *comparison_subject(const struct comparison *comparison, ammix_quantity property,
                               const char *fragment);

/* Such as "n = 198, AAD 1.7 %, bias −0.84 %". */
const char *statistics_in_brief(const struct comparison *comparison, size_t model,
                                ammix_quantity property);

/* Counts each model's points within a deviation, which is in its displayed unit. */
void explain_shares_within(struct figure *figure, const struct comparison *comparison,
                           ammix_quantity property, double shown);

/* Counts each model's points that are extrapolated, have no answer or are set aside. `marking` is
 * the fragment that says how the first are marked. */
void explain_points_of_models(struct figure *figure, const struct comparison *comparison,
                              ammix_quantity property, const char *marking);

/* A deviation that is in its displayed unit already, with that unit. */
const char *deviation_in_words(double shown, struct display display, int digits);

#endif
