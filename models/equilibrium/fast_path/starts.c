#include "equilibrium/fast_path/starts.h"

#include "equilibrium/phases/tie_lines.h"

/* In J/(mol K), for the first estimate of a vapour's temperature. */
#define TYPICAL_CP 38.0
#define TYPICAL_CV 30.0

/* How far a compressed liquid's h and ln rho may seem to lie below those of the saturated one. */
#define LIQUID_H_ERROR 1.0
#define LIQUID_LN_RHO_ERROR 2e-3

/* The first estimate of a vapour's temperature stays within these factors of the dew point's. */
#define MOST_COOLING 0.8
#define MOST_WARMING 3.0

/* Above this Q the retrograde answers lie far enough apart for the atlas to tell them apart. */
#define LEAST_PLAIN_RETROGRADE_Q 0.7

static struct phase phase_in(const struct estimate *estimate, ammix_phase side) {
    const double *field = estimate->field;
    return (struct phase){.T = 1 / field[ATLAS_INVERSE_T],
                          .p = exp(field[ATLAS_LN_P]),
                          .rho =
                              exp(field[ATLAS_LN_RHO] - (side == AMMIX_VAPOUR ? estimate->gap : 0)),
                          .h = field[ATLAS_H + side],
                          .s = field[ATLAS_S + side]};
}

/* Moves a vapour to the conditions as if it were an ideal gas. */
static struct phase as_ideal_gas(const ammix_model *model, const struct request *request,
                                 struct phase from) {
    const struct specification given = specification_of(request);
    const double R = model->datum.R;
    const double p = given_value(&given, AMMIX_P);
    const double s = given_value(&given, AMMIX_S);
    const double rho = 1 / given_value(&given, AMMIX_V);
    double T = or_else(given_value(&given, AMMIX_T),
                       from.T + (given_value(&given, AMMIX_H) - from.h) / TYPICAL_CP);
    T = or_else(T,
                from.T + (given_value(&given, AMMIX_U) - phase_value(&from, AMMIX_U)) / TYPICAL_CV);
    if (isnan(T)) {
        T = isnan(s) ? from.T * (p / from.p) * (from.rho / rho)
                     : from.T * exp((s - from.s + R * log(p / from.p)) / TYPICAL_CP);
    }
    T = or_else(given_value(&given, AMMIX_T),
                clamp(T, MOST_COOLING * from.T, MOST_WARMING * from.T));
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

void restart_beside(const ammix_model *model, const struct request *request,
                    const struct phase *phase, ammix_phase side, struct attempt *attempt) {
    const struct specification given = specification_of(request);
    start_root(model, &given, phase, side, &attempt->task);
}

void restart_as_split(const ammix_model *model, const struct request *request,
                      struct attempt *attempt) {
    const struct specification given = specification_of(request);
    struct outlook *outlook = &attempt->outlook;
    start_split(model, &given, &outlook->estimate, outlook->shift, clamp(outlook->Q, 0, 1),
                &attempt->task);
    attempt->density_ratio = attempt->task.y[AMMIX_LIQUID] / attempt->task.y[AMMIX_VAPOUR];
    outlook->region = REGION_TWO_PHASE;
}

/* The saturated liquid of the given entropy, or else of about the given energy. */
static bool find_like_liquid(const ammix_model *model, const struct request *request,
                             struct estimate *out) {
    const struct condition target = request->second;
    return atlas_bubble(
        model->atlas, request->z,
        (struct atlas_level){target.quantity == AMMIX_S ? ATLAS_S : ATLAS_H, target.value}, out);
}

static void start_from_outlook(const ammix_model *model, const struct request *request,
                               struct attempt *attempt) {
    struct outlook *outlook = &attempt->outlook;
    attempt->task.is_waiting = attempt->task.is_stable = false;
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
    if (outlook->region != REGION_TWO_PHASE) {
        atlas_at_gap(model->atlas, request->z, 0, &outlook->estimate);
    }
    outlook->region =
        outlook->Q < 0.5 && outlook->estimate.gap > LEAST_PLAIN_GAP ? REGION_LIQUID : REGION_VAPOUR;
    outlook->is_sure = false;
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

/* Where more than one state may have the vapour fraction, only the lower of two retrograde dew
 * points is plain. */
static void outlook_of_saturation(const ammix_model *model, const struct request *request,
                                  struct outlook *outlook) {
    const bool is_plain = has_one_saturated_state(model, request);
    if (is_plain ||
        (request->first.quantity == AMMIX_T && request->second.value > LEAST_PLAIN_RETROGRADE_Q)) {
        outlook_on_level(model->atlas, request->first, request->second, request->z, outlook);
    }
    if (!is_plain && !(outlook->region == REGION_TWO_PHASE && outlook->is_retrograde &&
                       !is_below_critical(model, request->z, request->first))) {
        outlook->region = REGION_UNKNOWN;
    }
}

static void outlook_of_target(const ammix_model *model, const struct request *request,
                              struct outlook *outlook) {
    if (holds_T_or_p(request)) {
        outlook_on_level(model->atlas, request->first, request->second, request->z, outlook);
    } else {
        *outlook = outlook_of_liquid(model, request);
    }
    if (outlook->region == REGION_UNKNOWN) {
        *outlook = outlook_by_gap(model->atlas, request->first, request->second, request->z);
    }
    if (outlook->region == REGION_UNKNOWN) {
        outlook->region = REGION_VAPOUR; /* or supercritical; the critical point is the start */
        atlas_at_gap(model->atlas, request->z, 0, &outlook->estimate);
    }
}

void start_attempt(const ammix_model *model, const struct request *request,
                   struct attempt *attempt) {
    struct outlook *outlook = &attempt->outlook;
    outlook->region = REGION_UNKNOWN;
    if (has_gibbs_energy(model) && request->second.quantity == AMMIX_P) {
        *outlook =
            outlook_at_T_p(model->atlas, request->first.value, request->second.value, request->z);
    } else if (has_gibbs_energy(model)) {
        (is_quality(request->second.quantity) ? outlook_of_saturation
                                              : outlook_of_target)(model, request, outlook);
    }
    start_from_outlook(model, request, attempt);
}
