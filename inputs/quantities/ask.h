/* Shorthand for asking the library one thing. */
#ifndef AMMIX_ASK_H
#define AMMIX_ASK_H

#include <ammix/ammix.h>

#include <math.h>
#include <stdbool.h>

/* ammix_close, in the form that release_at_end_of_run takes. */
static inline void release_model(void *model) {
    ammix_close(model);
}

struct inputs {
    ammix_quantity given[3];
    double values[3];
    unsigned flags;
};

static inline struct inputs with_x(ammix_quantity first, double a, ammix_quantity second, double b,
                                   double x) {
    return (struct inputs){{first, second, AMMIX_X}, {a, b, x}, 0};
}

static inline struct inputs as_root(struct inputs inputs, unsigned flags) {
    inputs.flags = flags;
    return inputs;
}

static inline ammix_status ask_for(const ammix_model *model, struct inputs inputs, size_t count,
                                   const ammix_quantity *wanted, double *results) {
    return ammix_state(model, inputs.given, inputs.values, inputs.flags, count, wanted, results);
}

/* NaN if there is no answer. */
static inline double ask(const ammix_model *model, struct inputs inputs, ammix_quantity wanted) {
    double result = (double)NAN;
    (void)ask_for(model, inputs, 1, &wanted, &result);
    return result;
}

static inline double ask_critical(const ammix_model *model, double x, ammix_quantity wanted) {
    double result = (double)NAN;
    (void)ammix_critical(model, AMMIX_X, x, 1, &wanted, &result);
    return result;
}

/* Else its functions were fitted one by one, and need not agree. */
static inline bool has_gibbs_energy(const ammix_model *model) {
    return ammix_model_has(model, AMMIX_PHI_H2O);
}

static inline bool is_equation_of_state(const ammix_model *model) {
    return ammix_model_has(model, AMMIX_VIRIAL_B);
}

#define ANY_BRANCH_FLAGS (AMMIX_UPPER_BRANCH | AMMIX_BRANCH_MASK)

/* The answer that the flags ask for, from 1. */
static inline int branch_number(unsigned flags) {
    return flags & AMMIX_BRANCH_MASK    ? 1 + (int)((flags & AMMIX_BRANCH_MASK) / AMMIX_BRANCH(2))
           : flags & AMMIX_UPPER_BRANCH ? 2
                                        : 1;
}

#endif
