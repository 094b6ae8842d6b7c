#include "plots/charts/parts/overlay.h"

#include "validation/compare/points/point_values.h"

double nearness(ammix_quantity quantity, double value) {
    return quantity == AMMIX_T ? 0.5 : is_fraction(quantity) ? 0.01 : 0.02 * fabs(value);
}

static bool is_near_axis(const struct dataset *dataset, size_t point, const struct grid_axis *axis,
                         const struct bin *span) {
    const double value = measured_value(dataset, point, axis->quantity);
    for (size_t i = 0; i < axis->count && !span; i++) {
        if (fabs(value - axis_value(axis, i)) <= nearness(axis->quantity, value)) {
            return true;
        }
    }
    return span && value >= span->low && value <= span->high;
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
        if (!is_near_axis(dataset, point, selection->axes[i], i == 0 ? selection->span : NULL)) {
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

static bool has_series_of(const struct figure *figure, const struct dataset *dataset) {
    for (size_t i = 0; i < figure->panel_count; i++) {
        for (size_t j = 0; j < figure->panels[i]->series_count; j++) {
            if (figure->panels[i]->series[j]->source == dataset) {
                return true;
            }
        }
    }
    return false;
}

struct words sources_in(const struct figure *figure, const struct measurements *data,
                        bool are_shown) {
    struct words names = {0};
    for (size_t i = 0; i < data->count; i++) {
        bool is_first = true;
        bool is_shown = false;
        for (size_t j = 0; j < data->count; j++) {
            if (are_one_source(&data->datasets[i], &data->datasets[j])) {
                is_first = is_first && j >= i;
                is_shown = is_shown || (is_first && has_series_of(figure, &data->datasets[j]));
            }
        }
        if (is_first && is_shown == are_shown) {
            APPEND(names.item, names.count) = formatted("%s", source_in_legend(data, i));
        }
    }
    return names;
}

void explain_points(struct figure *figure, bool has_liquid, bool has_vapour) {
    for (int is_vapour = 0; is_vapour < 2 && has_liquid && has_vapour; is_vapour++) {
        add_to_legend(figure, is_vapour ? "open: vapour" : "filled: liquid", MARK_POINTS,
                      with_colour(paired_source_pen(0, !is_vapour), guide_pen(0).colour));
    }
    if (has_liquid || has_vapour) {
        explain(figure, CAPTION(!has_vapour ? "liquids" : !has_liquid ? "vapours" : "sides"));
    }
}

void explain_choice(struct figure *figure, const struct measurements *data,
                    ammix_quantity property) {
    size_t count = 0;
    for (size_t i = 0; i < data->count; i++) {
        const struct dataset *dataset = &data->datasets[i];
        const bool counts = property == AMMIX_NO_QUANTITY
                                ? !repeats_rows(data, i)
                                : property_column(dataset, property) < dataset->property_count;
        for (size_t j = 0; counts && j < dataset->count; j++) {
            count += dataset->points[j].left_out_by != NULL;
        }
    }
    if (count > 0) {
        explain(figure, CAPTION("choice", "points", count_in_words(count, "point"), "choice",
                                data->choice));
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
                                        const struct selection *selection, bool is_left_out) {
    const char *title = source_in_legend(data, dataset);
    const enum point_side side = selection->side;
    const size_t index = selection->shape ? selection->shape - 1 : source_index(data, dataset);
    struct pen pen = side ? paired_source_pen(index, side == LIQUID_POINTS) : source_pen(index);
    if (is_left_out) {
        return add_left_out_series(figure, panel, title);
    }
    add_to_legend(figure, selection->shape ? formatted("Symbols: %s", title) : title,
                  selection->shape ? MARK_NONE : MARK_POINTS,
                  selection->colour ? with_colour(pen, BLACK) : pen);
    pen.colour = selection->colour ? selection->colour : pen.colour;
    struct series *series = add_series(
        panel,
        side ? formatted("%s, %s", title, side == LIQUID_POINTS ? "liquid" : "vapour") : title,
        MARK_POINTS, pen);
    series->source = &data->datasets[dataset];
    return series;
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
                    *own ? *own : add_source_series(figure, panel, data, i, selection, is_left_out);
                (void)add_point(*own, across, upward);
                added += !is_left_out;
            }
        }
    }
    return added;
}
