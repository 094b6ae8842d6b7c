#include "plots/charts/diagrams/cycle.h"

#include "inputs/measurements/renaming.h"

/* Levels nearer than this are one: 2 % in T or p, 0.01 in a fraction. */
#define SAME_LEVEL 0.02
#define SAME_COMPOSITION 0.01

/* The room left around a cycle: a factor in p, and kelvins. */
#define MARGIN_IN_P 1.5
#define MARGIN_IN_T 10.0

#define CYCLE_COLOUR "#C1121F"

enum { MOST_LEVELS = 6 };

static double value_at(const struct cycle *cycle, size_t point, ammix_quantity quantity) {
    return cycle->numbers[point] ? ask_one(cycle->model, cycle->solved[point].inputs, quantity)
                                 : (double)NAN;
}

const struct cycle *read_cycle(const struct state_request *request,
                               const struct chosen_model *model) {
    struct cycle *cycle = KEEP(struct cycle, 1);
    const struct state_rows *rows =
        read_state_rows(open_state_table(request, NULL), MOST_CYCLE_POINTS);
    const struct cycle_points points = points_of(rows);
    struct sheet *sheet = rows->table->file.sheet;
    const char *label =
        label_for((const char *const[]){request->path, stem_of(request->path), NULL});
    *cycle = (struct cycle){rows,
                            model,
                            label ? label : stem_of(request->path),
                            rows_by_model(rows, model),
                            points.numbers,
                            links_of(&points)};
    if (!points.has_own_numbers) {
        inform("%s: the points are numbered from 1 in the order of the rows", sheet->name);
    }
    report_faults_of_rows(rows, model, cycle->solved);
    size_t solved = 0;
    for (size_t i = 0; i < rows->count; i++) {
        if (!points.numbers[i]) {
            note_line(&sheet->reports, rows->item[i].line, "no point of the cycle, and not drawn");
            continue;
        }
        const ammix_status status =
            ask_row(model, &cycle->solved[i], 1, &(ammix_quantity){AMMIX_T}, &(double){0});
        solved += ammix_has_values(status) ? 1 : 0;
        if (rank_of_set(cycle->solved[i].inputs.given) != USUAL_SET &&
            value_at(cycle, i, AMMIX_ANSWERS) > 1) {
            report_line(&sheet->reports, rows->item[i].line, NULL,
                        "it has more than one answer; --branch chooses which is drawn");
        }
        if (status != AMMIX_OK && is_complete(&cycle->solved[i].inputs)) {
            report_line(&sheet->reports, rows->item[i].line, NULL,
                        ammix_has_values(status) ? "%s" : "%s (%s)", ammix_status_name(status),
                        status_in_words(status));
        }
    }
    mention_line_reports(sheet->name, &sheet->reports);
    if (solved == 0) {
        fail("no row of %s has a state in %s; correct the rows that are named above", sheet->name,
             model->label);
    }
    return cycle;
}

const char *cycle_levels(const struct cycle *cycle, ammix_quantity quantity) {
    const bool is_composition = family_of(quantity) == AMMIX_X;
    const size_t count = cycle->rows->count;
    double *values = KEEP(double, count);
    for (size_t i = 0; i < count; i++) {
        values[i] = value_at(cycle, i, quantity);
    }
    struct text levels = {0};
    for (int level = 0; level < (is_composition ? 1 : MOST_LEVELS); level++) {
        double best = (double)NAN;
        size_t most = 0;
        for (size_t i = 0; i < count; i++) {
            size_t near = 0;
            for (size_t j = 0; j < count; j++) {
                near += fabs(values[j] - values[i]) <=
                        (is_composition ? SAME_COMPOSITION : SAME_LEVEL * values[i]);
            }
            best = near > most || (near == most && values[i] > best) ? values[i] : best;
            most = near > most ? near : most;
        }
        for (size_t i = 0; i < count; i++) {
            values[i] = fabs(values[i] - best) <= SAME_LEVEL * best ? (double)NAN : values[i];
        }
        if (most > 0) {
            text_add_item(&levels, ",",
                          formatted("%.10g%s", best, quantity == AMMIX_P ? "Pa" : ""));
        }
    }
    return formatted("%s=%s", quantity_name(quantity), text_string(&levels));
}

void widen_to_cycle(const struct cycle *cycle, ammix_quantity quantity, double window[2]) {
    for (size_t i = 0; cycle && i < cycle->rows->count; i++) {
        const double value = value_at(cycle, i, quantity);
        window[0] =
            fmin(window[0], quantity == AMMIX_P ? value / MARGIN_IN_P : value - MARGIN_IN_T);
        window[1] =
            fmax(window[1], quantity == AMMIX_P ? value * MARGIN_IN_P : value + MARGIN_IN_T);
    }
}

void add_cycle(struct figure *figure, const struct cycle *cycle, struct display x,
               struct display y) {
    if (!cycle || cycle->rows->count == 0) {
        return;
    }
    const struct pen line = {CYCLE_COLOUR, "solid", 1.4, 0};
    struct series places = {0};
    struct text absent = {0};
    for (size_t i = 0; i < cycle->rows->count; i++) {
        const struct plot_point *place =
            add_point(&places, from_si(&x.unit, value_at(cycle, i, x.quantity)),
                      from_si(&y.unit, value_at(cycle, i, y.quantity)));
        if (cycle->numbers[i] && isnan(place->x + place->y)) {
            text_add_item(&absent, ", ", cycle->numbers[i]);
        }
    }
    struct series *links =
        add_listed_series(figure, figure->panels[0], cycle->title, MARK_LINE, line);
    for (size_t i = 0; i < cycle->links.count; i++) {
        const struct cycle_link *link = &cycle->links.item[i];
        if (i == 0 || link->from != link[-1].to) {
            (void)add_point(links, (double)NAN, (double)NAN);
            (void)add_point(links, places.points[link->from].x, places.points[link->from].y);
        }
        (void)add_point(links, places.points[link->to].x, places.points[link->to].y);
    }
    for (size_t i = 0; i < places.count; i++) {
        if (!cycle->numbers[i]) {
            continue;
        }
        struct series *point = add_series(
            figure->panels[0], formatted("%s, point %s", cycle->title, cycle->numbers[i]),
            MARK_POINTS, with_colour(paired_source_pen(0, true), CYCLE_COLOUR));
        point->label = new_guide_label(cycle->numbers[i]);
        (void)add_point(point, places.points[i].x, places.points[i].y);
    }
    if (absent.length > 0) {
        notify("%s: not drawn, for want of %s or %s: point %s",
               cycle->rows->table->file.sheet->name, x.name, y.name, absent.data);
    }
}

void mention_other_compositions(const struct cycle *cycle, const struct grid_axis *composition) {
    struct text others = {0};
    for (size_t i = 0; cycle && i < cycle->rows->count; i++) {
        if (fabs(value_at(cycle, i, composition->quantity) - axis_value(composition, 0)) >
            SAME_COMPOSITION) {
            text_add_item(&others, ", ", cycle->numbers[i]);
        }
    }
    if (cycle && others.length > 0) {
        notify("the curves are those of %s, and do not apply to point %s, of another composition; "
               "plot hx shows all compositions",
               composition->text, others.data);
    }
}
