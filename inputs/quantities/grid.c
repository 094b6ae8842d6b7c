#include "inputs/quantities/grid.h"

#include "tables/text/number.h"

#include <ctype.h>
#include <strings.h>

/* How to take the numbers of one NAME=VALUES. */
struct axis_reading {
    const struct grid_axis *axis;
    enum unit_set units;
    struct atmosphere *atmosphere;
};

struct amount {
    double number;
    bool has_unit;
    struct unit unit;
};

/* A comma between digits, in a text that has no decimal point. */
static bool may_hold_decimal_comma(const char *text) {
    bool has_comma = false;
    for (const char *c = text + 1; *c; c++) {
        if (*c == '.' && c[-1] != '.' && c[1] != '.') {
            return false;
        }
        has_comma = has_comma ||
                    (*c == ',' && isdigit((unsigned char)c[-1]) && isdigit((unsigned char)c[1]));
    }
    return has_comma;
}

#define COMMA_RULE "a comma separates values, and the decimal mark is a point"

static struct amount parse_amount(const char *text, const struct axis_reading *reading) {
    const struct grid_axis *axis = reading->axis;
    struct amount amount = {0};
    text += strspn(text, " ");
    const char *unit = scan_number(text, &amount.number);
    if (!unit && (strcasecmp(text, "nan") == 0 || strcasecmp(text + (*text == '-'), "inf") == 0)) {
        amount.number =
            strcasecmp(text, "nan") == 0 ? (double)NAN : (*text == '-' ? -1 : 1) * (double)INFINITY;
        return amount;
    }
    const struct display usual = display_of(axis->quantity, reading->units);
    if (!unit) {
        fail("%s: \"%s\" is not a number; write a number, a list such as 1,5,10 or a range such as "
             "1..10:4",
             axis->text, text);
    }
    unit += strspn(unit, " ");
    amount.has_unit = *unit != '\0';
    if (amount.has_unit && (strspn(unit, "0123456789.-") > 0 || !parse_unit(unit, &amount.unit))) {
        fail("%s: \"%s\" is not a known unit; convert the value to one such as %s%s", axis->text,
             unit, is_dimensionless(&usual.unit) ? "%" : usual.unit_text,
             usual.quantity == AMMIX_P ? ", kPa, atm, psia or psig" : "");
    }
    if (amount.has_unit && quantity_in_unit(axis->quantity, &amount.unit) == AMMIX_NO_QUANTITY) {
        fail("%s: %s is not a unit of %s; %s", axis->text, unit,
             ammix_quantity_meaning(axis->quantity),
             amount.unit.basis && is_dimensionless(&usual.unit)
                 ? "x and Q are by moles, and w and Q_mass by mass"
                 : formatted("use one such as %s", usual.unit_text));
    }
    count_from_atmosphere(reading->atmosphere, &amount.unit);
    return amount;
}

static _Noreturn void fail_range(const struct grid_axis *axis, const char *cause) {
    fail("%s: %s; a range is FROM..TO:COUNT, FROM..TO:COUNT:log or FROM:STEP:TO%s", axis->text,
         cause, may_hold_decimal_comma(axis->text) ? "; " COMMA_RULE : "");
}

static _Noreturn void fail_size(void) {
    fail("the grid has more than the limit of %d points; use fewer", MOST_GRID_POINTS);
}

/* In the unit of the stride. */
static double converted(const struct grid_axis *axis, struct amount amount, const struct unit *unit,
                        bool is_difference) {
    if (!amount.has_unit ||
        (amount.unit.factor == unit->factor && amount.unit.offset == unit->offset &&
         has_same_dimension(&amount.unit, unit))) {
        return amount.number;
    }
    if (!has_same_dimension(&amount.unit, unit)) {
        fail("%s mixes molar and mass units; use one kind", axis->text);
    }
    return is_difference ? amount.number * amount.unit.factor / unit->factor
                         : from_si(unit, to_si(&amount.unit, amount.number));
}

static void set_count(const struct grid_axis *axis, struct stride *stride, double count) {
    if (count > MOST_GRID_POINTS) {
        fail_size();
    }
    if (!(count >= 1) || count != floor(count) || !isfinite(stride->to - stride->from)) {
        fail_range(axis, "the range has no whole, positive number of points");
    }
    stride->count = (size_t)count;
}

static void read_count(const struct grid_axis *axis, struct words parts, struct stride *stride) {
    double count = 0;
    stride->is_log = parts.count == 3;
    if (parts.count < 2 || parts.count > 3 || !parse_number(parts.item[1], &count) ||
        (stride->is_log && !is_same(parts.item[2], "log"))) {
        fail_range(axis, "the number of points is missing or unclear");
    }
    if (count == 1 && stride->from != stride->to) {
        fail_range(axis, "one point cannot span a range");
    }
    if (stride->is_log &&
        !(to_si(&stride->unit, stride->from) > 0 && to_si(&stride->unit, stride->to) > 0)) {
        fail_range(axis, "a log range must lie above zero");
    }
    set_count(axis, stride, count);
}

/* `*unit` serves an item that has none. The unit of an item serves the items before it. */
static struct stride parse_stride(const char *text, const struct axis_reading *reading,
                                  struct unit *unit) {
    const struct grid_axis *axis = reading->axis;
    const struct words parts = split_escaped(text, ':');
    const char *dots = strstr(parts.item[0], "..");
    if (dots && dots[2] == '.') {
        fail_range(axis, "three dots are unclear");
    }
    if (!dots && parts.count != 1 && parts.count != 3) {
        fail_range(axis, "this is no range");
    }
    const struct amount first = parse_amount(
        dots ? copy_of_bytes(parts.item[0], (size_t)(dots - parts.item[0])) : parts.item[0],
        reading);
    const struct amount last = parse_amount(dots ? dots + 2 : parts.item[parts.count - 1], reading);
    const struct unit own = last.has_unit ? last.unit : first.has_unit ? first.unit : *unit;
    struct stride stride = {converted(axis, first, &own, false), last.number, 1, false, own};
    *unit = own;
    if (dots) {
        read_count(axis, parts, &stride);
    } else if (parts.count == 3) {
        const double step = converted(axis, parse_amount(parts.item[1], reading), &own, true);
        const double steps = step == 0 ? -1 : (stride.to - stride.from) / step;
        set_count(axis, &stride, floor(steps + 1e-9) + 1);
        if (fabs(steps - round(steps)) > 1e-9) {
            stride.to = stride.from + (double)(stride.count - 1) * step;
        }
    }
    return stride;
}

static struct grid_axis parse_axis(const char *assignment, enum unit_set units,
                                   struct atmosphere *atmosphere) {
    const char *values = strchr(assignment, '=') + 1;
    struct grid_axis axis = {
        .text = assignment,
        .quantity = named_quantity(copy_of_bytes(assignment, (size_t)(values - 1 - assignment)),
                                   assignment)};
    const struct words items = split_escaped(values, ',');
    struct unit unit = display_of(axis.quantity, units).unit;
    axis.strides = KEEP(struct stride, items.count);
    axis.stride_count = items.count;
    for (size_t i = items.count; i-- > 0;) {
        axis.strides[i] =
            parse_stride(items.item[i], &(struct axis_reading){&axis, units, atmosphere}, &unit);
        axis.count += axis.strides[i].count;
        if (!has_same_dimension(&unit, &axis.strides[items.count - 1].unit)) {
            fail("%s mixes molar and mass units; use one kind", assignment);
        }
    }
    axis.quantity = quantity_in_unit(axis.quantity, &unit);
    return axis;
}

double axis_value(const struct grid_axis *axis, size_t index) {
    const struct stride *stride = axis->strides;
    for (; index >= stride->count; stride++) {
        index -= stride->count;
    }
    if (index == 0 || index + 1 == stride->count) {
        return to_si(&stride->unit, index == 0 ? stride->from : stride->to);
    }
    const double intervals = (double)(stride->count - 1);
    if (stride->is_log) {
        const double from = to_si(&stride->unit, stride->from);
        return from * pow(to_si(&stride->unit, stride->to) / from, (double)index / intervals);
    }
    return to_si(&stride->unit,
                 stride->from + (stride->to - stride->from) * (double)index / intervals);
}

struct grid parse_grid(struct words assignments, enum unit_set units,
                       struct atmosphere *atmosphere) {
    struct grid grid = {.axes = KEEP(struct grid_axis, assignments.count), .count = 1};
    for (size_t i = 0; i < assignments.count; i++) {
        const struct grid_axis axis = parse_axis(assignments.item[i], units, atmosphere);
        if (find_axis(&grid, axis.quantity & ~AMMIX_PER_MASS)) {
            fail("%s is given twice; give a list, such as 1,5,10", quantity_name(axis.quantity));
        }
        if ((double)grid.count * (double)axis.count > MOST_GRID_POINTS) {
            fail_size();
        }
        grid.axes[grid.axis_count++] = axis;
        grid.count *= axis.count;
    }
    return grid;
}

struct grid grid_from_text(const char *text) {
    return parse_grid(split_escaped(text, ' '), UNITS_MOLAR,
                      &(struct atmosphere){STANDARD_ATMOSPHERE});
}

/* Signs that 0,4 or 80,5C was meant as one number: an item is not physical, has a leading zero, or
 * is the small second of two. */
void mention_decimal_comma(const struct grid_axis *axis) {
    enum { LEAST_OF_THREE_DIGITS = 100 };
    const struct stride *items = axis->strides;
    bool is_odd = axis->stride_count == 2 && axis->count == 2 && items[1].from < items[0].from &&
                  items[1].from > 0 && items[1].from < LEAST_OF_THREE_DIGITS;
    for (size_t i = 0; i < axis->stride_count; i++) {
        is_odd =
            is_odd || why_invalid(axis->quantity, to_si(&items[i].unit, items[i].from), UNITS_SI);
    }
    for (const char *c = axis->text; (c = strstr(c, ",0")); c++) {
        is_odd = is_odd || isdigit((unsigned char)c[2]);
    }
    if (is_odd && may_hold_decimal_comma(axis->text)) {
        notify("%s is read as %zu values: " COMMA_RULE, axis->text, axis->count);
    }
}

static bool has_inner_value(const struct grid_axis *axis) {
    for (size_t i = 0; axis && i < axis->count; i++) {
        if (axis_value(axis, i) > 0 && axis_value(axis, i) < 1) {
            return true;
        }
    }
    return false;
}

void mention_molar_fractions(const struct grid *grid, enum unit_set units) {
    const bool has_x = has_inner_value(find_axis(grid, AMMIX_X));
    const bool has_Q = has_inner_value(find_axis(grid, AMMIX_Q));
    if (is_mass_set(units) && (has_x || has_Q)) {
        notify(has_x && has_Q
                   ? "x and Q are molar in every set of units; by mass, give w and Q_mass"
               : has_x ? "x is molar in every set of units; by mass, give w"
                       : "Q is molar in every set of units; by mass, give Q_mass");
    }
}

const struct grid_axis *find_axis(const struct grid *grid, ammix_quantity base) {
    for (size_t i = 0; i < grid->axis_count; i++) {
        if ((grid->axes[i].quantity & ~AMMIX_PER_MASS) == base) {
            return &grid->axes[i];
        }
    }
    return NULL;
}

void grid_values(const struct grid *grid, size_t index, double *values) {
    for (size_t i = grid->axis_count; i-- > 0;) {
        values[i] = axis_value(&grid->axes[i], index % grid->axes[i].count);
        index /= grid->axes[i].count;
    }
}

struct inputs grid_inputs(const struct grid *grid, size_t index, unsigned flags) {
    struct inputs inputs = {.flags = flags};
    for (size_t i = 0; i < 3; i++) {
        inputs.given[i] = i < grid->axis_count ? grid->axes[i].quantity : AMMIX_NO_QUANTITY;
    }
    grid_values(grid, index, inputs.values);
    return inputs;
}

void require_input_set(const ammix_quantity *given, size_t count, unsigned flags) {
    struct text names = {0};
    bool has_quality = false;
    for (size_t i = 0; i < count; i++) {
        text_add_item(&names, ",", quantity_name(given[i]));
        has_quality = has_quality || given[i] == AMMIX_Q || given[i] == AMMIX_Q_MASS;
    }
    if (count != 3 || !ammix_is_input_set(given)) {
        fail("a state takes three inputs, and %s; give x or w with (T,p), (p,h), (p,s), (T,rho), "
             "(rho,u), (p,rho), (T,h), (T,s), (h,s), (T,Q) or (p,Q), or else (T,p) with Q, rho, h "
             "or sound, or else Q with one of T, p and x and one of rho, h, s and u",
             count == 0   ? "there are none"
             : count == 3 ? formatted("(%s) do not fix one", names.data)
                          : formatted("(%s) is %zu", names.data, count));
    }
    if (has_quality && (flags & AMMIX_SINGLE_ROOT)) {
        fail("--phase asks for one phase and Q for two; leave one of them out");
    }
}

void require_state_grid(const struct grid *grid, unsigned flags) {
    ammix_quantity *given = KEEP(ammix_quantity, grid->axis_count);
    for (size_t i = 0; i < grid->axis_count; i++) {
        given[i] = grid->axes[i].quantity;
    }
    require_input_set(given, grid->axis_count, flags);
}

const char *why_invalid(ammix_quantity quantity, double value, enum unit_set units) {
    const ammix_quantity base = base_quantity(quantity);
    const char *cause = !isfinite(value) ? "is not a finite number; give one"
                        : is_fraction(quantity) && (value < 0 || value > 1)
                            ? "is outside 0 to 1; give a fraction, or a percentage such as 40%"
                        : base == AMMIX_T && value <= 0
                            ? "is not above absolute zero; for Celsius add the unit, as in T=-5C"
                        : (base <= AMMIX_V || base == AMMIX_SOUND) && value <= 0
                            ? "is not above zero; give an absolute, positive value"
                            : NULL;
    if (!cause) {
        return NULL;
    }
    const struct display display = display_as_is(quantity, units);
    return formatted("%s = %s %s", display.name, shown_value(display, value, DEFAULT_DIGITS),
                     cause);
}

void require_physical(const struct grid *grid, enum unit_set units) {
    for (size_t i = 0; i < grid->axis_count; i++) {
        const struct grid_axis *axis = &grid->axes[i];
        for (size_t j = 0; j < 2 * axis->stride_count; j++) {
            const struct stride *stride = &axis->strides[j / 2];
            const char *cause = why_invalid(
                axis->quantity, to_si(&stride->unit, j % 2 ? stride->to : stride->from), units);
            if (cause) {
                fail("invalid: %s", cause);
            }
        }
    }
}
