#include "validation/compare/tables.h"
#include "validation/compare/pooling.h"

enum { MOST_DEVIATION_ROWS = 3000000 };

static void add_names(struct table *table, const char *source, const struct chosen_model *model,
                      const struct display *display) {
    add_text(table, source);
    add_text(table, model->label);
    add_text(table, display->name);
    add_text(table, display->unit_text);
}

static void add_statistics_row(struct table *table, const char *source,
                               const struct chosen_model *model, struct display display,
                               const struct statistics *s) {
    const double values[] = {s->aad, s->bias, s->rms, s->max};
    add_names(table, source, model, &display);
    add_count(table, s->n);
    add_count(table, s->failed);
    add_count(table, s->extrapolated);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        add_number(table, from_si(&display.unit, values[i]));
    }
}

static void add_overall_rows(struct table *table, const struct comparison *comparison) {
    struct topic *topics = NULL;
    const struct chosen_model **models = NULL;
    const size_t topic_count = topics_of(comparison, &topics);
    const size_t model_count = judged_models(comparison, &models);
    for (size_t i = 0; i < model_count * topic_count; i++) {
        const struct topic topic = topics[i % topic_count];
        const struct statistics all =
            overall_statistics(comparison, models[i / topic_count], topic);
        if (point_count(&all) > 0) {
            add_statistics_row(table, topic.is_critical ? "overall, critical points" : "overall",
                               models[i / topic_count],
                               deviation_display(comparison, topic.quantity), &all);
        }
    }
}

void add_statistics_rows(struct table *table, const struct comparison *comparison) {
    static const char *const measures[] = {"aad", "bias", "rms", "max"};
    if (table->column_count == 0) {
        add_plain_columns(table, "source,model,property,unit,n,n_failed,n_extrapolated");
        for (size_t i = 0; i < COUNT_OF(measures); i++) {
            add_column(table, measures[i], "", 4);
        }
    }
    for (size_t k = 0; k < comparison->result_count; k++) {
        const struct result *at = &comparison->results[k];
        add_statistics_row(table, at->data->source, at->model,
                           deviation_display(comparison, at->data->properties[at->property]),
                           &at->statistics);
    }
    if (comparison->adds_overall) {
        add_overall_rows(table, comparison);
    }
}

void add_deviation_rows(struct table *table, const struct comparison *comparison) {
    const struct display place[3] = {display_of(AMMIX_T, comparison->units),
                                     display_of(AMMIX_P, comparison->units),
                                     display_of(AMMIX_X, comparison->units)};
    if (table->column_count == 0) {
        add_plain_columns(table, "source,model,property,unit,deviation,uncertainty,line");
        for (int i = 0; i < 3; i++) {
            add_column(table, place[i].name, place[i].unit_text, 0);
        }
        add_plain_columns(table, "reference,value,value_unit,status");
    }
    for (size_t k = 0; k < comparison->result_count; k++) {
        const struct result *at = &comparison->results[k];
        const struct display display =
            deviation_display(comparison, at->data->properties[at->property]);
        const struct display of_value = display_as_is(display.quantity, comparison->units);
        if (row_count(table) + at->data->count > MOST_DEVIATION_ROWS) {
            fail("deviations.csv would pass its limit of %d rows; use fewer points, models or "
                 "properties, or leave -o out",
                 MOST_DEVIATION_ROWS);
        }
        for (size_t i = 0; i < at->data->count; i++) {
            const struct compared_point point =
                compare_point(at->data, at->answers, i, at->property, comparison->convention);
            if (!point.is_counted || is_set_aside(comparison, &point)) {
                continue;
            }
            add_names(table, at->data->source, at->model, &display);
            add_number(table, from_si(&display.unit, point.deviation));
            add_number(table, from_si(&display.unit, point.uncertainty));
            add_number(table, at->data->file ? (double)at->data->points[i].line : (double)NAN);
            for (int j = 0; j < 3; j++) {
                add_shown(table, place[j], at->data->points[i].at[j]);
            }
            add_shown(table, of_value, point.reference);
            add_shown(table, of_value, point.value);
            add_text(table, of_value.unit_text);
            add_text(table, ammix_status_name(point.status));
        }
    }
}
