#include "plots/gnuplot/layout.h"

#include "tables/escape.h"

#include <math.h>

/* For type of 9 and 10 pt. */
#define LETTER_WIDTH 0.16
#define LINE_HEIGHT 0.42
#define LEGEND_SAMPLE 1.35
#define Y_LABELS 1.7
#define X_LABELS 1.15

static const char *after_characters(const char *text, size_t count) {
    for (; *text && count > 0; count--) {
        text += utf8_character_length(text);
    }
    return text;
}

const char *fitted_text(const char *text, double width) {
    const char *line = on_one_line(text);
    const size_t room = (size_t)(width / LETTER_WIDTH);
    const size_t length = display_width(line);
    if (length <= room) {
        return line;
    }
    return formatted("%.*s…%s", (int)(after_characters(line, room / 2) - line), line,
                     after_characters(line, length - room / 2 + 1));
}

static const char *wrapped(const char *text, size_t room, size_t *lines) {
    char *copy = formatted("%s", as_valid_utf8(text));
    char *start = copy;
    char *space = NULL;
    *lines = 1;
    for (char *c = copy; *c; c++) {
        space = *c == ' ' ? c : space;
        if (*c == '\n' || (space && (size_t)(c - start) > room)) {
            start = *c == '\n' ? c : space;
            *start = '\n';
            space = NULL;
            ++*lines;
        }
    }
    return copy;
}

static size_t legend_rows(const struct figure *figure, double width) {
    double widest = 0;
    for (size_t i = 0; i < figure->legend_count; i++) {
        widest = fmax(widest,
                      LEGEND_SAMPLE + LETTER_WIDTH * (double)display_width(figure->legend[i].text));
    }
    const size_t columns = widest > 0 && widest < width ? (size_t)(width / widest) : 1;
    return (figure->legend_count + columns - 1) / columns;
}

struct layout lay_out(const struct figure *figure) {
    struct layout layout = {.width = figure->is_double_width ? DOUBLE_WIDTH : SINGLE_WIDTH};
    size_t title_lines = 0;
    layout.title =
        figure->title
            ? wrapped(figure->title, (size_t)(layout.width / (1.15 * LETTER_WIDTH)), &title_lines)
            : NULL;
    layout.columns = figure->is_double_width && figure->panel_count > 1 ? 2 : 1;
    layout.rows = (figure->panel_count + layout.columns - 1) / layout.columns;
    layout.legend_rows = legend_rows(figure, layout.width - 0.5);

    const double title_strip = figure->panels[0]->title ? 0.5 : 0;
    const double usual_height = layout.rows > 1                                  ? 3.2
                                : figure->is_double_width && layout.columns == 1 ? 8
                                                                                 : 5.4;
    layout.panel_height = figure->panel_height > 0 ? figure->panel_height : usual_height;
    layout.row_gap = figure->panels[figure->panel_count - 1]->title ? 0.3 + title_strip : 0.5;
    layout.column_gap = figure->y.label ? 0.8 : Y_LABELS + 0.3;
    layout.panels = (struct box){
        Y_LABELS, layout.width - (figure->z.label ? 1.9 : 0.45), X_LABELS,
        X_LABELS + (double)layout.rows * (layout.panel_height + layout.row_gap) - layout.row_gap};
    layout.panel_width =
        (layout.panels.right - layout.panels.left + layout.column_gap) / (double)layout.columns -
        layout.column_gap;
    layout.legend_top =
        layout.panels.top + title_strip + 0.22 + LINE_HEIGHT * (double)layout.legend_rows;
    layout.height = layout.legend_top + 0.05 + (title_lines ? 0.1 + 0.48 * (double)title_lines : 0);
    return layout;
}

struct box panel_box(const struct layout *layout, size_t index) {
    const size_t row = index / layout->columns;
    const double left = layout->panels.left + (double)(index % layout->columns) *
                                                  (layout->panel_width + layout->column_gap);
    const double top = layout->panels.top - (double)row * (layout->panel_height + layout->row_gap);
    return (struct box){left, left + layout->panel_width, top - layout->panel_height, top};
}
