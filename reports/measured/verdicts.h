/* The survey's advice in plain sentences, each of them read off its rankings. */
#ifndef AMMIX_VERDICTS_H
#define AMMIX_VERDICTS_H

#include "validation/survey/agreement.h"
#include "validation/survey/ranking.h"

/* Which model to use for this property, and where another is better. `all` is on all its points. */
const char *advice_on(const struct subject *subject, const struct ranking *all);

/* What that advice rests on, and how the simpler models and the user's own fare. */
const char *remarks_on(const struct subject *subject, const struct ranking *all);

/* A sentence for each source that stands out. */
struct words dissents_in(const struct subject *subject, const struct agreement *agreement);

#endif
