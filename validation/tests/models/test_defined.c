/* Models from callbacks. The expected values are closed forms, or a built-in model's. */
#include "validation/tests/support/support.h"

#include <gsl/gsl_rng.h>

#define LIQUID(quantity) ((quantity) | AMMIX_OF_LIQUID)
#define VAPOUR(quantity) ((quantity) | AMMIX_OF_VAPOUR)

struct entry {
    ammix_quantity result;
    ammix_function function;
};

static ammix_definition *definition_of(const struct entry *entries) {
    ammix_definition *definition = ammix_new_definition();
    for (const struct entry *entry = entries; entry->function; entry++) {
        assert_int_equal(ammix_define_function(definition, entry->result, entry->function, NULL),
                         AMMIX_OK);
    }
    return definition;
}

static ammix_model *open_and_free(ammix_definition *definition, ammix_datum datum) {
    ammix_model *model = NULL;
    assert_int_equal(ammix_open_definition(definition, datum, &model), AMMIX_OK);
    ammix_free_definition(definition);
    return model;
}

#define DEFINITION(...) definition_of((const struct entry[]){__VA_ARGS__, {0, NULL}})
#define MODEL(...) open_and_free(DEFINITION(__VA_ARGS__), AMMIX_DATUM_IAPWS)
#define FUNCTION(name) static double name(__attribute__((unused)) void *context, const double *at)

static struct inputs at_T_p(double T, double p, double Q) {
    return (struct inputs){{AMMIX_T, AMMIX_P, AMMIX_Q}, {T, p, Q}, 0};
}

static double water_p(double T) {
    return 101325 * exp(4900 * (1 / 373.15 - 1 / T));
}

static double ammonia_p(double T) {
    return 101325 * exp(2750 * (1 / 239.8 - 1 / T));
}

FUNCTION(raoult_bubble) {
    return at[AMMIX_X] * ammonia_p(at[AMMIX_T]) + at[AMMIX_X_H2O] * water_p(at[AMMIX_T]);
}

FUNCTION(raoult_dew) {
    return 1 / (at[AMMIX_X] / ammonia_p(at[AMMIX_T]) + at[AMMIX_X_H2O] / water_p(at[AMMIX_T]));
}

FUNCTION(raoult_vapour) {
    return at[AMMIX_X] * ammonia_p(at[AMMIX_T]) / at[AMMIX_P];
}

static void check_raoult(const ammix_model *model, gsl_rng *random) {
    const double T = 280 + 150 * gsl_rng_uniform(random);
    const double x = 0.01 + 0.9 * gsl_rng_uniform(random);
    const double Q = 0.01 + 0.98 * gsl_rng_uniform(random);
    const double p = x * ammonia_p(T) + (1 - x) * water_p(T);
    const double y = x * ammonia_p(T) / p;
    const double z = x + Q * (y - x);
    set_case("T=%g x=%g Q=%g", T, x, Q);
    assert_relative(ask(model, with_x(AMMIX_T, T, AMMIX_Q, 0, x), AMMIX_P), p, 1e-14);
    assert_relative(ask(model, with_x(AMMIX_P, p, AMMIX_Q, 0, x), AMMIX_T), T, 1e-13);
    assert_near(ask(model, with_x(AMMIX_T, T, AMMIX_Q, 0, x), VAPOUR(AMMIX_X)), y, 1e-12);
    assert_relative(ask(model, with_x(AMMIX_T, T, AMMIX_Q, 1, y), AMMIX_P), p, 1e-10);
    assert_near(ask(model, with_x(AMMIX_P, p, AMMIX_Q, 1, y), LIQUID(AMMIX_X)), x, 1e-9);
    assert_near(ask(model, with_x(AMMIX_T, T, AMMIX_P, p, z), AMMIX_Q), Q, 1e-10);
    assert_relative(ask(model, with_x(AMMIX_T, T, AMMIX_Q, Q, z), AMMIX_P), p, 1e-10);
    assert_relative(ask(model, with_x(AMMIX_P, p, AMMIX_Q, Q, z), AMMIX_T), T, 1e-10);
    assert_near(ask(model, with_x(AMMIX_P, p, AMMIX_Q, Q, z), AMMIX_ANSWERS), 1, 0);
    assert_near(ask(model, at_T_p(T, p, Q), AMMIX_X), z, 1e-11);
    assert_near(ask(model, at_T_p(T, p, 1), AMMIX_X), y, 1e-11);
    assert_near(ask(model, with_x(AMMIX_T, T, AMMIX_P, 1.001 * p, x), AMMIX_PHASE), AMMIX_LIQUID,
                0);
    assert_near(ask(model, with_x(AMMIX_T, T, AMMIX_P, 0.999 * p, y), AMMIX_PHASE), AMMIX_VAPOUR,
                0);
    assert_near(ask(model, with_x(AMMIX_T, T, AMMIX_P, 0.5 * water_p(T), x), AMMIX_PHASE),
                AMMIX_VAPOUR, 0);
}

TEST(raoults_law_flashes_as_its_closed_form_from_either_pair_of_functions) {
    ammix_model *models[] = {
        MODEL({LIQUID(AMMIX_P), raoult_bubble}, {VAPOUR(AMMIX_X), raoult_vapour}),
        MODEL({LIQUID(AMMIX_P), raoult_bubble}, {VAPOUR(AMMIX_P), raoult_dew})};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (int i = 0; i < 120; i++) {
        check_raoult(models[i % 2], random);
    }
    gsl_rng_free(random);
    ammix_close(models[0]);
    ammix_close(models[1]);
}

TEST(what_the_functions_do_not_allow_is_unsupported) {
    ammix_model *bubble = MODEL({LIQUID(AMMIX_P), raoult_bubble});
    assert_int_equal(status_of(bubble, with_x(AMMIX_T, 350, AMMIX_Q, 1, 0.5)), AMMIX_UNSUPPORTED);
    assert_int_equal(status_of(bubble, with_x(AMMIX_T, 350, AMMIX_Q, 0.5, 0.5)), AMMIX_UNSUPPORTED);
    assert_int_equal(status_of(bubble, with_x(AMMIX_T, 350, AMMIX_P, 1e5, 0.5)), AMMIX_UNSUPPORTED);
    assert_int_equal(status_of(bubble, with_x(AMMIX_P, 1e5, AMMIX_H, 0, 0.5)), AMMIX_UNSUPPORTED);
    assert_int_equal(status_of(bubble, at_T_p(350, 1e5, 1)), AMMIX_UNSUPPORTED);
    assert_int_equal(status_of(bubble, at_T_p(350, 1e3, 0)), AMMIX_NO_SOLUTION);
    assert_int_equal(status_of(bubble, with_x(AMMIX_T, 350, AMMIX_P, 1e7, 0.5)), AMMIX_OK);
    assert_relative(ask(bubble, with_x(AMMIX_T, 350, AMMIX_Q, 1, 1), AMMIX_P), ammonia_p(350),
                    1e-15);
    assert_true(isnan(ask(bubble, with_x(AMMIX_T, 350, AMMIX_Q, 0, 0.5), VAPOUR(AMMIX_X))));
    assert_false(ammix_model_has(bubble, VAPOUR(AMMIX_X)) || ammix_model_has(bubble, AMMIX_RHO));
    ammix_close(bubble);

    ammix_model *dew = MODEL({VAPOUR(AMMIX_P), raoult_dew});
    assert_int_equal(status_of(dew, with_x(AMMIX_T, 350, AMMIX_Q, 0, 0.5)), AMMIX_UNSUPPORTED);
    assert_int_equal(status_of(dew, with_x(AMMIX_T, 350, AMMIX_Q, 1, 0.5)), AMMIX_OK);
    assert_near(ask(dew, with_x(AMMIX_T, 350, AMMIX_P, 1e3, 0.5), AMMIX_PHASE), AMMIX_VAPOUR, 0);
    assert_false(ammix_model_has(dew, LIQUID(AMMIX_X)));
    ammix_close(dew);
}

/* A maximum of 400 K at 1 MPa, and a minimum at x = 0.6. */
FUNCTION(turning_bubble) {
    return 400 - 10 * pow(log(at[AMMIX_P] / 1e6), 2) + 100 * pow(at[AMMIX_X] - 0.6, 2);
}

TEST(an_inverse_counts_its_answers_and_reaches_both) {
    ammix_model *model = MODEL({LIQUID(AMMIX_T), turning_bubble});
    /* The last pair lies closer together than the samples of the search. */
    const double distances[] = {2, 1, 0.3, 0.01};
    for (size_t i = 0; i < COUNT_OF(distances); i++) {
        const double d = distances[i];
        const struct inputs by_T = with_x(AMMIX_T, 400 - 10 * d * d, AMMIX_Q, 0, 0.6);
        assert_near(ask(model, by_T, AMMIX_ANSWERS), 2, 0);
        assert_relative(ask(model, by_T, AMMIX_P), 1e6 * exp(-d), 1e-10);
        assert_relative(ask(model, as_root(by_T, AMMIX_UPPER_BRANCH), AMMIX_P), 1e6 * exp(d),
                        1e-10);
        const double dx = d / 6;
        const struct inputs by_T_p = at_T_p(400 + 100 * dx * dx, 1e6, 0);
        assert_near(ask(model, by_T_p, AMMIX_ANSWERS), 2, 0);
        assert_near(ask(model, by_T_p, AMMIX_X), 0.6 - dx, 1e-10);
        assert_near(ask(model, as_root(by_T_p, AMMIX_UPPER_BRANCH), AMMIX_X), 0.6 + dx, 1e-10);
    }
    assert_int_equal(status_of(model, with_x(AMMIX_T, 400.01, AMMIX_Q, 0, 0.6)), AMMIX_NO_SOLUTION);
    assert_int_equal(status_of(model, at_T_p(399.99, 1e6, 0)), AMMIX_NO_SOLUTION);
    ammix_close(model);
}

/* Nothing from 340 to 350 K, and a step at 400 K. */
FUNCTION(broken_bubble) {
    const double T = at[AMMIX_T];
    return T > 340 && T < 350 ? (double)NAN : ammonia_p(T) * (T > 400 ? 1.5 : 1);
}

TEST(holes_and_jumps_give_no_answer_and_hide_none) {
    ammix_model *model = MODEL({LIQUID(AMMIX_P), broken_bubble});
    const double temperatures[] = {160, 339.99, 350.01, 399.99, 400.01, 720};
    for (size_t i = 0; i < COUNT_OF(temperatures); i++) {
        const double T = temperatures[i];
        const double p = ammonia_p(T) * (T > 400 ? 1.5 : 1);
        set_case("T=%g", T);
        assert_relative(ask(model, with_x(AMMIX_P, p, AMMIX_Q, 0, 0.5), AMMIX_T), T, 1e-13);
    }
    assert_int_equal(status_of(model, with_x(AMMIX_T, 345, AMMIX_Q, 0, 0.5)), AMMIX_NO_SOLUTION);
    assert_int_equal(status_of(model, with_x(AMMIX_P, ammonia_p(345), AMMIX_Q, 0, 0.5)),
                     AMMIX_NO_SOLUTION);
    assert_int_equal(status_of(model, with_x(AMMIX_P, 1.2 * ammonia_p(400), AMMIX_Q, 0, 0.5)),
                     AMMIX_NO_SOLUTION);
    ammix_close(model);
}

/* The places of these features move with x, and so cross the tiles of a table. */
FUNCTION(wavy_bubble) {
    const double L = log(at[AMMIX_P] / 1e5);
    return 350 + 8 * L + 40 * sin(0.6 * L + 3 * at[AMMIX_X]);
}

FUNCTION(ragged_bubble) {
    const double L = log(at[AMMIX_P] / 1e5) + at[AMMIX_X];
    const double step = (L > 3 ? 15 : 0) + (at[AMMIX_X] > 0.7 ? 5 : 0);
    return L > -1 && L < -0.5 ? (double)NAN : 350 + 20 * L + step;
}

FUNCTION(pole_bubble) {
    return 350 + 300 / (log(at[AMMIX_P] / 1e4) - 2 * at[AMMIX_X]);
}

struct counted {
    ammix_function function;
    int calls, samples;
};

static double counted_call(void *context, const double *at) {
    struct counted *counted = context;
    counted->calls++;
    return counted->function(NULL, at);
}

static double counted_sample(void *context, const double *at) {
    struct counted *counted = context;
    counted->samples++;
    return counted->function(NULL, at);
}

static ammix_model *tabulated(ammix_quantity result, struct counted *counted) {
    ammix_definition *definition = ammix_new_definition();
    assert_int_equal(ammix_define_function(definition, result, counted_call, counted), AMMIX_OK);
    assert_int_equal(ammix_define_sampler(definition, counted_sample), AMMIX_OK);
    return open_and_free(definition, AMMIX_DATUM_NATIVE);
}

static double T_of(ammix_function function, double ln_p, double x) {
    const double at[AMMIX_MOLAR_MASS + 1] = {[AMMIX_P] = exp(ln_p), [AMMIX_X] = x};
    return function(NULL, at);
}

enum { MOST_CROSSINGS = 4 };

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* By small steps from 100 Pa to 25 MPa, and bisection. The rising crossings come first. The
 * crossing at `known_ln_p` has a tiny step of its own, since at a peak it has a close twin. */
static int crossings_by_brute_force(ammix_function function, double known_ln_p, double x,
                                    double *found) {
    enum { EVEN_STEPS = 3000, STEPS = EVEN_STEPS + 2 };
    const double T = T_of(function, known_ln_p, x);
    double ends[STEPS + 1] = {[STEPS - 1] = known_ln_p - 1e-7, [STEPS] = known_ln_p + 1e-7};
    for (int i = 0; i <= EVEN_STEPS; i++) {
        ends[i] = log(100) + i * log(25e6 / 100) / EVEN_STEPS;
    }
    qsort(ends, COUNT_OF(ends), sizeof *ends, ascending);
    int count = 0;
    for (int sign = 1; sign >= -1; sign -= 2) {
        for (int i = 0; i < STEPS && count < MOST_CROSSINGS; i++) {
            double low = ends[i];
            double high = ends[i + 1];
            const double first = sign * (T_of(function, low, x) - T);
            const double last = sign * (T_of(function, high, x) - T);
            if (first >= 0 || last < 0) { /* a step into a hole may still cross */
                continue;
            }
            for (int halving = 0; halving < 50; halving++) {
                const double middle = (low + high) / 2;
                const double excess = sign * (T_of(function, middle, x) - T);
                *((isnan(excess) ? isnan(first) : excess < 0) ? &low : &high) = middle;
            }
            found[count] = exp(low);
            count += fabs(T_of(function, low, x) - T) < 1e-6; /* not a jump, a pole or an edge */
        }
    }
    return count;
}

/* Of ln p, where T is known to some twenty roundings. It matters only on the flat top of a peak. */
static double left_open_by_noise(ammix_function function, double p, double x) {
    const double step = 1e-7;
    const double T = T_of(function, log(p), x);
    return 4e-15 * T * step / fabs(T_of(function, log(p) + step, x) - T);
}

TEST(a_table_gives_the_answers_of_brute_force) {
    const ammix_function functions[] = {wavy_bubble, ragged_bubble, pole_bubble, turning_bubble};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t f = 0; f < COUNT_OF(functions); f++) {
        struct counted counted = {functions[f]};
        ammix_model *model = tabulated(LIQUID(AMMIX_T), &counted);
        for (int i = 0; i < 150; i++) {
            const double x = gsl_rng_uniform(random);
            const double ln_p = 5 + 11.5 * gsl_rng_uniform(random);
            const double T = T_of(functions[f], ln_p, x);
            if (!(T > 200 && T < 600)) {
                continue;
            }
            set_case("function %zu, T=%.17g x=%.17g", f, T, x);
            double expected[MOST_CROSSINGS];
            const int count = crossings_by_brute_force(functions[f], ln_p, x, expected);
            const struct inputs by_T = with_x(AMMIX_T, T, AMMIX_Q, 0, x);
            assert_near(ask(model, by_T, AMMIX_ANSWERS), count, 0);
            for (int n = 0; n < count; n++) {
                assert_relative(ask(model, as_root(by_T, AMMIX_BRANCH(n + 1)), AMMIX_P),
                                expected[n],
                                fmax(1e-11, left_open_by_noise(functions[f], expected[n], x)));
            }
        }
        ammix_close(model);
    }
    gsl_rng_free(random);
}

TEST(a_table_is_made_on_demand_and_saves_calls_whatever_came_before) {
    enum { STATES = 200 };
    struct counted counted = {raoult_bubble};
    double found[2][STATES];
    for (int pass = 0; pass < 2; pass++) {
        counted.samples = 0;
        ammix_model *model = tabulated(LIQUID(AMMIX_P), &counted);
        assert_int_equal(counted.samples, 0);
        counted.calls = 0;
        for (int i = 0; i < STATES; i++) {
            const int n = pass ? STATES - 1 - i : i;
            const double x = 0.2 + 0.79 * n / STATES;
            const double T = 500 - n;
            const double p = x * ammonia_p(T) + (1 - x) * water_p(T);
            found[pass][n] = ask(model, with_x(AMMIX_P, p, AMMIX_Q, 0, x), AMMIX_T);
            assert_relative(found[pass][n], T, 1e-14);
        }
        assert_in_range(counted.calls, STATES, 2 * STATES);
        ammix_close(model);
    }
    assert_memory_equal(found[0], found[1], sizeof found[0]);
}

/* Another curve in a band of x too thin for a table to see. */
FUNCTION(banded_bubble) {
    return ammonia_p(at[AMMIX_T]) * (fabs(at[AMMIX_X] - 0.3) < 1e-9 ? 2 : 1);
}

TEST(the_function_overrules_its_table) {
    struct counted banded = {banded_bubble};
    ammix_model *model = tabulated(LIQUID(AMMIX_P), &banded);
    assert_relative(ask(model, with_x(AMMIX_P, 2 * ammonia_p(300), AMMIX_Q, 0, 0.3), AMMIX_T), 300,
                    1e-14);
    ammix_close(model);
}

FUNCTION(dew_above_bubble) {
    return 2 * raoult_bubble(NULL, at);
}

TEST(crossed_curves_still_answer_directly) {
    ammix_model *model =
        MODEL({LIQUID(AMMIX_P), raoult_bubble}, {VAPOUR(AMMIX_P), dew_above_bubble});
    for (int i = 0; i <= 10; i++) {
        const double x = i / 10.0;
        const double p = x * ammonia_p(300) + (1 - x) * water_p(300);
        const ammix_quantity wanted[] = {AMMIX_P, LIQUID(AMMIX_X), VAPOUR(AMMIX_X)};
        for (int Q = 0; Q <= 1; Q++) {
            double found[3];
            assert_int_equal(ask_for(model, with_x(AMMIX_T, 300, AMMIX_Q, Q, x), 3, wanted, found),
                             AMMIX_OK);
            assert_relative(found[0], (1 + Q) * p, 1e-14);
        }
    }
    ammix_close(model);
}

/* Each function of a built-in model, through its public answers. */
struct borrowed {
    const ammix_model *model;
    ammix_quantity result;
};

static double borrow(void *context, const double *at) {
    const struct borrowed *from = context;
    const ammix_quantity base = from->result & ~(AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR);
    if (base == AMMIX_P || base == AMMIX_W) {
        return ask(from->model, with_x(AMMIX_T, at[AMMIX_T], AMMIX_Q, 0, at[AMMIX_X]),
                   from->result);
    }
    const unsigned root = from->result & AMMIX_OF_LIQUID ? AMMIX_LIQUID_ROOT : AMMIX_VAPOUR_ROOT;
    return ask(from->model,
               as_root(with_x(AMMIX_T, at[AMMIX_T], AMMIX_P, at[AMMIX_P], at[AMMIX_X]),
                       root | AMMIX_ASSUME_STABLE),
               base);
}

TEST(a_built_in_model_through_callbacks_gives_the_same_flashes) {
    const ammix_model *native = model_on_datum("ibrahim-klein", AMMIX_DATUM_NATIVE);

    struct borrowed functions[] = {{native, LIQUID(AMMIX_P)},
                                   {native, VAPOUR(AMMIX_W)},
                                   {native, LIQUID(AMMIX_RHO | AMMIX_PER_MASS)},
                                   {native, VAPOUR(AMMIX_V | AMMIX_PER_MASS)},
                                   {native, LIQUID(AMMIX_H)},
                                   {native, VAPOUR(AMMIX_H | AMMIX_PER_MASS)},
                                   {native, LIQUID(AMMIX_S | AMMIX_PER_MASS)},
                                   {native, VAPOUR(AMMIX_S)}};
    ammix_definition *definition = ammix_new_definition();
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        assert_int_equal(
            ammix_define_function(definition, functions[i].result, borrow, &functions[i]),
            AMMIX_OK);
    }
    assert_int_equal(ammix_define_range(definition, AMMIX_T, 250, 520), AMMIX_OK);
    ammix_model *model = open_and_free(definition, AMMIX_DATUM_NATIVE);
    const ammix_quantity wanted[] = {AMMIX_T, AMMIX_P, AMMIX_V,    AMMIX_H,
                                     AMMIX_S, AMMIX_G, AMMIX_PHASE};
    const int pairs[][2] = {{0, 1}, {1, 3}, {1, 4}, {0, 2}};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t i = 0; i < 160; i++) {
        const double T = 290 + 200 * gsl_rng_uniform(random);
        const double p = 5e4 * pow(60, gsl_rng_uniform(random));
        const double x = gsl_rng_uniform(random);
        const int *pair = pairs[i % COUNT_OF(pairs)];
        double expected[COUNT_OF(wanted)];
        double found[COUNT_OF(wanted)];
        (void)ask_for(native, with_x(AMMIX_T, T, AMMIX_P, p, x), COUNT_OF(wanted), wanted,
                      expected);
        set_case("T=%g p=%g x=%g, pair %zu", T, p, x, i % COUNT_OF(pairs));
        assert_int_equal(ask_for(model,
                                 with_x(wanted[pair[0]], expected[pair[0]], wanted[pair[1]],
                                        expected[pair[1]], x),
                                 COUNT_OF(wanted), wanted, found),
                         AMMIX_OK);
        for (size_t j = 0; j < COUNT_OF(wanted); j++) {
            assert_relative(found[j], expected[j], 1e-9);
        }
    }
    gsl_rng_free(random);
    ammix_close(model);
}

FUNCTION(liquid_density) {
    return 1000 - 350 * at[AMMIX_W] - 0.8 * (at[AMMIX_T] - 273);
}

FUNCTION(liquid_viscosity) {
    return 1e-6 * exp(2000 / at[AMMIX_T]);
}

TEST(without_a_saturation_function_the_phases_are_those_of_the_base) {
    const char *const bases[] = {NULL, "peng-robinson", "patek-klomfar"};
    for (size_t i = 0; i < COUNT_OF(bases); i++) {
        const ammix_model *base = model_named(bases[i] ? bases[i] : "iapws2001");
        ammix_definition *definition =
            DEFINITION({LIQUID(AMMIX_RHO | AMMIX_PER_MASS), liquid_density},
                       {LIQUID(AMMIX_VISCOSITY), liquid_viscosity});
        assert_int_equal(ammix_define_base(definition, bases[i] ? base : NULL),
                         bases[i] ? AMMIX_OK : AMMIX_INVALID);
        ammix_model *model = open_and_free(definition, AMMIX_DATUM_NATIVE);
        const struct inputs bubble = {{AMMIX_T, AMMIX_Q, AMMIX_W}, {323, 0, 0.4}, 0};
        const struct inputs liquid = {{AMMIX_T, AMMIX_P, AMMIX_W}, {323, 2e6, 0.4}, 0};
        const struct inputs by_density = {
            {AMMIX_RHO | AMMIX_PER_MASS, AMMIX_P, AMMIX_W}, {820, 2e6, 0.4}, 0};
        const struct inputs vapour = with_x(AMMIX_T, 450, AMMIX_P, 1e5, 0.4);
        assert_near(ask(model, bubble, AMMIX_P), ask(base, bubble, AMMIX_P), 0);
        assert_relative(ask(model, bubble, LIQUID(AMMIX_RHO | AMMIX_PER_MASS)), 820, 1e-14);
        assert_relative(ask(model, liquid, AMMIX_KINEMATIC_VISCOSITY),
                        1e-6 * exp(2000 / 323.0) / 820, 1e-14);
        assert_relative(ask(model, by_density, AMMIX_T), 323, 1e-12);
        assert_near(ask(model, vapour, AMMIX_PHASE), AMMIX_VAPOUR, 0);
        assert_true(isnan(ask(model, vapour, AMMIX_RHO)) && isnan(ask(model, liquid, AMMIX_H)) &&
                    isnan(ask(model, bubble, VAPOUR(AMMIX_RHO))));
        ammix_close(model);
    }
}

TEST(a_vapour_function_alone_stands_on_the_bubble_curve_of_the_base) {
    ammix_model *model = MODEL({VAPOUR(AMMIX_X), raoult_vapour});
    const struct inputs dilute = with_x(AMMIX_T, 350, AMMIX_Q, 0, 0.001);
    const double p = ask(model_named("iapws2001"), dilute, AMMIX_P);
    assert_relative(ask(model, dilute, VAPOUR(AMMIX_X)), 0.001 * ammonia_p(350) / p, 1e-12);
    ammix_close(model);
}

FUNCTION(liquid_enthalpy) {
    return 1000 + 75 * at[AMMIX_T] - 4000 * at[AMMIX_X];
}

FUNCTION(dilute_entropy) {
    return at[AMMIX_X] > 0.5 ? (double)NAN : 75 * log(at[AMMIX_T]);
}

TEST(the_datum_is_shifted_only_where_both_pure_liquids_are_given) {
    ammix_model *model =
        MODEL({LIQUID(AMMIX_H), liquid_enthalpy}, {LIQUID(AMMIX_S), dilute_entropy});
    assert_int_equal(ammix_model_datum(model, AMMIX_H), AMMIX_DATUM_IAPWS);
    assert_int_equal(ammix_model_datum(model, AMMIX_S), AMMIX_DATUM_NATIVE);
    for (int x = 0; x <= 1; x++) {
        const struct inputs pure = with_x(AMMIX_T, 273.16, AMMIX_Q, 0, x);
        assert_near(ask(model, pure, AMMIX_H), ask(model_named("iapws2001"), pure, AMMIX_H), 1e-6);
    }
    assert_relative(ask(model, with_x(AMMIX_T, 300, AMMIX_Q, 0, 0.2), AMMIX_S), 75 * log(300.0),
                    1e-15);
    ammix_close(model);
}

TEST(outside_the_range_the_status_is_extrapolated) {
    ammix_definition *definition = DEFINITION({LIQUID(AMMIX_P), raoult_bubble});
    assert_int_equal(ammix_define_range(definition, AMMIX_T, 280, 420), AMMIX_OK);
    assert_int_equal(ammix_define_range(definition, AMMIX_W, 0, 0.9), AMMIX_OK);
    ammix_model *model = open_and_free(definition, AMMIX_DATUM_NATIVE);
    const double cases[][3] = {{280, 0.9, AMMIX_OK},
                               {420, 0, AMMIX_OK},
                               {279, 0.5, AMMIX_EXTRAPOLATED},
                               {421, 0.5, AMMIX_EXTRAPOLATED},
                               {300, 0.901, AMMIX_EXTRAPOLATED}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct inputs bubble = {
            {AMMIX_T, AMMIX_Q, AMMIX_W}, {cases[i][0], 0, cases[i][1]}, 0};
        assert_int_equal(status_of(model, bubble), (int)cases[i][2]);
    }
    ammix_close(model);
}

TEST(the_range_of_a_function_counts_only_where_it_is_used) {
    ammix_definition *definition =
        DEFINITION({LIQUID(AMMIX_P), raoult_bubble}, {VAPOUR(AMMIX_P), raoult_dew});
    assert_int_equal(ammix_define_function_range(definition, VAPOUR(AMMIX_P), AMMIX_T, 280, 320),
                     AMMIX_OK);
    assert_int_equal(ammix_define_function_range(definition, LIQUID(AMMIX_H), AMMIX_T, 280, 320),
                     AMMIX_INVALID);
    assert_int_equal(ammix_define_function_range(definition, LIQUID(AMMIX_P), AMMIX_X, 0, 90),
                     AMMIX_INVALID);
    ammix_model *model = open_and_free(definition, AMMIX_DATUM_NATIVE);
    const struct {
        double T, Q;
        ammix_quantity wanted;
        ammix_status status;
    } cases[] = {{350, 0, AMMIX_P, AMMIX_OK},
                 {350, 0, VAPOUR(AMMIX_X), AMMIX_EXTRAPOLATED},
                 {350, 1, AMMIX_P, AMMIX_EXTRAPOLATED},
                 {320, 0, VAPOUR(AMMIX_X), AMMIX_OK}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double value = 0;
        assert_int_equal(ask_for(model, with_x(AMMIX_T, cases[i].T, AMMIX_Q, cases[i].Q, 0.4), 1,
                                 &cases[i].wanted, &value),
                         cases[i].status);
    }
    ammix_close(model);
}

TEST(a_malformed_definition_is_refused) {
    ammix_definition *definition = ammix_new_definition();
    ammix_model *model = NULL;
    assert_int_equal(ammix_open_definition(definition, AMMIX_DATUM_IAPWS, &model), AMMIX_INVALID);
    assert_null(model);
    const ammix_quantity unknown[] = {AMMIX_P, LIQUID(AMMIX_X), LIQUID(VAPOUR(AMMIX_H)),
                                      LIQUID(AMMIX_SOUND), AMMIX_NO_QUANTITY};
    for (size_t i = 0; i < COUNT_OF(unknown); i++) {
        assert_int_equal(ammix_define_function(definition, unknown[i], raoult_dew, NULL),
                         AMMIX_UNSUPPORTED);
    }
    assert_int_equal(ammix_define_function(definition, LIQUID(AMMIX_V), NULL, NULL), AMMIX_INVALID);
    assert_int_equal(ammix_define_function(definition, LIQUID(AMMIX_V), raoult_dew, NULL),
                     AMMIX_OK);
    assert_int_equal(ammix_define_function(definition, LIQUID(AMMIX_RHO), raoult_dew, NULL),
                     AMMIX_INVALID);
    assert_int_equal(ammix_define_sampler(definition, NULL), AMMIX_INVALID);
    assert_int_equal(ammix_define_range(definition, AMMIX_T, 400, 300), AMMIX_INVALID);
    assert_int_equal(ammix_define_range(definition, AMMIX_X, 0, 90), AMMIX_INVALID);
    assert_int_equal(ammix_define_range(definition, AMMIX_H, 0, 1), AMMIX_INVALID);
    assert_int_equal(ammix_define_function(definition, VAPOUR(AMMIX_P), raoult_dew, NULL),
                     AMMIX_OK);
    assert_int_equal(ammix_define_base(definition, model_named("nist2018")), AMMIX_OK);
    assert_int_equal(ammix_open_definition(definition, AMMIX_DATUM_IAPWS, &model), AMMIX_INVALID);
    assert_int_equal(ammix_open_definition(NULL, AMMIX_DATUM_IAPWS, &model), AMMIX_INVALID);
    ammix_free_definition(definition);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(raoults_law_flashes_as_its_closed_form_from_either_pair_of_functions),
        cmocka_unit_test(what_the_functions_do_not_allow_is_unsupported),
        cmocka_unit_test(an_inverse_counts_its_answers_and_reaches_both),
        cmocka_unit_test(holes_and_jumps_give_no_answer_and_hide_none),
        cmocka_unit_test(a_table_gives_the_answers_of_brute_force),
        cmocka_unit_test(a_table_is_made_on_demand_and_saves_calls_whatever_came_before),
        cmocka_unit_test(the_function_overrules_its_table),
        cmocka_unit_test(crossed_curves_still_answer_directly),
        cmocka_unit_test(a_built_in_model_through_callbacks_gives_the_same_flashes),
        cmocka_unit_test(without_a_saturation_function_the_phases_are_those_of_the_base),
        cmocka_unit_test(a_vapour_function_alone_stands_on_the_bubble_curve_of_the_base),
        cmocka_unit_test(the_datum_is_shifted_only_where_both_pure_liquids_are_given),
        cmocka_unit_test(outside_the_range_the_status_is_extrapolated),
        cmocka_unit_test(the_range_of_a_function_counts_only_where_it_is_used),
        cmocka_unit_test(a_malformed_definition_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
