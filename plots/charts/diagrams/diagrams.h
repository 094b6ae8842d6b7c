/* Phase diagrams and property curves of several models. */
#ifndef AMMIX_DIAGRAMS_H
#define AMMIX_DIAGRAMS_H

#include "inputs/models/two_liquids.h"
#include "plots/charts/parts/overlay.h"

/* More could not be told apart. */
enum { MOST_CURVES = 60 };

struct cycle;

struct diagram_request {
    struct model_list models;
    enum unit_set units;
    const struct measurements *data; /* or NULL */
    const struct cycle *cycle;       /* or NULL */
    /* The isotherms of an enthalpy chart or the isobars of a T-s chart, and the lines of quality;
     * NULL for the usual ones. */
    const struct grid_axis *isolines, *qualities;
    struct bins levels;        /* where the curves are the data's own: the points of each */
    size_t points_overlaid;    /* counted as figures are made */
    struct words missing;      /* likewise: a sentence on each curve that does not exist */
    struct split_tally splits; /* likewise */
};

/* `curve` is such as "p = 25 MPa", or empty. */
void add_missing_curve(struct diagram_request *request, const struct chosen_model *model,
                       const char *what, const char *curve);

/* Each has one curve, or pair of curves, for each value of `held`. */
struct figure txy_or_pxy_diagram(struct diagram_request *request, const struct grid_axis *held);
struct figure xy_diagram(struct diagram_request *request, const struct grid_axis *held);
struct figure merkel_diagram(struct diagram_request *request, const struct grid_axis *pressures);
struct figure envelope_diagram(struct diagram_request *request,
                               const struct grid_axis *compositions);
struct figure duhring_diagram(struct diagram_request *request,
                              const struct grid_axis *compositions);

struct figure ph_or_ts_diagram(struct diagram_request *request, const struct grid_axis *composition,
                               bool is_ph);

struct figure critical_diagram(struct diagram_request *request);

/* Against the input with most values. Parts that are metastable or out of range are drawn faintly.
 */
struct figure property_figure(struct diagram_request *request, const struct grid *grid,
                              unsigned flags, struct words properties);

#endif
