#include "bench/options/chart_choices.h"

#include "bench/options/comparison_choices.h"
#include "bench/options/idle_options.h"
#include "plots/charts/comparison/charts.h"
#include "plots/charts/diagrams/cycle.h"
#include "plots/charts/diagrams/description.h"
#include "plots/charts/parts/family_panels.h"
#include "plots/charts/parts/own_levels.h"
#include "validation/compare/remarks.h"

static struct figure ph_diagram(struct diagram_request *request, const struct grid_axis *held) {
    return ph_or_ts_diagram(request, held, true);
}

static struct figure ts_diagram(struct diagram_request *request, const struct grid_axis *held) {
    return ph_or_ts_diagram(request, held, false);
}

enum { TAKES_CYCLE = 1, FOLLOWS_CYCLE = 2, OF_ONE_COMPOSITION = 4, FOLLOWS_DATA = 8 };

static const struct diagram {
    const char *kind, *usual; /* the condition when none is given */
    struct figure (*make)(struct diagram_request *request, const struct grid_axis *held);
    unsigned traits;
    const char *isolines; /* an example of the second input that it takes, or NULL */
} diagrams[] = {
    {"txy", "p=0.1,1,10", txy_or_pxy_diagram, TAKES_CYCLE | FOLLOWS_CYCLE | FOLLOWS_DATA},
    {"pxy", "T=300,400,500", txy_or_pxy_diagram, TAKES_CYCLE | FOLLOWS_DATA},
    {"xy", "p=0.1,1,10", xy_diagram, FOLLOWS_DATA},
    {"hx", "p=0.02,0.2,2", merkel_diagram, TAKES_CYCLE | FOLLOWS_CYCLE, "T=300,350,400"},
    {"envelope", "x=0..1:6", envelope_diagram},
    {"duhring", "x=0..1:6", duhring_diagram, TAKES_CYCLE},
    {"ph", "x=0.5", ph_diagram, TAKES_CYCLE | FOLLOWS_CYCLE | OF_ONE_COMPOSITION, "T=300,350,400"},
    {"ts", "x=0.5", ts_diagram, TAKES_CYCLE | FOLLOWS_CYCLE | OF_ONE_COMPOSITION, "p=0.1,1,10"},
};

/* NULL without --data. With `is_critical` the files hold critical points, unless --critical says
 * which do. */
static const struct measurements *overlaid_data(const struct options *options, enum unit_set units,
                                                bool is_critical, bool may_hold_states) {
    if (!has_option(options, OPT_DATA)) {
        return NULL;
    }
    struct measurements *data = KEEP(struct measurements, 1);
    struct data_request *files = KEEP(struct data_request, 1);
    *files = chosen_data(options);
    files->is_critical = files->is_critical || (is_critical && files->critical_files == 0);
    files->may_hold_states = may_hold_states;
    *data = read_measurements(files, &(struct grid){0}, (struct words){0}, units);
    if (!data->holds_only_states) {
        apply_chosen_conditions(data, options);
    }
    return data;
}

static struct diagram_request diagram_request_from(const struct options *options,
                                                   enum unit_set units) {
    const struct model_list models = chosen_models(options, DEFAULT_MODEL);
    return (struct diagram_request){
        models, units,
        overlaid_data(options, units, is_same(options->words.item[0], "critical"), false)};
}

static void mention_what_is_missing(const struct diagram_request *request,
                                    const struct figure *figure) {
    for (size_t i = 0; i < request->missing.count; i++) {
        notify("%s", request->missing.item[i]);
    }
    mention_split_points(request->splits, "point");
    if (!request->data) {
        return;
    }
    const struct words absent = sources_in(figure, request->data, false);
    struct text names = {0};
    for (size_t i = 0; i < absent.count; i++) {
        text_add_item(&names, "; ", absent.item[i]);
    }
    inform("%zu measured points are drawn: those that have the quantities of both axes, and the "
           "conditions of a curve%s%s%s",
           request->points_overlaid,
           request->levels.count ? "" : " (within 0.5 K, 2 % in p, 0.01 in x)",
           absent.count ? ". None is from " : "", text_string(&names));
}

/* A diagram shows models, not their deviations. */
static void mention_idle_in_diagram(const struct options *options, const char *more) {
    mention_no_effect(
        options,
        formatted("reference in-range common uncertainty convention threads " LOOK_OPTIONS "%s",
                  more),
        formatted("in plot %s", options->words.item[0]));
    if (!has_option(options, OPT_DATA) && !has_option(options, OPT_CYCLE) && !has_any_table()) {
        mention_no_effect(options, FILE_OPTIONS "critical", "without --data");
    }
    if (!has_option(options, OPT_DATA)) {
        mention_no_effect(options, CHOOSING_OPTIONS, "without --data");
    }
}

static struct figure draw_critical(const struct options *options) {
    struct data_request tables = chosen_table_reading(options);
    tables.is_critical = true;
    read_tables_as(tables);
    refuse_words_beyond(options, 1);
    refuse_assignments(options);
    struct diagram_request request =
        diagram_request_from(options, chosen_units(options, OPT_UNITS, UNITS_MOLAR));
    struct figure figure = critical_diagram(&request);
    describe_diagram(&figure, &request, "critical", (struct grid){0}, "");
    mention_idle_in_diagram(options, "property phase branch datum");
    mention_what_is_missing(&request, &figure);
    return figure;
}

/* Returns the input that has a curve for each value, or NULL if it is not given. */
static const struct grid_axis *sort_inputs(const struct grid *grid, const struct diagram *diagram,
                                           struct diagram_request *request) {
    const bool is_of_one = diagram->traits & OF_ONE_COMPOSITION;
    const struct grid_axis *held = NULL;
    for (size_t i = 0; i < grid->axis_count; i++) {
        const struct grid_axis *axis = &grid->axes[i];
        const ammix_quantity family = family_of(axis->quantity);
        const struct grid_axis **place =
            family == grid_from_text(diagram->usual).axes->quantity ||
                    (diagram->make == xy_diagram && family == AMMIX_T)
                ? &held
            : diagram->isolines && family == grid_from_text(diagram->isolines).axes->quantity
                ? &request->isolines
            : is_of_one && family == AMMIX_Q && axis->count <= MOST_CURVES ? &request->qualities
                                                                           : NULL;
        if (!place || *place || (is_of_one && place == &held && axis->count > 1)) {
            fail("plot %s takes %s, as in %s%s", diagram->kind,
                 is_of_one ? "one composition" : "one input, with a curve for each of its values",
                 diagram->usual,
                 diagram->isolines ? formatted(", and lines such as %s%s", diagram->isolines,
                                               is_of_one ? " and Q=0.1,0.5" : "")
                                   : "");
        }
        *place = axis;
    }
    return held;
}

/* From --cycle, or from --data if that holds only states. */
static void choose_cycle(struct diagram_request *request, const struct options *options) {
    const char *path = option_text(options, OPT_CYCLE);
    if (request->data && request->data->holds_only_states) {
        path = option_text(options, OPT_DATA);
        request->data = NULL;
        inform("%s fixes states and measures nothing, so it is drawn as --cycle draws it", path);
    }
    if (path) {
        struct state_request states = chosen_states(options, path, &(struct grid){0});
        states.given = request->data ? (struct words){0} : states.given; /* it speaks of the data */
        states.flags = 0;
        request->cycle = read_cycle(&states, request->models.item[0]);
        if (!request->data) {
            mention_unused_rules(options->file_rules);
        }
        if (request->models.count > 1) {
            inform("the cycle is that of the first model, %s", request->models.item[0]->label);
        }
    }
}

/* NULL if the data have none that suit the diagram. */
static const struct grid_axis *levels_of_data(struct diagram_request *request,
                                              const struct diagram *diagram) {
    const ammix_quantity usual = grid_from_text(diagram->usual).axes->quantity;
    const ammix_quantity needed = diagram->make == xy_diagram ? AMMIX_X | AMMIX_OF_VAPOUR : AMMIX_P;
    const ammix_quantity other = usual == AMMIX_T ? AMMIX_P : AMMIX_T;
    const struct grid_axis *held =
        own_levels(request->data, usual, needed, request->units, &request->levels);
    if (!held && diagram->make == xy_diagram) {
        held = own_levels(request->data, other, needed, request->units, &request->levels);
    }
    if (held) {
        inform("there is %s; %s= chooses others", held->text, quantity_name(held->quantity));
    } else {
        struct bins unused;
        notify("the saturated points of the data lie on no %s, so the curves are at %s%s",
               usual == AMMIX_T ? "isotherms" : "isobars", diagram->usual,
               !own_levels(request->data, other, needed, request->units, &unused) ? ""
               : usual == AMMIX_T ? "; plot txy draws their isobars"
                                  : "; plot pxy draws their isotherms");
    }
    return held;
}

static struct figure draw_diagram(const struct options *options, const struct diagram *diagram) {
    const enum unit_set units = chosen_units(options, OPT_UNITS, UNITS_MOLAR);
    const struct grid grid = chosen_grid(options);
    /* The Merkel chart is always drawn by mass, unless --units says otherwise. */
    struct diagram_request request = {.units = diagram->make == merkel_diagram
                                                   ? chosen_units(options, OPT_UNITS, UNITS_MASS)
                                                   : units};
    refuse_words_beyond(options, 1);
    const struct grid_axis *held = sort_inputs(&grid, diagram, &request);
    require_physical(&grid, units);
    mention_idle_in_diagram(options, "property phase branch");
    mention_idle_datum(options, diagram->isolines || has_option(options, OPT_CYCLE));
    request.models = chosen_models(options, DEFAULT_MODEL);
    request.data = overlaid_data(options, request.units, false,
                                 diagram->traits & TAKES_CYCLE && !has_option(options, OPT_CYCLE));
    choose_cycle(&request, options);
    if (!held && request.data && diagram->traits & FOLLOWS_DATA &&
        !(request.cycle && diagram->traits & FOLLOWS_CYCLE)) {
        held = levels_of_data(&request, diagram);
    }
    if (!held) {
        const ammix_quantity level = diagram->traits & OF_ONE_COMPOSITION
                                         ? composition_display(request.units).quantity
                                         : AMMIX_P;
        const bool is_by_mass =
            request.cycle && diagram->make == duhring_diagram && is_mass_set(units);
        held = grid_from_text(request.cycle && diagram->traits & FOLLOWS_CYCLE
                                  ? cycle_levels(request.cycle, level)
                              : is_by_mass ? "w=0..1:6"
                                           : diagram->usual)
                   .axes;
    }
    if (request.cycle && diagram->make == ts_diagram && !request.isolines) {
        request.isolines = grid_from_text(cycle_levels(request.cycle, AMMIX_P)).axes;
    }
    if (diagram->traits & OF_ONE_COMPOSITION) {
        mention_other_compositions(request.cycle, held);
    }
    struct figure figure = diagram->make(&request, held);
    struct grid_axis conditions = *held;
    describe_diagram(&figure, &request, diagram->kind, (struct grid){&conditions, 1}, "");
    mention_what_is_missing(&request, &figure);
    (void)split_by_family(&figure, request.models, standard_among(request.models));
    return figure;
}

/* After the kind of figure, or in --property. */
static struct words named_properties(const struct options *options) {
    if (options->words.count > 1) {
        mention_no_effect(options, "property",
                          formatted("after the word %s", options->words.item[1]));
    }
    return options->words.count > 1 ? split_escaped(options->words.item[1], ',')
                                    : option_list(options, OPT_PROPERTY);
}

static struct figure draw_property(const struct options *options) {
    const enum unit_set units = chosen_units(options, OPT_UNITS, UNITS_MOLAR);
    const struct words properties = named_properties(options);
    refuse_words_beyond(options, 2);
    if (properties.count == 0) {
        fail("plot property needs a quantity, as in ammix plot property rho T=300..400:50 p=50bar "
             "x=0.5");
    }
    const struct grid grid = chosen_grid(options);
    struct diagram_request request = diagram_request_from(options, units);
    struct figure figure = property_figure(&request, &grid, chosen_flags(options), properties);
    const struct inputs first = grid_inputs(&grid, 0, 0);
    bool has_datum = depends_on_datum(first.given, 3);
    for (size_t i = 0; i < properties.count; i++) {
        has_datum = has_datum ||
                    depends_on_datum(
                        &(ammix_quantity){named_quantity(properties.item[i], "plot property")}, 1);
    }
    mention_idle_in_diagram(options, "");
    mention_idle_datum(options, has_datum);
    mention_idle_branch(options, first.given);
    mention_what_is_missing(&request, &figure);
    (void)split_by_family(&figure, request.models, standard_among(request.models));
    return figure;
}

/* A map is always of a grid; measurements only show where they lie on it. */
static struct figure draw_map(const struct options *options, struct comparison *comparison,
                              struct words properties) {
    const struct grid grid = options->assignments.count
                                 ? chosen_grid(options)
                                 : grid_from_text("T=250..600:36 Q=0 x=0..1:26");
    if (!can_map(&grid)) {
        fail("a map needs two inputs with several values, as in T=250..600:36 Q=0 x=0..1:26");
    }
    use_grid(comparison, grid, chosen_flags(options), chosen_reference(options), properties);
    if (!has_option(options, OPT_DATA)) {
        apply_chosen_conditions(&comparison->data, options);
    }
    evaluate_comparison(comparison, models_to_compare(options, comparison->reference));
    const ammix_quantity property = comparison->data.datasets->properties[0];
    mention_idle_options(comparison, options);
    mention_failures(comparison, property);
    struct figure figure = deviation_map(comparison, property);
    overlay_map(&figure, overlaid_data(options, comparison->units, false, false),
                comparison->units);
    return figure;
}

static struct figure draw_comparison(const struct options *options, const char *kind) {
    const struct words properties = named_properties(options);
    struct comparison comparison = comparison_settings(options);
    refuse_words_beyond(options, 2);
    if (properties.count > 1) {
        fail("plot %s draws one property; for several use ammix compare -o FOLDER", kind);
    }
    mention_no_effect(
        options,
        is_same(kind, "parity")
            ? (has_option(options, OPT_STATS) ? "against scale" : "against scale convention")
        : is_same(kind, "map") ? LOOK_OPTIONS
                               : "",
        formatted("in plot %s", kind));
    if (is_same(kind, "map")) {
        return draw_map(options, &comparison, properties);
    }
    const struct model_list models = models_to_compare(
        options, has_option(options, OPT_DATA) ? NULL : chosen_reference(options));
    use_command_line(&comparison, options, models, properties);
    evaluate_comparison(&comparison, models);
    const ammix_quantity property = comparison.data.datasets->properties[0];
    ammix_quantity *compared = NULL;
    if (compared_properties(&comparison, &compared) > 1) {
        inform("%s is drawn; --property chooses another", quantity_name(property));
    }
    mention_idle_options(&comparison, options);
    mention_failures(&comparison, property);
    const struct chart_look look = chosen_chart_look(options, &comparison);
    return (is_same(kind, "parity") ? parity_figure : deviation_figure)(&comparison, property,
                                                                        &look);
}

struct figure chosen_chart(const struct options *options) {
    const char *kind = options->words.item[0];
    for (size_t i = 0; i < COUNT_OF(diagrams); i++) {
        if (is_same(kind, diagrams[i].kind) &&
            (diagrams[i].traits & TAKES_CYCLE || !has_option(options, OPT_CYCLE))) {
            return draw_diagram(options, &diagrams[i]);
        }
    }
    if (has_option(options, OPT_CYCLE)) {
        fail("plot %s cannot show a cycle; choose hx, ph, ts, txy, pxy or duhring", kind);
    }
    if (is_same(kind, "critical")) {
        return draw_critical(options);
    }
    if (is_same(kind, "property")) {
        return draw_property(options);
    }
    if (!is_same(kind, "deviation") && !is_same(kind, "map") && !is_same(kind, "parity")) {
        fail("\"%s\" is not a kind of figure; choose " CHART_KINDS, kind);
    }
    return draw_comparison(options, kind);
}
