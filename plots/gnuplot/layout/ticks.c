#include "plots/gnuplot/layout/ticks.h"

#include "tables/text/markup.h"
#include "tables/text/number.h"

#include <math.h>
#include <stdlib.h>

/* The least gap between two labels side by side, in cm; and the least pitch of two above each
 * other, in the size of their type. */
#define GAP_ACROSS 0.22
#define PITCH_UPWARD 1.575
#define PITCH_OF_SYMLOG 1.25

/* Relative: a tick at the end of its scale belongs to it. */
#define ROUNDING 1e-9

enum { MOST_TICKS = 64 };

struct tick_list {
    double values[MOST_TICKS];
    size_t count;
};

struct room {
    double length;
    bool is_across;
    struct font font;
};

static bool needs_powers(struct scale scale) {
    return scale.is_log && (scale.low < 1e-3 || scale.high > 1e4) && scale.high > 300 * scale.low;
}

static double tick_width(double value, struct font font) {
    const char *text = number_text(fabs(value), 6);
    const char *e = strchr(text, 'e');
    const long power = e ? strtol(e + 1, NULL, 10) : 0;
    return markup_width(formatted("%s%s", value < 0 ? "−" : "",
                                  e ? formatted("%.*s×10^{%s%ld}", (int)(e - text), text,
                                                power < 0 ? "−" : "", labs(power))
                                    : text),
                        font);
}

static double label_width(struct scale scale, double value, struct font font) {
    const double power = round(log10(value));
    return needs_powers(scale)
               ? markup_width(formatted("10^{%s%.0f}", power < 0 ? "−" : "", fabs(power)), font)
               : tick_width(value, font);
}

static void add_tick(struct tick_list *list, struct scale scale, double value) {
    const double fraction = fraction_along(scale, value);
    if (fraction > -ROUNDING && fraction < 1 + ROUNDING && list->count < MOST_TICKS) {
        list->values[list->count++] = value;
    }
}

static struct tick_list even_ticks(struct scale scale) {
    struct tick_list list = {.count = 0};
    for (int i = 0; i < MOST_TICKS; i++) {
        const double value = (floor(scale.low / scale.step) + i) * scale.step;
        if (value < scale.high + scale.step) {
            add_tick(&list, scale, value);
        }
    }
    return list;
}

/* At these first digits, in every `stride`th decade. */
static struct tick_list decade_ticks(struct scale scale, const char *digits, int stride) {
    struct tick_list list = {.count = 0};
    for (int power = (int)floor(log10(scale.low)); power <= (int)ceil(log10(scale.high)); power++) {
        for (const char *digit = digits; *digit && power % stride == 0; digit++) {
            add_tick(&list, scale, (*digit - '0') * pow(10, power));
        }
    }
    return list;
}

static bool has_room(const struct tick_list *list, struct scale scale, const struct room *room) {
    for (size_t i = 1; i < list->count; i++) {
        const double apart = room->length * (fraction_along(scale, list->values[i]) -
                                             fraction_along(scale, list->values[i - 1]));
        const double widths = label_width(scale, list->values[i], room->font) +
                              label_width(scale, list->values[i - 1], room->font);
        if (apart < (room->is_across ? widths / 2 + GAP_ACROSS : PITCH_UPWARD * room->font.size)) {
            return false;
        }
    }
    return true;
}

/* The labelled ones, and short ones at the other digits or decades. */
static const char *listed(const struct tick_list *labelled, const struct tick_list *all) {
    struct text list = {0};
    for (size_t i = 0; i < labelled->count; i++) {
        text_add_item(&list, ", ", number_text(labelled->values[i], 8));
    }
    for (size_t i = 0, j = 0; i < all->count && all->count < MOST_TICKS; i++) {
        while (j < labelled->count && labelled->values[j] < all->values[i]) {
            j++;
        }
        if (j == labelled->count || labelled->values[j] != all->values[i]) {
            text_add_item(&list, ", ", formatted("'' %g 1", all->values[i]));
        }
    }
    return formatted("(%s)", text_string(&list));
}

/* NULL where the scale is too short for two of them. */
static const char *log_ticks(struct scale scale, size_t most, const struct room *room,
                             struct tick_list *list) {
    static const char *const digits[] = {"1234568", "125", "1"};
    const int last = COUNT_OF(digits) - 1;
    for (int i = needs_powers(scale) ? last : 0;; i++) {
        const int stride = i > last ? i - last + 1 : 1;
        *list = decade_ticks(scale, digits[i < last ? i : last], stride);
        if (list->count <= most + 2 && has_room(list, scale, room)) {
            const struct tick_list all = decade_ticks(scale, stride > 1 ? "1" : "123456789", 1);
            return list->count < (i < last ? 2 : 1) ? NULL : listed(list, &all);
        }
    }
}

/* Sizes from the end of the scale inward, each as near to the last as there is room for. */
static struct tick_list inward_sizes(struct scale scale, const char *digits,
                                     const struct room *room, bool labels_zero) {
    const double pitch = PITCH_OF_SYMLOG * room->font.size / room->length;
    const double end = fmax(-scale.low, scale.high) * (1 + ROUNDING);
    struct tick_list sizes = {.count = 0};
    double last = (double)INFINITY;
    for (int power = (int)floor(log10(end)); pow(10, power + 1) > scale.linear_within / 10;
         power--) {
        for (const char *digit = digits; *digit && sizes.count < MOST_TICKS / 2 - 1; digit++) {
            const double size = (*digit - '0') * pow(10, power);
            const double place = fraction_along(scale, size) - fraction_along(scale, 0);
            if (size <= end && last - place >= pitch &&
                place >= (labels_zero ? pitch : pitch / 2)) {
                sizes.values[sizes.count++] = size;
                last = place;
            }
        }
    }
    return sizes;
}

static struct tick_list both_signs(struct scale scale, const struct tick_list *falling,
                                   bool with_zero) {
    struct tick_list list = {.count = 0};
    for (size_t i = 0; i <= 2 * falling->count; i++) {
        if (i == falling->count && !with_zero) {
            continue;
        }
        add_tick(&list, scale,
                 i < falling->count    ? -falling->values[i]
                 : i == falling->count ? 0
                                       : falling->values[2 * falling->count - i]);
    }
    return list;
}

/* Powers of ten if as many find room, and short ticks at 1, 2 and 5. Zero gives way where the scale
 * would else look linear. */
static const char *symlog_ticks(struct scale scale, const struct room *room,
                                struct tick_list *list) {
    struct room tight = *room;
    tight.font.size = room->font.size / 10;
    const bool labels_zero = inward_sizes(scale, "521", room, true).count > 1;
    const struct tick_list decades = inward_sizes(scale, "1", room, labels_zero);
    const struct tick_list steps = inward_sizes(scale, "521", room, labels_zero);
    const struct tick_list short_ones = inward_sizes(scale, "521", &tight, true);
    const struct tick_list all = both_signs(scale, &short_ones, true);
    *list = both_signs(scale, decades.count >= steps.count ? &decades : &steps,
                       labels_zero || steps.count < 2);
    return listed(list, &all);
}

struct ticks ticks_for(const struct figure *figure, const struct panel *panel,
                       enum direction direction, double length, struct font font) {
    const struct room room = {length, direction == ACROSS, font};
    const int most = direction != ACROSS ? (length > 4 ? 7 : 5) : length > 10 ? 10 : 6;
    struct ticks ticks = {.format = "%h"};
    struct tick_list list = {.count = 0};
    for (int count = most; count > 0 && !ticks.list; count--) {
        ticks.scale = direction == COLOURS
                          ? z_scale(figure, count)
                          : (direction == ACROSS ? x_scale : y_scale)(figure, panel, count);
        if (ticks.scale.linear_within > 0) {
            ticks.list = symlog_ticks(ticks.scale, &room, &list);
            break;
        }
        ticks.list = ticks.scale.is_log ? log_ticks(ticks.scale, (size_t)most, &room, &list) : NULL;
        if (ticks.list) {
            ticks.format = needs_powers(ticks.scale) ? "10^{%L}" : ticks.format;
            break;
        }
        list = even_ticks(ticks.scale);
        if (count == 1 || has_room(&list, ticks.scale, &room)) {
            ticks.list =
                ticks.scale.is_log ? listed(&list, &list) : number_text(ticks.scale.step, 8);
        }
    }
    for (size_t i = 0; i < list.count; i++) {
        ticks.widest = fmax(ticks.widest, label_width(ticks.scale, list.values[i], font));
    }
    return ticks;
}
