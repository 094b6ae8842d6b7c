#include "validation/checks/published.h"

#include "tables/cells/record.h"
#include "tables/text/number.h"
#include "tables/text/template.h"
#include "tables/text/units.h"

/* The model for which the guideline's tables were printed. */
#define GUIDELINE_MODEL "iapws2001"

static double number_in(const struct record *row, size_t column) {
    double value = 0;
    return parse_number(cell_at(row, column), &value) ? value : (double)NAN;
}

/* From the three cells property, unit and printed. `computed` is in SI. */
static struct published_check check_from(const struct record *row, size_t first, double computed) {
    struct published_check check = {.property = formatted("%s", cell_at(row, first)),
                                    .unit = formatted("%s", cell_at(row, first + 1)),
                                    .printed = formatted("%s", cell_at(row, first + 2)),
                                    .expected = number_in(row, first + 2)};
    struct unit unit;
    check.computed = parse_unit(check.unit, &unit) ? from_si(&unit, computed) : (double)NAN;
    return check;
}

static struct published_check guideline_entry(const struct chosen_model *model,
                                              const struct record *row) {
    enum { TABLE, T, SECOND, VALUE, X, PROPERTY };
    const ammix_quantity second = ammix_quantity_from_name(cell_at(row, SECOND));
    const ammix_quantity property = ammix_quantity_from_name(cell_at(row, PROPERTY));
    const bool by_density = second == AMMIX_RHO;
    const struct inputs inputs =
        with_x(AMMIX_T, number_in(row, T), second, number_in(row, VALUE) * (by_density ? 1000 : 1),
               number_in(row, X));
    double computed = 0;
    const ammix_status status = ask_model(
        model, as_root(inputs, by_density ? AMMIX_SINGLE_ROOT : 0), 1, &property, &computed);
    struct published_check check = check_from(
        row, PROPERTY, is_borrowed(model, inputs.given, property) ? (double)NAN : computed);
    check.status = status;
    check.table = formatted("%s", cell_at(row, TABLE));
    check.state = formatted("T=%sK %s=%s%s x=%s", cell_at(row, T), cell_at(row, SECOND),
                            cell_at(row, VALUE), by_density ? "mol/dm3" : "", cell_at(row, X));
    check.tolerance = 0.5 * pow(10, -(double)strlen(strchr(check.printed, '.') + 1));
    return check;
}

static struct published_check other_entry(const struct chosen_model *model,
                                          const struct record *row) {
    enum { SOURCE = 1, KIND, FIRST, SECOND, THIRD, PROPERTY, TOLERANCE = PROPERTY + 3 };
    const ammix_quantity property = ammix_quantity_from_name(cell_at(row, PROPERTY));
    const double values[3] = {number_in(row, FIRST), number_in(row, SECOND), number_in(row, THIRD)};
    double computed = 0;
    ammix_status status = AMMIX_OK;
    const char *state = NULL;
    if (is_same(cell_at(row, KIND), "state")) {
        status =
            ask_model(model,
                      as_root(with_x(AMMIX_T, values[0], AMMIX_RHO, 1000 * values[1], values[2]),
                              AMMIX_SINGLE_ROOT | AMMIX_ASSUME_STABLE),
                      1, &property, &computed);
        state = formatted("T=%gK rho=%gmol/dm3 x=%g", values[0], values[1], values[2]);
    } else if (is_same(cell_at(row, KIND), "water")) {
        const double thinnest = 1e-30; /* stands for the tables' zero */
        status = ask_model(model,
                           as_root(with_x(AMMIX_T, values[0], AMMIX_RHO | AMMIX_PER_MASS,
                                          fmax(values[1], thinnest), 0),
                                   AMMIX_SINGLE_ROOT | AMMIX_ASSUME_STABLE),
                           1, &property, &computed);
        state = formatted("T=%gK rho=%gkg/m3 x=0", values[0], values[1]);
    } else if (is_same(cell_at(row, KIND), "saturated")) {
        status = ask_model(model, with_x(AMMIX_T, values[0], AMMIX_Q, values[1], values[2]), 1,
                           &property, &computed);
        state = formatted("T=%gK Q=%g x=%g", values[0], values[1], values[2]);
    } else if (is_same(cell_at(row, KIND), "critical")) {
        status = ask_critical_point(model, AMMIX_X, values[2], 1, &property, &computed);
        state = formatted("critical x=%g", values[2]);
    } else {
        status = ammix_lee_kesler(values[0], values[1], values[2], 0,
                                  property == AMMIX_Z ? &computed : NULL,
                                  property == AMMIX_Z ? NULL : &computed, NULL);
        state = formatted("Tr=%g Pr=%g omega=%g", values[0], values[1], values[2]);
    }
    struct published_check check = check_from(row, PROPERTY, computed);
    check.status = status;
    check.table = formatted("%s", cell_at(row, SOURCE));
    check.state = state;
    check.tolerance = number_in(row, TOLERANCE);
    check.is_binding = true;
    return check;
}

struct published_checks run_published_checks(const struct chosen_model *model) {
    const char *name = is_own_model(model) ? "" : model->name;
    struct published_checks checks = {0};
    struct record *row = new_record(',');
    const char *at = embedded_file("data/iapws-g4-01-tables.csv");
    (void)next_record_in(&at, row); /* the header */
    while (next_record_in(&at, row)) {
        struct published_check check = guideline_entry(model, row);
        check.is_binding = is_same(name, GUIDELINE_MODEL);
        APPEND(checks.items, checks.count) = check;
    }
    checks.guideline_count = checks.count;
    for (at = embedded_file("data/published-checks.csv"); next_record_in(&at, row);) {
        if (strstr(formatted(" %s ", cell_at(row, 0)), formatted(" %s ", name))) {
            const struct published_check check = other_entry(model, row);
            APPEND(checks.items, checks.count) = check;
        }
    }
    return checks;
}
