#include "plots/gnuplot/layout/curve_labels.h"

#include <math.h>

/* Around the letters, and between a label and the frame, whose ticks point inward. */
#define PADDING 0.04
#define FROM_FRAME 0.1

/* Half the side of the squares that stand for a slanted label, and their number on each side. */
#define LINK_HALF 0.1
enum { LINKS = 6 };

/* In cells. A label needs the first clear around it, and gains nothing beyond the second. */
enum { LEAST_CLEARANCE = 1, AMPLE_CLEARANCE = 7, CELLS_PER_PLACE = 3 };

/* In cells, from the label's box to the nearest thing that is not its own curve. */
static long clearance_of(const struct canvas *canvas, struct cell_span box,
                         const struct curve_label *label, bool cuts_guides) {
    long least = AMPLE_CLEARANCE;
    for (long row = box.bottom - least; row <= box.top + least && least >= LEAST_CLEARANCE; row++) {
        for (long column = box.left - least; column <= box.right + least; column++) {
            const bool exists =
                row >= 0 && row < canvas->rows && column >= 0 && column < canvas->columns;
            const struct curve_label *owner =
                exists ? canvas->cells[row * canvas->columns + column] : NULL;
            if (owner && owner != label &&
                !(cuts_guides && owner != &obstacle && !owner->key && !owner->may_slant)) {
                const long across = column < box.left ? box.left - column : column - box.right;
                const long upward = row < box.bottom ? box.bottom - row : row - box.top;
                const long apart = across > upward ? across : upward;
                least = apart < least ? apart : least;
            }
        }
    }
    return least;
}

struct search {
    const struct curve_label *label;
    struct spot half, best;
    double angle; /* of the best, in radians */
    double merit; /* of the best; minus infinity if there is none */
    bool shows;
};

/* Of equally clear places it takes the one nearest the middle, and of two series the earlier. */
static void search_path(struct search *search, const struct canvas *canvas, struct path path,
                        double handicap) {
    const struct spot margin = {search->half.x + FROM_FRAME, search->half.y + FROM_FRAME};
    search->shows = search->shows || path.count > 0;
    for (size_t i = 0; i < path.count; i += CELLS_PER_PLACE) {
        const long clearance =
            is_inside(canvas, path.spots[i], margin)
                ? clearance_of(canvas, span_of(canvas, path.spots[i], search->half), search->label,
                               false)
                : 0;
        const double merit =
            (double)clearance - fabs((double)i / (double)path.count - 0.5) - handicap;
        if (clearance >= LEAST_CLEARANCE && merit > search->merit) {
            search->merit = merit;
            search->best = path.spots[i];
        }
    }
}

/* A slanted label is taken for a chain of small squares. This is the one at `along`, from -1 to 1.
 */
static struct spot link_of(const struct search *search, struct spot centre, double angle,
                           double along) {
    const double reach = along * (search->half.x - LINK_HALF);
    return (struct spot){centre.x + reach * cos(angle), centre.y + reach * sin(angle)};
}

/* `aside` moves it off the curve, which it still touches, to make room for a close neighbour. */
static void search_slanted(struct search *search, const struct canvas *canvas, struct path path,
                           double aside) {
    const struct spot link = {LINK_HALF, LINK_HALF};
    const struct spot margin = {LINK_HALF + FROM_FRAME, LINK_HALF + FROM_FRAME};
    const size_t reach = (size_t)(search->half.x / CELL);
    for (size_t i = reach; i + reach < path.count; i += CELLS_PER_PLACE) {
        const struct spot from = path.spots[i - reach];
        const struct spot to = path.spots[i + reach];
        const struct spot on = path.spots[i];
        const double angle = atan((to.y - from.y) / (to.x - from.x));
        const bool is_straight =
            fabs((on.y - from.y) * cos(angle) - (on.x - from.x) * sin(angle)) < CELL;
        const struct spot centre = {on.x - aside * sin(angle), on.y + aside * cos(angle)};
        long least = is_straight ? AMPLE_CLEARANCE : 0;
        for (int k = -LINKS; k <= LINKS && least >= LEAST_CLEARANCE; k++) {
            const struct spot spot = link_of(search, centre, angle, (double)k / LINKS);
            const long clearance =
                is_inside(canvas, spot, margin)
                    ? clearance_of(canvas, span_of(canvas, spot, link), search->label, true)
                    : 0;
            least = clearance < least ? clearance : least;
        }
        const double merit = (double)least - fabs((double)i / (double)path.count - 0.5);
        if (least >= LEAST_CLEARANCE && merit > search->merit) {
            *search = (struct search){search->label, search->half, centre, angle, merit, true};
        }
    }
}

static struct placed_label take_place(struct canvas *canvas, const struct search *search) {
    const struct spot at = search->best;
    struct placed_label label = {search->label->text,
                                 value_along(canvas->x, at.x / canvas->width),
                                 value_along(canvas->y, at.y / canvas->height),
                                 2 * search->half.x,
                                 2 * search->half.y,
                                 search->angle * 180 / M_PI};
    if (search->angle == 0) {
        /* With room for a space, so that 1 beside 6 is not 16. */
        mark(canvas,
             span_of(canvas, at, (struct spot){search->half.x + 2 * PADDING, search->half.y}),
             &obstacle);
        return label;
    }
    for (int k = -LINKS; k <= LINKS; k++) {
        mark(canvas,
             span_of(canvas, link_of(search, at, search->angle, (double)k / LINKS),
                     (struct spot){search->half.y, search->half.y}),
             &obstacle);
    }
    for (int i = 0; i < 4; i++) {
        const double along = i == 1 || i == 2 ? search->half.x : -search->half.x;
        const double across = i < 2 ? -LINK_HALF : LINK_HALF;
        label.corners[i][0] = value_along(
            canvas->x,
            (at.x + along * cos(search->angle) - across * sin(search->angle)) / canvas->width);
        label.corners[i][1] = value_along(
            canvas->y,
            (at.y + along * sin(search->angle) + across * cos(search->angle)) / canvas->height);
    }
    return label;
}

/* A label may cut a guide line, but should keep off symbols, unlabelled lines and other labels. */
static double harm_of(const struct canvas *canvas, struct cell_span box) {
    const double guide_against_obstacle = 0.05;
    double harm = 0;
    for (long row = box.bottom; row <= box.top; row++) {
        for (long column = box.left; column <= box.right; column++) {
            const struct curve_label *owner = canvas->cells[row * canvas->columns + column];
            harm += owner == &obstacle ? 1 : owner ? guide_against_obstacle : 0;
        }
    }
    return harm;
}

/* A point always gets its label, at the least harmful of the places on a few rings around it. */
static void search_around(struct search *search, const struct canvas *canvas, struct spot point) {
    enum { DIRECTIONS = 16, RINGS = 4, HARM_OF_A_RING = 3 };
    const struct spot margin = {search->half.x + CELL, search->half.y + CELL};
    for (int ring = 0; ring < RINGS; ring++) {
        for (int i = 0; i < DIRECTIONS; i++) {
            const double angle = 2 * M_PI * (i + 2) / DIRECTIONS;
            const double gap = (1 + ring) * HALF_SYMBOL + CELL;
            const double stretch = 1 / fmax(fabs(cos(angle)), fabs(sin(angle)));
            const struct spot spot = {point.x + stretch * cos(angle) * (search->half.x + gap),
                                      point.y + stretch * sin(angle) * (search->half.y + gap)};
            const double merit = is_inside(canvas, spot, margin)
                                     ? -harm_of(canvas, span_of(canvas, spot, search->half)) -
                                           HARM_OF_A_RING * (ring + stretch)
                                     : -(double)INFINITY;
            if (merit > search->merit) {
                search->merit = merit;
                search->best = spot;
            }
        }
    }
}

static bool is_first_with_label(const struct panel *panel, size_t index) {
    for (size_t i = 0; i < index; i++) {
        if (panel->series[i]->label == panel->series[index]->label) {
            return false;
        }
    }
    return panel->series[index]->label;
}

struct placed_labels place_labels(const struct panel *panel, struct canvas *canvas,
                                  struct font font) {
    struct placed_labels placed = {0};
    const struct path *paths = canvas->paths;
    /* Points choose first, since their labels have least freedom. */
    for (size_t k = 0; k < 2 * panel->series_count; k++) {
        const size_t i = k % panel->series_count;
        const bool is_point = panel->series[i]->kind == MARK_POINTS;
        if (is_point != (k == i) || !is_first_with_label(panel, i)) {
            continue;
        }
        const struct curve_label *label = panel->series[i]->label;
        const struct spot half = {text_width(label->text, font) / 2 + PADDING, 0.6 * font.size};
        struct search search = {label, half, .merit = -(double)INFINITY};

        if (is_point && paths[i].count > 0) {
            search_around(&search, canvas, paths[i].spots[0]);
        }
        for (size_t j = i; j < panel->series_count && !is_point; j++) {
            if (panel->series[j]->label == label) {
                search_path(&search, canvas, paths[j], j > i);
            }
        }
        for (int way = 0; way < 3 && label->may_slant && !isfinite(search.merit); way++) {
            for (size_t j = i; j < panel->series_count; j++) {
                if (panel->series[j]->label == label) {
                    search_slanted(&search, canvas, paths[j],
                                   way == 2 ? -LINK_HALF : way * LINK_HALF);
                }
            }
        }
        if (isfinite(search.merit)) {
            APPEND(placed.item, placed.count) = take_place(canvas, &search);
        } else if (search.shows && label->key) {
            placed.is_crowded = true;
        }
    }
    return placed;
}
