#include "plots/gnuplot/layout/arrangement.h"

#include "plots/gnuplot/figure/style.h"

#include <math.h>

/* In cm, between a legend inside a frame and whatever is drawn. */
#define LEGEND_CLEARANCE 0.07
enum { MOST_COLUMNS_INSIDE = 3, POINTS_INSIDE = 8 };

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

/* Returns false if no family has its colours already. */
static bool list_coloured_family(struct figure *figure) {
    bool has_any = false;
    for (size_t i = 0; i < figure->panel_count; i++) {
        for (size_t j = 0; j < figure->panels[i]->series_count; j++) {
            struct series *series = figure->panels[i]->series[j];
            if (series->label && series->label->key_pen) {
                add_to_legend(figure, series->label->text, MARK_LINE, *series->label->key_pen);
                series->label = NULL;
                has_any = true;
            }
        }
    }
    return has_any;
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

static bool has_any_label(const struct panel *panel) {
    for (size_t i = 0; i < panel->series_count; i++) {
        if (panel->series[i]->label) {
            return true;
        }
    }
    return false;
}

/* Returns whether a curve that needs its label has no room for it. */
static bool arrange_with_legend_outside(struct arrangement *done, enum typeface face) {
    bool is_crowded = false;
    done->layout = lay_out(&done->figure, face);
    for (size_t i = 0; i < done->figure.panel_count; i++) {
        done->labels[i] = (struct placed_labels){0};
        if (has_any_label(done->figure.panels[i])) {
            struct canvas canvas = draw_panel(&done->figure, &done->layout, i);
            done->labels[i] = place_labels(done->figure.panels[i], &canvas, done->layout.small);
        }
        is_crowded = is_crowded || done->labels[i].is_crowded;
    }
    return is_crowded;
}

/* Only if it covers nothing, no name is wrapped, and no label loses its place. */
static bool move_legend_inside(struct arrangement *done, enum typeface face, size_t columns) {
    struct figure bare = done->figure;
    bare.legend_count = 0;
    struct layout layout = lay_out(&bare, face);
    struct canvas canvas = draw_panel(&bare, &layout, 0);
    struct spot centre;
    layout.legend = legend_in_columns(
        done->figure.legend, done->figure.legend_count, columns,
        (struct font){face, fmin(layout.small.size, POINTS_INSIDE * CM_PER_POINT)});
    const struct spot half = {layout.legend.width / 2 + LEGEND_CLEARANCE,
                              layout.legend.height / 2 + LEGEND_CLEARANCE};
    if (layout.width != done->layout.width || !take_empty_corner(&canvas, half, &centre)) {
        return false;
    }
    const struct placed_labels labels = place_labels(bare.panels[0], &canvas, layout.small);
    if (labels.count < done->labels->count) {
        return false;
    }
    layout.legend_left = layout.panels.left + centre.x - layout.legend.width / 2;
    layout.legend_top = layout.panels.bottom + centre.y + layout.legend.height / 2;
    done->layout = layout;
    *done->labels = labels;
    return true;
}

static bool has_any_outlier(const struct figure *figure) {
    for (size_t i = 0; i < figure->panel_count; i++) {
        for (size_t j = 0; j < figure->panels[i]->series_count; j++) {
            const struct series *series = figure->panels[i]->series[j];
            const struct outliers outliers = outliers_of(figure, figure->panels[i], series);
            if (series->kind == MARK_POINTS && outliers.above + outliers.below > 0) {
                return true;
            }
        }
    }
    return false;
}

struct arrangement arrange(const struct figure *figure, enum typeface face, bool has_colour) {
    struct arrangement done = {copy_of(figure),
                               .labels = KEEP(struct placed_labels, figure->panel_count)};
    if (figure->has_left_out) {
        add_to_legend(&done.figure, "left out", MARK_POINTS, left_out_pen());
    }
    if (figure->marks_outliers && has_any_outlier(figure)) {
        add_to_legend(&done.figure, "off the scale", MARK_OFF_SCALE,
                      with_colour(source_pen(0), BLACK));
    }
    while (arrange_with_legend_outside(&done, face) && has_colour) {
        if (!list_coloured_family(&done.figure)) {
            colour_family(&done.figure);
        }
    }
    /* Colours and shades fill a frame, and a key inside one of several would seem to be its own. */
    bool is_settled = !has_colour || figure->panel_count > 1 || figure->is_z_signed ||
                      figure->panels[0]->shade_count > 0 || done.layout.unlisted > 0;
    for (size_t columns = 1;
         !is_settled && columns <= MOST_COLUMNS_INSIDE && columns <= done.figure.legend_count;
         columns++) {
        is_settled = move_legend_inside(&done, face, columns);
    }
    return done;
}
