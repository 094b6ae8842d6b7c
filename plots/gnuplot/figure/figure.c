#include "plots/gnuplot/figure/figure.h"

#include <math.h>

struct panel *add_panel(struct figure *figure, const char *title) {
    struct panel *panel = KEEP(struct panel, 1);
    panel->title = title;
    APPEND(figure->panels, figure->panel_count) = panel;
    return panel;
}

struct series *add_series(struct panel *panel, const char *name, enum mark_kind kind,
                          struct pen pen) {
    struct series *series = KEEP(struct series, 1);
    *series = (struct series){.name = name, .kind = kind, .pen = pen};
    APPEND(panel->series, panel->series_count) = series;
    return series;
}

struct plot_point *add_point(struct series *series, double x, double y) {
    APPEND(series->points, series->count) = (struct plot_point){x, y, (double)NAN, x, x, y, y};
    return &series->points[series->count - 1];
}

const struct curve_label *new_curve_label(const char *text, const char *key) {
    struct curve_label *label = KEEP(struct curve_label, 1);
    *label = (struct curve_label){text, key};
    return label;
}

const struct curve_label *slanting(const struct curve_label *label) {
    struct curve_label *copy = KEEP(struct curve_label, 1);
    *copy = *label;
    copy->may_slant = true;
    return copy;
}

void move_last_series_back(struct panel *panel) {
    struct series *last = panel->series[panel->series_count - 1];
    memmove(panel->series + 1, panel->series, (panel->series_count - 1) * sizeof(struct series *));
    panel->series[0] = last;
}

void add_to_legend(struct figure *figure, const char *text, enum mark_kind kind, struct pen pen) {
    for (size_t i = 0; i < figure->legend_count; i++) {
        if (is_same(figure->legend[i].text, text)) {
            return;
        }
    }
    APPEND(figure->legend, figure->legend_count) = (struct legend_entry){text, kind, pen};
}

struct series *add_listed_series(struct figure *figure, struct panel *panel, const char *name,
                                 enum mark_kind kind, struct pen pen) {
    add_to_legend(figure, name, kind, pen);
    return add_series(panel, name, kind, pen);
}

bool has_point(const struct series *series) {
    for (size_t i = 0; i < series->count; i++) {
        if (isfinite(series->points[i].x) && isfinite(series->points[i].y)) {
            return true;
        }
    }
    return false;
}

bool has_point_of(const struct figure *figure, const void *owner) {
    for (size_t i = 0; i < figure->panel_count; i++) {
        for (size_t j = 0; j < figure->panels[i]->series_count; j++) {
            const struct series *series = figure->panels[i]->series[j];
            if ((!owner || series->pen.owner == owner) && has_point(series)) {
                return true;
            }
        }
    }
    return false;
}

void explain(struct figure *figure, const char *sentence) {
    if (*sentence) {
        figure->explanation =
            figure->explanation ? formatted("%s %s", figure->explanation, sentence) : sentence;
    }
}
