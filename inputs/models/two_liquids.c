#include "inputs/models/two_liquids.h"

double second_liquid(const struct chosen_model *model, struct inputs inputs, ammix_status status) {
    if (status != AMMIX_METASTABLE || !model->handle) {
        return (double)NAN;
    }
    /* The status is known, so a root need not be tested again. */
    inputs.flags |= inputs.flags & AMMIX_SINGLE_ROOT ? AMMIX_ASSUME_STABLE : 0;
    return ask_one(model, inputs, AMMIX_X_SECOND_LIQUID);
}

void add_split_points(struct split_tally *tally, const struct chosen_model *model, size_t points) {
    for (size_t i = 0; i < tally->count; i++) {
        if (tally->item[i].model == model) {
            tally->item[i].points += points;
            return;
        }
    }
    if (points > 0) {
        APPEND(tally->item, tally->count) = (struct split_count){model, points};
    }
}

void mention_split_points(struct split_tally tally, const char *noun) {
    struct text counts = {0};
    for (size_t i = 0; i < tally.count; i++) {
        const size_t points = tally.item[i].points;
        text_add_item(&counts, i + 1 < tally.count ? ", " : " and ",
                      formatted("%zu %s%s of %s", points, noun, points == 1 ? "" : "s",
                                tally.item[i].model->label));
    }
    if (tally.count > 0) {
        notify(
            "%s %s metastable because the liquid would split in two; the values are those of one "
            "liquid, and the quantity x_second_liquid gives the other",
            counts.data, tally.count == 1 && tally.item->points == 1 ? "is" : "are");
    }
}
