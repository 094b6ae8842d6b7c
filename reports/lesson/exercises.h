/* The exercises that need the page or the command. Each answer is computed here. */
#ifndef AMMIX_EXERCISES_H
#define AMMIX_EXERCISES_H

#include "reports/lesson/numbers.h"

#define EXERCISE(...) FILL_LINE("reports/lesson/exercises.html", __VA_ARGS__)

/* The exercises' own conditions, each from a range in which its answer is sound. */
struct exercise_conditions {
    struct gas_case gas;
    struct inputs vapour; /* (T, Q = 1, x), where the cubic's vapour root ends */
    struct inputs liquid; /* (T, p, x), beside pure liquid ammonia */
    double dilute_x, compressed_p;
};

struct exercise {
    const char *question, *answer;
    const char *address, *command; /* of the page, and after "ammix"; each may be NULL */
};

typedef struct exercise exercise_maker(const struct lesson *lesson,
                                       const struct exercise_conditions *given);

/* On the page or in a shell. */
exercise_maker dew_point, reach_of_rule, same_phase, no_such_phase, without_k12;

/* Only in a shell. */
exercise_maker end_of_root, heat_of_mixing, fit_of_margules, fit_of_nrtl;

#endif
