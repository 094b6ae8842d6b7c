/* Measurements laid over a figure of models. */
#ifndef AMMIX_OVERLAY_H
#define AMMIX_OVERLAY_H

#include "inputs/measurements/measurements.h"
#include "plots/charts/parts/labels.h"
#include "validation/compare/points/bins.h"

/* A liquid's symbol is filled, and a vapour's open. */
enum point_side { ANY_POINTS, LIQUID_POINTS, VAPOUR_POINTS };

/* Which measurements belong to a figure: those near one of the values on each axis. */
struct selection {
    const struct grid_axis *axes[3];
    size_t count;
    bool saturated_only;
    enum point_side side;
    bool critical_only;
    bool unsaturated_only;
    /* For the points of one curve among several; else NULL. They then lie in this span of the first
     * axis, and take this colour. */
    const struct bin *span;
    const char *colour;
    size_t shape; /* above 0, one more than the place of a shape that they take in that of their
                     source */
};

/* Adds a series for each source. Returns how many points it added. */
size_t overlay_measurements(struct figure *figure, struct panel *panel,
                            const struct measurements *data, const struct selection *selection,
                            struct display x, struct display y);

/* The legend tells them apart only if there are both. */
void explain_points(struct figure *figure, bool has_liquid, bool has_vapour);

/* Counts in the caption what --where and --exclude leave out of the datasets that have this
 * property, or of all for AMMIX_NO_QUANTITY. */
void explain_choice(struct figure *figure, const struct measurements *data,
                    ammix_quantity property);

/* In grey, behind all others, for points that --where or --exclude leaves out. */
struct series *add_left_out_series(struct figure *figure, struct panel *panel, const char *source);

const char *source_in_legend(const struct measurements *data, size_t dataset);

/* Those that have a point in the figure, or those that have none. */
struct words sources_in(const struct figure *figure, const struct measurements *data,
                        bool are_shown);

/* How far from a value of that quantity a point may lie, and still be drawn with its curve. */
double nearness(ammix_quantity quantity, double value);

/* The place of a dataset's source among all sources, which fixes its symbol. */
size_t source_index(const struct measurements *data, size_t dataset);

#endif
