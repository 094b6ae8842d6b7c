#include "plots/charts/parts/overlay.h"

/* Within 0.5 K, 0.01 in a fraction, or 2 % in anything else. */
static bool is_near_axis(const struct dataset *dataset, size_t point,
                         const struct grid_axis *axis) {
    const double value = measured_value(dataset, point, axis->quantity);
    for (size_t i = 0; i < axis->count; i++) {
        if (fabs(value - axis_value(axis, i)) <= (axis->quantity == AMMIX_T ? 0.5
                                                  : is_fraction(axis->quantity)
                                                      ? 0.01
                                                      : 0.02 * fabs(value))) {
            return true;
        }
    }
    return false;
}

static bool is_selected(const struct dataset *dataset, size_t point,
                        const struct selection *selection) {
    if (selection->critical_only && !is_critical_data(dataset)) {
        return false;
    }
    if (dataset->points[point].kind == POINT_CRITICAL && selection->saturated_only &&
        family_of(selection->axes[0]->quantity) == AMMIX_X) {
        return true; /* they belong to the locus, not to one envelope */
    }
    for (size_t i = 0; i < selection->count; i++) {
        if (!is_near_axis(dataset, point, selection->axes[i])) {
            return false;
        }
    }
    const double quality = quality_of(&dataset->points[point]);
    return selection->unsaturated_only ? quality != 0 && quality != 1
                                       : !selection->saturated_only || !isnan(quality);
}

static bool are_one_source(const struct dataset *a, const struct dataset *b) {
    return is_same(a->title, b->title) && is_critical_data(a) == is_critical_data(b);
}

size_t source_index(const struct measurements *data, size_t dataset) {
    size_t index = 0;
    for (size_t i = 0; !are_one_source(&data->datasets[i], &data->datasets[dataset]); i++) {
        index += !are_one_source(&data->datasets[i], &data->datasets[i + 1]);
    }
    return index;
}

const char *source_in_legend(const struct measurements *data, size_t dataset) {
    const struct dataset *own = &data->datasets[dataset];
    for (size_t i = 0; i < data->count && is_critical_data(own) && !strstr(own->title, "critical");
         i++) {
        if (!is_critical_data(&data->datasets[i])) {
            return formatted("%s, critical points", own->title);
        }
    }
    return own->title;
}

struct words sources_not_shown(const struct figure *figure, const struct measurements *data) {
    struct figure seen = {0};
    struct words absent = {0};
    for (size_t i = 0; i < figure->legend_count + data->count; i++) {
        const size_t known = seen.legend_count;
        const char *name = i < figure->legend_count
                               ? figure->legend[i].text
                               : source_in_legend(data, i - figure->legend_count);
        add_to_legend(&seen, name, MARK_NONE, curve_pen(0));
        if (i >= figure->legend_count && seen.legend_count > known) {
            APPEND(absent.item, absent.count) = formatted("%s", name);
        }
    }
    return absent;
}

void explain_points(struct figure *figure, bool has_liquid, bool has_vapour) {
    for (int is_vapour = 0; is_vapour < 2; is_vapour++) {
        if (is_vapour ? has_vapour : has_liquid) {
            add_to_legend(figure, is_vapour ? "open: vapour" : "filled: liquid", MARK_POINTS,
                          with_colour(paired_source_pen(0, !is_vapour), guide_pen(0).colour));
        }
    }
}

struct series *add_left_out_series(struct figure *figure, struct panel *panel, const char *source) {
    struct series *series =
        add_series(panel, formatted("%s, left out", source), MARK_POINTS, left_out_pen());
    move_last_series_back(panel);
    figure->has_left_out = true;
    return series;
}

static struct series *add_source_series(struct figure *figure, struct panel *panel,
                                        const struct measurements *data, size_t dataset,
                                        enum point_side side, bool is_left_out) {
    const char *title = source_in_legend(data, dataset);
    const size_t index = source_index(data, dataset);
    const struct pen pen =
        side ? paired_source_pen(index, side == LIQUID_POINTS) : source_pen(index);
    if (is_left_out) {
        return add_left_out_series(figure, panel, title);
    }
    add_to_legend(figure, title, MARK_POINTS, pen);
    return add_series(panel,
                      side ? formatted("%s, %s", title, side == LIQUID_POINTS ? "liquid" : "vapour")
                           : title,
                      MARK_POINTS, pen);
}

size_t overlay_measurements(struct figure *figure, struct panel *panel,
                            const struct measurements *data, const struct selection *selection,
                            struct display x, struct display y) {
    size_t added = 0;
    for (size_t i = 0; data && i < data->count; i++) {
        const struct dataset *dataset = &data->datasets[i];
        struct series *series[2] = {NULL, NULL};
        for (size_t j = 0; j < dataset->count; j++) {
            const bool is_left_out = dataset->points[j].left_out_by;
            const double across = from_si(&x.unit, measured_value(dataset, j, x.quantity));
            const double upward = from_si(&y.unit, measured_value(dataset, j, y.quantity));
            if (isfinite(across + upward) && (!is_left_out || dataset->shows_left_out) &&
                is_selected(dataset, j, selection)) {
                struct series **own = &series[is_left_out];
                *own =
                    *own ? *own
                         : add_source_series(figure, panel, data, i, selection->side, is_left_out);
                (void)add_point(*own, across, upward);
                added += !is_left_out;
            }
        }
    }
    return added;
}
