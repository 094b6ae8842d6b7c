#include "plots/charts/parts/family_panels.h"

#include "inputs/models/model_groups.h"
#include "plots/gnuplot/figure/style.h"

/* cm; three rows of these and a legend fit a page. */
#define FAMILY_PANEL_HEIGHT 5.0

const struct chosen_model *standard_among(struct model_list models) {
    for (size_t i = 0; i < models.count; i++) {
        if (is_same(models.item[i]->typed, DEFAULT_MODEL)) {
            return models.item[i];
        }
    }
    return NULL;
}

static void add_family_panel(struct figure *figure, const struct panel *whole,
                             const struct chosen_model *first, const struct chosen_model *common) {
    struct panel *panel = add_panel(figure, family_title(first));
    for (size_t i = 0; i < whole->series_count; i++) {
        const struct chosen_model *owner = whole->series[i]->pen.owner;
        if (!owner || owner == common || is_same(owner->family, first->family)) {
            APPEND(panel->series, panel->series_count) = whole->series[i];
        }
    }
}

/* The models come first, in the order of their panels. */
static void sort_legend(struct figure *figure, struct model_list models) {
    const struct figure unsorted = *figure;
    figure->legend = NULL;
    figure->legend_count = 0;
    for (size_t i = 0; i <= models.count; i++) {
        for (size_t j = 0; j < unsorted.legend_count; j++) {
            const struct legend_entry *entry = &unsorted.legend[j];
            if (i == models.count || entry->pen.owner == models.item[i]) {
                add_to_legend(figure, entry->text, entry->kind, entry->pen);
            }
        }
    }
}

bool split_by_family(struct figure *figure, struct model_list models,
                     const struct chosen_model *common) {
    struct model_list drawn = {0};
    for (size_t i = 0; i < models.count && figure->panel_count == 1; i++) {
        if (has_point_of(figure, models.item[i])) {
            APPEND(drawn.item, drawn.count) = models.item[i];
        }
    }
    drawn = by_family(drawn);
    const struct model_list firsts = first_of_each_family(without_model(drawn, common));
    if (drawn.count <= MOST_MODELS_TOGETHER || firsts.count < 2) {
        return false;
    }
    const struct panel *whole = figure->panels[0];
    figure->y = *y_axis_of(figure, whole);
    figure->panels = NULL;
    figure->panel_count = 0;
    for (size_t i = 0; i < firsts.count; i++) {
        add_family_panel(figure, whole, firsts.item[i], common);
    }
    sort_legend(figure, drawn);
    if (whole->title) {
        add_to_legend(figure, whole->title, MARK_NONE, curve_pen(0));
    }
    figure->is_double_width = true;
    figure->panel_height = FAMILY_PANEL_HEIGHT;
    return true;
}
