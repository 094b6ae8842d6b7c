#include "validation/checks/check_tables.h"

#include "validation/checks/formula_checks.h"

struct table published_table(const struct published_checks *checks, size_t count, size_t *misses) {
    struct table table = {0};
    add_plain_columns(&table, "table,state,property,unit,printed");
    add_column(&table, "computed", "", 11);
    add_column(&table, "difference", "", 2);
    add_plain_columns(&table, "tolerance,verdict");
    word_headings(&table);
    for (size_t i = 0; i < count; i++) {
        const struct published_check *check = &checks->items[i];
        const char *otherwise =
            ammix_has_values(check->status) ? "unsupported" : ammix_status_name(check->status);
        add_text(&table, check->table);
        add_text(&table, check->state);
        add_text(&table, check->property);
        add_text(&table, check->unit);
        add_verbatim(&table, check->printed);
        add_number(&table, check->computed);
        add_number(&table, check->computed - check->expected);
        add_number(&table, check->tolerance);
        add_text(&table, is_met(check)            ? "pass"
                         : check->is_binding      ? "FAIL"
                         : isnan(check->computed) ? otherwise
                                                  : "differs");
        *misses += check->is_binding && !is_met(check);
    }
    return table;
}

struct consistency_checks check_consistency(const struct chosen_model *model,
                                            const struct trip_plan *plan) {
    if (is_own_correlation(model)) {
        return run_formula_checks(model, plan);
    }
    struct trip_outcome trips;
    run_round_trips(model->handle, plan, &trips);
    return run_consistency_checks(model->handle, &trips);
}

size_t add_consistency_rows(struct table *table, const struct chosen_model *model,
                            const struct consistency_checks *checks, enum unit_set units,
                            int digits) {
    if (table->column_count == 0) {
        add_plain_columns(table, "model,check,points");
        add_column(table, "worst", "", 2);
        add_plain_columns(table, "tolerance,unit,verdict,worst_point");
        word_headings(table);
    }

    size_t failed = 0;
    for (size_t i = 0; i < checks->count; i++) {
        const struct consistency_check *check = &checks->items[i];
        add_text(table, model->label);
        add_text(table, check->name);
        add_count(table, (size_t)check->points);
        add_number(table, check->worst);
        add_number(table, check->tolerance);
        add_text(table, check->unit);
        add_text(table, is_unphysical(check)      ? "UNPHYSICAL"
                        : check->is_of_sign       ? "pass"
                        : isnan(check->tolerance) ? "measured"
                        : has_failed(check)       ? "FAIL"
                                                  : "pass");
        add_text(table, inputs_text(&check->worst_point, units, digits));
        failed += has_failed(check);
    }
    return failed;
}
