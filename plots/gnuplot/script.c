#include "plots/gnuplot/script.h"

#include "plots/gnuplot/layout/arrangement.h"
#include "plots/gnuplot/plot_command.h"
#include "plots/gnuplot/quoting.h"
#include "tables/text/escape.h"
#include "tables/text/number.h"
#include "tables/text/template.h"

#include <math.h>

struct writer {
    struct text out;
    const struct figure *figure;
    const struct layout *layout;
    const struct placed_labels *labels;
    struct plot_request plots;
    enum lettering lettering;
    bool is_sketch;
};

#define WRITE(writer, ...) text_add(&(writer)->out, FILL("plots/gnuplot/script.txt", __VA_ARGS__))

static const char *number(double value) {
    return number_text(value, 8);
}

/* A place or a size on the page, from cm. */
static const char *on_page(const struct writer *w, double across, double upward) {
    return formatted("screen %.4f,%.4f", across / w->layout->width, upward / w->layout->height);
}

static double points_of(struct font font) {
    return round(font.size / CM_PER_POINT);
}

/* `top` is that of the first line. `alignment` is left or center. */
static void write_lines(struct writer *w, struct words lines, struct font font, double across,
                        double top, const char *alignment) {
    for (size_t i = 0; i < lines.count; i++) {
        WRITE(w, "text", "text", lettered_text(lines.item[i], w->lettering, points_of(font)),
              "place", on_page(w, across, top - ((double)i + 0.5) * line_height(font)), "alignment",
              alignment, "size", number(points_of(font)));
    }
}

static void write_axis_label(struct writer *w, const char *markup, double across, double upward,
                             bool is_upright) {
    WRITE(w, "axis_label", "text", lettered_label(markup, w->lettering), "place",
          on_page(w, across, upward), "turn", is_upright ? " rotate by 90" : "");
}

static void write_scale(struct writer *w, const char *axis, const struct ticks *ticks) {
    const char *format = w->is_sketch ? "%g" : ticks->format;
    WRITE(w,
          ticks->scale.linear_within > 0 ? "symlog_scale"
          : ticks->scale.is_log          ? "log_scale"
                                         : "linear_scale",
          "axis", axis, "width", formatted("%#.6g", ticks->scale.linear_within), "low",
          number(ticks->scale.low), "high", number(ticks->scale.high), "ticks", ticks->list,
          "format",
          w->lettering == LETTERING_LATEX
              ? formatted("\\fontsize{%g}{10}\\selectfont$%s$", points_of(w->layout->small), format)
              : format);
}

static void write_sample(struct writer *w, const struct legend_entry *entry, double left,
                         double middle, double width) {
    const double band_height = 0.24;
    if (entry->kind == MARK_LINE || entry->kind == MARK_SEGMENTS) {
        WRITE(w, "line_sample", "from", on_page(w, left, middle), "to",
              on_page(w, left + width, middle), "options", line_options(entry->pen));
    }
    if (entry->kind == MARK_OFF_SCALE) {
        WRITE(w, "arrow_sample", "from", on_page(w, left + width / 2, middle - ARROW_LENGTH / 2),
              "to", on_page(w, left + width / 2, middle + ARROW_LENGTH / 2), "options",
              arrow_options(w->layout), "colour", entry->pen.colour);
    } else if (entry->kind == MARK_BAND) {
        WRITE(w, "band_sample", "place", on_page(w, left + width / 2, middle), "size",
              on_page(w, width, band_height), "colour", entry->pen.colour);
    } else if (entry->kind != MARK_NONE && entry->pen.symbol) {
        WRITE(w, "symbol_sample", "place", on_page(w, left + width / 2, middle), "options",
              symbol_options(entry->pen));
    }
}

static void write_legend(struct writer *w) {
    const struct legend *legend = &w->layout->legend;
    if (legend->count > 0) {
        WRITE(w, "legend");
    }
    for (size_t i = 0; i < legend->count; i++) {
        const struct placed_entry *placed = &legend->entries[i];
        const double left = w->layout->legend_left + placed->left;
        const double top = w->layout->legend_top - placed->top;
        write_sample(w, &placed->entry, left, top - line_height(legend->font) / 2,
                     placed->sample_width);
        write_lines(w, placed->lines, legend->font, left + placed->sample_width + SAMPLE_GAP, top,
                    "left");
    }
}

static void write_colour_scale(struct writer *w) {
    const struct box *panels = &w->layout->panels;
    const double height = bar_height(w->layout);
    const double middle = (panels->top + panels->bottom) / 2;
    WRITE(w, w->figure->is_z_signed ? "signed_colours" : "rising_colours");
    write_scale(w, "cb", &w->layout->z);
    WRITE(w, "colour_scale", "origin", on_page(w, panels->right + BAR_GAP, middle - height / 2),
          "size", on_page(w, BAR_WIDTH, height));
    const struct axis *z = &w->figure->z;
    WRITE(w, "axis_label", "text",
          z->is_label_plain ? lettered_text(z->label, w->lettering, points_of(w->layout->large))
                            : lettered_label(z->label, w->lettering),
          "place", on_page(w, w->layout->width - LABEL_STRIP / 2 - 0.02, middle), "turn",
          " rotate by 90");
}

/* Under the lowest row, which may be short, or under each column; but inside the page. */
static void write_x_labels(struct writer *w) {
    const double below_frame = 0.85;
    const struct layout *layout = w->layout;
    const struct figure *figure = w->figure;
    for (size_t i = 0; i == 0 || i < figure->columns; i++) {
        const char *label = x_axis_of(figure, figure->panels[i])->label;
        const double half = markup_width(label, layout->large) / 2;
        const double middle =
            (panel_box(layout, i).left +
             panel_box(layout, figure->columns ? i : figure->panel_count - 1).right) /
            2;
        write_axis_label(w, label, fmin(fmax(middle, half), layout->width - half),
                         layout->panels.bottom - below_frame, false);
    }
}

static void write_surroundings(struct writer *w) {
    const struct layout *layout = w->layout;
    write_lines(w, layout->title, layout->large, layout->width / 2, layout->height - 0.08,
                "center");
    write_x_labels(w);
    if (w->figure->y.label) {
        write_axis_label(w, w->figure->y.label,
                         layout->panels.left - layout->y_margin + LABEL_STRIP / 2,
                         (layout->panels.bottom + layout->panels.top) / 2, true);
    }
    if (w->figure->z.label) {
        write_colour_scale(w);
    }
    write_legend(w);
}

static void write_curve_labels(struct writer *w, const struct placed_labels *labels) {
    for (size_t i = 0; i < labels->count; i++) {
        const struct placed_label *label = &labels->item[i];
        const char *place = formatted("%s,%s", number_text(label->x, 6), number_text(label->y, 6));
        const bool is_slanted = label->angle != 0 && !w->is_sketch;
        if (is_slanted) {
            struct text corners = {0};
            for (size_t j = 0; j <= 4; j++) {
                text_add_item(&corners, " to ",
                              formatted("%s,%s", number_text(label->corners[j % 4][0], 6),
                                        number_text(label->corners[j % 4][1], 6)));
            }
            WRITE(w, "slanted_gap", "corners", text_string(&corners));
        } else if (!w->is_sketch) {
            WRITE(w, "label_gap", "place", place, "size",
                  on_page(w, label->width, 0.85 * label->height));
        }
        WRITE(w, "text", "text",
              lettered_text(label->text, w->lettering, points_of(w->layout->small)), "place", place,
              "alignment",
              is_slanted ? formatted("center front rotate by %.1f", label->angle) : "center front",
              "size", number(points_of(w->layout->small)));
    }
}

static const char *sketch_title(const struct figure *figure, const struct panel *panel) {
    const char *const parts[] = {figure->title, panel->title, panel->note,
                                 figure->is_z_signed ? plain_label(figure->z.label) : NULL,
                                 formatted("%s against %s",
                                           plain_label(y_axis_of(figure, panel)->label),
                                           plain_label(x_axis_of(figure, panel)->label))};
    struct text title = {0};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        if (parts[i]) {
            text_add_item(&title, "; ", on_one_line(parts[i]));
        }
    }
    return title.data;
}

static void write_frame(struct writer *w, size_t index) {
    const struct layout *layout = w->layout;
    const struct panel *panel = w->figure->panels[index];
    const struct box box = panel_box(layout, index);
    const struct words title = layout->panel_titles[index];
    WRITE(w, "panel", "left", number_text(box.left / layout->width, 4), "right",
          number_text(box.right / layout->width, 4), "bottom",
          number_text(box.bottom / layout->height, 4), "top",
          number_text(box.top / layout->height, 4));
    write_lines(w, title, layout->small, box.left,
                box.top + 0.05 + (double)title.count * line_height(layout->small), "left");
    if (!w->figure->y.label) {
        write_axis_label(w, panel->y.label, box.left - layout->y_margin + LABEL_STRIP / 2,
                         (box.bottom + box.top) / 2, true);
    }
    for (size_t i = 0; i < panel->shade_count; i++) {
        WRITE(w, "shade", "from", number(panel->shades[i].x_low), "to",
              number(panel->shades[i].x_high), "colour", panel->shades[i].colour);
    }
    if (w->figure->has_zero_line) {
        WRITE(w, "zero_line");
    }
}

static void write_panel(struct writer *w, size_t index) {
    const struct figure *figure = w->figure;
    const struct ticks *y = &w->layout->y[index];
    const bool is_lowest = w->is_sketch || index + w->layout->columns >= figure->panel_count;
    const bool shows_y = w->is_sketch || has_y_numbers(figure, w->layout, index);
    if (w->is_sketch) {
        WRITE(w, "sketch_title", "text",
              gnuplot_string(sketch_title(figure, figure->panels[index])));
    } else {
        write_frame(w, index);
    }
    if (!figure->y.label || index == 0 ||
        figure->panels[index]->y_limit != figure->panels[index - 1]->y_limit) {
        write_scale(w, "y", y);
    }
    if (index == 0 || figure->columns > 1) {
        write_scale(w, "x", &w->layout->x[index]);
    }
    if (index == 0 && figure->x.is_inverse) {
        WRITE(w, "inverse_x", "offset", number(figure->x.inverse_offset));
    }
    WRITE(w, "tick_labels", "x", is_lowest ? "x_format" : "''", "y", shows_y ? "y_format" : "''");
    write_curve_labels(w, &w->labels[index]);
    text_add(&w->out, plot_command(&w->plots, index));
}

/* Where symbols of the usual size would run together. */
static double symbol_shrinkage(const struct writer *w) {
    const double most_per_square_cm = 30;
    const struct panel *panel = w->figure->panels[0];
    double count = 0;
    for (size_t i = 0; i < panel->series_count; i++) {
        count += panel->series[i]->kind == MARK_POINTS ? (double)panel->series[i]->count : 0;
    }
    return count > most_per_square_cm * w->layout->panel_width * w->layout->panel_height ? 0.8 : 1;
}

static void write_opening(struct writer *w, const char *terminal, const char *csv_name,
                          const char *output_name) {
    const double width = w->layout->width;
    const double height = w->layout->height;
    /* After "./" a leading < or | is a letter, not a pipe. */
    WRITE(w, "opening", "data", gnuplot_string(formatted("./%s", csv_name)));
    if (reads_by_rows(w->plots.data)) {
        WRITE(w, "by_rows");
    }
    WRITE(w, terminal, "width", number_text(width, 4), "height", number_text(height, 4), "lines",
          formatted("%zu", (w->figure->panel_count > 1 ? 20 : 28) +
                               w->figure->panels[0]->series_count / 2),
          "width_96", formatted("%.0f", width / 2.54 * 96), "height_96",
          formatted("%.0f", height / 2.54 * 96), "width_300", formatted("%.0f", width / 2.54 * 300),
          "height_300", formatted("%.0f", height / 2.54 * 300));
    if (!w->is_sketch) {
        WRITE(w, "frame", "output", gnuplot_string(formatted("./%s", output_name)), "symbol_size",
              number_text((is_same(terminal, "svg") ? 0.65 : 0.55) * symbol_shrinkage(w), 2),
              "size", number(points_of(w->layout->small)));
        write_surroundings(w);
    }
}

static void mention_crowding(const struct figure *figure, const struct layout *layout,
                             const char *name) {
    if (layout->width > SINGLE_WIDTH && !figure->is_double_width) {
        inform("%s is drawn at double width, since one column has no room for it", name);
    }
    if (layout->unlisted > 0) {
        notify("the legend of %s has no room for %zu of its entries; its CSV file names every "
               "series. Draw fewer, or "
               "give several sources one name with --label",
               name, layout->unlisted);
    }
}

const char *gnuplot_script(const struct figure *figure, const struct figure_data *data,
                           const char *terminal, const char *csv_name, const char *output_name) {
    const bool is_sketch = is_same(terminal, "sketch");
    const bool is_tex = is_same(terminal, "tex");
    const struct arrangement done = arrange(figure, is_tex ? FACE_TEX : FACE_SANS, !is_sketch);
    struct writer writer = {.figure = &done.figure,
                            .layout = &done.layout,
                            .labels = done.labels,
                            .plots = {&done.figure, data, &done.layout, is_sketch},
                            .lettering = is_sketch ? LETTERING_PLAIN
                                         : is_tex  ? LETTERING_LATEX
                                                   : LETTERING_ENHANCED,
                            .is_sketch = is_sketch};
    struct writer *w = &writer;
    const bool is_multiplot = figure->panel_count > 1 && !is_sketch;
    if (!is_sketch) {
        mention_crowding(figure, &done.layout, output_name);
    }
    if (data->off_log_scale > 0) {
        notify("%s%s%zu points are not drawn, because a log axis has no place for zero or less",
               output_name, is_sketch ? "" : ": ", data->off_log_scale);
    }
    write_opening(w, terminal, csv_name, output_name);
    text_add(&w->out, is_multiplot ? "set multiplot\n" : "");
    for (size_t i = 0; i < figure->panel_count; i++) {
        if (i > 0) {
            WRITE(w, "next_panel");
        }
        write_panel(w, i);
    }
    text_add(&w->out, is_multiplot ? "unset multiplot\n" : "");
    WRITE(w, "closing");
    return w->out.data;
}
