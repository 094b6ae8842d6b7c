#include "plots/gnuplot/data_file.h"

#include "tables/text/escape.h"

#include <math.h>

static bool has_bars(const struct series *series) {
    for (size_t i = 0; series->kind == MARK_POINTS && i < series->count; i++) {
        if (series->points[i].y_high > series->points[i].y_low) {
            return true;
        }
    }
    return false;
}

static size_t add_span_columns(struct table *table, const struct axis *axis) {
    add_column(table, formatted("%s from", axis->name), axis->unit, 0);
    add_column(table, formatted("%s to", axis->name), axis->unit, 0);
    return table->column_count - 1;
}

static void add_columns(const struct figure *figure, struct figure_data *data) {
    struct table *table = &data->table;
    bool spans_x = false;
    bool spans_y = false;
    add_column(table, "part", "", 0);
    for (size_t i = 0; i == 0 || i < figure->columns; i++) {
        const struct axis *x = x_axis_of(figure, figure->panels[i]);
        add_column(table, x->name, x->unit, 0);
    }
    for (size_t i = 0; i < figure->panel_count; i++) {
        const struct panel *panel = figure->panels[i];
        if (i == 0 || !figure->y.label) {
            add_column(table, y_axis_of(figure, panel)->name, y_axis_of(figure, panel)->unit, 0);
        }
        data->placements[i] = KEEP(struct placement, panel->series_count);
        for (size_t j = 0; j < panel->series_count; j++) {
            const enum mark_kind kind = panel->series[j]->kind;
            data->placements[i][j] = (struct placement){
                .x_column = X_COLUMN + (figure->columns ? i % figure->columns : 0),
                .y_column = table->column_count,
                .has_bars = has_bars(panel->series[j])};
            spans_x = spans_x || kind == MARK_CELLS || kind == MARK_SEGMENTS;
            spans_y = spans_y || spans_x || kind == MARK_BAND || data->placements[i][j].has_bars;
        }
    }
    data->x_span_column = spans_x ? add_span_columns(table, &figure->x) : 0;
    data->y_span_column =
        spans_y ? add_span_columns(table, y_axis_of(figure, figure->panels[0])) : 0;
    if (figure->z.label) {
        add_column(table, figure->z.name, figure->z.unit, 0);
        data->z_column = table->column_count;
    }
    add_plain_columns(table, figure->panels[0]->title ? "panel,series" : "series");
}

static double value_in_column(const struct figure_data *data, const struct series *series,
                              const struct placement *place, const struct plot_point *point,
                              size_t column) {
    if (column == place->x_column || column == place->y_column || column == data->z_column) {
        return column == place->x_column   ? (series->x_is_measured ? (double)NAN : point->x)
               : column == place->y_column ? point->y
                                           : point->z;
    }
    const bool is_span = series->kind > MARK_POINTS || place->has_bars;
    if (is_span && data->x_span_column && column - data->x_span_column < 2) {
        return column == data->x_span_column ? point->x_low : point->x_high;
    }
    if (is_span && data->y_span_column && column - data->y_span_column < 2) {
        return column == data->y_span_column ? point->y_low : point->y_high;
    }
    return (double)NAN;
}

static void add_rows(const struct figure *figure, const struct panel *panel,
                     const struct series *series, struct placement *place,
                     struct figure_data *data) {
    /* gnuplot reads the CSV by lines, so a name may not break one. */
    const char *title = panel->title ? on_one_line(panel->title) : NULL;
    const char *name = on_one_line(series->name);
    const size_t numbers = data->table.column_count - (title ? 2 : 1);
    const char *part = NULL;
    for (size_t i = 0; i < series->count; i++) {
        const struct plot_point *point = &series->points[i];
        if (!isfinite(point->x) || !isfinite(point->y) ||
            (x_axis_of(figure, panel)->is_log && point->x <= 0) ||
            (y_axis_of(figure, panel)->is_log && point->y <= 0)) {
            part = series->kind == MARK_LINE ? NULL : part;
            data->off_log_scale += series->kind == MARK_POINTS && isfinite(point->x + point->y);
            continue;
        }
        part = part ? part : formatted("%zu", ++place->last_part);
        add_verbatim(&data->table, part);
        for (size_t column = X_COLUMN; column <= numbers; column++) {
            add_number(&data->table, value_in_column(data, series, place, point, column));
        }
        if (title) {
            add_text(&data->table, title);
        }
        add_text(&data->table, name);
    }
}

struct figure_data tabulate_figure(const struct figure *figure) {
    struct figure_data data = {.placements = KEEP(struct placement *, figure->panel_count)};

    add_columns(figure, &data);
    for (size_t i = 0; i < figure->panel_count; i++) {
        for (size_t j = 0; j < figure->panels[i]->series_count; j++) {
            struct placement *place = &data.placements[i][j];
            place->first_part = data.parts + 1;
            place->last_part = data.parts;
            place->first_row = row_count(&data.table);
            add_rows(figure, figure->panels[i], figure->panels[i]->series[j], place, &data);
            place->end_row = row_count(&data.table);
            data.parts = place->last_part;
        }
    }
    return data;
}
