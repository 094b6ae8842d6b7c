#include "equilibrium/roots/bracketing.h"

#include "core/numeric.h"

#include <float.h>
#include <string.h>

enum {
    EDGE_BISECTIONS = 26, /* place the edge of a hole to 1e-8 of the bracket */
    MAX_HOLES = 4,        /* in one bracket; a model has one or two */

    GOLDEN_STEPS = 60, /* narrow an extremum to 3e-13 of its interval */
    MAX_STEPS = 300    /* several times what bisection alone would need */
};

/* An extremum this near to zero is a double root, as at the highest T of a dew line. */
#define TOUCHES_ZERO 1e-12

/* One that is farther from zero than this many times the variation about it cannot get there. */
#define OUT_OF_REACH 30

static bool is_root(const struct equation *equation, struct sample s) {
    return fabs(s.f) <= equation->f_tolerance;
}

static bool straddle(struct sample a, struct sample b) {
    return (a.f <= 0 && b.f >= 0) || (a.f >= 0 && b.f <= 0);
}

/* Whether the line through two samples would reach zero within a few times the distance from the
 * second to `x`. The margin covers a curve that steepens toward an edge, as a square root does. */
static bool line_nears_zero(struct sample behind, struct sample from, double x) {
    const double margin = 4;
    const double slope = (from.f - behind.f) / (from.x - behind.x);
    return straddle(from, (struct sample){x, from.f + margin * slope * (x - from.x)});
}

/* Bisects from `*known` toward a NaN at `hole`, and stops at the first change of sign. */
static bool bracket_before_hole(const struct equation *equation, struct sample *known, double hole,
                                struct sample *crossed) {
    for (int i = 0; i < EDGE_BISECTIONS; i++) {
        const struct sample middle = sample_at(equation, (known->x + hole) / 2);
        if (isnan(middle.f)) {
            hole = middle.x;
        } else if (straddle(*known, middle)) {
            *crossed = middle;
            return true;
        } else if (equation->is_costly && !line_nears_zero(*known, middle, hole)) {
            return false;
        } else {
            *known = middle;
        }
    }
    return false;
}

/* Chandrupatla's choice, Adv. Eng. Softw. 28, 145 (1997): the next point as a fraction of the
 * way from a to b, by inverse quadratic interpolation where that is safe, else one half. */
static double next_fraction(struct sample a, struct sample b, struct sample dropped) {
    const double xi = (a.x - b.x) / (dropped.x - b.x);
    const double phi = (a.f - b.f) / (dropped.f - b.f);
    if (!(square(phi) < xi && square(1 - phi) < 1 - xi)) {
        return 0.5;
    }
    return a.f / (b.f - a.f) * dropped.f / (b.f - dropped.f) +
           (dropped.x - a.x) / (b.x - a.x) * a.f / (dropped.f - a.f) * b.f / (dropped.f - b.f);
}

/* Narrows a true bracket. Returns false, with the place in *found, on meeting a NaN. */
static bool narrow(const struct equation *equation, struct sample *a, struct sample *b,
                   double *found) {
    double fraction = a->f / (a->f - b->f);
    double last = NO_VALUE;
    for (int step = 0;; step++) {
        const struct sample best = fabs(a->f) < fabs(b->f) ? *a : *b;
        const double resolution = equation->x_tolerance + DBL_EPSILON * fabs(best.x);
        const double margin = resolution / fabs(b->x - a->x);
        if (is_root(equation, best) || !(margin < 0.5) || step == MAX_STEPS) {
            if (best.x != last) {
                (void)sample_at(equation, best.x);
            }
            *found = best.x;
            return true;
        }
        fraction = isnan(fraction) ? 0.5 : clamp(fraction, margin, 1 - margin);
        last = a->x + fraction * (b->x - a->x);
        const struct sample next = sample_at(equation, last);
        if (isnan(next.f)) {
            *found = last;
            return false;
        }
        struct sample dropped = *a;
        if ((next.f > 0) != (a->f > 0)) {
            dropped = *b;
            *b = *a;
        }
        *a = next;
        fraction = next_fraction(*a, *b, dropped);
    }
}

bool root_between(const struct equation *equation, struct sample a, struct sample b, double *root) {
    if (isnan(a.f)) {
        const struct sample hole = a;
        a = b;
        b = hole;
    }
    if (is_root(equation, a)) {
        b = a;
    }
    if (isnan(a.f) || (isnan(b.f) && !bracket_before_hole(equation, &a, b.x, &b))) {
        return false;
    }
    if (!straddle(a, b) && !is_root(equation, b)) {
        return false;
    }
    for (int holes = 0; holes < MAX_HOLES; holes++) {
        if (narrow(equation, &a, &b, root)) {
            return true;
        }
        if (!bracket_before_hole(equation, &a, *root, &b) &&
            !bracket_before_hole(equation, &b, *root, &a)) {
            return false;
        }
    }
    return false;
}

/* The node nearest to `start` where the function exists, or -1. */
static int first_defined_node(const struct equation *equation, const double *grid, int nodes,
                              int start, struct sample *defined) {
    for (int i = 0; i < 2 * nodes; i++) {
        const int node = start + (i % 2 ? (i + 1) / 2 : -i / 2);
        if (node >= 0 && node < nodes) {
            *defined = sample_at(equation, grid[node]);
            if (!isnan(defined->f)) {
                return node;
            }
        }
    }
    return -1;
}

bool rising_root(const struct equation *equation, const double *grid, int nodes, int start,
                 double *root) {
    struct sample known = {NO_VALUE, NO_VALUE};
    int node = first_defined_node(equation, grid, nodes, start, &known);
    if (node < 0) {
        return false;
    }
    if (is_root(equation, known)) {
        *root = known.x;
        return true;
    }
    const int direction = known.f > 0 ? -1 : 1;
    double first_hole = NO_VALUE;

    for (node += direction; node >= 0 && node < nodes; node += direction) {
        const struct sample next = sample_at(equation, grid[node]);

        if (straddle(known, next) || is_root(equation, next)) {
            return root_between(equation, known, next, root);
        }
        if (!isnan(next.f)) {
            known = next;
            first_hole = NO_VALUE;
        } else if (isnan(first_hole)) {
            first_hole = next.x;
        }
    }
    return !isnan(first_hole) &&
           root_between(equation, known, (struct sample){first_hole, NO_VALUE}, root);
}

/* Golden-section search toward zero from `middle`, the nearest of three samples of one sign.
 * Stops as soon as the sign changes. */
static bool dips_through_zero(const struct equation *equation, double low, struct sample middle,
                              double high, struct sample *crossed) {
    const double golden = 0.3819660112501051;
    double variation = fabs(middle.f); /* of the function over what is left of the interval */
    for (int i = 0; i < GOLDEN_STEPS && fabs(middle.f) < OUT_OF_REACH * variation; i++) {
        const bool upward = high - middle.x > middle.x - low;
        *crossed = sample_at(equation, middle.x + golden * ((upward ? high : low) - middle.x));
        if (straddle(middle, *crossed)) {
            return true;
        }
        variation = at_least(fabs(or_else(crossed->f, 0) - middle.f), (1 - golden) * variation);
        if (fabs(crossed->f) < fabs(middle.f)) {
            *(upward ? &low : &high) = middle.x;
            middle = *crossed;
        } else {
            *(upward ? &high : &low) = crossed->x;
        }
    }
    *crossed = (struct sample){middle.x, 0};
    return fabs(middle.f) < TOUCHES_ZERO;
}

struct root_list {
    double *roots;
    int count;
};

static void collect(const struct equation *equation, struct sample a, struct sample b,
                    struct root_list *list) {
    double root = NO_VALUE;
    if (list->count < MAX_ROOTS && root_between(equation, a, b, &root) &&
        (list->count == 0 || root != list->roots[list->count - 1])) {
        list->roots[list->count++] = root;
    }
}

/* Whether sample i is nearer to zero than its neighbours, and so near, given the slopes about it,
 * that a dip could reach zero. */
static bool may_hide_roots(const struct sample *samples, int count, int i) {
    double steepest = 0;
    double widest = 0;
    for (int j = i < 2 ? 0 : i - 2; j <= i + 1 && j + 1 < count; j++) {
        const double width = samples[j + 1].x - samples[j].x;
        steepest = fmax(steepest, fabs(samples[j + 1].f - samples[j].f) / width);
        if (j == i - 1 || j == i) {
            const struct sample neighbour = samples[j == i ? i + 1 : j];
            if (straddle(samples[i], neighbour) || fabs(neighbour.f) < fabs(samples[i].f)) {
                return false;
            }
            widest = fmax(widest, width);
        }
    }
    return fabs(samples[i].f) < 2 * steepest * widest;
}

static bool heads_for_zero(const struct sample *samples, int count, int i, int toward) {
    const int behind = 2 * i - toward;
    return behind < 0 || behind >= count || isnan(samples[behind].f) ||
           line_nears_zero(samples[behind], samples[i], samples[toward].x);
}

static bool is_worth_search(const struct sample *samples, int count, int i) {
    return !isnan(samples[i].f) == !isnan(samples[i + 1].f) ||
           (isnan(samples[i].f) ? heads_for_zero(samples, count, i + 1, i)
                                : heads_for_zero(samples, count, i, i + 1));
}

/* At an end, a dip shows in that the curve flattens toward it. */
static bool may_turn_at(const struct sample *samples, int count, int i) {
    const bool ends_below = i == 0 || isnan(samples[i - 1].f);
    const bool ends_above = i + 1 == count || isnan(samples[i + 1].f);
    const int inward = ends_below ? 1 : -1;
    if (ends_below == ends_above || i + 2 * inward < 0 || i + 2 * inward >= count) {
        return true;
    }
    const struct sample next = samples[i + inward];
    const struct sample second = samples[i + 2 * inward];
    const double flattening = 0.6;
    return !((samples[i].f - next.f) / (samples[i].x - next.x) /
                 ((next.f - second.f) / (next.x - second.x)) >
             flattening);
}

/* The second divided difference about sample i, or 0 where there is none. */
static double bend_at(const struct sample *samples, int count, int i) {
    if (i < 1 || i + 1 >= count) {
        return 0;
    }
    const struct sample *s = samples + i - 1;
    return fmax(
        0, fabs((s[2].f - s[1].f) / (s[2].x - s[1].x) - (s[1].f - s[0].f) / (s[1].x - s[0].x)) /
               (s[2].x - s[0].x));
}

/* Halves each interval whose ends are so near to zero, and to each other, that the bend beside it
 * could put a turn and further roots between them. */
static int add_nodes_at_bends(const struct equation *equation, struct sample *samples, int count) {
    enum { ROUNDS = 4 };
    for (int round = 0; round < ROUNDS; round++) {
        for (int i = count - 2; i >= 0 && count < MAX_NODES; i--) {
            const struct sample a = samples[i];
            const struct sample b = samples[i + 1];
            const double bulge = 2 *
                                 fmax(bend_at(samples, count, i), bend_at(samples, count, i + 1)) *
                                 square(b.x - a.x);
            if (fmin(fabs(a.f), fabs(b.f)) < bulge && fabs(b.f - a.f) < bulge) {
                memmove(samples + i + 2, samples + i + 1,
                        (size_t)(count++ - i - 1) * sizeof *samples);
                samples[i + 1] = sample_at(equation, (a.x + b.x) / 2);
            }
        }
    }
    return count;
}

int all_roots(const struct equation *equation, const double *grid, int nodes,
              double roots[MAX_ROOTS]) {
    struct sample samples[MAX_NODES];
    struct root_list list = {.count = 0};
    list.roots = roots;
    for (int i = 0; i < nodes; i++) {
        samples[i] = sample_at(equation, grid[i]);
    }
    nodes = equation->may_wiggle ? add_nodes_at_bends(equation, samples, nodes) : nodes;
    for (int i = 0; i < nodes; i++) {
        const struct sample before = samples[i > 0 ? i - 1 : i];
        const struct sample after = samples[i + 1 < nodes ? i + 1 : i];
        struct sample dip;
        if (is_root(equation, samples[i])) {
            collect(equation, samples[i], samples[i], &list);
        } else if (may_hide_roots(samples, nodes, i) &&
                   (!equation->is_costly || may_turn_at(samples, nodes, i)) &&
                   dips_through_zero(equation, before.x, samples[i], after.x, &dip)) {
            collect(equation, dip.x > samples[i].x ? samples[i] : before, dip, &list);
            collect(equation, dip, dip.x > samples[i].x ? after : samples[i], &list);
        } else if (i + 1 < nodes && (!equation->is_costly || is_worth_search(samples, nodes, i))) {
            collect(equation, samples[i], after, &list);
        }
    }
    return list.count;
}
