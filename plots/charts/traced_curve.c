#include "plots/charts/traced_curve.h"

#include "plots/charts/split_curve.h"

#define FAINT "not in range"

struct trace *traced(const struct chosen_model *model, ammix_quantity held, double value,
                     const struct display shown[4]) {
    struct trace *trace = KEEP(struct trace, 1);
    const ammix_quantity wanted[4] = {shown[0].quantity, shown[1].quantity, shown[2].quantity,
                                      shown[3].quantity};
    (void)ammix_trace(model->handle, held, value, TRACED_POINTS, 4, wanted, &trace->values[0][0],
                      trace->statuses);
    for (size_t i = 0; i < TRACED_POINTS; i++) {
        for (size_t j = 0; j < 4; j++) {
            trace->values[i][j] = from_si(&shown[j].unit, trace->values[i][j]);
        }
    }
    return trace;
}

void require_few_curves(const struct grid_axis *held) {
    if (held->count > MOST_CURVES) {
        fail("%s is more than the limit of %d curves; use fewer", held->text, MOST_CURVES);
    }
}

bool add_trace(struct figure *figure, const struct chosen_model *model, const char *what,
               const struct trace *trace, size_t first_column) {
    struct split_curve curve = add_split_curve(
        figure->panels[0], formatted("%s, %s", model->label, what), model_pen(model));
    curve.faint->name = formatted("%s, %s", curve.full->name, FAINT);
    bool has_point = false;
    for (size_t i = 0; i < TRACED_POINTS; i++) {
        const double *point = &trace->values[i][first_column];
        const bool exists = !isnan(point[0]) && !isnan(point[1]);
        extend_split_curve(&curve, point[0], point[1], trace->statuses[i] != AMMIX_OK);
        figure->has_faint_lines =
            figure->has_faint_lines || (exists && trace->statuses[i] != AMMIX_OK);
        has_point = has_point || exists;
    }
    if (has_point) {
        add_to_legend(figure, model->title, MARK_LINE, model_pen(model));
    }
    return has_point;
}

void explain_faint_lines(struct figure *figure) {
    if (figure->has_faint_lines) {
        add_to_legend(figure, FAINT, MARK_LINE, faint_pen(curve_pen(0, 0)));
    }
}
