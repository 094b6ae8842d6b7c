#include "inputs/formulas/tape/terms.h"

#include <stdint.h>
#include <string.h>

enum { REMEMBERED_STEPS = 1024, MOST_COMPARISONS_OF_NAN = 100, HIGHEST_WHOLE_POWER = 32 };

/* Global to its thread, as the sandbox is. Each recording starts by emptying it. */
static _Thread_local struct {
    struct tape path;
    unsigned earlier[REMEMBERED_STEPS]; /* the slots of steps, by their hash */
    int comparisons_of_nan;
} recording;

void start_recording(const ammix_variables *at) {
    start_path(&recording.path, at);
    memset(recording.earlier, 0, sizeof recording.earlier);
    recording.comparisons_of_nan = 0;
}

void finish_recording(struct term result, struct tape *tape) {
    (void)take_step(&recording.path, RESULT, result, constant_term(0));
    graft(tape, &recording.path);
}

bool is_path_too_long(void) {
    return recording.path.count > MOST_STEPS;
}

bool is_path_lost(void) {
    return recording.comparisons_of_nan > MOST_COMPARISONS_OF_NAN;
}

double value_now(struct term a) {
    return a.scale * recording.path.slots[a.slot].value + a.offset;
}

static bool is_same_term(struct term a, struct term b) {
    return a.slot == b.slot && a.scale == b.scale && a.offset == b.offset;
}

/* A helper function that is called twice then costs its steps once. */
static struct term shared_step(enum operation operation, struct term a, struct term b) {
    const double parts[] = {a.scale, a.offset, (double)a.slot, b.scale, b.offset, (double)b.slot};
    uint64_t hash = operation;
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &parts[i], sizeof bits);
        hash = (hash ^ bits ^ bits >> 32) * 0x9e3779b97f4a7c15U; /* 2^64 over the golden ratio */
    }
    unsigned *slot = &recording.earlier[(hash >> 40) % REMEMBERED_STEPS];
    const struct step *step = *slot ? &recording.path.steps[*slot - FIRST_FREE_SLOT] : NULL;
    if (!step || step->operation != operation || !is_same_term(step->a, a) ||
        !is_same_term(step->b, b)) {
        *slot = take_step(&recording.path, operation, a, b)->target;
    }
    return slot_term(*slot);
}

/* Takes a positive scale out of a term with no offset, so that sqrt(T / Tc) of both fluids, say, is
 * one step. */
static double take_scale(struct term *a) {
    const double scale = a->offset == 0 && a->scale > 0 ? a->scale : 1;
    a->scale /= scale;
    return scale;
}

struct term term_times(double factor, struct term a) {
    if (is_constant(a)) {
        return constant_term(factor * a.offset);
    }
    return isfinite(factor) ? (struct term){factor * a.scale, factor * a.offset, a.slot}
                            : shared_step(PRODUCT, constant_term(factor), a);
}

struct term term_from(enum operation operation, struct term a, struct term b) {
    if (operation != INVERSE && operation != ROOT) {
        return shared_step(operation, a, b);
    }
    const double scale = take_scale(&a);
    return term_times(operation == ROOT ? sqrt(scale) : 1 / scale,
                      shared_step(operation, a, constant_term(0)));
}

struct term term_sum(struct term a, struct term b) {
    struct term sum = {a.scale + b.scale, 0, is_constant(a) ? b.slot : a.slot};
    if (!is_constant(a) && !is_constant(b)) {
        sum =
            shared_step(SUM, (struct term){a.scale, 0, a.slot}, (struct term){b.scale, 0, b.slot});
    }
    sum.offset = a.offset + b.offset;
    /* 1 - x is known to all its digits. */
    return sum.slot == X_SLOT && sum.offset == -sum.scale ? (struct term){sum.offset, 0, X_H2O_SLOT}
                                                          : sum;
}

struct term term_product(struct term a, struct term b) {
    if (is_constant(a) || is_constant(b)) {
        return is_constant(a) ? term_times(a.offset, b) : term_times(b.offset, a);
    }
    const double scale = take_scale(&a) * take_scale(&b);
    return term_times(scale,
                      shared_step(PRODUCT, a.slot < b.slot ? a : b, a.slot < b.slot ? b : a));
}

struct term term_quotient(struct term a, struct term b) {
    return term_product(a, is_constant(b) ? constant_term(1 / b.offset) : term_from(INVERSE, b, b));
}

struct term term_power(struct term a, struct term b) {
    const double n = is_constant(b) ? b.offset : (double)NAN;
    if (n == 0 || n == 0.5) {
        return n == 0 ? constant_term(1) : term_from(ROOT, a, a);
    }
    if (n == floor(n) && fabs(n) <= HIGHEST_WHOLE_POWER) {
        const struct term base = n < 0 ? term_from(INVERSE, a, a) : a;
        return fabs(n) == 1 ? base : shared_step(WHOLE_POWER, base, constant_term(fabs(n)));
    }
    return shared_step(POWER, a, b);
}

double guarded(enum operation operation, struct term a, struct term b) {
    const double outcome = take_step(&recording.path, operation, a, b)->outcome;
    recording.comparisons_of_nan += isnan(outcome) != 0;
    return outcome;
}
