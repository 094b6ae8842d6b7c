#include "validation/compare/accuracy.h"

#include "tables/text/number.h"
#include "validation/compare/common_points.h"

#include <gsl/gsl_sort_double.h>

const struct measure measures[MEASURES] = {
    {"bubble T", "bubble-temperature", BUBBLE_AT_P, AMMIX_T, "*T*_{bubble}"},
    {"dew T", "dew-temperature", DEW_AT_P, AMMIX_T, "*T*_{dew}"},
    {"bubble p", "bubble-pressure", BUBBLE_AT_T, AMMIX_P, "*p*_{bubble}"},
    {"vapour x", "vapour-composition", BUBBLE_AT_P, AMMIX_X | AMMIX_OF_VAPOUR, "*y*"},
    {"liquid rho", "liquid-density", BUBBLE_AT_P, AMMIX_RHO | AMMIX_OF_LIQUID, "*ρ*_{liq}"},
    {"liquid h", "liquid-enthalpy", BUBBLE_AT_P, AMMIX_H | AMMIX_OF_LIQUID, "*h*_{liq}"},
};

struct accuracy measure_accuracy(const struct comparison *settings,
                                 const struct chosen_model *reference, struct model_list models,
                                 double lowest_p, double highest_p) {
    static const char *const properties[SATURATION_JOBS] = {"T,x_vap,rho_liq,h_liq", "T", "p"};
    const struct display p = display_of(AMMIX_P, settings->units);
    struct accuracy accuracy = {.range = formatted("%s to %s",
                                                   number_text(from_si(&p.unit, lowest_p), 4),
                                                   shown_value(p, highest_p, 4))};
    for (enum saturation_job job = BUBBLE_AT_P; job < SATURATION_JOBS; job++) {
        struct comparison *comparison = &accuracy.jobs[job];
        *comparison = *settings;
        use_grid(comparison,
                 grid_from_text(formatted("p=%g..%gPa:6:log Q=%d x=0.05..0.95:37", lowest_p,
                                          highest_p, job == DEW_AT_P)),
                 0, reference, split_escaped(properties[job], ','));
        struct dataset *dataset = comparison->data.datasets;
        dataset->source = formatted("%s %s, %s", reference->label,
                                    job == DEW_AT_P ? "dew" : "bubble", accuracy.range);
        dataset->title =
            formatted("%s points, %s", job == DEW_AT_P ? "Dew" : "Bubble", accuracy.range);
        /* The same bubble points, now fixed by their temperature. */
        for (size_t i = 0; job == BUBBLE_AT_T && i < dataset->count; i++) {
            dataset->points[i].inputs.given[0] = AMMIX_T;
            dataset->points[i].inputs.values[0] = dataset->points[i].at[AT_T];
        }
        evaluate_comparison(comparison, models);
    }
    return accuracy;
}

struct display measure_display(const struct accuracy *accuracy, int measure) {
    const struct comparison *comparison = &accuracy->jobs[measures[measure].job];
    return deviation_display(comparison,
                             display_of(measures[measure].quantity, comparison->units).quantity);
}

static struct statistics statistics_for(const struct accuracy *accuracy, size_t model,
                                        int measure) {
    const struct comparison *comparison = &accuracy->jobs[measures[measure].job];
    const struct result *result =
        find_result(comparison, 0, model, measure_display(accuracy, measure).quantity);
    return result ? result->statistics : (struct statistics){.aad = (double)NAN};
}

double average_deviation(const struct accuracy *accuracy, size_t model, int measure) {
    const struct display display = measure_display(accuracy, measure);
    return from_si(&display.unit, statistics_for(accuracy, model, measure).aad);
}

const char *uneven_measures(const struct accuracy *accuracy) {
    struct text names = {0};
    for (int i = 0; i < MEASURES; i++) {
        const struct topic topic = {measure_display(accuracy, i).quantity};
        if (is_judged_unevenly(&accuracy->jobs[measures[i].job], topic)) {
            text_add_item(&names, ", ", measures[i].name);
        }
    }
    return names.data;
}

size_t *ranked_order(const struct accuracy *accuracy) {
    const size_t count = accuracy->jobs[0].models.count;
    double *keys = KEEP(double, count);
    size_t *order = KEEP(size_t, count);
    for (size_t i = 0; i < count; i++) {
        keys[i] = fmin(average_deviation(accuracy, i, BUBBLE_T), 1e300);
    }
    gsl_sort_index(order, keys, 1, count);
    return order;
}

struct table ranking_table(const struct accuracy *accuracy) {
    const struct model_list models = accuracy->jobs[0].models;
    const size_t *order = ranked_order(accuracy);
    struct table table = {0};
    add_plain_columns(&table, "rank,model");
    for (int i = 0; i < MEASURES; i++) {
        add_column(&table, measures[i].name, measure_display(accuracy, i).unit_text, 2);
    }
    add_column(&table, "bubble points in range", "%", 3);
    add_plain_columns(&table, "family");
    word_headings(&table);
    for (size_t rank = 0; rank < models.count; rank++) {
        const struct result *result = find_result(accuracy->jobs, 0, order[rank], AMMIX_T);
        const struct statistics bubble =
            result ? statistics_over(result, (struct counting){0}) : no_statistics();
        const bool is_reference = models.item[order[rank]] == accuracy->jobs[0].reference;
        add_count(&table, rank + 1);
        add_text(&table, models.item[order[rank]]->label);
        for (int i = 0; i < MEASURES; i++) {
            const double deviation = average_deviation(accuracy, order[rank], i);
            add_number(&table, is_reference && !isnan(deviation)
                                   ? 0
                                   : deviation); /* rounding apart, by definition */
        }
        add_number(&table, 100 * (double)(bubble.n - bubble.extrapolated) /
                               (double)(bubble.n + bubble.failed));
        add_text(&table, models.item[order[rank]]->family);
    }
    return table;
}
