/* The calculations that a step works through, and that an exercise sets again at other conditions.
 */
#ifndef AMMIX_BY_HAND_H
#define AMMIX_BY_HAND_H

#include "reports/lesson/numbers.h"

/* Each is in sentences. The first two hold all that the working needs. */
struct calculation {
    const char *data, *question, *working;
};

/* `at` is (T, p, x) of a stable gas, and for the next of a liquid beside liquid ammonia. */
struct calculation ideal_gas_by_hand(const struct lesson *lesson, struct inputs at);
struct calculation ideal_solution_by_hand(const struct lesson *lesson, struct inputs at);

/* The pure fluid has to exist in the mixture's phase. */
struct calculation lewis_factors_by_hand(const struct lesson *lesson, struct inputs at,
                                         int component);

struct calculation raoult_by_hand(const struct lesson *lesson, double T, double x);
struct calculation raoult_factors_by_hand(const struct lesson *lesson, double T, double x);
struct calculation henry_by_hand(const struct lesson *lesson, double T, double x);
struct calculation poynting_by_hand(const struct lesson *lesson, double T, double p, int component);

static inline const char *worked_through(struct calculation calculation) {
    return formatted("%s %s", calculation.data, calculation.working);
}

#endif
