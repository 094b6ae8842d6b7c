#include "reports/fit/printed_parameters.h"

#include "reports/page/decimals.h"
#include "tables/text/template.h"
#include "validation/fit/summary.h"

#define LINE(...) FILL_LINE("reports/fit/fit.html", __VA_ARGS__)

/* Of a value that has no error to set them. */
enum { PLAIN_DIGITS = 7 };

static const char *note_on(const struct fit *fit) {
    const struct words shortfalls = fit_shortfalls(fit);
    struct text note = {0};
    bool lacks_error = false;
    for (size_t i = 0; i < fit->plan.value_count; i++) {
        const double error = fit->parameters[i].standard_error;
        lacks_error = lacks_error || !isfinite(error) || error <= 0;
    }
    text_add(&note, lacks_error ? LINE("without_error") : "");
    for (size_t i = 0; i < shortfalls.count; i++) {
        text_add_item(&note, " ", LINE("shortfall", "shortfall", shortfalls.item[i]));
    }
    return note.length ? note.data : NULL;
}

static bool has_any_unit(const struct table *all, size_t column) {
    for (size_t row = 0; row < row_count(all); row++) {
        if (!is_same(table_cell(all, row, column)->text, "-")) {
            return true;
        }
    }
    return false;
}

/* Two parameters have one correlation. More have a table of them, and one has none. */
static bool is_printed(const struct table *all, size_t column) {
    const char *name = all->columns[column].name;
    return is_same(name, "unit") ? has_any_unit(all, column)
           : is_same(name, "correlation")
               ? row_count(all) == 2
               : !is_same(name, "standard_error") && !is_same(name, "correlated_with");
}

struct table printed_parameters(const struct fit *fit) {
    const struct table all = parameter_table(fit);
    struct table table = {
        .name = "parameters", .key = LINE("parameters_key"), .note = note_on(fit)};
    table.caption = LINE("parameters", "model", fit->plan.comparison->models.item[0]->title);
    for (size_t i = 0; i < all.column_count; i++) {
        if (is_printed(&all, i)) {
            APPEND(table.columns, table.column_count) = all.columns[i];
        }
    }
    for (size_t row = 0; row < row_count(&all); row++) {
        const struct fitted_parameter *parameter = &fit->parameters[row];
        for (size_t i = 0; i < all.column_count; i++) {
            if (is_same(all.columns[i].name, "value")) {
                add_verbatim(&table,
                             with_error(parameter->value, parameter->standard_error, PLAIN_DIGITS));
            } else if (is_printed(&all, i)) {
                APPEND(table.cells, table.cell_count) = *table_cell(&all, row, i);
            }
        }
    }
    return table;
}
