#include "plots/charts/diagrams/traced_curve.h"

#include "plots/charts/parts/split_curve.h"

enum { TRACED_POINTS = 161 };

/* A thinner one is lost in print. */
#define THINNEST_LINE 0.5

static void add_row(struct trace *trace) {
    size_t count = trace->count;
    (void)APPEND(trace->statuses, count);
    double *values = APPEND(trace->values, trace->count);
    for (size_t j = 0; j < 4; j++) {
        values[j] = (double)NAN;
        trace->statuses[count - 1][j / 2] = AMMIX_NO_SOLUTION;
    }
}

/* Fills a row from `first_column` on. */
static void set_row(struct trace *trace, size_t row, const struct chosen_model *model,
                    struct inputs inputs, const struct display shown[4], size_t first_column) {
    const ammix_quantity wanted[4] = {shown[0].quantity, shown[1].quantity, shown[2].quantity,
                                      shown[3].quantity};
    if (row == trace->count) {
        add_row(trace);
    }
    double *values = trace->values[row];
    const ammix_status status =
        ask_model(model, inputs, 4 - first_column, wanted + first_column, values + first_column);
    for (size_t j = first_column; j < 4; j++) {
        values[j] = from_si(&shown[j].unit, values[j]);
        trace->statuses[row][j / 2] = status;
    }
}

/* A table's bubble points in order of x; or, of one composition, its bubble points in order of p
 * and then its dew points back. */
static void trace_table(struct trace *trace, const struct chosen_model *model, ammix_quantity held,
                        double value, const struct display shown[4]) {
    const bool is_envelope = held != AMMIX_T && held != AMMIX_P;
    for (int Q = 0; Q <= is_envelope; Q++) {
        struct inputs inputs = {{held, AMMIX_Q, is_envelope ? AMMIX_P : AMMIX_X}, {value, Q}, 0};
        size_t count = 0;
        const double *along = values_along(model->table, inputs, 2, &count);
        for (size_t i = 0; i < count; i++) {
            inputs.values[2] = along[Q ? count - 1 - i : i];
            set_row(trace, trace->count, model, inputs, shown, 0);
        }
        add_row(trace);
    }
}

struct trace *traced(struct diagram_request *request, const struct chosen_model *model,
                     ammix_quantity held, double value, const struct display shown[4]) {
    struct trace *trace = KEEP(struct trace, 1);
    if (model->table) {
        trace_table(trace, model, held, value, shown);
        return trace;
    }
    const ammix_quantity wanted[5] = {shown[0].quantity, shown[1].quantity, shown[2].quantity,
                                      shown[3].quantity, AMMIX_X_SECOND_LIQUID};
    double values[TRACED_POINTS][5];
    ammix_status statuses[TRACED_POINTS];
    (void)ammix_trace(model->handle, held, value, TRACED_POINTS, 5, wanted, &values[0][0],
                      statuses);
    mention_native_datum(model, wanted, 4);
    for (size_t i = 0; i < TRACED_POINTS; i++) {
        add_row(trace);
        add_split_points(&request->splits, model,
                         statuses[i] == AMMIX_METASTABLE && !isnan(values[i][4]));
        for (size_t j = 0; j < 4; j++) {
            const bool is_of_base = j % 2 && is_borrowed(model, NULL, wanted[j]);
            trace->values[i][j] = is_of_base ? (double)NAN : from_si(&shown[j].unit, values[i][j]);
            trace->statuses[i][j / 2] = statuses[i];
        }
    }
    return trace;
}

void use_own_dew_line(struct trace *trace, const struct chosen_model *model, ammix_quantity held,
                      double value, const struct display shown[4]) {
    struct inputs inputs = with_x(held, value, AMMIX_Q, 1, 0);
    size_t count = TRACED_POINTS;
    const double *along = model->table ? values_along(model->table, inputs, 2, &count) : NULL;
    for (size_t i = 0; i < trace->count; i++) {
        trace->values[i][2] = trace->values[i][3] = (double)NAN;
    }
    for (size_t i = 0; i < count; i++) {
        /* Closest at the ammonia end, where a dew line is steep. */
        inputs.values[2] = along ? along[i] : 1 - pow(1 - (double)i / (TRACED_POINTS - 1), 3);
        set_row(trace, i, model, inputs, shown, 2);
    }
}

void require_few_curves(const struct grid_axis *held) {
    if (held->count > MOST_CURVES) {
        fail("%s is more than the limit of %d curves; use fewer", held->text, MOST_CURVES);
    }
}

bool add_trace(struct figure *figure, const struct chosen_model *model, struct curve_look look,
               const struct trace *trace, size_t first_column) {
    const struct pen *of_level = look.label ? look.label->key_pen : NULL;
    struct pen pen =
        look.kind ? boundary_pen(model_pen(model), look.kind == DEW_LINE) : model_pen(model);
    pen.colour = of_level ? of_level->colour : pen.colour;
    pen.width = of_level ? fmax(THINNEST_LINE, pen.width * of_level->width) : pen.width;
    pen.dash = look.is_only_model && of_level ? of_level->dash : pen.dash;
    struct split_curve curve =
        add_split_curve(figure->panels[0], formatted("%s, %s", model->label, look.name), pen);
    curve.full->label = curve.faint->label = look.label;
    unsigned faint = 0;
    bool has_point = false;
    for (size_t i = 0; i < trace->count; i++) {
        const double *point = &trace->values[i][first_column];
        const ammix_status status = trace->statuses[i][first_column / 2];
        const bool is_faint = status != AMMIX_OK;
        const bool exists = !isnan(point[0]) && !isnan(point[1]);
        extend_split_curve(&curve, point[0], point[1], is_faint);
        faint |= exists && is_faint ? 1U << status : 0;
        has_point = has_point || exists;
    }
    curve.faint->name = formatted("%s, %s", curve.full->name, faint_in_words(faint));
    figure->faint_causes |= faint;
    if (has_point) {
        add_to_legend(figure,
                      of_level && look.is_only_model ? formatted("Lines: %s", model->title)
                                                     : model->title,
                      of_level && look.is_only_model ? MARK_NONE : MARK_LINE,
                      of_level ? with_colour(model_pen(model), BLACK) : model_pen(model));
    }
    return has_point;
}

void explain_lines(struct figure *figure, bool has_boundaries) {
    for (int is_dew = 0; is_dew < 2 && has_boundaries; is_dew++) {
        add_to_legend(figure, is_dew ? "dew line" : "bubble line", MARK_LINE,
                      boundary_pen(guide_pen(0), is_dew));
    }
    if (has_boundaries) {
        explain(figure, CAPTION("boundaries"));
    }
    if (figure->faint_causes) {
        add_to_legend(figure, faint_in_words(figure->faint_causes), MARK_LINE,
                      faint_pen(curve_pen(0)));
    }
}

struct trace boundary_of(const struct trace *envelope, bool is_dew, bool is_closed) {
    size_t turn = 0;
    while (turn < envelope->count && !(envelope->values[turn][2] > 0)) {
        turn++;
    }
    const size_t first = !is_dew                                           ? 0
                         : is_closed && turn > 0 && turn < envelope->count ? turn - 1
                                                                           : turn;
    return (struct trace){(is_dew ? envelope->count : turn) - first, envelope->values + first,
                          envelope->statuses + first};
}
