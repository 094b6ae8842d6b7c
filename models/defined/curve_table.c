#include "defined/curve_table.h"

#include <string.h>

enum { EMPTY, BEING_STORED, STORED };

/* In a tile's own variable, which runs from -1 to 1. A crossing with a smaller slope may be one of
 * a pair that the table's error makes or hides; one nearer to the edge may lie beyond it. */
#define LEAST_SLOPE 1e-3
#define EDGE_WIDTH 1e-4

static void fill_chebyshev(double u, int count, double *values) {
    values[0] = 1;
    values[1] = u;
    for (int i = 2; i < count; i++) {
        values[i] = 2 * u * values[i - 1] - values[i - 2];
    }
}

/* From 1 to -1. They include the ends, so no stretch between two tiles goes unsampled. */
static double node(int i, int count) {
    return cos(acos(-1.0) * i / (count - 1));
}

/* What the value at node i adds to each coefficient of the series through all the nodes. */
static void fill_weights(int i, int count, double *weights) {
    const int last = count - 1;
    fill_chebyshev(node(i, count), count, weights);
    for (int degree = 0; degree < count; degree++) {
        weights[degree] *= (i % last ? 2.0 : 1.0) / (degree % last ? 1 : 2) / last;
    }
}

/* The two highest degrees show it; one alone is zero in an odd or an even function. */
static bool has_converged(const struct tile *tile) {
    for (int i = 0; i < X_TERMS; i++) {
        for (int j = i < X_TERMS - 2 ? PLACE_TERMS - 2 : 0; j < PLACE_TERMS; j++) {
            if (!(fabs(tile->terms[i][j]) < TABLE_ERROR)) {
                return false;
            }
        }
    }
    return true;
}

/* Adds the series through the heights at one composition to `terms`. False at a hole. */
static bool fit_row(const struct surface *surface, const double edges[2], struct composition z,
                    double terms[PLACE_TERMS]) {
    for (int j = 0; j < PLACE_TERMS; j++) {
        const double place = edges[0] + (edges[1] - edges[0]) * (1 + node(j, PLACE_TERMS)) / 2;
        const double height = surface->height(surface->context, place, z);
        if (!isfinite(height)) {
            return false;
        }
        double weights[PLACE_TERMS];
        fill_weights(j, PLACE_TERMS, weights);
        for (int degree = 0; degree < PLACE_TERMS; degree++) {
            terms[degree] += weights[degree] * height;
        }
    }
    return true;
}

static void fit_tile(const struct surface *surface, int strip, const double edges[2],
                     struct tile *tile) {
    *tile = (struct tile){.is_smooth = false};
    for (int i = 0; i < X_TERMS; i++) {
        const double x = (strip + (1 + node(i, X_TERMS)) / 2) / STRIPS;
        double row[PLACE_TERMS] = {0};
        if (!fit_row(surface, edges, composition_from_x(x), row)) {
            return;
        }
        double weights[X_TERMS];
        fill_weights(i, X_TERMS, weights);
        for (int degree = 0; degree < X_TERMS; degree++) {
            for (int j = 0; j < PLACE_TERMS; j++) {
                tile->terms[degree][j] += weights[degree] * row[j];
            }
        }
    }
    tile->is_smooth = has_converged(tile);
}

/* No thread waits for another: each that finds the strip missing makes the same one in `own`. */
static const struct strip *strip_of(struct curve_table *table, const struct surface *surface,
                                    int strip, struct strip *own) {
    if (atomic_load(&table->progress[strip]) == STORED) {
        return &table->strips[strip];
    }
    for (int i = 0; i < TILES; i++) {
        fit_tile(surface, strip, surface->edges + i, &own->tiles[i]);
    }
    int expected = EMPTY;
    if (atomic_compare_exchange_strong(&table->progress[strip], &expected, BEING_STORED)) {
        table->strips[strip] = *own;
        atomic_store(&table->progress[strip], STORED);
    }
    return own;
}

void cut_section(struct curve_table *table, const struct surface *surface, struct composition z,
                 struct section *section) {
    const int index = (int)clamp(z.nh3 * STRIPS, 0, STRIPS - 1);
    struct strip own;
    const struct strip *strip = strip_of(table, surface, index, &own);
    double basis[X_TERMS];
    fill_chebyshev(2 * (z.nh3 * STRIPS - index) - 1, X_TERMS, basis);
    section->edges = surface->edges;
    for (int tile = 0; tile < TILES; tile++) {
        section->is_smooth[tile] = strip->tiles[tile].is_smooth;
        double sums[PLACE_TERMS] = {0};
        for (int i = 0; i < X_TERMS; i++) {
            for (int j = 0; j < PLACE_TERMS; j++) {
                sums[j] += basis[i] * strip->tiles[tile].terms[i][j];
            }
        }
        memcpy(section->terms[tile], sums, sizeof sums);
    }
}

struct position {
    int tile;
    double u, half_width;
};

static struct position position_of(const struct section *section, double place) {
    int tile = 0;
    for (int i = 1; i < TILES; i++) {
        tile += place >= section->edges[i];
    }
    const double half_width = (section->edges[tile + 1] - section->edges[tile]) / 2;
    return (struct position){tile, (place - section->edges[tile]) / half_width - 1, half_width};
}

/* By Clenshaw's recurrence. */
static double sum_series(const double terms[PLACE_TERMS], double u) {
    double last = 0;
    double before = 0;
    for (int i = PLACE_TERMS - 1; i > 0; i--) {
        const double next = terms[i] - before + 2 * u * last;
        before = last;
        last = next;
    }
    return terms[0] - before + u * last;
}

double height_in_section(const struct section *section, double place) {
    const struct position at = position_of(section, place);
    return section->is_smooth[at.tile] ? sum_series(section->terms[at.tile], at.u) : NO_VALUE;
}

double clear_slope(const struct section *section, double place) {
    const struct position at = position_of(section, place);
    const double *terms = section->terms[at.tile];
    const double slope =
        (sum_series(terms, at.u + EDGE_WIDTH) - sum_series(terms, at.u - EDGE_WIDTH)) /
        (2 * EDGE_WIDTH);
    return fabs(slope) > LEAST_SLOPE && fabs(at.u) < 1 - EDGE_WIDTH ? slope / at.half_width
                                                                    : NO_VALUE;
}
