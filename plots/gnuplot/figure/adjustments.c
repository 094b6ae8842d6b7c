#include "plots/gnuplot/figure/adjustments.h"

#include "tables/text/number.h"

#include <math.h>

static void apply_range(const char *flag, const char *text, bool is_log, struct axis *axis) {
    if (is_log && !axis->is_log) {
        axis->is_log = true;
        axis->has_low = axis->has_low && axis->low > 0;
    }
    if (!text) {
        return;
    }
    const char *middle = strstr(text, "..") ? strstr(text, "..") : strchr(text, ':');
    const char *ends[2] = {middle ? copy_of_bytes(text, (size_t)(middle - text)) : "?",
                           middle ? middle + (*middle == '.' ? 2 : 1) : "?"};
    const bool are_numbers = (!*ends[0] || parse_number(ends[0], &axis->low)) &&
                             (!*ends[1] || parse_number(ends[1], &axis->high));
    axis->has_low = axis->has_low || *ends[0];
    axis->has_high = axis->has_high || *ends[1];
    const bool needs_positive = axis->is_log || axis->is_inverse;
    const double least = axis->is_inverse ? -axis->inverse_offset : 0;
    if (!are_numbers ||
        (axis->has_low && axis->has_high &&
         !(axis->low < axis->high && axis->high - axis->low < 1e300)) ||
        (needs_positive &&
         ((axis->has_low && axis->low <= least) || (axis->has_high && axis->high <= least)))) {
        fail("%s \"%s\" is not a range for this axis; write rising numbers in its unit (%s), such "
             "as 1..10%s",
             flag, text, axis->unit,
             !needs_positive ? ""
             : least == 0    ? ", above zero on a log axis; --log none makes it linear"
                             : ", above absolute zero");
    }
}

void adjust_figure(struct figure *figure, const struct adjustments *adjustments) {
    const bool is_x_log = adjustments->log_axes == LOG_X || adjustments->log_axes == LOG_XY;
    const bool is_y_log = adjustments->log_axes >= LOG_Y;
    if (figure->marks_outliers && is_y_log) {
        fail("a deviation has both signs and cannot be on a log axis; use --log x");
    }
    figure->title = adjustments->title;
    figure->is_double_width =
        adjustments->is_double_width || (adjustments->may_widen && figure->is_double_width);
    figure->may_widen = adjustments->may_widen;
    if (figure->columns > 1 && adjustments->x_range) {
        fail("--xrange cannot serve several axes; choose one with --against, or leave points out "
             "with --where");
    }
    for (size_t i = 0; i < figure->panel_count; i++) {
        struct axis *x = figure->panels[i]->x ? figure->panels[i]->x : &figure->x;
        x->is_log = x->is_log && adjustments->log_axes != LOG_NONE;
        x->is_inverse = x->is_inverse && !is_x_log;
        apply_range("--xrange", adjustments->x_range, is_x_log, x);
    }
    for (size_t i = 0; i < figure->panel_count; i++) {
        struct axis *y = figure->y.label ? &figure->y : &figure->panels[i]->y;
        y->is_log = y->is_log && adjustments->log_axes != LOG_NONE;

        apply_range("--yrange", adjustments->y_range, is_y_log, y);
    }
    if (figure->z.label && adjustments->z_range) {
        apply_range("--zrange", adjustments->z_range, figure->z.is_log, &figure->z);
    }
    if (figure->is_z_signed) {
        const double limit = fmax(fabs(figure->z.low), fabs(figure->z.high));
        set_range(&figure->z, -limit, limit);
    }
}
