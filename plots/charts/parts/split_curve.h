#ifndef AMMIX_SPLIT_CURVE_H
#define AMMIX_SPLIT_CURVE_H

#include "plots/gnuplot/figure/style.h"

/* A curve in two series, one of them drawn faintly. They share the point where one hands over. */
struct split_curve {
    struct series *full, *faint;
    bool was_faint;
};

struct split_curve add_split_curve(struct panel *panel, const char *name, struct pen pen);
void extend_split_curve(struct split_curve *curve, double x, double y, bool is_faint);

/* `statuses` has a bit for each status of the faint points. */
const char *faint_in_words(unsigned statuses);

#endif
