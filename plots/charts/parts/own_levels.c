#include "plots/charts/parts/own_levels.h"

#include "tables/text/number.h"

/* With the fewest digits that keep it among its points and near their mean, so that points from
 * 303.2 to 305.9 K get a curve at 305 K, and those at 293.15 K one at just that. */
static double round_mean(const double *values, size_t count, struct bin level,
                         struct display display) {
    double sum = 0;
    size_t members = 0;
    for (size_t i = 0; i < count; i++) {
        if (values[i] >= level.low && values[i] <= level.high) {
            sum += values[i];
            members++;
        }
    }
    const double mean = sum / (double)members;
    const double leeway = (level.high - level.low) / 4 + 1e-9 * mean;
    for (int digits = 1; digits < DEFAULT_DIGITS; digits++) {
        double rounded = 0;
        if (parse_number(number_text(from_si(&display.unit, mean), digits), &rounded) &&
            fabs(to_si(&display.unit, rounded) - mean) <= leeway) {
            return to_si(&display.unit, rounded);
        }
    }
    return mean;
}

static struct bins levels_of(const struct dataset *dataset, ammix_quantity held,
                             ammix_quantity needed, double **values, size_t *count) {
    const size_t first = *count;
    for (size_t j = 0; j < dataset->count && !is_critical_data(dataset); j++) {
        const struct test_point *point = &dataset->points[j];
        if (!isnan(quality_of(point)) && !isnan(measured_value(dataset, j, needed)) &&
            (!point->left_out_by || dataset->shows_left_out)) {
            APPEND(*values, *count) = measured_value(dataset, j, held);
        }
    }
    return *count > first ? find_levels(held, *values + first, *count - first) : (struct bins){0};
}

/* Two sources share a level only where theirs overlap or nearly touch. */
static void merge_level(struct bins *all, struct bin level, ammix_quantity held) {
    const double touching = held == AMMIX_T ? 0.3 : 0.002 * level.low;
    size_t kept = 0;
    size_t place = 0;
    for (size_t i = 0; i < all->count; i++) {
        const struct bin other = all->item[i];
        if (other.low <= level.high + touching && level.low <= other.high + touching) {
            level = (struct bin){fmin(level.low, other.low), fmax(level.high, other.high)};
        } else {
            all->item[kept++] = other;
            place += other.high < level.low;
        }
    }
    if (kept == all->count) {
        APPEND(all->item, all->count) = level;
    }
    all->count = kept + 1;
    memmove(all->item + place + 1, all->item + place, (kept - place) * sizeof level);
    all->item[place] = level;
}

const struct grid_axis *own_levels(const struct measurements *data, ammix_quantity held,
                                   ammix_quantity needed, enum unit_set units,
                                   struct bins *levels) {
    struct bins all = {.are_levels = true};
    double *values = NULL;
    size_t count = 0;
    for (size_t i = 0; i < data->count; i++) {
        const struct bins own = levels_of(&data->datasets[i], held, needed, &values, &count);
        for (size_t j = 0; j < own.count; j++) {
            merge_level(&all, own.item[j], held);
        }
    }
    if (all.count == 0 || !values) {
        return NULL;
    }
    struct text list = {0};
    for (size_t i = 0; i < all.count; i++) {
        text_add_item(&list, ",",
                      number_text(round_mean(values, count, all.item[i], display_of(held, units)),
                                  MOST_DIGITS));
    }
    *levels = all;
    struct grid_axis *axis =
        grid_from_text(formatted(held == AMMIX_T ? "T=%sK" : "p=%sPa", list.data)).axes;
    axis->text = formatted("one curve for each of the data's %zu %s", all.count,
                           held == AMMIX_T ? "isotherms" : "isobars");
    return axis;
}
