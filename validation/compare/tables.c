#include "validation/compare/tables.h"

#include "validation/compare/bounds.h"
#include "validation/compare/pooling.h"

enum { MOST_DEVIATION_ROWS = 3000000 };

/* The columns that only some options and files bring follow those that are always there. */
struct layout {
    const struct comparison *comparison;
    bool has_normalised;
};

static void add_statistics_columns(struct table *table, struct layout layout) {
    static const char *const measures[] = {"aad", "bias", "rms", "max"};
    add_plain_columns(table, layout.comparison->groups ? "source,group" : "source");
    add_plain_columns(table, "model,property,unit,n,n_failed,n_extrapolated");
    for (size_t i = 0; i < COUNT_OF(measures); i++) {
        add_column(table, measures[i], "", 4);
    }
    if (layout.comparison->common_only) {
        add_plain_columns(table, "n_not_common");
    }
    if (layout.comparison->bounds.count > 0) {
        add_plain_columns(table, "bound");
        add_column(table, "within", "%", 4);
    }
    if (layout.has_normalised) {
        add_plain_columns(table, "n_normalised");
        add_column(table, "aad_normalised", "", 4);
        add_column(table, "rms_normalised", "", 4);
    }
}

struct row_names {
    const char *source, *group;
    const struct chosen_model *model;
    ammix_quantity property;
};

static void add_names(struct table *table, struct row_names names, const struct display *display) {
    add_text(table, names.source);
    if (names.group) {
        add_text(table, names.group);
    }
    add_text(table, names.model->label);
    add_text(table, display->name);
    add_text(table, display->unit_text);
}

double share_within(const struct comparison *comparison, ammix_quantity property,
                    const struct statistics *s) {
    return s->n == 0 || isnan(bound_for(comparison->bounds, property, comparison->units))
               ? (double)NAN
               : 100 * (double)s->within / (double)s->n;
}

static void add_statistics_row(struct table *table, struct layout layout, struct row_names names,
                               const struct statistics *s) {
    const struct comparison *comparison = layout.comparison;
    const struct display display = deviation_display(comparison, names.property);
    const double values[] = {s->aad, s->bias, s->rms, s->max};
    add_names(table, names, &display);
    add_count(table, s->n);
    add_count(table, s->failed);
    add_count(table, s->extrapolated);
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        add_number(table, from_si(&display.unit, values[i]));
    }
    if (comparison->common_only) {
        add_count(table, s->set_aside);
    }
    if (comparison->bounds.count > 0) {
        add_number(table, from_si(&display.unit, bound_for(comparison->bounds, names.property,
                                                           comparison->units)));
        add_number(table, share_within(comparison, names.property, s));
    }
    if (layout.has_normalised) {
        add_count(table, s->normalised);
        add_number(table, s->normalised_aad);
        add_number(table, s->normalised_rms);
    }
}

static void add_overall_rows(struct table *table, struct layout layout,
                             const struct comparison *part, const char *group) {
    struct topic *topics = NULL;
    const struct chosen_model **models = NULL;
    const size_t topic_count = topics_of(part, &topics);
    const size_t model_count = judged_models(part, &models);
    for (size_t i = 0; i < model_count * topic_count; i++) {
        const struct topic topic = topics[i % topic_count];
        const struct row_names names = {topic.is_critical ? "overall, critical points" : "overall",
                                        group, models[i / topic_count], topic.quantity};
        const struct statistics all = overall_statistics(part, names.model, topic);
        if (point_count(&all) > 0) {
            add_statistics_row(table, layout, names, &all);
        }
    }
}

/* `only` is NULL for every dataset. */
static void add_result_rows(struct table *table, struct layout layout,
                            const struct comparison *part, const char *group,
                            const struct dataset *only) {
    for (size_t k = 0; k < part->result_count; k++) {
        const struct result *at = &part->results[k];
        const struct row_names names = {at->data->source, group, at->model,
                                        at->data->properties[at->property]};
        if (!only || at->data == only) {
            add_statistics_row(table, layout, names, &at->statistics);
        }
    }
}

static void add_grouped_rows(struct table *table, struct layout layout) {
    const struct comparison *comparison = layout.comparison;
    const struct words labels = comparison->groups->labels;
    struct comparison *parts = KEEP(struct comparison, labels.count);
    for (size_t i = 0; i < labels.count; i++) {
        parts[i] = group_of_comparison(comparison, i);
    }
    for (size_t i = 0; i < comparison->data.count; i++) {
        for (size_t j = 0; j < labels.count; j++) {
            add_result_rows(table, layout, &parts[j], labels.item[j],
                            &comparison->data.datasets[i]);
        }
    }
    for (size_t i = 0;
         comparison->adds_overall && !comparison->groups->are_sources && i < labels.count; i++) {
        add_overall_rows(table, layout, &parts[i], labels.item[i]);
    }
}

void add_statistics_rows(struct table *table, const struct comparison *comparison) {
    const struct layout layout = {comparison, has_normalised_deviations(comparison)};
    add_statistics_columns(table, layout);
    if (comparison->groups) {
        add_grouped_rows(table, layout);
    } else {
        add_result_rows(table, layout, comparison, NULL, NULL);
    }
    if (comparison->adds_overall) {
        add_overall_rows(table, layout, comparison, comparison->groups ? "all" : NULL);
    }
}

void add_deviation_rows(struct table *table, const struct comparison *comparison) {
    const struct display place[3] = {display_of(AMMIX_T, comparison->units),
                                     display_of(AMMIX_P, comparison->units),
                                     display_of(AMMIX_X, comparison->units)};
    const struct groups *groups = comparison->groups;
    const bool has_normalised = has_normalised_deviations(comparison);
    add_plain_columns(table, groups ? "source,group" : "source");
    add_plain_columns(table, "model,property,unit,deviation,uncertainty,line");
    for (int i = 0; i < 3; i++) {
        add_column(table, place[i].name, place[i].unit_text, 0);
    }
    add_plain_columns(table, "reference,value,value_unit,status");
    if (has_normalised) {
        add_plain_columns(table, "combined_uncertainty,normalised_deviation");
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
            const char *group =
                groups
                    ? groups->labels.item[groups->of_point[at->data - comparison->data.datasets][i]]
                    : NULL;
            add_names(table, (struct row_names){at->data->source, group, at->model}, &display);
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
            if (has_normalised) {
                add_number(table, from_si(&display.unit, point.combined_uncertainty));
                add_number(table, normalised_deviation(&point));
            }
        }
    }
}
