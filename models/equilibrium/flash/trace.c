/* Isotherms, isobars and envelopes for figures. The longest segment is halved until the points
 * are used up, so that a steep end gets as many as it needs. */
#include "equilibrium/flash/trace.h"

#include "equilibrium/phases/critical_locus.h"
#include "equilibrium/phases/saturation.h"
#include "equilibrium/phases/tie_lines.h"
#include "equilibrium/searches/quality.h"
#include "equilibrium/searches/saturated_T_p.h"

#include <string.h>

/* The spans that fill a typical figure. */
#define SPAN_OF_T 150
#define SPAN_OF_P 1e7
#define SPAN_OF_LN_P 8

/* The length given to a unit of `place` where the curve does not exist, and where it ends: points
 * are spent on finding its end, and few beyond. */
#define LENGTH_WITHOUT_CURVE 0.05
#define LENGTH_AT_END 10

/* Of `place`. A segment that is still long at this width is a jump. */
#define NARROWEST_SEGMENT 1e-9

/* The gap at the cold ends of an envelope. It grows from the critical point nearly as a square,
 * with this linear part. */
#define WIDEST_GAP 20
#define LINEAR_PART 0.1

/* For a correlation that states no range: water's critical pressure, and a cold evaporator's. */
#define HIGHEST_ENVELOPE_P 22e6
#define LOWEST_ENVELOPE_P 1e3

struct curve {
    const ammix_model *model;
    struct condition held;
    struct composition z;
    int critical_ends;        /* 0, 1 at the ammonia side, or 2 for a closed loop */
    struct state critical[2]; /* in order of rising x */
};

/* False if the whole isotherm or isobar lies above the critical locus. */
static bool find_critical_ends(struct curve *curve) {
    const ammix_model *model = curve->model;
    if (!is_equation(model) || is_below_critical(model, pure_component(AMMONIA), curve->held)) {
        return true;
    }
    curve->critical_ends = critical_ends(model, curve->held, curve->critical);
    return curve->critical_ends > 0;
}

static ammix_status tie_line_at(const struct curve *curve, double place, struct state *out) {
    if ((place == 1 && curve->critical_ends > 0) || (place == 0 && curve->critical_ends == 2)) {
        *out = curve->critical[place == 1];
        return AMMIX_OK;
    }
    if (curve->critical_ends == 2) {
        const bool holds_T = curve->held.quantity == AMMIX_T;
        const double T = (1 - place) * curve->critical[0].T + place * curve->critical[1].T;
        const double p = (1 - place) * curve->critical[0].p + place * curve->critical[1].p;
        const struct request request = {.first = {AMMIX_T, holds_T ? curve->held.value : T},
                                        .second = {AMMIX_P, holds_T ? p : curve->held.value}};
        return flash_T_p_quality(curve->model, &request, (struct condition){AMMIX_Q, 0}, out);
    }
    const struct composition last =
        curve->critical_ends ? curve->critical[1].z : pure_component(AMMONIA);
    return bubble_point(curve->model, curve->held, blend(pure_component(WATER), last, place), out);
}

static ammix_status envelope_at(const struct curve *curve, double place, struct state *out) {
    const ammix_model *model = curve->model;
    const struct condition quality = {AMMIX_Q, place > 0.5};
    const double from_top = fabs(2 * place - 1);
    if (is_equation(model)) {
        return tie_at_gap(model, curve->z, quality,
                          WIDEST_GAP * from_top * (LINEAR_PART + (1 - LINEAR_PART) * from_top),
                          out);
    }
    /* A correlation has no critical point: its two lines end at the top of its range. */
    if (place == 0.5) {
        return AMMIX_NO_SOLUTION;
    }
    const struct model_range *range = &model->descriptor->range;
    const double highest = at_most(range->highest_p, HIGHEST_ENVELOPE_P);
    const double lowest = range->lowest_p > 0 ? range->lowest_p : LOWEST_ENVELOPE_P;
    const struct request request = {.z = curve->z,
                                    .first = {AMMIX_P, highest * pow(lowest / highest, from_top)},
                                    .second = quality};
    return flash_quality(model, &request, out);
}

static void solve_point(const struct curve *curve, double place, struct traced_point *point) {
    const bool is_envelope = curve->held.quantity != AMMIX_T && curve->held.quantity != AMMIX_P;
    point->place = place;
    point->status = is_envelope ? envelope_at(curve, place, &point->state)
                                : tie_line_at(curve, place, &point->state);
}

/* About the length that the segment has in a figure of unit size, with linear or log axes. */
static double segment_length(const struct traced_point *a, const struct traced_point *b) {
    const double stride = b->place - a->place;
    if (a->status != AMMIX_OK || b->status != AMMIX_OK) {
        return a->status == b->status ? LENGTH_WITHOUT_CURVE * stride : LENGTH_AT_END * stride;
    }
    const struct state *from = &a->state;
    const struct state *to = &b->state;
    const double vapour = to->phase[AMMIX_VAPOUR].z.nh3 - from->phase[AMMIX_VAPOUR].z.nh3;
    const double length =
        sqrt(square(stride) + (isnan(vapour) ? 0 : square(vapour)) +
             square((to->T - from->T) / SPAN_OF_T) + square((to->p - from->p) / SPAN_OF_P) +
             square(log(to->p / from->p) / SPAN_OF_LN_P));
    return stride > NARROWEST_SEGMENT ? length : 0;
}

ammix_status trace_curve(const ammix_model *model, struct condition held, struct composition z,
                         size_t count, struct traced_point *points) {
    struct curve curve = {.model = model, .held = held, .z = z};
    if ((held.quantity == AMMIX_T || held.quantity == AMMIX_P) && !find_critical_ends(&curve)) {
        return AMMIX_NO_SOLUTION;
    }
    /* An odd number to begin with, so that the critical point of an envelope is among them. */
    size_t done = (count / 3) | 1;
    done = done < 3 ? 3 : done;
    for (size_t i = 0; i < done; i++) {
        solve_point(&curve, (double)i / (double)(done - 1), &points[i]);
    }
    for (; done < count; done++) {
        size_t longest = 1;
        double greatest = -1;
        for (size_t i = 1; i < done; i++) {
            const double length = segment_length(&points[i - 1], &points[i]);
            if (length > greatest) {
                greatest = length;
                longest = i;
            }
        }
        memmove(&points[longest + 1], &points[longest], (done - longest) * sizeof *points);
        solve_point(&curve, (points[longest - 1].place + points[longest + 1].place) / 2,
                    &points[longest]);
    }
    for (size_t i = 0; i < count; i++) {
        if (points[i].status == AMMIX_OK) {
            return AMMIX_OK;
        }
    }
    return AMMIX_NO_SOLUTION;
}
