#include "plots/charts/comparison/contours.h"

#include "plots/gnuplot/layout/scale.h"
#include "tables/text/number.h"

#include <math.h>

/* Of each sign. They run 1, 2, 5, since deviations grow quickly toward the edges of a range. */
enum { LEVELS = 4 };

/* Edge 2 n joins node n to its right neighbour, and edge 2 n + 1 to the one above it. Each crossed
 * edge is linked to another in each of the two squares beside it. */
struct crossing {
    size_t links[2];
    size_t link_count;
    bool is_drawn;
};

struct tracing {
    const struct field *field;
    double level;
    struct crossing *edges;
};

static const struct plot_point *end_of(const struct field *field, size_t edge, bool is_far) {
    return &field->nodes[edge / 2 + (!is_far ? 0 : edge % 2 ? field->columns : 1)];
}

static bool is_above(const struct tracing *tracing, const struct plot_point *node) {
    return node->z > tracing->level;
}

static void link_edges(struct tracing *tracing, size_t a, size_t b) {
    tracing->edges[a].links[tracing->edges[a].link_count++] = b;
    tracing->edges[b].links[tracing->edges[b].link_count++] = a;
}

/* Where all four sides are crossed, the mean of the corners tells which two of them are joined. */
static void cross_square(struct tracing *tracing, size_t node) {
    const struct field *field = tracing->field;
    const size_t sides[4] = {2 * node, 2 * (node + 1) + 1, 2 * (node + field->columns),
                             2 * node + 1};
    size_t crossed[4];
    size_t count = 0;
    double mean = 0;
    for (size_t i = 0; i < 4; i++) {
        const struct plot_point *ends[2] = {end_of(field, sides[i], false),
                                            end_of(field, sides[i], true)};
        mean += (ends[0]->z + ends[1]->z) / 8;
        if (is_above(tracing, ends[0]) != is_above(tracing, ends[1])) {
            crossed[count++] = sides[i];
        }
    }
    const size_t turn =
        count == 4 && (mean > tracing->level) != is_above(tracing, &field->nodes[node]);
    for (size_t i = 0; i + 1 < count && !isnan(mean); i += 2) {
        link_edges(tracing, crossed[i + turn], crossed[(i + turn + 1) % count]);
    }
}

static double between(double from, double to, double part, bool is_log) {
    return is_log ? from * pow(to / from, part) : from + part * (to - from);
}

static void add_crossing(const struct tracing *tracing, size_t edge, struct series *line) {
    const struct field *field = tracing->field;
    const struct plot_point *a = end_of(field, edge, false);
    const struct plot_point *b = end_of(field, edge, true);
    const double part = (tracing->level - a->z) / (b->z - a->z);
    add_point(line, between(a->x, b->x, part, field->is_log[0]),
              between(a->y, b->y, part, field->is_log[1]))
        ->z = tracing->level;
}

static void follow(struct tracing *tracing, size_t first, struct panel *panel) {
    const double level = tracing->level;
    const char *text = formatted("%s%s", level < 0 ? "−" : "", number_text(fabs(level), 3));
    struct series *line =
        add_series(panel, formatted("contour %s", number_text(level, 3)), MARK_LINE,
                   (struct pen){"#333333", "solid", level == 0 ? 0.7 : 0.35});
    line->label = slanting(new_guide_label(text));
    for (size_t edge = first; !tracing->edges[edge].is_drawn;) {
        struct crossing *here = &tracing->edges[edge];
        here->is_drawn = true;
        add_crossing(tracing, edge, line);
        edge = here->links[here->link_count > 1 && tracing->edges[here->links[0]].is_drawn];
    }
    if (tracing->edges[first].link_count > 1) {
        add_crossing(tracing, first, line);
    }
}

/* Open lines first, from one of their ends; what is left then are loops. */
static void add_level(struct panel *panel, const struct field *field, double level) {
    const size_t nodes = field->columns * field->rows;
    struct tracing tracing = {field, level, KEEP(struct crossing, 2 * nodes)};
    for (size_t node = 0; node + field->columns < nodes; node++) {
        if ((node + 1) % field->columns != 0) {
            cross_square(&tracing, node);
        }
    }
    for (size_t links = 1; links <= 2; links++) {
        for (size_t edge = 0; edge < 2 * nodes; edge++) {
            if (tracing.edges[edge].link_count == links && !tracing.edges[edge].is_drawn) {
                follow(&tracing, edge, panel);
            }
        }
    }
}

size_t add_contours(struct panel *panel, const struct field *field) {
    const size_t before = panel->series_count;
    const size_t nodes = field->columns * field->rows;
    double *sizes = KEEP(double, nodes);
    double largest = 0;
    for (size_t i = 0; i < nodes; i++) {
        sizes[i] = field->nodes[i].z;
        largest = fmax(largest, fabs(sizes[i]));
    }
    if (!(largest > LEAST_SCALE)) {
        return 0;
    }
    double level = round_step(symmetric_limit(sizes, nodes));
    add_level(panel, field, 0);
    for (int i = 0; i < LEVELS; i++) {
        level = round_step(level / 2.5);
        add_level(panel, field, level);
        add_level(panel, field, -level);
    }
    return panel->series_count - before;
}
