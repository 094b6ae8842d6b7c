/* The numbers of a calculation by hand. Its result is computed from its data as they are printed,
 * so that a reader gets the same digits. */
#ifndef AMMIX_LESSON_NUMBERS_H
#define AMMIX_LESSON_NUMBERS_H

#include "reports/lesson/sections.h"

/* A calculation with R is in bar, cm3 and K, whatever the lesson's units. */
#define R_IN_BAR_CM3 83.145

struct datum {
    double value; /* a pressure is in SI */
    const char *text;
};

struct datum plain_datum(double value, int digits);

/* With four digits, in the lesson's unit. */
struct datum pressure_datum(const struct lesson *lesson, double p);

/* With three digits, trailing zeros among them. */
const char *plain_result(double value);
const char *pressure_result(const struct lesson *lesson, double p);

/* Such as "−28.2 %". */
const char *signed_percent(double percent);

static inline const char *error_of(double estimate, double truth) {
    return signed_percent(100 * (estimate / truth - 1));
}

static inline const char *shown_T(const struct lesson *lesson, double T) {
    return shown(lesson, AMMIX_T, T, 5);
}

static inline const char *shown_p(const struct lesson *lesson, double p) {
    return shown(lesson, AMMIX_P, p, 5);
}

/* Such as "500 K, 25 bar and x = 0.5", from (T, p, x). */
const char *state_text(const struct lesson *lesson, struct inputs at);

#endif
