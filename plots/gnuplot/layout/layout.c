#include "plots/gnuplot/layout/layout.h"

#include "tables/text/markup.h"

#include <math.h>

#define EDGE 0.1 /* around all */
/* Below the lowest frame. It has room for a label's subscript of a subscript in Nimbus Sans, which
 * hangs lower than in Liberation Sans, and for cairo's rounding of the page down to whole points.
 */
#define X_MARGIN 1.22
#define X_TICK_STRIP 0.6
#define PART_GAP 0.2
#define LEAST_PANEL_WIDTH 1.7

/* An axis label may be this much longer than its frame before it would meet its neighbour's. */
#define LABEL_OVERHANG 0.3

/* What is given up, step by step, to fit a crowded figure on its page. */
static const struct thrift {
    double points; /* of the small type */
    double least_panel_height;
} thrifts[] = {{9, 2.4}, {8, 1.9}, {7, 1.2}, {7, 0.9}};

struct attempt {
    const struct figure *figure;
    enum typeface face;
    double width;
    size_t columns;
    const struct thrift *thrift;
    size_t listed; /* entries of the legend */
};

bool has_y_numbers(const struct figure *figure, const struct layout *layout, size_t index) {
    return !figure->y.label || index % layout->columns == 0 ||
           figure->panels[index]->y_limit != figure->panels[index - 1]->y_limit;
}

double bar_height(const struct layout *layout) {
    const double longest = 6;
    return fmin((double)layout->rows * (layout->panel_height + layout->row_gap) - layout->row_gap,
                longest);
}

/* Those of an earlier panel, if it has the same scale. Returns the width of the widest label. */
static double set_ticks(const struct figure *figure, struct layout *layout,
                        enum direction direction) {
    struct ticks *ticks = direction == ACROSS ? layout->x : layout->y;
    double widest = 0;
    for (size_t i = 0; i < figure->panel_count; i++) {
        const struct panel *panel = figure->panels[i];
        size_t same = 0;
        while (same < i &&
               (direction == ACROSS
                    ? figure->panels[same]->x != panel->x
                    : !figure->y.label || figure->panels[same]->y_limit != panel->y_limit)) {
            same++;
        }
        ticks[i] = same < i
                       ? ticks[same]
                       : ticks_for(figure, panel, direction,
                                   direction == ACROSS ? layout->panel_width : layout->panel_height,
                                   layout->small);
        widest = fmax(widest, ticks[i].widest);
    }
    return widest;
}

/* The ticks depend on the frames' size and that on the ticks, so this is done more than once. */
static void set_widths(const struct figure *figure, struct layout *layout) {
    const double overhang = set_ticks(figure, layout, ACROSS) / 2;
    const double numbers = set_ticks(figure, layout, UPWARD) + TICK_GAP;
    if (figure->z.label) {
        layout->z = ticks_for(figure, NULL, COLOURS, bar_height(layout), layout->small);
    }
    const double colour_scale = BAR_GAP + BAR_WIDTH + TICK_GAP + LABEL_STRIP + layout->z.widest;
    layout->y_margin = fmax(layout->y_margin, LABEL_STRIP + numbers);
    double left_of_frame = overhang;
    for (size_t i = 0; i < figure->panel_count; i++) {
        if (i % layout->columns > 0 && has_y_numbers(figure, layout, i)) {
            left_of_frame = figure->y.label ? fmax(overhang, numbers) : layout->y_margin;
        }
    }
    layout->column_gap = fmax(layout->column_gap, PART_GAP + overhang + left_of_frame);
    layout->panels.left = fmax(layout->panels.left, fmax(layout->y_margin, overhang) + EDGE / 2);
    layout->panels.right = fmin(layout->panels.right,
                                layout->width - (figure->z.label ? colour_scale : overhang + EDGE));
    layout->panel_width = (layout->panels.right - layout->panels.left + layout->column_gap) /
                              (double)layout->columns -
                          layout->column_gap;
}

const char *panel_letter(size_t index) {
    enum { LETTERS = 26 };
    const char last = (char)('a' + index % LETTERS);
    return index < LETTERS
               ? formatted("(%c)", last)
               : formatted("(%c%c)", (char)('a' + (index / LETTERS - 1) % LETTERS), last);
}

/* A note shares the last line of the title if it fits there. It breaks only after its commas. */
static void add_note(struct words *lines, const char *note, struct font font, double width) {
    const struct words parts = split_escaped(note, ',');
    const char *whole =
        lines->count ? formatted("%s: %s", lines->item[lines->count - 1], note) : NULL;
    if (whole && text_width(whole, font) <= width) {
        lines->item[lines->count - 1] = formatted("%s", whole);
        return;
    }
    for (size_t i = 0; i < parts.count; i++) {
        const char *part = formatted("%s%s", parts.item[i], i + 1 < parts.count ? "," : "");
        char *longer =
            i > 0 && lines->count ? formatted("%s%s", lines->item[lines->count - 1], part) : NULL;
        if (longer && text_width(longer, font) <= width) {
            lines->item[lines->count - 1] = longer;
            continue;
        }
        const struct words more = wrapped_text(part + (*part == ' '), font, width);
        for (size_t j = 0; j < more.count; j++) {
            APPEND(lines->item, lines->count) = more.item[j];
        }
    }
}

/* Returns the height that they need. */
static double wrap_panel_titles(const struct figure *figure, struct layout *layout) {
    const size_t span = figure->columns ? figure->columns : 1;
    const double width =
        (double)span * (layout->panel_width + layout->column_gap) - layout->column_gap;
    size_t most = 0;
    for (size_t i = 0; i < figure->panel_count; i += span) {
        struct text title = {0};
        text_add(&title, figure->panel_count > span ? panel_letter(i / span) : "");
        if (figure->panels[i]->title) {
            text_add_item(&title, " ", figure->panels[i]->title);
        }
        layout->panel_titles[i] =
            title.length ? wrapped_text(title.data, layout->small, width) : (struct words){0};
        if (figure->panels[i]->note) {
            add_note(&layout->panel_titles[i], figure->panels[i]->note, layout->small, width);
        }
        most = layout->panel_titles[i].count > most ? layout->panel_titles[i].count : most;
    }
    return most ? (double)most * line_height(layout->small) + 0.08 : 0;
}

static double usual_panel_height(const struct figure *figure, const struct layout *layout) {
    const double usual = figure->panel_height > 0 ? figure->panel_height
                         : layout->rows > 1
                             ? (layout->width > SINGLE_WIDTH && layout->columns < 3 ? 4.2 : 3.2)
                         : layout->panel_width > SINGLE_WIDTH ? 8
                                                              : 5.4;
    return figure->is_square     ? layout->panel_width
           : layout->columns > 1 ? fmin(usual, 1.1 * layout->panel_width)
                                 : usual;
}

/* So that no label of an upright axis is longer than the room beside it. */
static double height_for_labels(const struct figure *figure, const struct layout *layout) {
    double shared = !figure->z.label ? 0
                                     : (figure->z.is_label_plain ? text_width : markup_width)(
                                           figure->z.label, layout->large);
    double own = 0;
    for (size_t i = 0; i < figure->panel_count; i++) {
        double *longest = figure->y.label ? &shared : &own;
        *longest = fmax(*longest,
                        markup_width(y_axis_of(figure, figure->panels[i])->label, layout->large));
    }
    return fmax(own, (shared + layout->row_gap) / (double)layout->rows - layout->row_gap) -
           LABEL_OVERHANG / (double)layout->rows;
}

static struct legend legend_within(const struct attempt *attempt, double width, struct font font) {
    const struct figure *figure = attempt->figure;
    struct legend_entry *entries = KEEP(struct legend_entry, attempt->listed + 1);
    for (size_t i = 0; i < attempt->listed; i++) {
        entries[i] = figure->legend[i];
    }
    const size_t unlisted = figure->legend_count - attempt->listed;
    entries[attempt->listed] =
        (struct legend_entry){formatted("and %zu more", unlisted), MARK_NONE};
    return arrange_legend(entries, attempt->listed + (unlisted > 0), width, font);
}

static void set_heights(const struct attempt *attempt, struct layout *layout, double title_strip) {
    const size_t filled = attempt->figure->panel_count % layout->columns;
    const double rows =
        (double)layout->rows * (layout->panel_height + layout->row_gap) - layout->row_gap;
    const double cell_left = layout->panels.left +
                             (double)filled * (layout->panel_width + layout->column_gap) -
                             layout->column_gap / 2;
    const double cell_right =
        attempt->figure->z.label ? layout->panels.right : layout->width - EDGE;
    layout->legend = legend_within(attempt, layout->width - 2 * EDGE, layout->small);
    const struct legend in_cell =
        filled ? legend_within(attempt, cell_right - cell_left, layout->small) : layout->legend;
    const double cell_height = layout->panel_height + layout->row_gap - X_TICK_STRIP - PART_GAP +
                               (attempt->figure->z.label ? 0 : X_TICK_STRIP);
    const bool is_in_cell = filled && in_cell.height - cell_height < layout->legend.height;
    const double below = is_in_cell ? fmax(0, in_cell.height - cell_height) : 0;
    layout->panels.bottom = X_MARGIN + below;
    layout->panels.top = layout->panels.bottom + rows;
    layout->height = layout->panels.top + fmax(title_strip, PART_GAP);
    if (is_in_cell) {
        layout->legend = in_cell;
        layout->legend_left =
            cell_left + fmin(layout->column_gap / 2, cell_right - cell_left - in_cell.width);
        layout->legend_top = layout->panels.bottom + layout->panel_height + layout->row_gap -
                             X_TICK_STRIP - PART_GAP;
    } else if (layout->legend.count > 0) {
        layout->legend_left =
            fmin(layout->panels.left, layout->width - EDGE - layout->legend.width);
        layout->height = layout->legend_top = layout->height + EDGE + layout->legend.height;
    }
    layout->height +=
        EDGE +
        (layout->title.count ? EDGE + (double)layout->title.count * line_height(layout->large) : 0);
}

/* Each line break of the user's is kept. */
static struct words wrapped_title(const char *title, struct font font, double width) {
    struct words lines = {0};
    while (title && *title) {
        const size_t length = strcspn(title, "\n");
        const struct words more = wrapped_text(copy_of_bytes(title, length), font, width);
        for (size_t i = 0; i < more.count; i++) {
            APPEND(lines.item, lines.count) = more.item[i];
        }
        title += length + (title[length] == '\n');
    }
    return lines;
}

static bool try_layout(const struct attempt *attempt, struct layout *layout) {
    enum { ROUNDS = 3 };
    const struct figure *figure = attempt->figure;
    *layout = (struct layout){
        .width = attempt->width,
        .columns = attempt->columns,
        .rows = (figure->panel_count + attempt->columns - 1) / attempt->columns,
        .large = {attempt->face, (attempt->face == FACE_TEX ? 9 : 10) * CM_PER_POINT},
        .small = {attempt->face, attempt->thrift->points * CM_PER_POINT},
        .panel_titles = KEEP(struct words, figure->panel_count),
        .x = KEEP(struct ticks, figure->panel_count),
        .y = KEEP(struct ticks, figure->panel_count),
        .panels.right = attempt->width,
        .panel_width = (attempt->width - 2) / (double)attempt->columns,
        .unlisted = figure->legend_count - attempt->listed};
    layout->title = wrapped_title(figure->title, layout->large, layout->width - 2 * EDGE);
    layout->panel_height = usual_panel_height(figure, layout);
    for (int i = 0; i < ROUNDS; i++) {
        set_widths(figure, layout);
        if (layout->panel_width < LEAST_PANEL_WIDTH) {
            return false;
        }
        const double title_strip = wrap_panel_titles(figure, layout);
        layout->row_gap = title_strip + PART_GAP;
        const double least =
            fmax(height_for_labels(figure, layout),
                 figure->is_square ? layout->panel_width : attempt->thrift->least_panel_height);
        layout->panel_height = fmax(least, usual_panel_height(figure, layout));
        set_heights(attempt, layout, title_strip);
        const double excess = layout->height - GREATEST_HEIGHT + EDGE / 2;
        if (excess > 0) {
            layout->panel_height =
                fmax(least, layout->panel_height - excess / (double)layout->rows);
            set_heights(attempt, layout, title_strip);
        }
    }
    return layout->height <= GREATEST_HEIGHT;
}

static bool find_layout(struct attempt attempt, struct layout *layout) {
    const size_t panels = attempt.figure->panel_count;
    const size_t fixed = attempt.figure->columns;
    for (attempt.thrift = thrifts; attempt.thrift < thrifts + COUNT_OF(thrifts); attempt.thrift++) {
        for (attempt.columns = fixed                                        ? fixed
                               : attempt.width > SINGLE_WIDTH && panels > 1 ? 2
                                                                            : 1;
             attempt.columns <= (fixed ? fixed : panels) &&
             (double)attempt.columns * LEAST_PANEL_WIDTH < attempt.width;
             attempt.columns++) {
            if (try_layout(&attempt, layout)) {
                return true;
            }
        }
    }
    return false;
}

struct layout lay_out(const struct figure *figure, enum typeface face) {
    struct attempt attempt = {figure, face, figure->is_double_width ? DOUBLE_WIDTH : SINGLE_WIDTH,
                              .listed = figure->legend_count};
    struct layout layout;
    while (!find_layout(attempt, &layout)) {
        if (figure->may_widen && attempt.width < DOUBLE_WIDTH) {
            attempt.width = DOUBLE_WIDTH;
        } else if (attempt.listed > 0) {
            attempt.listed = attempt.listed * 3 / 4;
        } else {
            fail("%zu panels with these titles do not fit a page; draw fewer, shorten the titles, "
                 "or use --width double",
                 figure->panel_count);
        }
    }
    return layout;
}

struct box panel_box(const struct layout *layout, size_t index) {
    const size_t row = index / layout->columns;
    const double left = layout->panels.left + (double)(index % layout->columns) *
                                                  (layout->panel_width + layout->column_gap);
    const double top = layout->panels.top - (double)row * (layout->panel_height + layout->row_gap);
    return (struct box){left, left + layout->panel_width, top - layout->panel_height, top};
}
