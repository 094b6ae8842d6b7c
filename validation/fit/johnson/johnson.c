#include "validation/fit/johnson/johnson.h"

#include "inputs/quantities/ask.h"
#include "validation/fit/johnson/term_selection.h"

enum curve { BUBBLE, DEW };
enum { SELECTIONS = 5, MOST_ROUNDS = 60, HIGHEST_S = 5, CHOICES = 8 };

/* Whole powers of x keep Henry's law at the water end. The dew curve plunges at the ammonia end,
 * and takes small powers of 1 - y. */
static const double q_choices[2][CHOICES] = {{1, 2, 3, 4, 5, 7, 10, 15},
                                             {1, 2, 3, 5, 8, 16, 32, 64}};
static const double r_choices[2][CHOICES] = {{1, 2, 3, 4, 6, 8, 12, 20},
                                             {0.125, 0.25, 0.375, 0.5, 0.75, 1, 2, 4}};
enum { CANDIDATES = CHOICES * CHOICES * (HIGHEST_S + 1) };

struct term {
    double q, r, s;
};

static struct term candidate(enum curve curve, size_t index) {
    const size_t pair = index / (HIGHEST_S + 1);
    return (struct term){q_choices[curve][pair / CHOICES], r_choices[curve][pair % CHOICES],
                         (double)(index % (HIGHEST_S + 1))};
}

struct place {
    double p, x, h2o;
    double pure_T[2], pure_slope[2]; /* of the form itself; the slope is in ln p */
    /* The powers that the candidates share: of x, of 1 - x and of ln(2 MPa / p). */
    double of_x[CHOICES], of_h2o[CHOICES], of_L[HIGHEST_S + 1];
    double size; /* of the fall with the logit at the nearer pure end */
};

struct fit {
    const ammix_model *reference, *form;
    enum curve curve;
    struct regression regression;
    size_t count, chosen[CANDIDATES];
    double coefficients[CANDIDATES];
    double least_r; /* of the chosen terms: it rules the ammonia end */
};

static double pure_boiling_T(const ammix_model *model, double p, int component) {
    return ask(model, with_x(AMMIX_P, p, AMMIX_Q, 0, component), AMMIX_T);
}

static struct place on_isobar(const struct fit *fit, double p) {
    struct place place = {.p = p};
    for (int s = 0; s <= HIGHEST_S; s++) {
        place.of_L[s] = pow(log(2e6 / p), s);
    }
    for (int i = 0; i < 2; i++) {
        place.pure_T[i] = pure_boiling_T(fit->form, p, i);
        place.pure_slope[i] =
            (pure_boiling_T(fit->form, p * 1.0001, i) - place.pure_T[i]) / log(1.0001);
    }
    return place;
}

static void set_composition(const struct fit *fit, struct place *place, double x, double h2o) {
    place->x = x;
    place->h2o = h2o;
    place->size = x * pow(h2o, fit->least_r);
    for (int i = 0; i < CHOICES; i++) {
        place->of_x[i] = pow(x, q_choices[fit->curve][i]);
        place->of_h2o[i] = pow(h2o, r_choices[fit->curve][i]);
    }
}

static void set_logit(const struct fit *fit, struct place *place, double logit) {
    set_composition(fit, place, 1 / (1 + exp(-logit)), 1 / (1 + exp(logit)));
}

enum aspect { VALUE, FALL_WITH_X, RISE_WITH_P };

/* In K: T itself; its fall with the logit, over the size that this has at the nearer pure end;
 * or its rise with ln p. Index CANDIDATES is the part from the pure curves. */
static double aspect_of(const struct fit *fit, size_t index, const struct place *at,
                        enum aspect aspect) {

    if (index == CANDIDATES) {
        const double *of_pure = aspect == RISE_WITH_P ? at->pure_slope : at->pure_T;
        return aspect == FALL_WITH_X ? (of_pure[0] - of_pure[1]) * at->x * at->h2o / at->size
                                     : at->h2o * of_pure[0] + at->x * of_pure[1];
    }
    const struct term term = candidate(fit->curve, index);
    const size_t pair = index / (HIGHEST_S + 1);
    const size_t s = index % (HIGHEST_S + 1);
    const double shape = 100 * at->of_x[pair / CHOICES] * at->of_h2o[pair % CHOICES];
    if (aspect == RISE_WITH_P) {
        return s > 0 ? -shape * term.s * at->of_L[s - 1] : 0;
    }
    return shape * at->of_L[s] *
           (aspect == VALUE ? 1 : (term.r * at->x - term.q * at->h2o) / at->size);
}

static void add_row(struct fit *fit, const struct place *at, enum aspect aspect, double target,
                    double weight) {
    double *row = add_regression_row(&fit->regression);
    for (size_t i = 0; i < CANDIDATES; i++) {
        row[i] = weight * aspect_of(fit, i, at, aspect);
    }
    row[CANDIDATES] = weight * (target - aspect_of(fit, CANDIDATES, at, aspect));
}

/* The form's pure curves are up to 1 K off. That error is faded into the target near each end,
 * or the fit would chase it there with wiggles. */
static void add_reference_point(struct fit *fit, struct place at, const double pure_errors[2],
                                double liquid_x, double weight) {
    const ammix_quantity side = fit->curve == DEW ? AMMIX_OF_VAPOUR : AMMIX_OF_LIQUID;
    const ammix_quantity wanted[] = {AMMIX_T, AMMIX_X | side, AMMIX_X_H2O | side};
    double found[3];
    if (ammix_has_values(ask_for(fit->reference, with_x(AMMIX_P, at.p, AMMIX_Q, 0, liquid_x), 3,
                                 wanted, found)) &&
        !isnan(found[1])) {
        set_composition(fit, &at, found[1], found[2]);
        const double target =
            found[0] + pow(1 - liquid_x, 12) * pure_errors[0] + pow(liquid_x, 12) * pure_errors[1];
        if (!isnan(target)) {
            add_row(fit, &at, VALUE, target, weight);
        }
    }
}

/* Beyond the last reference point the dew curve should level off gently. Saying so from the
 * start lets the selection choose terms that can. */
static void add_dew_tail(struct fit *fit, struct place at) {
    const double last = -log(ask(fit->reference, with_x(AMMIX_P, at.p, AMMIX_Q, 0, 0.99),
                                 AMMIX_X_H2O | AMMIX_OF_VAPOUR));
    for (int i = 0; i < 8 && last > 0; i++) {
        set_logit(fit, &at, last + 1.5 * pow(1.7, i));
        add_row(fit, &at, FALL_WITH_X, 0.1, 3);
    }
}

/* Two lightly weighted isobars beyond each end keep the curves tame a little outside the range. */
static void add_reference_points(struct fit *fit) {
    enum { ISOBARS = 22, FRACTIONS = 60 };
    for (int i = -3; i <= ISOBARS; i++) {
        const double p = JOHNSON_LOWEST_P * pow(JOHNSON_HIGHEST_P / JOHNSON_LOWEST_P,
                                                (i < 0         ? 2.0 * i
                                                 : i < ISOBARS ? i
                                                               : ISOBARS - 0.65) /
                                                    (ISOBARS - 1));
        const struct place at = on_isobar(fit, p);
        const double pure_errors[2] = {at.pure_T[0] - pure_boiling_T(fit->reference, p, 0),
                                       at.pure_T[1] - pure_boiling_T(fit->reference, p, 1)};
        if (fit->curve == DEW) {
            add_dew_tail(fit, at);
        }
        for (int j = 0; j < FRACTIONS; j++) {
            const double even = (j + 0.5) / FRACTIONS;
            const double crowded = (1 - cos(acos(-1.0) * even)) / 2;
            add_reference_point(fit, at, pure_errors, 0.7 * crowded + 0.3 * even,
                                i < 0 || i == ISOBARS ? 0.05 : 1);
        }
    }
}

static double fitted_aspect(const struct fit *fit, const struct place *at, enum aspect aspect) {
    double sum = aspect_of(fit, CANDIDATES, at, aspect);
    for (size_t i = 0; i < fit->count; i++) {
        sum += fit->coefficients[i] * aspect_of(fit, fit->chosen[i], at, aspect);
    }
    return sum;
}

/* In K. A fitted curve must do better than this everywhere. */
static double least_allowed(const struct fit *fit, enum aspect aspect) {
    return aspect == RISE_WITH_P ? 1 : fit->curve == DEW ? 0.005 : 2;
}

/* On each isobar where T fails to fall with x or to rise with p, adds a heavy row at the worst
 * place. Returns how many it added. */
static size_t forbid_wiggles(struct fit *fit) {
    enum { ISOBARS = 48, LOGITS = 400 };
    size_t added = 0;
    for (int i = 0; i < ISOBARS; i++) {
        struct place at = on_isobar(
            fit, 0.9 * JOHNSON_LOWEST_P *
                     pow(1.2 * JOHNSON_HIGHEST_P / JOHNSON_LOWEST_P, (double)i / (ISOBARS - 1)));
        for (enum aspect aspect = FALL_WITH_X; aspect <= RISE_WITH_P; aspect++) {
            struct place worst = at;
            double lowest = least_allowed(fit, aspect);
            for (int j = 0; j <= LOGITS; j++) {
                set_logit(fit, &at, sinh(-3.2 + 9.0 * j / LOGITS));
                const double value = fitted_aspect(fit, &at, aspect);
                worst = value < lowest ? at : worst;
                lowest = fmin(lowest, value);
            }
            if (lowest < least_allowed(fit, aspect)) {
                add_row(fit, &worst, aspect, 6 * least_allowed(fit, aspect), 30);
                added++;
            }
        }
    }
    return added;
}

/* The heavy rows are bounds, not targets: one that the fit more than meets is dropped. */
static void drop_slack_rows(struct fit *fit, size_t first_bound) {
    struct regression *regression = &fit->regression;
    size_t kept = first_bound;
    for (size_t row = first_bound; row < regression->rows; row++) {
        if (row_excess(regression, row, fit->count, fit->chosen, fit->coefficients) < 0) {
            memmove(regression_row(regression, kept++), regression_row(regression, row),
                    (CANDIDATES + 1) * sizeof(double));
        }
    }
    regression->rows = kept;
}

/* With the chosen terms. Returns the sum of squares, or infinity if wiggles remain. */
static double fit_without_wiggles(struct fit *fit, size_t first_bound) {
    fit->least_r = 1;
    for (size_t i = 0; i < fit->count; i++) {
        fit->least_r = fmin(fit->least_r, candidate(fit->curve, fit->chosen[i]).r);
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
        const double squares =
            solve_for_terms(&fit->regression, fit->count, fit->chosen, fit->coefficients);
        const size_t rows = fit->regression.rows;
        if (round < MOST_ROUNDS / 2) {
            drop_slack_rows(fit, first_bound);
        }
        const bool has_settled = fit->regression.rows == rows;
        if (forbid_wiggles(fit) == 0 && has_settled) {
            return squares;
        }
    }
    return (double)INFINITY;
}

/* Each selection sees the bounds that held the one before; the best of them wins. */
static void fit_curve(struct fit *fit) {
    add_reference_points(fit);
    const size_t first_bound = fit->regression.rows;
    if (first_bound < 10 * fit->count) {
        fail("the reference model has too few saturated states from 0.02 to 10 MPa; choose another "
             "with --reference");
    }
    struct fit best = *fit;
    double least = (double)INFINITY;
    for (int i = 0; i < SELECTIONS && (i == 0 || fit->regression.rows > first_bound); i++) {
        select_terms(&fit->regression, fit->count, fit->chosen);
        const double squares = fit_without_wiggles(fit, first_bound);
        if (squares < least) {
            least = squares;
            best = *fit;
        }
    }
    if (!isfinite(least)) {
        fail("with %zu terms the %s curve cannot be kept free of wiggles; allow more with --terms",
             fit->count, fit->curve == DEW ? "dew" : "bubble");
    }
    *fit = best;
}

struct model_settings fit_johnson(const ammix_model *reference, const size_t terms[2]) {
    struct model_settings settings = {0};
    add_setting(&settings, (struct option_owner){JOHNSON_MODEL, NULL}, "pure_terms", "on",
                "fit johnson");
    for (enum curve curve = BUBBLE; curve <= DEW; curve++) {
        struct fit *fit = KEEP(struct fit, 1);
        *fit = (struct fit){.reference = reference,
                            .form = open_model(JOHNSON_MODEL, AMMIX_DATUM_IAPWS)->handle,
                            .curve = curve,
                            .regression = {.candidates = CANDIDATES},
                            .count = terms[curve],
                            .least_r = r_choices[curve][0]};
        fit_curve(fit);
        for (size_t i = 0; i < fit->count; i++) {
            const struct term term = candidate(curve, fit->chosen[i]);
            const double row[] = {curve, fit->coefficients[i], term.q, term.r, term.s};
            for (size_t j = 0; j < COUNT_OF(row); j++) {
                APPEND(settings.table, settings.table_size) = row[j];
            }
        }
    }
    return settings;
}
