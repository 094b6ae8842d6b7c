#include "plots/charts/diagrams/isolines.h"

#include "plots/charts/parts/split_curve.h"

/* After so many halvings of a step, a corner or a pure fluid's jump is exact to the eye. */
enum { STEPS = 80, MOST_HALVINGS = 18 };

/* Of the line's whole extent: no chord is longer, unless it is a jump. */
#define LONGEST_CHORD 0.02

struct sample {
    double place; /* from 0 to 1 */
    double x, y, phase;
    ammix_status status;
    bool would_split;
};

static struct sample sample_at(const struct isoline *line, double place) {
    const ammix_quantity wanted[] = {line->x.quantity, line->y.quantity, AMMIX_PHASE};
    struct inputs inputs = line->inputs;
    double found[COUNT_OF(wanted)];
    inputs.values[2] = line->is_log ? line->from * pow(line->to / line->from, place)
                                    : line->from + place * (line->to - line->from);
    const ammix_status status = ask_model(line->model, inputs, COUNT_OF(wanted), wanted, found);
    /* Beyond its range a polynomial runs off the chart. */
    const bool exists =
        !isnan(found[0] + found[1]) &&
        (status == AMMIX_OK || is_own_model(line->model) || has_gibbs_energy(line->model->handle));
    return (struct sample){place,
                           exists ? from_si(&line->x.unit, found[0]) : (double)NAN,
                           exists ? from_si(&line->y.unit, found[1]) : (double)NAN,
                           exists ? found[2] : -1,
                           status,
                           !isnan(second_liquid(line->model, inputs, status))};
}

static bool needs_halving(const struct sample *a, const struct sample *b, double extent) {
    return b->place - a->place > ldexp(1.5 / STEPS, -MOST_HALVINGS) &&
           ((a->phase == AMMIX_TWO_PHASE) != (b->phase == AMMIX_TWO_PHASE) ||
            !isnan(a->y) != !isnan(b->y) || fabs(b->x - a->x) > LONGEST_CHORD * extent);
}

bool add_isoline(struct figure *figure, struct diagram_request *request, const struct isoline *line,
                 const char *name, struct pen pen, const struct curve_label *label) {
    struct split_curve curve =
        add_split_curve(figure->panels[0], formatted("%s, %s", line->model->label, name), pen);
    curve.full->label = curve.faint->label = label;
    curve.faint->pen.width = pen.width;
    /* A stack, with the next point on top. */
    struct sample pending[STEPS + MOST_HALVINGS + 2];
    size_t count = 0;
    double ends[2] = {HUGE_VAL, -HUGE_VAL};
    for (; count <= STEPS; count++) {
        pending[count] = sample_at(line, 1 - (double)count / STEPS);
        ends[0] = fmin(ends[0], pending[count].x);
        ends[1] = fmax(ends[1], pending[count].x);
    }
    bool has_point = false;
    unsigned faint = 0;
    while (count > 0) {
        const struct sample last = pending[--count];
        const bool is_faint = last.status != AMMIX_OK;
        extend_split_curve(&curve, last.x, last.y, is_faint);
        has_point = has_point || !isnan(last.y);
        faint |= is_faint && !isnan(last.y) ? 1U << last.status : 0;
        add_split_points(&request->splits, line->model, last.would_split);
        while (count > 0 && ends[1] > ends[0] &&
               needs_halving(&last, &pending[count - 1], ends[1] - ends[0])) {
            pending[count] = sample_at(line, (last.place + pending[count - 1].place) / 2);
            count++;
        }
    }
    curve.faint->name = formatted("%s, %s", curve.full->name, faint_in_words(faint));
    figure->faint_causes |= faint;
    return has_point;
}

struct pen isoline_pen(const struct diagram_request *request, const struct chosen_model *model) {
    struct pen pen = request->models.count > 1 ? model_pen(model)
                                               : with_colour(curve_pen(0), family_colour(0, 1));
    pen.width = 0.6;
    return pen;
}
