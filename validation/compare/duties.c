#include "validation/compare/duties.h"

#include "inputs/models/solved_rows.h"
#include "inputs/state_tables/flows.h"

enum { ENERGY, MASS, AMMONIA_MASS, BALANCES };

/* Enough to tell the models apart. */
enum { DUTY_DIGITS = 5 };

/* Of the flow through a component. A smaller imbalance is rounding. */
#define BALANCED 1e-9

/* A longer table is no cycle. */
enum { MOST_POINTS = 1000 };

/* Streams that one point feeds, or that feed one point, meet in the same component. */
struct component {
    bool *is_inlet, *is_outlet; /* by row */
    size_t streams;
};

static struct component component_from(size_t first, struct cycle_links links, size_t rows,
                                       bool *is_taken) {
    struct component component = {KEEP(bool, rows), KEEP(bool, rows), 1};
    component.is_inlet[links.item[first].from] = true;
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = first; i < links.count; i++) {
            bool *inlet = &component.is_inlet[links.item[i].from];
            bool *outlet = &component.is_outlet[links.item[i].to];
            if (!is_taken[i] && (*inlet || *outlet)) {
                component.streams += !*inlet || !*outlet;
                is_taken[i] = *inlet = *outlet = has_grown = true;
            }
        }
    }
    return component;
}

/* What each point carries, in W and kg/s. */
typedef double carried[BALANCES];

static carried *carried_by(const struct chosen_model *model, const struct state_rows *rows,
                           struct flows flows) {
    static const ammix_quantity wanted[] = {AMMIX_H | AMMIX_PER_MASS, AMMIX_MOLAR_MASS, AMMIX_W};
    const struct solved_row *solved = rows_by_model(rows, model);
    carried *points = KEEP(carried, rows->count);
    for (size_t i = 0; i < rows->count; i++) {
        double found[COUNT_OF(wanted)];
        (void)ask_row(model, &solved[i], COUNT_OF(wanted), wanted, found);
        points[i][MASS] = flows.values[i] * (flows.is_molar ? found[1] : 1);
        points[i][ENERGY] = points[i][MASS] * found[0];
        points[i][AMMONIA_MASS] = points[i][MASS] * found[2];
    }
    return points;
}

/* What leaves, less what enters. */
static double gain(const struct component *component, carried *points, size_t rows, int balance) {
    double net = 0;
    double total = 0;
    for (size_t i = 0; i < rows; i++) {
        if (component->is_inlet[i] != component->is_outlet[i]) {
            net += component->is_outlet[i] ? points[i][balance] : -points[i][balance];
            total += fabs(points[i][balance]);
        }
    }
    return fabs(net) <= BALANCED * total ? 0 : net;
}

static const char *points_in_words(const struct cycle_points *points, const bool *is_among) {
    struct text names = {0};
    for (size_t i = 0; i < points->rows->count; i++) {
        if (is_among[i]) {
            text_add_item(&names, " + ", point_in_words(points->rows, i));
        }
    }
    return text_string(&names);
}

static void add_component(struct table *table, const struct component *component,
                          const struct cycle_points *points, carried **by_model, size_t models,
                          enum unit_set units) {
    static const char *const names[BALANCES] = {"heat or work", "mass imbalance",
                                                "ammonia imbalance"};
    const size_t rows = points->rows->count;
    for (int balance = 0; balance < BALANCES; balance++) {
        const char *unit = balance != ENERGY   ? (units == UNITS_US ? "lb/h" : "kg/s")
                           : units == UNITS_US ? "Btu/h"
                           : units == UNITS_SI ? "W"
                                               : "kW";
        struct unit scale = {.factor = 1000};
        if (!is_same(unit, "kW")) {
            (void)parse_unit(unit, &scale);
        }
        bool is_shown = balance == ENERGY || component->streams > 2;
        for (size_t i = 0; i < models; i++) {
            is_shown = is_shown || fabs(gain(component, by_model[i], rows, balance)) > 0;
        }
        if (!is_shown) {
            continue;
        }
        add_text(table, points_in_words(points, component->is_inlet));
        add_text(table, points_in_words(points, component->is_outlet));
        add_text(table, names[balance]);
        add_text(table, unit);
        for (size_t i = 0; i < models; i++) {
            add_number(table, from_si(&scale, gain(component, by_model[i], rows, balance)));
        }
    }
}

struct table duty_table(const struct comparison *comparison) {
    const struct state_rows *rows = comparison->data.datasets->states;
    struct table table = {
        .name = "duties",
        .caption = "The heat or work that the fluid takes up between connected points. An "
                   "imbalance is what "
                   "leaves less what enters; unless it is small, the heat depends on the datum."};
    if (rows->count > MOST_POINTS) {
        return table;
    }
    struct line_reports reports = {0};
    const struct cycle_points points = points_of(rows);
    const struct flows flows = flows_of(&points, &reports);
    if (!flows.values) {
        return table;
    }
    mention_line_reports(rows->table->file.sheet->name, &reports);
    const struct model_list others = without_model(comparison->models, comparison->reference);
    carried **by_model = KEEP(carried *, others.count + 1);
    add_plain_columns(&table, "from,to,quantity,unit");
    for (size_t i = 0; i <= others.count; i++) {
        const struct chosen_model *model = i == 0 ? comparison->reference : others.item[i - 1];
        by_model[i] = carried_by(model, rows, flows);
        add_column(&table, model->label, "", DUTY_DIGITS);
    }
    const struct cycle_links links = links_of(&points);
    bool *is_taken = KEEP(bool, links.count);
    for (size_t i = 0; i < links.count; i++) {
        if (!is_taken[i]) {
            const struct component component = component_from(i, links, rows->count, is_taken);
            add_component(&table, &component, &points, by_model, others.count + 1,
                          comparison->units);
        }
    }
    return table;
}
