#include "plots/gnuplot/script.h"

#include "plots/gnuplot/layout.h"
#include "plots/gnuplot/markup.h"
#include "plots/gnuplot/note_placement.h"
#include "tables/escape.h"
#include "tables/number.h"
#include "tables/template.h"

#include <math.h>

struct writer {
    struct text out;
    const struct figure *figure;
    const struct figure_data *data;
    struct layout layout;
    enum lettering lettering;
    bool is_sketch;
    struct scale x;
};

#define WRITE(writer, ...) text_add(&(writer)->out, FILL("plots/gnuplot/script.txt", __VA_ARGS__))

static const char *number(double value) {
    return number_text(value, 8);
}

static const char *across(const struct writer *w, double cm) {
    return number_text(cm / w->layout.width, 4);
}

static const char *upward(const struct writer *w, double cm) {
    return number_text(cm / w->layout.height, 4);
}

/* Ticks at 1, 2 and 5 where a log axis is too short for decades alone. */
static const char *log_ticks(struct scale scale, int most) {
    const double decades = log10(scale.high / scale.low);
    if (decades > most / 2.5) {
        return formatted("%g", pow(10, ceil(decades / (most + 1))));
    }
    struct text list = {0};
    for (int power = (int)floor(log10(scale.low)); pow(10, power) <= scale.high * 1.001; power++) {
        for (int digit = 1; digit < 10; digit++) {
            const bool is_labelled = digit == 1 || digit == 2 || digit == 5 ||
                                     (decades < 0.7 && digit != 9 && digit != 7);
            text_add_item(&list, ", ",
                          formatted(is_labelled ? "%g" : "'' %g 1", digit * pow(10, power)));
        }
    }
    return formatted("(%s)", text_string(&list));
}

static void write_scale(struct writer *w, const char *axis, struct scale scale, int ticks) {
    const bool needs_powers = scale.is_log && (scale.low < 1e-3 || scale.high > 1e4) &&
                              scale.high > 300 * scale.low && !w->is_sketch;
    const char *format = w->is_sketch ? "%g" : needs_powers ? "10^{%L}" : "%h";
    text_add_format(&w->out, "%sset logscale %s; set %srange [%s:%s]; ", scale.is_log ? "" : "un",
                    axis, axis, number(scale.low), number(scale.high));
    if (scale.is_log) {
        text_add_format(&w->out, "set %stics %s\n", axis, log_ticks(scale, ticks));
    } else {
        text_add_format(&w->out, "set %stics %s; set m%stics 2\n", axis, number(scale.step), axis);
    }
    text_add_format(&w->out,
                    w->lettering == LETTERING_LATEX ? "%s_format = '$%s$'\n" : "%s_format = '%s'\n",
                    axis, format);
}

static const char *style_of(const struct writer *w, enum mark_kind kind, struct pen pen,
                            bool has_bars) {
    const char *line = w->is_sketch ? "" : formatted(" lc '%s' lw %g", pen.colour, pen.width);
    const char *symbol =
        w->is_sketch ? ""
                     : formatted(pen.width > 1 && kind == MARK_POINTS ? " pt %d ps 1" : " pt %d",
                                 pen.symbol);
    const char *dash = w->is_sketch ? "" : formatted(" dt %s", pen.dash);
    switch (kind) {
    case MARK_LINE:
        return formatted("%s%s%s%s", pen.symbol ? "linespoints pointnumber 6" : "lines", line, dash,
                         pen.symbol ? symbol : "");
    case MARK_POINTS:
        return formatted("%s%s%s", has_bars ? "yerrorbars" : "points", line, symbol);
    case MARK_BAND:
        return "filledcurves fc '#DDDDDD' fs solid noborder";
    case MARK_CELLS:
        return "boxxyerror lc palette lw 0.4 fs solid";
    default:
        return formatted("vectors nohead%s", line);
    }
}

static const char *columns_of(const struct writer *w, const struct series *series,
                              const struct placement *place, const char *part) {
    const struct figure_data *data = w->data;
    const size_t x_span = data->x_span_column;
    const size_t y_span = data->y_span_column;
    const char *x = series->x_is_measured ? formatted("(%.3g)", series->points[0].x)
                                          : formatted("%d", X_COLUMN);
    const char *y = formatted(w->figure->pins_outliers ? "(pin(at(%s,%zu)))" : "(at(%s,%zu))", part,
                              place->y_column);
    switch (series->kind) {
    case MARK_BAND:
        return formatted("%s:(at(%s,%zu)):%zu", x, part, y_span, y_span + 1);
    case MARK_CELLS:
        return formatted("%s:%s:%zu:%zu:%zu:%zu:%zu", x, y, x_span, x_span + 1, y_span, y_span + 1,
                         data->z_column);
    case MARK_SEGMENTS:
        return formatted("%zu:(at(%s,%zu)):($%zu-$%zu):($%zu-$%zu)", x_span, part, y_span,
                         x_span + 1, x_span, y_span + 1, y_span);
    default:
        return place->has_bars ? formatted("%s:%s:%zu:%zu", x, y, y_span, y_span + 1)
                               : formatted("%s:%s", x, y);
    }
}

/* A terminal has no colours: there a map shows the sign and size of each cell as a letter. */
static const char *sketch_of_cells(const struct writer *w, const struct placement *place) {
    return formatted("data skip 1 using 2:(at(%zu,3)):(z = $%zu / %s, z < -0.5 ? '=' : z < -0.1 ? "
                     "'-' : z < 0.1 ? '.' : z < 0.5 ? '+' : '#') "
                     "with labels title '= - . + #  from -%s to %s'",
                     place->first_part, w->data->z_column, formatted("%#.6g", w->figure->z.high),
                     number(w->figure->z.high), number(w->figure->z.high));
}

static void write_plot(struct writer *w, size_t index) {
    const struct panel *panel = w->figure->panels[index];
    struct text plots = {0};
    for (size_t i = 0; i < panel->series_count; i++) {
        const struct series *series = panel->series[i];
        const struct placement *place = &w->data->placements[index][i];
        if (place->last_part < place->first_part ||
            (w->is_sketch && (series->kind == MARK_BAND || series->kind == MARK_SEGMENTS))) {
            continue;
        }
        const bool is_broken = place->last_part > place->first_part;
        const char *loop =
            is_broken ? formatted("for [part=%zu:%zu] ", place->first_part, place->last_part) : "";
        const char *name = lettered_text(on_one_line(series->name), w->lettering);
        const char *title = !w->is_sketch ? "notitle"
                            : is_broken   ? formatted("lt %zu title (part > %zu ? '' : %s)", i + 1,
                                                      place->first_part, name)
                                          : formatted("lt %zu title %s", i + 1, name);
        text_add_item(
            &plots, ", \\\n     ",
            w->is_sketch && series->kind == MARK_CELLS
                ? sketch_of_cells(w, place)
                : formatted("%sdata skip 1 using %s with %s %s", loop,
                            columns_of(w, series, place,
                                       is_broken ? "part" : formatted("%zu", place->first_part)),
                            style_of(w, series->kind, series->pen, place->has_bars), title));
    }
    const char *nothing = plots.length ? "" : "NaN notitle";
    for (size_t i = 0; index == 0 && !w->is_sketch && i < w->figure->legend_count; i++) {
        const struct legend_entry *entry = &w->figure->legend[i];
        const char *style =
            entry->kind == MARK_BAND
                ? "boxes fc '#DDDDDD' fs solid noborder"
                : style_of(w, entry->kind == MARK_SEGMENTS ? MARK_LINE : entry->kind, entry->pen,
                           false);
        text_add_item(&plots, ", \\\n     ",
                      formatted("keyentry with %s title %s", style,
                                lettered_text(fitted_text(entry->text, w->layout.width - 1.6),
                                              w->lettering)));
    }
    text_add_format(&w->out, "plot %s%s%s\n", nothing, *nothing && plots.length ? ", " : "",
                    text_string(&plots));
}

static void write_notes(struct writer *w, const struct panel *panel, struct scale y) {
    const struct frame frame = {w->x, y, w->figure->x.is_inverse, w->layout.panel_width,
                                w->layout.panel_height};
    const struct plot_point **places = place_notes(panel, &frame);
    for (size_t i = 0; i < panel->note_count; i++) {
        const struct note *note = &panel->notes[i];
        if (places[i]) {
            WRITE(w, "note", "text", lettered_text(note->text, w->lettering), "x",
                  number_text(places[i]->x, 5), "y", number_text(places[i]->y, 5), "box",
                  note->curve && !w->is_sketch ? " boxed" : "");
        }
    }
}

static const char *sketch_title(const struct figure *figure, const struct panel *panel) {
    const char *const parts[] = {
        figure->title, panel->title, figure->z.label ? plain_label(figure->z.label) : NULL,
        formatted("%s against %s", plain_label(y_axis_of(figure, panel)->label),
                  plain_label(figure->x.label))};
    struct text title = {0};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i]) {
            text_add_item(&title, "; ", on_one_line(parts[i]));
        }
    }
    return title.data;
}

static void write_panel(struct writer *w, size_t index) {
    const struct figure *figure = w->figure;
    const struct panel *panel = figure->panels[index];
    const struct box box = panel_box(&w->layout, index);
    const int ticks = w->layout.panel_height > 4 ? 7 : 5;
    const struct scale y = y_scale(figure, panel, ticks);
    const bool is_lowest = w->is_sketch || index + w->layout.columns >= figure->panel_count;
    const bool shows_y = w->is_sketch || !figure->y.label || index % w->layout.columns == 0;
    if (w->is_sketch) {
        text_add_format(&w->out, "set title %s\n", gnuplot_string(sketch_title(figure, panel)));
    } else {
        WRITE(w, "panel", "left", across(w, box.left), "right", across(w, box.right), "bottom",
              upward(w, box.bottom), "top", upward(w, box.top));
        if (panel->title) {
            WRITE(w, "panel_title", "text",
                  lettered_text(fitted_text(panel->title, w->layout.panel_width + 0.4),
                                w->lettering));
        }
        if (!figure->y.label || index == 0) {
            const struct box *span = figure->y.label ? &w->layout.panels : &box;
            WRITE(w, "shared_y_label", "text",
                  lettered_label(y_axis_of(figure, panel)->label, w->lettering), "left",
                  across(w, box.left - 1.42), "middle", upward(w, (span->bottom + span->top) / 2));
        }
    }
    if (!figure->y.label || index == 0) {
        write_scale(w, "y", y, ticks);
    }
    if (figure->pins_outliers && index == 0) {
        WRITE(w, "pin", "low", number(y.low), "high", number(y.high));
    }
    text_add_format(&w->out, "set format x %s; set format y %s; set xlabel %s offset 0,0.5\n",
                    is_lowest ? "x_format" : "''", shows_y ? "y_format" : "''",
                    is_lowest && !w->is_sketch ? lettered_label(figure->x.label, w->lettering)
                                               : "''");
    write_notes(w, panel, y);
    write_plot(w, index);
}

static void write_surroundings(struct writer *w) {
    const struct figure *figure = w->figure;
    const struct layout *layout = &w->layout;
    const struct box *panels = &layout->panels;
    if (layout->title) {
        WRITE(w, "title", "text",
              w->lettering == LETTERING_LATEX
                  ? gnuplot_string(formatted("\\parbox[t]{%gcm}{\\centering{}%s}", layout->width,
                                             escape_latex(layout->title)))
                  : gnuplot_string(layout->title),
              "top", upward(w, layout->height - 0.3));
    }
    if (figure->legend_count > 0) {
        WRITE(w, "legend", "left", across(w, 0.3), "top", upward(w, layout->legend_top), "rows",
              formatted("%zu", layout->legend_rows));
    }
    if (figure->z.label) {
        const double height = fmin(panels->top - panels->bottom, 6);
        const double middle = (panels->top + panels->bottom) / 2;
        WRITE(w, "colour_scale", "low", number(figure->z.low), "high", number(figure->z.high),
              "step", number(figure->z.high / 2), "left", across(w, panels->right + 0.2), "bottom",
              upward(w, middle - height / 2), "width", across(w, 0.25), "height", upward(w, height),
              "text", lettered_label(figure->z.label, w->lettering), "label_left",
              across(w, layout->width - 0.3), "middle", upward(w, middle));
    }
    if (figure->has_zero_line) {
        WRITE(w, "zero_line");
    }
    if (figure->has_diagonal) {
        WRITE(w, "diagonal");
    }
}

const char *gnuplot_script(const struct figure *figure, const struct figure_data *data,
                           const char *terminal, const char *csv_name, const char *output_name) {
    struct writer writer = {.figure = figure,
                            .data = data,
                            .layout = lay_out(figure),
                            .is_sketch = is_same(terminal, "sketch")};
    struct writer *w = &writer;
    const double width = w->layout.width;
    const double height = w->layout.height;
    const int ticks = w->layout.panel_width > 10 ? 10 : 6;
    w->lettering = w->is_sketch               ? LETTERING_PLAIN
                   : is_same(terminal, "tex") ? LETTERING_LATEX
                                              : LETTERING_ENHANCED;
    w->x = x_scale(figure, ticks);

    /* After "./" a leading < or | is a letter, not a pipe. */
    WRITE(w, "opening", "data", gnuplot_string(formatted("./%s", csv_name)));
    WRITE(
        w, terminal, "width", number_text(width, 4), "height", number_text(height, 4), "lines",
        formatted("%zu", (figure->panel_count > 1 ? 20 : 28) + figure->panels[0]->series_count / 2),
        "width_96", formatted("%.0f", width / 2.54 * 96), "height_96",
        formatted("%.0f", height / 2.54 * 96), "width_300", formatted("%.0f", width / 2.54 * 300),
        "height_300", formatted("%.0f", height / 2.54 * 300));
    if (!w->is_sketch) {
        WRITE(w, "frame", "output", gnuplot_string(formatted("./%s", output_name)), "pointsize",
              is_same(terminal, "svg") ? "0.65" : "0.55");
        write_surroundings(w);
    }
    write_scale(w, "x", w->x, ticks);
    if (figure->x.is_inverse) {
        WRITE(w, "inverse_x");
    }
    const bool is_multiplot = figure->panel_count > 1 && !w->is_sketch;
    text_add(&w->out, is_multiplot ? "set multiplot\n" : "");
    for (size_t i = 0; i < figure->panel_count; i++) {
        if (i > 0 && is_multiplot) {
            WRITE(w, "next_panel");
        }
        write_panel(w, i);
    }
    text_add(&w->out, is_multiplot ? "unset multiplot\n" : "");
    return w->out.data;
}
