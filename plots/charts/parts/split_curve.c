#include "plots/charts/parts/split_curve.h"

#include <ammix/ammix.h>
#include <math.h>

struct split_curve add_split_curve(struct panel *panel, const char *name, struct pen pen) {
    return (struct split_curve){
        add_series(panel, name, MARK_LINE, pen),
        add_series(panel, formatted("%s, metastable", name), MARK_LINE, faint_pen(pen)), false};
}

void extend_split_curve(struct split_curve *curve, double x, double y, bool is_faint) {
    const size_t count = curve->full->count;
    if (count > 0 && is_faint && !curve->was_faint && !isnan(y)) {
        curve->faint->points[count - 1] = curve->full->points[count - 1];
    }
    (void)add_point(curve->full, x, is_faint ? (double)NAN : y);
    (void)add_point(curve->faint, x, is_faint || curve->was_faint ? y : (double)NAN);
    curve->was_faint = is_faint && !isnan(y);
}

const char *faint_in_words(unsigned statuses) {
    return statuses == 1U << AMMIX_METASTABLE  ? "metastable"
           : statuses & 1U << AMMIX_METASTABLE ? "metastable or not in range"
                                               : "not in range";
}
