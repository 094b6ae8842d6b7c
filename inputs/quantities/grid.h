/* Inputs on the command line: numbers, lists and ranges, with units; and their product. */
#ifndef AMMIX_GRID_H
#define AMMIX_GRID_H

#include "inputs/quantities/atmosphere.h"
#include "inputs/quantities/display.h"

#define MOST_GRID_POINTS 1000000000

/* Evenly spaced in `unit`, so that 0..100C:11 hits each tenth degree exactly. */
struct stride {
    double from, to;
    size_t count;
    bool is_log;
    struct unit unit;
};

struct grid_axis {
    const char *text; /* as typed */
    ammix_quantity quantity;
    struct stride *strides;
    size_t stride_count;
    size_t count;
};

/* In SI. */
double axis_value(const struct grid_axis *axis, size_t index);

struct grid {
    struct grid_axis *axes;
    size_t axis_count;
    size_t count;
};

/* From each NAME=VALUES. A bare number is in `units`. */
struct grid parse_grid(struct words assignments, enum unit_set units,
                       struct atmosphere *atmosphere);

/* Adds a note if a list may be one number with a decimal comma. */
void mention_decimal_comma(const struct grid_axis *axis);

/* In a set of mass units, says that an x or a Q between 0 and 1 is molar all the same. */
void mention_molar_fractions(const struct grid *grid, enum unit_set units);

/* From assignments separated by spaces, in molar units. */
struct grid grid_from_text(const char *text);

/* The axis of a quantity, whatever its basis; or NULL. */
const struct grid_axis *find_axis(const struct grid *grid, ammix_quantity base);

/* One value for each axis. The last axis varies fastest. */
void grid_values(const struct grid *grid, size_t index, double *values);

/* For a grid of up to three axes. */
struct inputs grid_inputs(const struct grid *grid, size_t index, unsigned flags);

/* Ends the program unless the quantities fix a state and agree with the flags. */
void require_input_set(const ammix_quantity *given, size_t count, unsigned flags);
void require_state_grid(const struct grid *grid, unsigned flags);

/* Why a value is not physical, with the cure; or NULL. */
const char *why_invalid(ammix_quantity quantity, double value, enum unit_set units);

/* Ends the program at a value that is not physical. */
void require_physical(const struct grid *grid, enum unit_set units);

#endif
