#include "equilibrium/flash/starts.h"

/* In J/(mol K), for the first estimate of a vapour's temperature. */
#define TYPICAL_CP 38.0
#define TYPICAL_CV 30.0

/* How far a compressed liquid's h and ln rho may seem to lie below those of the saturated one. */
#define LIQUID_H_ERROR 1.0
#define LIQUID_LN_RHO_ERROR 2e-3

/* The first estimate of a vapour's temperature stays within these factors of the dew point's. */
#define MOST_COOLING 0.8
#define MOST_WARMING 3.0

static struct phase phase_in(const struct estimate *estimate, ammix_phase side) {
    const double *field = estimate->field;
    return (struct phase){.T = 1 / field[ATLAS_INVERSE_T],
                          .p = exp(field[ATLAS_LN_P]),
                          .rho =
                              exp(field[ATLAS_LN_RHO] - (side == AMMIX_VAPOUR ? estimate->gap : 0)),
                          .h = field[ATLAS_H + side],
                          .s = field[ATLAS_S + side]};
}

/* NaN if it is not given. */
static double given(const struct request *request, ammix_quantity quantity) {
    return request->first.quantity == quantity    ? request->first.value
           : request->second.quantity == quantity ? request->second.value
                                                  : NO_VALUE;
}

static double or_else(double value, double otherwise) {
    return isnan(value) ? otherwise : value;
}

/* Moves a vapour to the conditions as if it were an ideal gas. */
static struct phase as_ideal_gas(const ammix_model *model, const struct request *request,
                                 struct phase from) {
    const double R = model->datum.R;
    const double p = given(request, AMMIX_P);
    const double s = given(request, AMMIX_S);
    const double rho = 1 / given(request, AMMIX_V);
    double T =
        or_else(given(request, AMMIX_T), from.T + (given(request, AMMIX_H) - from.h) / TYPICAL_CP);
    T = or_else(T, from.T + (given(request, AMMIX_U) - phase_value(&from, AMMIX_U)) / TYPICAL_CV);
    if (isnan(T)) {
        T = isnan(s) ? from.T * (p / from.p) * (from.rho / rho)
                     : from.T * exp((s - from.s + R * log(p / from.p)) / TYPICAL_CP);
    }
    T = or_else(given(request, AMMIX_T), clamp(T, MOST_COOLING * from.T, MOST_WARMING * from.T));
    /* The saturated vapour's compressibility factor holds only near its pressure. */
    const double Z = 1 + (from.p / (from.rho * R * from.T) - 1) * at_most(p / from.p, 1);
    struct phase to = {.T = T, .rho = or_else(rho, p / (Z * R * T))};
    if (isnan(to.rho)) {
        to.rho = isnan(s) ? from.rho / 2
                          : from.rho * exp((from.s - s + TYPICAL_CV * log(T / from.T)) / R);
    }
    to.p = or_else(p, from.p * (to.rho / from.rho) * (T / from.T));
    return to;
}

static void begin_task(const struct request *request, ammix_phase kind, double T,
                       struct newton_task *task) {
    task->is_waiting = true;
    task->has_converged = false;
    task->kind = kind;
    task->z = request->z;
    task->first = request->first;
    task->second = request->second;
    task->T = request->first.quantity == AMMIX_T ? request->first.value : T;
    task->enrichment = task->alpha = 1;
    task->Q = 0;
}

void restart_beside(const ammix_model *model, const struct request *request,
                    const struct phase *phase, ammix_phase side, struct attempt *attempt) {
    struct newton_task *task = &attempt->task;
    begin_task(request, side, phase->T, task);
    task->y[0] = task->y[1] = model->kernel ? or_else(1 / given(request, AMMIX_V), phase->rho)
                                            : or_else(given(request, AMMIX_P), phase->p);
}

void restart_as_split(const ammix_model *model, const struct request *request,
                      struct attempt *attempt) {
    struct outlook *outlook = &attempt->outlook;
    const double *field = outlook->estimate.field;
    struct newton_task *task = &attempt->task;
    begin_task(request, AMMIX_TWO_PHASE, 1 / field[ATLAS_INVERSE_T], task);
    task->y[AMMIX_LIQUID] = exp(field[model->kernel ? ATLAS_LN_RHO : ATLAS_LN_P]);
    task->y[AMMIX_VAPOUR] =
        model->kernel ? exp(field[ATLAS_LN_RHO] - outlook->estimate.gap) : task->y[AMMIX_LIQUID];
    task->enrichment = outlook->shift == 0 ? 1 : exp(outlook->shift);
    task->alpha = exp(field[ATLAS_ALPHA_SLOPE] * outlook->estimate.gap);
    task->Q = clamp(outlook->Q, 0, 1);
    task->is_waiting = outlook->estimate.gap > LEAST_PLAIN_GAP;
    outlook->region = REGION_TWO_PHASE;
}

/* The saturated liquid of the given entropy, or else of about the given energy. */
static bool find_like_liquid(const ammix_model *model, const struct request *request,
                             struct estimate *out) {
    const struct condition target = request->second;
    return atlas_bubble(
        model->guide, request->z,
        (struct atlas_level){target.quantity == AMMIX_S ? ATLAS_S : ATLAS_H, target.value}, out);
}

static void start_from_outlook(const ammix_model *model, const struct request *request,
                               struct attempt *attempt) {
    struct outlook *outlook = &attempt->outlook;
    attempt->task.is_waiting = attempt->task.has_converged = false;
    if (outlook->region == REGION_TWO_PHASE) {
        restart_as_split(model, request, attempt);
    } else if (outlook->region < REGION_TWO_PHASE) {
        const ammix_phase side = (ammix_phase)outlook->region;
        struct estimate nearer = outlook->estimate;
        if (side == AMMIX_LIQUID && request->first.quantity == AMMIX_P &&
            request->second.quantity != AMMIX_V) {
            (void)find_like_liquid(model, request, &nearer);
        }
        struct phase start = phase_in(&nearer, side);
        start =
            side == AMMIX_VAPOUR || nearer.gap == 0 ? as_ideal_gas(model, request, start) : start;
        restart_beside(model, request, &start, side, attempt);
    }
}

void restart_as_root(const ammix_model *model, const struct request *request,
                     struct attempt *attempt) {
    struct outlook *outlook = &attempt->outlook;
    outlook->region =
        outlook->Q < 0.5 && outlook->estimate.gap > LEAST_PLAIN_GAP ? REGION_LIQUID : REGION_VAPOUR;
    outlook->is_sure = false;
    start_from_outlook(model, request, attempt);
}

void restart_by_gap(const ammix_model *model, const struct request *request,
                    struct attempt *attempt) {
    struct outlook *outlook = &attempt->outlook;
    *outlook = outlook_by_gap(model->guide, request->first, request->second, request->z);
    attempt->may_search_by_gap = false;
    if (outlook->region == REGION_UNKNOWN) {
        outlook->region = REGION_VAPOUR; /* or supercritical; the critical point is the start */
        atlas_at_gap(model->guide, request->z, 0, &outlook->estimate);
    }
    start_from_outlook(model, request, attempt);
}

/* With neither T nor p, a liquid is the one case that a single look-up can tell. */
static struct outlook outlook_of_liquid(const ammix_model *model, const struct request *request) {
    struct outlook outlook = {REGION_UNKNOWN};
    if (find_like_liquid(model, request, &outlook.estimate)) {
        const double *field = outlook.estimate.field;
        const double value = request->first.value;
        const bool is_compressed = request->first.quantity == AMMIX_H
                                       ? value > field[ATLAS_H] - LIQUID_H_ERROR
                                       : log(value) + field[ATLAS_LN_RHO] < LIQUID_LN_RHO_ERROR;
        outlook.region = is_compressed ? REGION_LIQUID : REGION_UNKNOWN;
    }
    return outlook;
}

void start_attempt(const ammix_model *model, const struct request *request,
                   struct attempt *attempt) {
    const struct condition first = request->first;
    const struct condition second = request->second;
    struct outlook *outlook = &attempt->outlook;
    attempt->may_search_by_gap = second.quantity != AMMIX_P && !is_quality(second.quantity);
    if (second.quantity == AMMIX_P) {
        *outlook = outlook_at_T_p(model->guide, first.value, second.value, request->z);
    } else if (holds_T_or_p(request)) {
        outlook_on_level(model->guide, first, second, request->z, outlook);
    } else {
        *outlook = outlook_of_liquid(model, request);
    }
    if (outlook->region == REGION_UNKNOWN && attempt->may_search_by_gap) {
        restart_by_gap(model, request, attempt);
    } else {
        start_from_outlook(model, request, attempt);
    }
}
