#include "plots/charts/summary/charts.h"

#include "plots/charts/parts/overlay.h"

struct coverage {
    struct figure figure;
    struct display shown[3]; /* T, p and the composition */
};

/* So many points would hide those of a smaller source, and go behind them. */
enum { CROWD = 100 };

static const int upward[2] = {AT_X, AT_P};

static double shown_at(const struct coverage *map, int which, double value) {
    const struct display *display = &map->shown[which];
    return which == AT_X ? fraction_as(display->quantity, value) : from_si(&display->unit, value);
}

static void add_spot(struct series *series, double x, double y, bool is_log) {
    if (isfinite(x) && isfinite(y) && (!is_log || y > 0)) {
        (void)add_point(series, x, y);
    }
}

static void add_points(struct coverage *map, const struct subject *subject, size_t dataset,
                       const char *name, struct pen pen) {
    const struct dataset *data = &subject->part.data.datasets[dataset];
    for (size_t i = 0; i < COUNT_OF(upward); i++) {
        struct series *series =
            add_listed_series(&map->figure, map->figure.panels[i], name, MARK_POINTS, pen);
        for (size_t k = 0; k < data->count; k++) {
            const double *at = data->points[k].at;
            if (is_measured_at(subject, dataset, k)) {
                const double T =
                    isnan(at[AT_T]) ? measured_value(data, k, AMMIX_T_FREEZE) : at[AT_T];
                add_spot(series, shown_at(map, AT_T, T), shown_at(map, upward[i], at[upward[i]]),
                         upward[i] == AT_P);
            }
        }
        if (series->count > CROWD) {
            move_last_series_back(map->figure.panels[i]);
        }
    }
}

static void add_critical_locus(struct coverage *map) {
    enum { STEPS = 40 };
    const ammix_model *model = open_model(DEFAULT_MODEL, AMMIX_DATUM_IAPWS)->handle;
    for (size_t i = 0; i < COUNT_OF(upward); i++) {
        struct series *line = add_listed_series(&map->figure, map->figure.panels[i],
                                                "critical locus", MARK_LINE, curve_pen(0));
        for (int step = 0; step <= STEPS; step++) {
            const double x = (double)step / STEPS;
            (void)add_point(
                line, shown_at(map, AT_T, ask_critical(model, x, AMMIX_T)),
                shown_at(map, upward[i], upward[i] == AT_X ? x : ask_critical(model, x, AMMIX_P)));
        }
    }
}

struct figure coverage_figure(const struct subject *subjects, const char *const *names,
                              size_t count) {
    const enum unit_set units = subjects->part.units;
    struct coverage map = {.shown = {display_of(AMMIX_T, units), display_of(AMMIX_P, units),
                                     composition_display(units)}};
    map.figure = (struct figure){.x = axis_for(map.shown[AT_T]), .is_double_width = true};
    map.figure.x.has_margin = true;
    for (size_t i = 0; i < COUNT_OF(upward); i++) {
        struct axis *y = &add_panel(&map.figure, NULL)->y;
        *y = axis_for(map.shown[upward[i]]);
        y->is_log = upward[i] == AT_P;
        y->has_margin = true;
    }
    for (size_t i = 0; i < count; i++) {
        const struct measurements *data = &subjects[i].part.data;
        for (size_t j = 0; j < data->count; j++) {
            add_points(&map, &subjects[i], j, names ? names[i] : source_in_legend(data, j),
                       source_pen(names ? i : source_index(data, j)));
        }
    }
    add_critical_locus(&map);
    return map.figure;
}
