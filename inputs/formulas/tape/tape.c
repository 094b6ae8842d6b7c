#include "inputs/formulas/tape/tape.h"

#include "tables/process/failure.h"

#include <stdlib.h>
#include <string.h>

AMMIX_INLINE double value_of(const struct term *term, const ammix_number *slots) {
    return term->scale * slots[term->slot].value + term->offset;
}

static ammix_number number_of(const struct term *term, const ammix_number *slots) {
    ammix_number number = ammix_scale(term->scale, slots[term->slot]);
    number.value += term->offset;
    return number;
}

static bool is_flat(ammix_number u) {
    bool has_slope = false;
    for (int i = 0; i < 6; i++) {
        has_slope = has_slope || u.first[i / 2] != 0 || u.second[i] != 0;
    }
    return !has_slope;
}

/* The root of max(0, u) has no slope where u is negative, though that of the root is infinite. */
static ammix_number chained(ammix_number u, double f, double slope, double curvature) {
    return is_flat(u) ? ammix_constant(f) : ammix_apply(u, f, slope, curvature);
}

static ammix_number power_of(ammix_number base, ammix_number exponent) {
    const double u = base.value;
    const double n = exponent.value;
    const double f = pow(u, n);
    if (is_flat(exponent) && u != 0) {
        return ammix_apply(base, f, n * f / u, n * (n - 1) * f / u / u);
    }
    if (u == 0) {
        return is_flat(base) ? ammix_constant(f) : ammix_pow(base, n);
    }
    return ammix_apply(ammix_multiply(exponent, ammix_log(base)), f, f, f);
}

static ammix_number angle_of(ammix_number y, ammix_number x) {
    const bool is_steep = fabs(y.value) > fabs(x.value);
    const ammix_number ratio = is_steep ? ammix_scale(-1, ammix_divide(x, y)) : ammix_divide(y, x);
    const double slope = 1 / (1 + ratio.value * ratio.value);
    return ammix_apply(ratio, atan2(y.value, x.value), slope, -2 * ratio.value * slope * slope);
}

static ammix_number rare_step(const struct step *step, const ammix_number *slots) {
    const ammix_number a = number_of(&step->a, slots);
    const ammix_number b = number_of(&step->b, slots);
    const double u = a.value;
    switch (step->operation) {
    case POWER:
        return power_of(a, b);
    case ANGLE:
        return angle_of(a, b);
    case ROOT:
        return chained(a, sqrt(u), 0.5 / sqrt(u), -0.25 / (u * sqrt(u)));
    case SINE:
        return ammix_apply(a, sin(u), cos(u), -sin(u));
    case COSINE:
        return ammix_apply(a, cos(u), -sin(u), -cos(u));
    case HYPERBOLIC_SINE:
        return ammix_apply(a, sinh(u), cosh(u), sinh(u));
    case HYPERBOLIC_COSINE:
        return ammix_apply(a, cosh(u), sinh(u), cosh(u));
    case TANGENT:
    case HYPERBOLIC_TANGENT: {
        const double sign = step->operation == TANGENT ? 1 : -1;
        const double f = step->operation == TANGENT ? tan(u) : tanh(u);
        const double slope = 1 + sign * f * f;
        return ammix_apply(a, f, slope, 2 * sign * f * slope);
    }
    default: {
        const bool is_sine = step->operation == ARC_SINE;
        const double slope = (is_sine ? 1 : -1) / sqrt(1 - u * u);
        return chained(a, is_sine ? asin(u) : acos(u), slope, u * slope * slope * slope);
    }
    }
}

/* Two neighbouring parts of a number, so that one instruction serves both. */
typedef double pair __attribute__((vector_size(2 * sizeof(double))));
enum { PAIRS = sizeof(ammix_number) / sizeof(pair) };

struct pairs {
    pair part[PAIRS];
};

AMMIX_INLINE struct pairs pairs_of(const ammix_number *number) {
    struct pairs out;
    for (size_t i = 0; i < PAIRS; i++) {
        memcpy(&out.part[i], (const char *)number + i * sizeof(pair), sizeof(pair));
    }
    return out;
}

AMMIX_INLINE void store(struct pairs pairs, double value, ammix_number *out) {
    pairs.part[0][0] = value;
    for (size_t i = 0; i < PAIRS; i++) {
        memcpy((char *)out + i * sizeof(pair), &pairs.part[i], sizeof(pair));
    }
}

AMMIX_INLINE struct pairs scaled(double factor, struct pairs a) {
    for (size_t i = 0; i < PAIRS; i++) {
        a.part[i] *= factor;
    }
    return a;
}

AMMIX_INLINE struct pairs added(struct pairs a, struct pairs b) {
    for (size_t i = 0; i < PAIRS; i++) {
        a.part[i] += b.part[i];
    }
    return a;
}

/* Adds factor a_i b_j to each second derivative ij. */
AMMIX_INLINE struct pairs crossed(struct pairs sum, double factor, struct pairs a, struct pairs b) {
    const pair a0 = factor * (pair){a.part[0][1], a.part[0][1]};
    const pair a12 = factor * a.part[1];
    sum.part[2] += a0 * (pair){b.part[0][1], b.part[1][0]};
    sum.part[3] += (pair){a0[0], a12[0]} * (pair){b.part[1][1], b.part[1][0]};
    sum.part[4] += a12 * b.part[1][1];
    return sum;
}

AMMIX_INLINE void copy_term(const struct term *term, const ammix_number *slots, ammix_number *out) {
    store(scaled(term->scale, pairs_of(&slots[term->slot])), value_of(term, slots), out);
}

/* As ammix_apply does, for the term a. */
AMMIX_INLINE void apply(const struct step *step, ammix_number *slots, double f, double slope,
                        double curvature) {
    const struct pairs a = pairs_of(&slots[step->a.slot]);
    const double scale = step->a.scale;
    store(crossed(scaled(slope * scale, a), curvature * (scale * scale), a, a), f,
          &slots[step->target]);
}

AMMIX_INLINE void combine(const struct step *step, ammix_number *slots, bool is_product) {
    const double u = value_of(&step->a, slots);
    const double v = value_of(&step->b, slots);
    const struct pairs a = pairs_of(&slots[step->a.slot]);
    const struct pairs b = pairs_of(&slots[step->b.slot]);
    const double both = step->a.scale * step->b.scale;
    const struct pairs sum = added(scaled(step->a.scale * (is_product ? v : 1), a),
                                   scaled(step->b.scale * (is_product ? u : 1), b));
    store(is_product ? crossed(crossed(sum, both, a, b), both, b, a) : sum,
          is_product ? u * v : u + v, &slots[step->target]);
}

AMMIX_INLINE void take_whole_power(const struct step *step, ammix_number *slots, double u) {
    const double n = step->b.offset;
    double lower = 1;
    for (int i = 2; i < (int)n; i++) {
        lower *= u;
    }
    apply(step, slots, lower * u * u, n * lower * u, n * (n - 1) * lower);
}

/* With what the offset has rounded away, so that log(1 - b rho) keeps its digits in a gas. */
AMMIX_INLINE void take_logarithm(const struct step *step, ammix_number *slots, double u) {
    const double slope = 1 / u;
    const double lost = step->a.scale * slots[step->a.slot].value - (u - step->a.offset);
    apply(step, slots, log(u) + (fabs(u - 1) < 0.5 ? lost * slope : 0), slope, -slope * slope);
}

static double outcome_of(const struct step *step, const ammix_number *slots) {
    const double u = value_of(&step->a, slots);
    const double v = value_of(&step->b, slots);
    if (step->operation >= IS_EQUAL) {
        return step->operation == FLOOR ? floor(u) : u == v;
    }
    return isunordered(u, v) ? (double)NAN : step->operation == IS_LESS ? u < v : u <= v;
}

static bool is_same_outcome(double a, double b) {
    return a == b || (isnan(a) && isnan(b));
}

/* Up to a guard or a result, which it returns. */
AMMIX_INLINE const struct step *compute_inline(const struct step *step, ammix_number *slots) {
    for (;; step++) {
        const double u = value_of(&step->a, slots);
        switch (step->operation) {
        case SUM:
            combine(step, slots, false);
            break;
        case PRODUCT:
            combine(step, slots, true);
            break;
        case WHOLE_POWER:
            take_whole_power(step, slots, u);
            break;
        case LOGARITHM:
            take_logarithm(step, slots, u);
            break;
        case LEAST:
        case GREATEST: {
            const double v = value_of(&step->b, slots);
            const bool takes_b = step->operation == LEAST ? v < u : u < v;
            copy_term(takes_b ? &step->b : &step->a, slots, &slots[step->target]);
            break;
        }
        case MAGNITUDE:
            apply(step, slots, fabs(u), u < 0 ? -1 : 1, 0);
            break;
        case INVERSE: {
            const double f = 1 / u;
            apply(step, slots, f, -f * f, 2 * f * f * f);
            break;
        }
        case EXPONENTIAL: {
            const double f = exp(u);
            apply(step, slots, f, f, f);
            break;
        }
        case ROOT:
            if (u > 0) {
                const double slope = 0.5 / sqrt(u);
                apply(step, slots, sqrt(u), slope, -2 * slope * slope * slope);
            } else {
                slots[step->target] = rare_step(step, slots);
            }
            break;
        case IS_LESS:
        case IS_AT_MOST:
        case IS_EQUAL:
        case FLOOR:
        case RESULT:
            return step;
        default:
            slots[step->target] = rare_step(step, slots);
        }
    }
}

#ifdef __x86_64__
/* The same arithmetic, to the bit, in fewer instructions. */
__attribute__((target("avx"))) static const struct step *compute_by_avx(const struct step *step,
                                                                        ammix_number *slots) {
    return compute_inline(step, slots);
}
#endif

static const struct step *compute(const struct step *step, ammix_number *slots) {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx")) {
        return compute_by_avx(step, slots);
    }
#endif
    return compute_inline(step, slots);
}

static void load_state(const struct tape *tape, const ammix_variables *at) {
    tape->slots[T_SLOT] = at->T;
    tape->slots[RHO_SLOT] = at->rho;
    tape->slots[X_SLOT] = at->x;
    tape->slots[X_H2O_SLOT] = at->x_h2o;
}

bool replay(const struct tape *tape, const ammix_variables *at, ammix_number *result) {
    if (tape->count == 0) {
        return false;
    }
    load_state(tape, at);
    const struct step *step = compute(tape->steps, tape->slots);
    for (; step->operation != RESULT; step = compute(step + 1, tape->slots)) {
        const double outcome = outcome_of(step, tape->slots);
        for (; !is_same_outcome(outcome, step->outcome); step = &tape->steps[step->target]) {
            if (!step->target) {
                return false;
            }
        }
    }
    copy_term(&step->a, tape->slots, result);
    return true;
}

static void *with_room(void *items, size_t size, size_t *capacity, size_t needed) {
    if (needed <= *capacity) {
        return items;
    }
    *capacity = needed + needed / 2;
    void *larger = realloc(items, *capacity * size);
    if (!larger) {
        fail("out of memory; use fewer threads");
    }
    return larger;
}

/* For so many more steps, on a path of that length. */
static void make_room(struct tape *tape, size_t more, size_t length) {
    tape->steps = with_room(tape->steps, sizeof *tape->steps, &tape->capacity, tape->count + more);
    tape->slots =
        with_room(tape->slots, sizeof *tape->slots, &tape->slot_capacity, FIRST_FREE_SLOT + length);
    tape->slots[ZERO_SLOT] = ammix_constant(0);
}

void start_path(struct tape *path, const ammix_variables *at) {
    path->count = 0;
    make_room(path, 1, 1);
    load_state(path, at);
}

const struct step *take_step(struct tape *path, enum operation operation, struct term a,
                             struct term b) {
    make_room(path, 2, path->count + 1);
    struct step *step = &path->steps[path->count];
    step[0] = (struct step){operation, 0, a, b};
    step[1] = (struct step){RESULT};
    if (is_guard(operation)) {
        step->outcome = outcome_of(step, path->slots);
    } else {
        step->target = (unsigned)(FIRST_FREE_SLOT + path->count);
        (void)compute(step, path->slots);
    }
    path->count++;
    return step;
}

void graft(struct tape *tape, const struct tape *path) {
    tape->count = tape->count > MOST_STEPS ? 0 : tape->count;
    size_t shared = 0;
    for (size_t i = 0; tape->count > 0 && tape->steps[i].operation != RESULT;) {
        struct step *step = &tape->steps[i];
        if (is_same_outcome(step->outcome, path->steps[shared].outcome)) {
            i++;
            shared++;
        } else if (step->target) {
            i = step->target;
        } else {
            step->target = (unsigned)tape->count;
            break;
        }
    }
    make_room(tape, path->count - shared, path->count);
    memcpy(tape->steps + tape->count, path->steps + shared,
           (path->count - shared) * sizeof *path->steps);
    tape->count += path->count - shared;
}
