#include "plots/gnuplot/layout/arrangement.h"

#include "plots/gnuplot/figure/style.h"

#include <math.h>

static size_t place_among(struct words *words, const char *word) {
    size_t place = 0;
    while (place < words->count && !is_same(words->item[place], word)) {
        place++;
    }
    if (place == words->count) {
        APPEND(words->item, words->count) = formatted("%s", word);
    }
    return place;
}

static bool has_point(const struct series *series) {
    for (size_t i = 0; i < series->count; i++) {
        if (isfinite(series->points[i].x + series->points[i].y)) {
            return true;
        }
    }
    return false;
}

/* All but the points, which are not changed. */
static struct figure copy_of(const struct figure *figure) {
    struct figure copy = *figure;
    copy.panels = NULL;
    copy.legend = NULL;
    copy.panel_count = copy.legend_count = 0;
    for (size_t i = 0; i < figure->panel_count; i++) {
        struct panel *panel = add_panel(&copy, NULL);
        *panel = *figure->panels[i];
        panel->series = KEEP(struct series *, panel->series_count);
        for (size_t j = 0; j < panel->series_count; j++) {
            panel->series[j] = KEEP(struct series, 1);
            *panel->series[j] = *figure->panels[i]->series[j];
        }
    }
    for (size_t i = 0; i < figure->legend_count; i++) {
        APPEND(copy.legend, copy.legend_count) = figure->legend[i];
    }
    return copy;
}

/* Colour now tells the curves apart, so what had the family's colours keeps only its dashes.
 * So do points, if their shapes alone tell them apart. */
static void blacken(struct pen *pen, enum mark_kind kind, struct words colours,
                    bool has_few_symbols) {
    if (kind == MARK_POINTS && has_few_symbols && !is_same(pen->colour, LEFT_OUT_COLOUR) &&
        !is_same(pen->colour, guide_pen(0).colour)) {
        pen->colour = BLACK;
    }
    for (size_t i = 0; i < colours.count && kind == MARK_LINE; i++) {
        pen->colour = is_same(pen->colour, colours.item[i]) ? BLACK : pen->colour;
    }
}

/* The grey ones are no sources, but say what filled and open mean. */
static bool are_symbols_distinct(const struct figure *figure) {
    unsigned seen = 0;
    for (size_t i = 0; i < figure->legend_count; i++) {
        const struct pen *pen = &figure->legend[i].pen;
        if (figure->legend[i].kind == MARK_POINTS && !is_same(pen->colour, guide_pen(0).colour)) {
            if (seen & 1U << pen->symbol) {
                return false;
            }
            seen |= 1U << pen->symbol;
        }
    }
    return true;
}

static void colour_family(struct figure *figure) {
    struct words keys = {0};
    struct words colours = {0};
    for (size_t i = 0; i < figure->panel_count; i++) {
        for (size_t j = 0; j < figure->panels[i]->series_count; j++) {
            const struct series *series = figure->panels[i]->series[j];
            if (series->label && series->label->key && has_point(series)) {
                (void)place_among(&keys, series->label->key);
                (void)place_among(&colours, series->pen.colour);
            }
        }
    }
    const size_t count = keys.count;
    const bool has_few_symbols = are_symbols_distinct(figure);
    for (size_t i = 0; i < figure->panel_count; i++) {
        for (size_t j = 0; j < figure->panels[i]->series_count; j++) {
            struct series *series = figure->panels[i]->series[j];
            if (series->label && series->label->key) {
                series->pen.colour = family_colour(place_among(&keys, series->label->key), count);
                series->label = NULL;
            } else {
                blacken(&series->pen, series->kind, colours, has_few_symbols);
            }
        }
    }
    for (size_t i = 0; i < figure->legend_count; i++) {
        blacken(&figure->legend[i].pen, figure->legend[i].kind, colours, has_few_symbols);
    }
    for (size_t i = 0; i < count; i++) {
        add_to_legend(figure, keys.item[i], MARK_LINE,
                      with_colour(boundary_pen(curve_pen(0), false), family_colour(i, count)));
    }
}

struct arrangement arrange(const struct figure *figure, enum typeface face, bool has_colour) {
    struct arrangement done = {copy_of(figure),
                               .labels = KEEP(struct placed_labels, figure->panel_count)};
    if (figure->has_left_out) {
        add_to_legend(&done.figure, "left out", MARK_POINTS, left_out_pen());
    }
    for (;;) {
        bool is_crowded = false;
        done.layout = lay_out(&done.figure, face);
        for (size_t i = 0; i < figure->panel_count; i++) {
            done.labels[i] = place_labels(&done.figure, &done.layout, i);
            is_crowded = is_crowded || done.labels[i].is_crowded;
        }
        if (!is_crowded || !has_colour) {
            return done;
        }
        colour_family(&done.figure);
    }
}
