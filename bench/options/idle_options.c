#include "bench/options/idle_options.h"

void mention_idle_branch(const struct options *options, const ammix_quantity given[3]) {
    int count = 0;
    for (int i = 0; i < 3; i++) {
        const ammix_quantity base = base_quantity(given[i]);
        count += base == AMMIX_T || base == AMMIX_P || (base >= AMMIX_X && base <= AMMIX_X_H2O);
    }
    if (count == 3) {
        mention_no_effect(options, "branch", "where T, p and the composition are given");
    }
}

void mention_idle_datum(const struct options *options, bool matters) {
    if (!matters) {
        mention_no_effect(options, "datum", "where no energy or entropy is given or shown");
    }
}

static bool has_second_answer(const struct comparison *comparison) {
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        for (size_t j = 0; j <= comparison->models.count; j++) {
            const struct chosen_model *model =
                j < comparison->models.count ? comparison->models.item[j] : comparison->reference;
            for (size_t k = 0; model && k < dataset->count; k++) {
                if (ask_one(model, dataset->points[k].inputs, AMMIX_ANSWERS) > 1) {
                    return true;
                }
            }
        }
    }
    return false;
}

void mention_idle_options(const struct comparison *comparison, const struct options *options) {
    bool has_datum = false;
    unsigned flags = 0;
    for (size_t i = 0; i < comparison->data.count; i++) {
        const struct dataset *dataset = &comparison->data.datasets[i];
        has_datum = has_datum || depends_on_datum(dataset->properties, dataset->property_count) ||
                    depends_on_datum(dataset->points->inputs.given, 3);
        for (size_t j = 0; j < dataset->count; j++) {
            flags |=
                dataset->points[j].kind == POINT_CRITICAL ? 0 : dataset->points[j].inputs.flags;
        }
    }
    if (has_option(options, OPT_BRANCH) && !has_second_answer(comparison)) {
        mention_no_effect(options, "branch", "here, since no point has a second answer");
    }
    if (!comparison->reference) {
        mention_no_effect(options, "reference", "with --data, which are the reference");
    } else {
        mention_no_effect(options, "uncertainty", "where the reference is a model");
    }
    if (comparison->models.count == 1 && !is_same(options->command, "fit")) {
        mention_no_effect(options, "common bold-best", "with one model");
    }
    if (!has_option(options, OPT_DATA) && !has_option(options, OPT_INPUT) && !has_any_table()) {
        mention_no_effect(options, FILE_OPTIONS "critical", "without --data");
    }
    if (!(flags & AMMIX_SINGLE_ROOT)) {
        mention_no_effect(options, "phase", "on saturated or critical states");
    }
    mention_idle_datum(options, has_datum);
}
