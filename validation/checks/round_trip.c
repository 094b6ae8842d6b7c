#include "validation/checks/round_trip.h"

#include "validation/checks/edge_states.h"

#include <stdint.h>
#include <string.h>

const double trip_tolerances[TRIP_MEASURES] = {1e-6, 1e-5, 1e-3, 1, 1e-4};

enum {
    S = TRIP_MEASURES,
    U,
    X,
    PHASE,
    LIQUID_X,
    VAPOUR_X,
    FREEZING,
    LIQUID_FREEZING,
    LIQUID_RHO,
    VAPOUR_RHO,
    RECORDED
};

static const ammix_quantity recorded[RECORDED] = {AMMIX_T,
                                                  AMMIX_P,
                                                  AMMIX_RHO,
                                                  AMMIX_H,
                                                  AMMIX_Q,
                                                  AMMIX_S,
                                                  AMMIX_U,
                                                  AMMIX_X,
                                                  AMMIX_PHASE,
                                                  AMMIX_X | AMMIX_OF_LIQUID,
                                                  AMMIX_X | AMMIX_OF_VAPOUR,
                                                  AMMIX_T_FREEZE,
                                                  AMMIX_T_FREEZE | AMMIX_OF_LIQUID,
                                                  AMMIX_RHO | AMMIX_OF_LIQUID,
                                                  AMMIX_RHO | AMMIX_OF_VAPOUR};

enum { STATES_PER_REPORT = 1024 };

/* The first three are the standard run. */
static const int input_sets[][2] = {{TRIP_P, TRIP_H}, {TRIP_P, S},        {TRIP_RHO, U},
                                    {TRIP_T, TRIP_P}, {TRIP_T, TRIP_RHO}, {TRIP_P, TRIP_RHO},
                                    {TRIP_T, TRIP_H}, {TRIP_T, S},        {TRIP_H, S},
                                    {TRIP_T, TRIP_Q}, {TRIP_P, TRIP_Q}};

/* A fit to saturated enthalpies, carried away from saturation, sooner or later turns back. */
static bool enthalpy_still_rises(const ammix_model *model, const double *state) {
    const double Q = state[PHASE] == AMMIX_LIQUID ? 0 : 1 - 1e-9;
    const struct inputs boundary = with_x(AMMIX_P, state[TRIP_P], AMMIX_Q, Q, state[X]);
    const double from = ask(model, boundary, AMMIX_T);
    for (int i = 0; i <= 4; i++) {
        const double T = from + (state[TRIP_T] - from) * i / 4;
        const unsigned root = Q > 0 ? AMMIX_VAPOUR_ROOT : AMMIX_LIQUID_ROOT;
        const double h = ask(
            model, as_root(with_x(AMMIX_T, T, AMMIX_P, state[TRIP_P], state[X]), root), AMMIX_H);
        const double next =
            ask(model, as_root(with_x(AMMIX_T, T + 0.1, AMMIX_P, state[TRIP_P], state[X]), root),
                AMMIX_H);
        if (!(next > h + 0.01)) {
            return false;
        }
    }
    return true;
}

static bool is_promised(const ammix_model *model, const double *state, ammix_status status) {
    double low[2];
    double high[2];
    for (int i = TRIP_T; i <= TRIP_P; i++) {
        (void)ammix_model_range(model, recorded[i], &low[i], &high[i]);
        if (!(state[i] >= low[i] && state[i] <= high[i])) {
            return false;
        }
    }
    const double freezing = state[PHASE] == AMMIX_LIQUID ? state[FREEZING] : state[LIQUID_FREEZING];
    if (status > AMMIX_EXTRAPOLATED || state[TRIP_T] < COLDEST_PROMISED_T ||
        state[TRIP_T] < freezing) {
        return false;
    }
    if (has_gibbs_energy(model)) {
        return true;
    }
    /* Fitted functions promise their saturated states only inside their range, and a dew
     * function of its own disagrees with the rest by design. */
    if (state[PHASE] == AMMIX_TWO_PHASE) {
        return status == AMMIX_OK && state[TRIP_Q] < 1;
    }
    return isnan(state[TRIP_H]) || enthalpy_still_rises(model, state);
}

bool has_whole_locus(const ammix_model *model) {
    for (int i = 1; i < 20; i++) {
        if (ammix_critical(model, AMMIX_X, i / 20.0, 0, NULL, NULL) == AMMIX_METASTABLE ||
            isnan(ask_critical(model, i / 20.0, AMMIX_T))) {
            return false;
        }
    }
    return true;
}

/* Whether inputs that gave no state must have one. */
static bool must_exist(const ammix_model *model, const struct inputs *inputs) {
    const double T = inputs->values[0];
    if (!is_equation_of_state(model) || !(T >= 273.16) || isnan(inputs->values[1]) ||
        isnan(inputs->values[2])) {
        return false;
    }
    const double highest_solved_p = 1e9; /* a broken locus climbs beyond it */
    return inputs->given[1] == AMMIX_P
               ? inputs->values[1] <= highest_solved_p
               : T < ask_critical(model, inputs->values[2], AMMIX_T) && has_whole_locus(model);
}

static bool can_recover(const ammix_model *model, const int set[2], const double *state) {
    const bool is_split = state[PHASE] == AMMIX_TWO_PHASE;
    if (isnan(state[set[0]]) || isnan(state[set[1]])) {
        return false;
    }
    if (set[0] == TRIP_T && set[1] == TRIP_P) {
        return !is_split || fabs(state[VAPOUR_X] - state[LIQUID_X]) >= 1e-6;
    }
    if (set[0] == TRIP_H) {
        /* In a cold, nearly dry liquid, the change of h that tells the pressure is below rounding.
         */
        return !is_split || state[TRIP_P] / state[TRIP_RHO] > 10;
    }
    return set[0] != TRIP_T || set[1] != TRIP_H || is_split || has_gibbs_energy(model);
}

/* The library may leave Q empty, but only between phases that are nearly the same. */
static bool is_quality_open(const double *state) {
    const double most_apart = 0.01;
    return isnan(state[TRIP_Q]) && fabs(state[LIQUID_RHO] / state[VAPOUR_RHO] - 1) < most_apart;
}

/* Returns the largest error, as a fraction of its tolerance. */
static double measure_errors(const double *made, const double *found,
                             double errors[TRIP_MEASURES]) {
    const bool is_split[2] = {made[PHASE] == AMMIX_TWO_PHASE, found[PHASE] == AMMIX_TWO_PHASE};
    double largest = 0;
    for (int i = 0; i < TRIP_MEASURES; i++) {
        double error = fabs(found[i] - made[i]) / (i <= TRIP_RHO ? made[i] : 1);
        const bool is_open = i == TRIP_Q && (is_quality_open(made) || is_quality_open(found));
        if (!is_open && i == TRIP_Q && !(is_split[0] && is_split[1])) {
            /* At a phase boundary either name is right. */
            const double Q = is_split[0] ? made[i] : is_split[1] ? found[i] : 0;
            error = fmin(Q, 1 - Q);
        } else if (is_open || (isnan(made[i]) && isnan(found[i]))) {
            error = 0;
        }
        errors[i] = isnan(error) ? (double)INFINITY : error / trip_tolerances[i];
        if (i == TRIP_P && !(is_split[0] && is_split[1])) {
            errors[i] = fmin(errors[i], fabs(found[i] - made[i]));
        }
        largest = fmax(largest, errors[i]);
    }
    return largest;
}

static void list_failure(struct trip_outcome *outcome, const struct trip_case *failure) {
    int place = outcome->listed < LISTED_FAILURES ? outcome->listed++ : LISTED_FAILURES;
    for (; place > 0 && outcome->failures[place - 1].index > failure->index; place--) {
        if (place < LISTED_FAILURES) {
            outcome->failures[place] = outcome->failures[place - 1];
        }
    }
    if (place < LISTED_FAILURES) {
        outcome->failures[place] = *failure;
    }
}

static void count_failure(struct trip_outcome *outcome, const struct trip_case *failure) {
    *(failure->status == AMMIX_NOT_CONVERGED ? &outcome->not_converged : &outcome->wrong) += 1;
    list_failure(outcome, failure);
}

static void note_error(struct trip_outcome *outcome, int measure, double error,
                       const struct trip_case *trip) {
    if (error > outcome->worst[measure] ||
        (error == outcome->worst[measure] && trip->index < outcome->worst_case[measure].index)) {
        outcome->worst[measure] = error;
        outcome->worst_case[measure] = *trip;
    }
}

static void recover(const ammix_model *model, const int set[2], const double *made,
                    struct trip_case trip, struct trip_outcome *outcome) {
    double found[RECORDED];
    double errors[TRIP_MEASURES];
    trip.recovered_from =
        with_x(recorded[set[0]], made[set[0]], recorded[set[1]], made[set[1]], made[X]);
    trip.status = ask_for(model, trip.recovered_from, RECORDED, recorded, found);
    double largest = measure_errors(made, found, errors);
    /* Any of several answers may be the one, but each must be counted. */
    const double answers = largest > 1 ? ask(model, trip.recovered_from, AMMIX_ANSWERS) : 1;
    for (int branch = 2; largest > 1 && branch <= answers; branch++) {
        struct trip_case other = trip;
        double other_errors[TRIP_MEASURES];
        other.recovered_from.flags = AMMIX_BRANCH(branch);
        other.status = ask_for(model, other.recovered_from, RECORDED, recorded, found);
        const double miss = measure_errors(made, found, other_errors);
        /* A failure is reported by the nearest answer, unless one did not converge. */
        if (miss < largest || other.status == AMMIX_NOT_CONVERGED) {
            trip = other;
            largest = miss;
            memcpy(errors, other_errors, sizeof errors);
        }
    }
    outcome->flashes++;
    if (largest > 1 || trip.status > AMMIX_EXTRAPOLATED) {
        count_failure(outcome, &trip);
    }
    for (int i = 0; i < TRIP_MEASURES; i++) {
        note_error(outcome, i, errors[i], &trip);
    }
}

static void run_one(const ammix_model *model, const struct trip_plan *plan, long index,
                    gsl_rng *random, struct trip_outcome *outcome) {
    enum { DRAWS_PER_EDGE = 30 };
    /* In 64 bits, so that a seed draws the same states on every system. */
    const uint64_t place = (uint64_t)plan->seed * 1000003U + (uint64_t)index + 1;
    gsl_rng_set(random, (unsigned long)(place * 2654435761U % 4294967291U));
    struct trip_case trip = {.index = index};
    double made[RECORDED];
    /* A model may have no state at some edge; the next one then takes its turn. */
    for (int draw = 0; draw < DRAWS_PER_EDGE * 4 * EDGE_KINDS; draw++) {
        trip.made_from =
            draw_state(model, (enum edge)((index + draw / DRAWS_PER_EDGE) % EDGE_KINDS), random);
        trip.recovered_from = trip.made_from;
        trip.status = ask_for(model, trip.made_from, RECORDED, recorded, made);
        if (trip.status == AMMIX_NOT_CONVERGED ||
            (!ammix_has_values(trip.status) && must_exist(model, &trip.made_from))) {
            count_failure(outcome, &trip);
        }
        if (is_promised(model, made, trip.status)) {
            const size_t sets =
                plan->uses_every_input_set ? sizeof input_sets / sizeof *input_sets : 3;
            outcome->states++;
            for (size_t i = 0; i < sets; i++) {
                /* Without enthalpies, (p, Q, x) is the only way back. */
                const int *set = input_sets[i == 0 && isnan(made[TRIP_H]) ? 10 : i];
                if (can_recover(model, set, made)) {
                    recover(model, set, made, trip, outcome);
                }
            }
            return;
        }
    }
}

static void merge(struct trip_outcome *total, const struct trip_outcome *part) {
    total->states += part->states;
    total->flashes += part->flashes;
    total->not_converged += part->not_converged;
    total->wrong += part->wrong;
    for (int i = 0; i < TRIP_MEASURES; i++) {
        note_error(total, i, part->worst[i], &part->worst_case[i]);
    }
    for (int i = 0; i < part->listed; i++) {
        list_failure(total, &part->failures[i]);
    }
}

void run_round_trips(const ammix_model *model, const struct trip_plan *plan,
                     struct trip_outcome *outcome) {
    *outcome = (struct trip_outcome){0};
#pragma omp parallel
    {
        struct trip_outcome part = {0};
        gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
#pragma omp for schedule(dynamic, 64)
        for (long index = 0; index < plan->states; index++) {
            run_one(model, plan, index, random, &part);
            if (index % STATES_PER_REPORT == 0 && plan->show_progress) {
#pragma omp critical
                plan->show_progress(index, plan->states);
            }
        }
        gsl_rng_free(random);
#pragma omp critical
        merge(outcome, &part);
    }
}
