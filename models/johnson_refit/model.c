/* The form of Johnson, Lear and Sherif (2001), for each of the bubble and dew curves:
 *
 *     T = (1 - x) T_H2O(p) + x T_NH3(p) + 100 K sum a x^q (1 - x)^r ln(2 MPa / p)^s
 *
 * Their coefficients could not be obtained. The built-in ones were fitted to IAPWS-2001 by
 * `ammix fit johnson`, and come from data/johnson-refit.csv. */
#include "core/model.h"
#include "equilibrium/roots/bracketing.h"

enum curve { BUBBLE, DEW };
enum { COLUMN_CURVE, COLUMN_A, COLUMN_Q, COLUMN_R, COLUMN_S, COLUMNS };
enum { MAX_TERMS = 128, MAX_S = 15, MAX_EXPONENT = 1000 };

static const double built_in_table[] = {
#include "johnson_refit_table.inc"
};

static const char *const off_or_on[] = {"off", "on"};
static const struct model_option options[] = {{"pure_terms", 1, 0, 1, off_or_on}};

struct term {
    double a;
    int q, r, s; /* q and r are places in the curve's lists of exponents */
};

struct exponents {
    int count;
    double value[MAX_TERMS];
};

struct polynomial {
    int count;
    struct term terms[MAX_TERMS];
    struct exponents q, r;
};

struct parameters {
    bool has_pure_terms;
    struct polynomial curves[2];
};

static int place_of(struct exponents *list, double value) {
    int place = 0;
    while (place < list->count && list->value[place] != value) {
        place++;
    }
    list->value[place] = value;
    list->count += place == list->count;
    return place;
}

static bool add_term(struct parameters *model, const double *row) {
    const double q = row[COLUMN_Q];
    const double r = row[COLUMN_R];
    const double s = row[COLUMN_S];
    if ((row[COLUMN_CURVE] != BUBBLE && row[COLUMN_CURVE] != DEW) || !isfinite(row[COLUMN_A]) ||
        !(q >= 0 && q <= MAX_EXPONENT && r >= 0 && r <= MAX_EXPONENT && s >= 0 && s <= MAX_S &&
          s == floor(s))) {
        return false;
    }
    struct polynomial *curve = &model->curves[(int)row[COLUMN_CURVE]];
    if (curve->count == MAX_TERMS) {
        return false;
    }
    curve->terms[curve->count++] =
        (struct term){100 * row[COLUMN_A], place_of(&curve->q, q), place_of(&curve->r, r), (int)s};
    return true;
}

static bool configure(struct settings *settings, void *parameters) {
    struct parameters *model = parameters;
    const double *table = settings->table_size ? settings->table : built_in_table;
    const size_t size =
        settings->table_size ? settings->table_size : (size_t)COUNT_OF(built_in_table);
    model->has_pure_terms = settings->option[0] == 1;
    for (size_t row = 0; row + COLUMNS <= size; row += COLUMNS) {
        if (!add_term(model, table + row)) {
            return false;
        }
    }
    /* The built-in terms are corrections to the pure ones, and mean nothing alone. */
    return size % COLUMNS == 0 && model->curves[BUBBLE].count > 0 && model->curves[DEW].count > 0 &&
           (model->has_pure_terms || settings->table_size > 0);
}

/* What depends on the pressure alone. */
struct isobar {
    const struct parameters *model;
    double pure_T[2];
    double log_powers[MAX_S + 1];
};

/* The pure curves are Eqs. (12) and (13) of Becker and Corrales Ciganda, "Fundamental EoS
 * Implementation for {Water+Ammonia} in Modelica", with p in MPa. */
static void prepare_isobar(const struct parameters *model, double p, struct isobar *isobar) {
    const double ln_p = log(p / 1e6);
    isobar->model = model;
    isobar->pure_T[WATER] = isobar->pure_T[AMMONIA] = 0;
    if (model->has_pure_terms) {
        isobar->pure_T[WATER] = 269.8 * exp(0.08839 * ln_p) + 52.79 * exp(0.3663 * ln_p) + 130.4;
        isobar->pure_T[AMMONIA] = 177.9 * exp(0.09397 * ln_p) + 40.28 * exp(0.3898 * ln_p) + 79.83;
    }
    fill_powers(log(2.0) - ln_p, MAX_S + 1, isobar->log_powers);
}

static void raise_to_each(double base, const struct exponents *list, double *powers) {
    const double ln_base = log(base);
    for (int i = 0; i < list->count; i++) {
        const double exponent = list->value[i];
        powers[i] = exponent == 0 ? 1 : exponent == 1 ? base : exp(exponent * ln_base);
    }
}

/* T less that of one pure fluid, so that a trace of the other is not lost in rounding. */
static double offset_from(const struct isobar *isobar, enum curve which, enum component pure,
                          struct composition z) {
    const struct polynomial *curve = &isobar->model->curves[which];
    double of_nh3[MAX_TERMS];
    double of_h2o[MAX_TERMS];
    raise_to_each(z.nh3, &curve->q, of_nh3);
    raise_to_each(z.h2o, &curve->r, of_h2o);
    double sum =
        (pure == WATER ? -z.nh3 : z.h2o) * (isobar->pure_T[WATER] - isobar->pure_T[AMMONIA]);
    for (int i = 0; i < curve->count; i++) {
        const struct term *term = &curve->terms[i];
        sum += term->a * of_nh3[term->q] * of_h2o[term->r] * isobar->log_powers[term->s];
    }
    return sum;
}

static enum component nearer_pure(struct composition z) {
    return z.nh3 < 0.5 ? WATER : AMMONIA;
}

static double temperature(const void *parameters, enum curve which, double p,
                          struct composition z) {
    struct isobar isobar;
    prepare_isobar(parameters, p, &isobar);
    return isobar.pure_T[nearer_pure(z)] + offset_from(&isobar, which, nearer_pure(z), z);
}

static double bubble_T_from_p_x(const void *parameters, double p, struct composition z) {
    return temperature(parameters, BUBBLE, p, z);
}

static double dew_T_from_p_y(const void *parameters, double p, struct composition z) {
    return temperature(parameters, DEW, p, z);
}

struct vapour_search {
    struct isobar isobar;
    struct composition liquid;
    double offset;
};

static double dew_shortfall(double ln_alpha, void *context) {
    const struct vapour_search *c = context;
    return (c->offset -
            offset_from(&c->isobar, DEW, nearer_pure(c->liquid), shifted(c->liquid, ln_alpha))) /
           fabs(c->offset);
}

/* The vapour whose dew temperature is this liquid's bubble temperature. */
static double ln_alpha_from_p_x(const void *parameters, double T, double p, struct composition z) {
    static const double grid[] = {0, 2, 3.5, 5.5, 9, 15, 30, 80, 250, 600};
    struct vapour_search search;
    (void)T;
    prepare_isobar(parameters, p, &search.isobar);
    search.liquid = z;
    search.offset = offset_from(&search.isobar, BUBBLE, nearer_pure(z), z);
    const struct equation equation = {dew_shortfall, &search, .x_tolerance = 1e-14,
                                      .f_tolerance = 1e-14};
    double ln_alpha = 0;
    return rising_root(&equation, grid, COUNT_OF(grid), 2, false, &ln_alpha) ? ln_alpha : NO_VALUE;
}

static const struct correlation correlation = {
    .bubble.T_from_p = bubble_T_from_p_x,
    .ln_alpha = ln_alpha_from_p_x,
    .dew.T_from_p = dew_T_from_p_y,
    .lowest_p = 0.002e6,
    .highest_p = 20e6,
};

const struct model_descriptor johnson_refit_model = {
    .name = "johnson-refit",
    .title = "Johnson refit",
    .source = "the form of Johnson, Lear and Sherif (2001), with coefficients fitted here to "
              "IAPWS-2001: not the published set",
    .range_text = "0.02 to 10 MPa",
    .range = {.highest_T = HOTTEST_T, .lowest_p = 0.02e6, .highest_p = 10e6},
    .options = options,
    .option_count = COUNT_OF(options),
    .table_columns = "curve=bubble|dew,a,q,r,s",
    .parameters_size = sizeof(struct parameters),
    .configure = configure,
    .correlation = &correlation,
};
