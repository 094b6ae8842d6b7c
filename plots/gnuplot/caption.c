#include "plots/gnuplot/caption.h"

#include "plots/gnuplot/figure/style.h"
#include "plots/gnuplot/layout/layout.h"
#include "tables/text/escape.h"
#include "tables/text/latex.h"
#include "tables/text/number.h"
#include "tables/text/template.h"

#include <ctype.h>

#define SAY(text, ...) text_add_item(text, " ", FILL_LINE("plots/gnuplot/caption.txt", __VA_ARGS__))

/* A row of a table of panels shows the same points in each, and has one letter. */
static size_t panels_per_letter(const struct figure *figure) {
    return figure->columns ? figure->columns : 1;
}

static void name_panels(struct text *caption, const struct figure *figure) {
    const size_t span = panels_per_letter(figure);
    struct text list = {0};
    for (size_t i = 0; i < figure->panel_count && figure->panel_count > span; i += span) {
        if (!figure->panels[i]->title) {
            return; /* a lone title speaks of them all */
        }
        text_add_item(&list, "; ",
                      formatted("%s %s", panel_letter(i / span), figure->panels[i]->title));
    }
    if (list.length > 0) {
        SAY(caption, "panels", "list", list.data);
    }
}

static void describe_scales(struct text *caption, const struct figure *figure) {
    const size_t span = panels_per_letter(figure);
    const char *unit = !figure->y.unit || !*figure->y.unit || is_same(figure->y.unit, "-")
                           ? ""
                           : formatted(" %s", figure->y.unit);
    struct text list = {0};
    size_t scales = 0;
    for (size_t i = 0; i < figure->panel_count; i += span) {
        struct text letters = {0};
        bool is_first = true;
        for (size_t j = 0; j < figure->panel_count; j += span) {
            if (figure->panels[j]->y_limit == figure->panels[i]->y_limit) {
                is_first = is_first && j >= i;
                text_add_item(&letters, ", ", panel_letter(j / span));
            }
        }
        if (is_first) {
            scales++;
            text_add_item(&list, "; ",
                          formatted("±%s%s in %s", number_text(figure->panels[i]->y_limit, 6), unit,
                                    letters.data));
        }
    }
    if (scales > 1) {
        SAY(caption, "own_scales", "list", list.data);
    }
    if (figure->y.linear_within > 0) {
        SAY(caption, "symlog", "width", number_text(figure->y.linear_within, 6), "unit", unit);
    }
}

static void count_what_is_not_shown(struct text *caption, const struct figure *figure) {
    const size_t span = panels_per_letter(figure);
    struct text where[2] = {{0}};
    size_t marked = 0;
    size_t hidden = 0;
    bool leaves_scale = false;
    for (size_t i = 0; i < figure->panel_count; i += span) {
        const size_t before[2] = {marked, hidden};
        for (size_t j = 0; j < figure->panels[i]->series_count; j++) {
            const struct series *series = figure->panels[i]->series[j];
            const struct outliers off = outliers_of(figure, figure->panels[i], series);
            if (series->kind == MARK_POINTS && !is_same(series->pen.colour, LEFT_OUT_COLOUR)) {
                *(figure->marks_outliers ? &marked : &hidden) += off.above + off.below;
                hidden += off.beside;
            }
            leaves_scale = leaves_scale || (series->kind == MARK_LINE && off.above + off.below > 0);
        }
        for (size_t k = 0; k < 2 && figure->panel_count > span; k++) {
            const size_t own = (k ? hidden : marked) - before[k];
            if (own > 0) {
                text_add_format(&where[k], "%s %zu in %s", where[k].length ? "," : ":", own,
                                panel_letter(i / span));
            }
        }
    }
    if (marked > 0) {
        SAY(caption, marked == 1 ? "outlier" : "outliers", "count", formatted("%zu", marked),
            "where", text_string(&where[0]));
    }
    if (leaves_scale && figure->marks_outliers) {
        SAY(caption, "curve_off");
    }
    if (hidden > 0) {
        SAY(caption, hidden == 1 ? "hidden_point" : "hidden_points", "count",
            formatted("%zu", hidden), "where", text_string(&where[1]));
    }
}

static bool exceeds_colours(const struct figure *figure) {
    for (size_t i = 0; figure->z.label && i < figure->panel_count; i++) {
        for (size_t j = 0; j < figure->panels[i]->series_count; j++) {
            const struct series *series = figure->panels[i]->series[j];
            for (size_t k = 0;
                 k < series->count && (series->kind == MARK_CELLS || series->is_coloured_by_z);
                 k++) {
                if (series->points[k].z < figure->z.low || series->points[k].z > figure->z.high) {
                    return true;
                }
            }
        }
    }
    return false;
}

const char *caption_for(const struct figure *figure) {
    struct text caption = {0};
    text_add(&caption, figure->subject ? figure->subject : "");
    name_panels(&caption, figure);
    if (figure->explanation) {
        text_add_item(&caption, " ", figure->explanation);
    }
    if (figure->has_left_out) {
        SAY(&caption, "left_out");
    }
    describe_scales(&caption, figure);
    count_what_is_not_shown(&caption, figure);
    if (exceeds_colours(figure)) {
        SAY(&caption, "clipped_colours");
    }
    return on_one_line(text_string(&caption));
}

static bool starts_with_unit(const char *text) {
    static const char *const units[] = {"\\%",  "K",    "MPa", "Pa", "bar",
                                        "psia", "mol/", "kg/", "J/", "kJ/"};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (starts_with(text, units[i])) {
            return true;
        }
    }
    return false;
}

const char *caption_in_latex(const char *caption) {
    char *latex = formatted("%s", escape_latex(caption));
    for (size_t i = 1; *latex && latex[i]; i++) {
        const char *next = latex + i + 1;
        if (latex[i] == ' ' && (latex[i - 1] == '=' || *next == '=' ||
                                (isdigit((unsigned char)latex[i - 1]) && starts_with_unit(next)))) {
            latex[i] = '~';
        }
    }
    return latex;
}
