/* The description of a figure. Titles, names and the labels of curves are plain text, and may be a
 * user's. Axis labels are the program's own, in the markup of tables/text/markup.h. */
#ifndef AMMIX_FIGURE_H
#define AMMIX_FIGURE_H

#include "tables/text/text.h"

struct axis {
    const char *label;
    const char *name, *unit; /* of its column in the CSV */
    bool is_label_plain;     /* of a colour scale: it is a user's text, and no markup */
    bool is_log;
    bool is_inverse; /* drawn against -1 / (value + inverse_offset) */
    double inverse_offset;
    double linear_within; /* above 0 for a scale about zero that turns logarithmic beyond this */
    bool has_margin;      /* keeps the points clear of the frame, where those off the scale go */
    bool has_low, has_high;
    double low, high;
};

enum mark_kind {
    MARK_LINE,     /* broken wherever y is NaN */
    MARK_POINTS,   /* with error bars where y_low and y_high differ */
    MARK_BAND,     /* from y_low to y_high */
    MARK_CELLS,    /* rectangles, coloured by z */
    MARK_SEGMENTS, /* from (x_low, y_low) to (x_high, y_high) */
    MARK_NONE,     /* a remark in the legend */
    MARK_OFF_SCALE /* in the legend: the arrow that stands for a point beyond the scale */
};

struct pen {
    const char *colour;
    const char *dash; /* as gnuplot's dashtype */
    double width;
    int symbol;        /* as gnuplot's pointtype; on a line, 0 for none */
    const void *owner; /* whose pen it is, or NULL; only charts look at it */
    bool is_small;     /* its symbol */
};

struct plot_point {
    double x, y, z, x_low, x_high, y_low, y_high;
};

/* Stands on a curve of a family, such as one isobar, or beside a series of one point. If any finds
 * no room, the family is coloured instead, and the legend gets the keys. */
struct curve_label {
    const char *text, *key;    /* such as "1 bar" and "p = 1 bar" */
    bool may_slant;            /* along its curve, if there is no room for it level */
    const struct pen *key_pen; /* if the family has its colours already; else NULL */
};

struct series {
    const struct curve_label *label; /* or NULL; several series may share one */
    const char *name;
    enum mark_kind kind;
    struct pen pen;
    const void *source;    /* of measured points, or NULL; only charts look at it */
    bool is_coloured_by_z; /* points, on the figure's colour scale */
    bool x_is_measured;    /* one point, whose x varies from run to run: it goes into the script, so
                              that the CSV does not */
    struct plot_point *points;
    size_t count;
};

/* A strip over the whole height of a panel, behind its curves. */
struct shade {
    double x_low, x_high;
    const char *colour;
};

struct panel {
    const char *title;
    const char *note; /* plain text after the title, such as its statistics; or NULL */
    struct axis y;    /* unless the figure has one for all */
    double y_limit;   /* above 0 if that shared axis has a range of its own here, about zero */
    struct axis *x;   /* that of its column, or NULL for the figure's */
    struct series **series;
    size_t series_count;
    struct shade *shades;
    size_t shade_count;
};

struct legend_entry {
    const char *text;
    enum mark_kind kind;
    struct pen pen;
};

struct figure {
    const char *title;
    /* For its caption, in plain sentences: what it is, and then how to read it. Each may be NULL.
     */
    const char *subject, *explanation;
    size_t columns; /* above 0 for a table of panels, whose rows are titled on their first panels */
    bool is_double_width, may_widen;
    bool is_square;      /* each panel */
    double panel_height; /* cm; 0 for the usual */
    struct axis x, y, z; /* y is shared if it has a label; z is the colour scale */
    bool is_z_signed;    /* then its colours diverge from zero */
    bool has_zero_line, has_diagonal;
    unsigned faint_causes; /* a bit for each reason that a line is faint, for its chart's legend */
    bool has_left_out;     /* grey points, which the legend explains last */
    bool marks_outliers;   /* a point beyond the y range gets an arrow at the frame */
    struct panel **panels;
    size_t panel_count;
    struct legend_entry *legend;
    size_t legend_count;
};

struct panel *add_panel(struct figure *figure, const char *title);
struct series *add_series(struct panel *panel, const char *name, enum mark_kind kind,
                          struct pen pen);
struct plot_point *add_point(struct series *series, double x, double y);

const struct curve_label *new_curve_label(const char *text, const char *key);

const struct curve_label *slanting(const struct curve_label *label);

/* For one of evenly spaced guide lines. It has no key, and is left out where it finds no room. */
static inline const struct curve_label *new_guide_label(const char *text) {
    return new_curve_label(text, NULL);
}

/* So that the others lie on top of it. */
void move_last_series_back(struct panel *panel);

/* Once for each text. */
void add_to_legend(struct figure *figure, const char *text, enum mark_kind kind, struct pen pen);

/* A series that the legend shows under its name. */
struct series *add_listed_series(struct figure *figure, struct panel *panel, const char *name,
                                 enum mark_kind kind, struct pen pen);

bool has_point(const struct series *series);

/* Whether anything is drawn with a pen of that owner, or for NULL with any pen. */
bool has_point_of(const struct figure *figure, const void *owner);

static inline bool has_any_point(const struct figure *figure) {
    return has_point_of(figure, NULL);
}

/* Adds a sentence to its explanation, unless that is empty. */
void explain(struct figure *figure, const char *sentence);

static inline void set_range(struct axis *axis, double low, double high) {
    axis->has_low = axis->has_high = true;
    axis->low = low;
    axis->high = high;
}

static inline const struct axis *y_axis_of(const struct figure *figure, const struct panel *panel) {
    return figure->y.label ? &figure->y : &panel->y;
}

static inline const struct axis *x_axis_of(const struct figure *figure, const struct panel *panel) {
    return panel->x ? panel->x : &figure->x;
}

#endif
