#include "plots/gnuplot/figure/style.h"

#include <math.h>
#include <stdlib.h>

static const char *const colours[] = {BLACK,     "#E69F00", "#009E73", "#0072B2",
                                      "#CC79A7", "#56B4E9", "#D55E00", "#8A3FFC",
                                      "#7A4A12", "#7DB800", "#D6005C", "#66788A"};

/* Circle, square, two triangles and a diamond; the next number is the same filled. A pentagon is
 * not among them, since in print it is a circle. */
static const int open_shapes[] = {6, 4, 8, 10, 12};

struct pen curve_pen(size_t index) {
    static const char *const dashes[] = {"solid",          "(8,5)",           "(3,5)",
                                         "(12,4,2,4)",     "(16,6)",          "(10,3,2,3,2,3)",
                                         "(8,2,4,2)",      "(6,3,6,9)",       "(24,3,2,3,2,3)",
                                         "(10,2,4,2,4,2)", "(14,3,14,3,2,3)", "(4,2)"};
    return (struct pen){colours[index % COUNT_OF(colours)], dashes[index % COUNT_OF(dashes)],
                        index == 0 ? 1.0 : 1.3, 0};
}

/* The two counts share no factor, so a pair comes again only after their product. */
struct pen guest_pen(size_t index) {
    static const char *const muted[] = {"#882255", "#332288", "#999933", "#44AA99",
                                        "#CC6677", "#117733", "#AA4499"};
    static const char *const dashes[] = {"(20,4)",     "(12,3,2,3,2,3,2,3)", "(5,3)",
                                         "(20,4,6,4)", "(9,3,9,9)",          "(18,3,2,3)"};
    return (struct pen){muted[index % COUNT_OF(muted)], dashes[index % COUNT_OF(dashes)], 1.3, 0};
}

const char *family_colour(size_t index, size_t count) {
    static const unsigned stops[] = {0x332288, 0x0072B2, 0x56B4E9, 0x009E73, 0x999933,
                                     0xE69F00, 0xD55E00, 0xCC79A7, 0x882255};
    const size_t last = COUNT_OF(stops) - 1;
    const double even = count > 1 ? (double)(index % count * last) / (double)(count - 1) : 1;
    const double place = count > last ? even : round(even);
    const size_t below = (size_t)fmin(place, (double)last - 1);
    struct text colour = {0};
    for (int shift = 16; shift >= 0; shift -= 8) {
        const double ends[2] = {stops[below] >> shift & 0xff, stops[below + 1] >> shift & 0xff};
        text_add_format(&colour, "%02X",
                        (unsigned)round(ends[0] + (place - (double)below) * (ends[1] - ends[0])));
    }
    return formatted("#%s", colour.data);
}

struct pen family_pen(size_t index, size_t count) {
    static const char *const dashes[] = {"solid", "(10,4)", "(12,3,3,3)"};
    return (struct pen){family_colour(index, count), dashes[index % COUNT_OF(dashes)], 1.1, 0};
}

/* Seven colours, against five shapes or thirteen symbols, so that pairs do not repeat soon. */
static struct pen marker(size_t index, int symbol) {
    static const size_t order[] = {6, 3, 2, 4, 0, 1, 5};
    return (struct pen){colours[order[index % COUNT_OF(order)]], "solid", 0.7, symbol};
}

struct pen source_pen(size_t index) {
    static const int symbols[] = {6, 4, 8, 1, 10, 2, 12, 9, 7, 5, 3, 11, 13};
    return marker(index, symbols[index % COUNT_OF(symbols)]);
}

struct pen paired_source_pen(size_t index, bool is_filled) {
    return marker(index, open_shapes[index % COUNT_OF(open_shapes)] + is_filled);
}

struct pen pale_marker(struct pen pen) {
    const double whiteness = 0.4;
    const unsigned long colour = strtoul(pen.colour + 1, NULL, 16);
    struct text pale = {0};
    for (int shift = 16; shift >= 0; shift -= 8) {
        const double part = (double)(colour >> shift & 0xff);
        text_add_format(&pale, "%02X", (unsigned)round(part + whiteness * (0xff - part)));
    }
    pen.colour = formatted("#%s", pale.data);
    pen.is_small = true;
    return pen;
}

struct pen faint_pen(struct pen pen) {
    pen.dash = "(1,3)";
    pen.width = 1.2;
    return pen;
}

struct pen boundary_pen(struct pen pen, bool is_dew) {
    pen.width = is_dew ? 0.65 : 1.6;
    return pen;
}

struct pen guide_pen(size_t index) {
    static const char *const dashes[] = {"solid", "(6,6)", "(1,5)"};
    return (struct pen){"#888888", dashes[index % COUNT_OF(dashes)], 0.8, 0};
}
