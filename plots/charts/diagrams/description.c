#include "plots/charts/diagrams/description.h"

#include "plots/charts/parts/split_curve.h"

/* More are given by their count and their ends. */
enum { MOST_LISTED_VALUES = 16 };

static const char *values_in_words(const struct grid_axis *axis, enum unit_set units) {
    const struct display display = display_as_is(axis->quantity, units);
    const char *texts[MOST_LISTED_VALUES];
    if (axis->count > MOST_LISTED_VALUES) {
        return CAPTION("many_values", "count", formatted("%zu", axis->count), "symbol",
                       symbol_text(axis->quantity), "first",
                       readable_value(display, axis_value(axis, 0), 5), "last",
                       readable_value(display, axis_value(axis, axis->count - 1), 5));
    }
    for (size_t i = 0; i < axis->count; i++) {
        const char *condition = short_condition_text(display, axis, axis_value(axis, i));
        texts[i] = i == 0 ? condition : label_for_condition(condition)->text;
    }
    return list_in_words(texts, axis->count);
}

static const char *models_in(const struct figure *figure, struct model_list models) {
    const char **titles = KEEP(const char *, models.count);
    size_t count = 0;
    for (size_t i = 0; i < models.count; i++) {
        if (has_point_of(figure, models.item[i])) {
            titles[count++] = models.item[i]->title;
        }
    }
    return list_in_words(titles, count);
}

void describe_diagram(struct figure *figure, const struct diagram_request *request,
                      const char *kind, struct grid conditions, const char *properties) {
    const char *earlier = figure->explanation;
    const char *models = models_in(figure, request->models);
    struct text at = {0};
    for (size_t i = 0; i < conditions.axis_count; i++) {
        text_add_format(&at, "%s at %s", i ? ", and" : "",
                        values_in_words(&conditions.axes[i], request->units));
    }
    figure->subject = CAPTION(kind, "at", text_string(&at), "properties", properties);
    figure->explanation = NULL;
    if (*models) {
        explain(figure, CAPTION("lines", "models", models));
    }
    if (request->points_overlaid > 0) {
        const struct words sources = sources_in(figure, request->data, true);
        explain(figure, CAPTION("symbols", "points",
                                count_in_words(request->points_overlaid, "value"), "sources",
                                list_in_words((const char *const *)sources.item, sources.count)));
    }
    explain(figure, earlier ? earlier : "");
    if (request->data) {
        explain_choice(figure, request->data, AMMIX_NO_QUANTITY);
    }
    if (figure->faint_causes) {
        explain(figure, CAPTION("faint_lines", "cause", faint_in_words(figure->faint_causes)));
    }
    if (request->cycle) {
        explain(figure, CAPTION("cycle", "model", request->models.item[0]->title));
    }
}
