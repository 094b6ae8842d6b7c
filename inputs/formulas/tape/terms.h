/* Arithmetic on terms, which adds as few steps as it can to the path that this thread records. */
#ifndef AMMIX_TERMS_H
#define AMMIX_TERMS_H

#include "inputs/formulas/tape/tape.h"

static inline struct term constant_term(double value) {
    return (struct term){0, value, ZERO_SLOT};
}

static inline struct term slot_term(size_t slot) {
    return (struct term){1, 0, slot};
}

static inline bool is_constant(struct term a) {
    return a.slot == ZERO_SLOT;
}

void start_recording(const ammix_variables *at);

/* Ends the path with its result, and adds it to the tape. */
void finish_recording(struct term result, struct tape *tape);

bool is_path_too_long(void);

/* Whether it has compared NaN so often that an iteration must be waiting for it in vain. */
bool is_path_lost(void);

double value_now(struct term a);

struct term term_times(double factor, struct term a);
struct term term_sum(struct term a, struct term b);
struct term term_product(struct term a, struct term b);
struct term term_quotient(struct term a, struct term b);
struct term term_power(struct term a, struct term b);

/* Any operation that is not a guard. One that takes only a ignores b. */
struct term term_from(enum operation operation, struct term a, struct term b);

/* The outcome of a guard. */
double guarded(enum operation operation, struct term a, struct term b);

#endif
