#include "plots/gnuplot/style.h"

static const char *const colours[] = {"#000000", "#E69F00", "#009E73", "#0072B2",
                                      "#CC79A7", "#56B4E9", "#D55E00", "#777777"};

struct pen curve_pen(size_t index, size_t variant) {
    static const char *const dashes[] = {"solid",  "(8,5)",          "(3,5)",     "(12,4,2,4)",
                                         "(16,6)", "(10,3,2,3,2,3)", "(8,2,4,2)", "(6,3,6,9)"};
    static const char *const variant_dashes[] = {"(22,4)", "(3,7)", "(16,3,5,3)", "(2,3,2,10)"};
    return (struct pen){colours[index % COUNT_OF(colours)],
                        variant ? variant_dashes[(variant - 1) % COUNT_OF(variant_dashes)]
                                : dashes[index % COUNT_OF(dashes)],
                        index == 0 ? 1.0 : 1.3, 0};
}

struct pen guest_pen(size_t index, size_t variant) {
    static const char *const muted[] = {"#332288", "#882255", "#CC6677", "#44AA99", "#999933"};
    static const char *const dashes[] = {"(12,3,2,3,2,3,2,3)", "(20,4,6,4)", "(14,3)", "(5,3)",
                                         "(18,3,2,3)"};
    return (struct pen){muted[index % COUNT_OF(muted)],
                        variant ? curve_pen(0, variant).dash : dashes[index % COUNT_OF(dashes)],
                        1.3, 0};
}

struct pen source_pen(size_t index) {
    static const int symbols[] = {6, 4, 8, 12, 10, 1, 2, 14, 3, 7, 5, 9, 13, 11, 15};
    static const size_t order[] = {6, 3, 2, 4, 0, 1, 5};
    return (struct pen){colours[order[index % COUNT_OF(order)]], "solid", 0.7,
                        symbols[index % COUNT_OF(symbols)]};
}

struct pen faint_pen(struct pen pen) {
    return (struct pen){pen.colour, "(1,3)", 1.2, pen.symbol};
}

struct pen guide_pen(size_t index) {
    static const char *const dashes[] = {"solid", "(6,6)", "(1,5)"};
    return (struct pen){"#888888", dashes[index % COUNT_OF(dashes)], 0.8, 0};
}
