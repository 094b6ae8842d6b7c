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
enum { MAX_TERMS = 128, MAX_S = 15, MAX_EXPONENT = 1000, TABULATED_POWERS = 24 };

#define LOWEST_USED_P 0.002e6
#define HIGHEST_USED_P 20e6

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
    int eighths[MAX_TERMS]; /* -1 unless the value is a small whole number of them */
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
    list->eighths[place] =
        value < TABULATED_POWERS && 8 * value == floor(8 * value) ? (int)(8 * value) : -1;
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

/* The pure curves are Eqs. (12) and (13) of Becker and Corrales Ciganda, "Fundamental EoS
 * Implementation for {Water+Ammonia} in Modelica", with p in MPa. */
static void pure_temperatures(const struct parameters *model, double ln_p, double T[2]) {
    T[WATER] = model->has_pure_terms
                   ? 269.8 * exp(0.08839 * ln_p) + 52.79 * exp(0.3663 * ln_p) + 130.4
                   : 0;
    T[AMMONIA] = model->has_pure_terms
                     ? 177.9 * exp(0.09397 * ln_p) + 40.28 * exp(0.3898 * ln_p) + 79.83
                     : 0;
}

/* By products where it can, which are several times quicker than exponentials. */
static void raise_to_each(double base, const struct exponents *list, double *powers) {
    double whole[TABULATED_POWERS];
    double eighths[8] = {1, NO_VALUE};
    fill_powers(base, TABULATED_POWERS, whole);
    for (int i = 0; i < list->count; i++) {
        const int count = list->eighths[i];
        if (count > 0 && count % 8 != 0 && isnan(eighths[1])) {
            eighths[4] = sqrt(base);
            eighths[2] = sqrt(eighths[4]);
            eighths[1] = sqrt(eighths[2]);
            eighths[3] = eighths[2] * eighths[1];
            for (int j = 5; j < 8; j++) {
                eighths[j] = eighths[4] * eighths[j - 4];
            }
        }
        powers[i] = count < 0 ? pow(base, list->value[i]) : whole[count / 8] * eighths[count % 8];
    }
}

/* One curve at one composition, where it is a polynomial in ln(2 MPa / p). */
struct isopleth {
    const struct parameters *model;
    struct composition z;
    double coefficients[MAX_S + 1];
    int count;
    double T; /* that is sought */
};

static struct isopleth isopleth_of(const struct parameters *model, enum curve which,
                                   struct composition z) {
    const struct polynomial *curve = &model->curves[which];
    struct isopleth line = {model, z};
    double of_nh3[MAX_TERMS];
    double of_h2o[MAX_TERMS];
    raise_to_each(z.nh3, &curve->q, of_nh3);
    raise_to_each(z.h2o, &curve->r, of_h2o);
    for (int i = 0; i < curve->count; i++) {
        const struct term *term = &curve->terms[i];
        line.coefficients[term->s] += term->a * of_nh3[term->q] * of_h2o[term->r];
        line.count = term->s < line.count ? line.count : term->s + 1;
    }
    return line;
}

static enum component nearer_pure(struct composition z) {
    return z.nh3 < 0.5 ? WATER : AMMONIA;
}

/* T less that of one pure fluid, so that a trace of the other is not lost in rounding. */
static double offset_from(const struct isopleth *line, enum component pure, double ln_p,
                          const double pure_T[2]) {
    double sum = 0;
    for (int s = line->count - 1; s >= 0; s--) {
        sum = sum * (log(2.0) - ln_p) + line->coefficients[s];
    }
    return sum + (pure == WATER ? -line->z.nh3 : line->z.h2o) * (pure_T[WATER] - pure_T[AMMONIA]);
}

static double temperature_on(const struct isopleth *line, double ln_p) {
    double pure_T[2];
    pure_temperatures(line->model, ln_p, pure_T);
    return pure_T[nearer_pure(line->z)] + offset_from(line, nearer_pure(line->z), ln_p, pure_T);
}

static double bubble_T_from_p_x(const void *parameters, double p, struct composition z) {
    const struct isopleth line = isopleth_of(parameters, BUBBLE, z);
    return temperature_on(&line, log(p / 1e6));
}

static double dew_T_from_p_y(const void *parameters, double p, struct composition z) {
    const struct isopleth line = isopleth_of(parameters, DEW, z);
    return temperature_on(&line, log(p / 1e6));
}

static double temperature_excess(double ln_p, void *context) {
    const struct isopleth *line = context;
    return 1 - line->T / temperature_on(line, ln_p);
}

static double pressure_on(struct isopleth line, double T) {
    const double grid[] = {log(LOWEST_USED_P / 1e6), log(0.1), log(2.0), log(HIGHEST_USED_P / 1e6)};
    const struct equation equation = {temperature_excess, &line, .x_tolerance = 0,
                                      .f_tolerance = 4e-16};
    double ln_p = 0;
    line.T = T;
    return rising_root(&equation, grid, COUNT_OF(grid), 1, &ln_p)
               ? clamp(1e6 * exp(ln_p), LOWEST_USED_P, HIGHEST_USED_P)
               : NO_VALUE;
}

static double bubble_p_from_T_x(const void *parameters, double T, struct composition z) {
    return pressure_on(isopleth_of(parameters, BUBBLE, z), T);
}

static double dew_p_from_T_y(const void *parameters, double T, struct composition z) {
    return pressure_on(isopleth_of(parameters, DEW, z), T);
}

struct vapour_search {
    const struct parameters *model;
    struct composition liquid;
    double ln_p, pure_T[2], offset;
};

static double dew_shortfall(double ln_alpha, void *context) {
    const struct vapour_search *c = context;
    const struct isopleth dew = isopleth_of(c->model, DEW, shifted(c->liquid, ln_alpha));
    return (c->offset - offset_from(&dew, nearer_pure(c->liquid), c->ln_p, c->pure_T)) /
           fabs(c->offset);
}

/* The vapour whose dew temperature is this liquid's bubble temperature. */
static double ln_alpha_from_p_x(const void *parameters, double T, double p, struct composition z) {
    static const double grid[] = {0, 2, 3.5, 5.5, 9, 15, 30, 80, 250, 600};
    const struct isopleth bubble = isopleth_of(parameters, BUBBLE, z);
    struct vapour_search search = {parameters, z, log(p / 1e6)};
    (void)T;
    pure_temperatures(parameters, search.ln_p, search.pure_T);
    search.offset = offset_from(&bubble, nearer_pure(z), search.ln_p, search.pure_T);
    const struct equation equation = {dew_shortfall, &search, .x_tolerance = 1e-14,
                                      .f_tolerance = 1e-14};
    double ln_alpha = 0;
    return rising_root(&equation, grid, COUNT_OF(grid), 2, &ln_alpha) ? ln_alpha : NO_VALUE;
}

static const struct correlation correlation = {
    .bubble = {bubble_T_from_p_x, bubble_p_from_T_x},
    .ln_alpha = ln_alpha_from_p_x,
    .dew = {dew_T_from_p_y, dew_p_from_T_y},
    .lowest_p = LOWEST_USED_P,
    .highest_p = HIGHEST_USED_P,
};

const struct model_descriptor johnson_refit_model = {
    .name = "johnson-refit",
    .title = "Johnson refit",
    .family = "polynomial",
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
