#include "inputs/quantities/amounts.h"

#include "tables/text/escape.h"
#include "tables/text/number.h"

static void name_quantity(struct amount *amount, const char *name, enum unit_set units) {
    const ammix_quantity named = named_quantity(name + strspn(name, " "), amount->typed);
    const struct display usual = difference_display(display_of(named, units));
    amount->is_percent = amount->is_percent && !is_fraction(named);
    amount->quantity = !amount->has_unit || amount->is_percent
                           ? usual.quantity
                           : quantity_in_unit(named, &amount->unit);
    amount->unit = amount->has_unit ? amount->unit : usual.unit;
    if (amount->quantity == AMMIX_NO_QUANTITY) {
        fail("%s: that is no unit of %s; use %% or one such as %s", amount->typed, name,
             usual.unit_text);
    }
}

static struct amount parse_amount(const char *text, const char *option, const char *example,
                                  enum unit_set units) {
    struct amount amount = {formatted("%s %s", option, quote_for_shell(text)), AMMIX_NO_QUANTITY};
    const char *equals = strchr(text, '=');
    const char *value = equals ? equals + 1 : text;
    const char *unit = scan_number(value + strspn(value, " "), &amount.number);
    unit = unit ? unit + strspn(unit, " ") : NULL;
    if (!unit || !isfinite(amount.number) || amount.number < 0 || !parse_unit(unit, &amount.unit)) {
        fail("%s: this is not a number from zero up, with a point as its decimal mark and an "
             "optional unit; write it as in %s %s",
             amount.typed, option, example);
    }
    amount.has_unit = *unit;
    amount.is_percent = is_same(unit, "%");
    amount.unit.offset = 0;
    if (equals) {
        size_t length = (size_t)(equals - text);
        while (length > 0 && text[length - 1] == ' ') {
            length--;
        }
        name_quantity(&amount, copy_of_bytes(text, length), units);
    }
    return amount;
}

static bool are_rivals(const struct amount *a, const struct amount *b) {
    if (a->quantity != AMMIX_NO_QUANTITY && b->quantity != AMMIX_NO_QUANTITY) {
        return family_of(a->quantity) == family_of(b->quantity);
    }
    /* A bare number beside another with no name is more likely a decimal comma. */
    return a->quantity == b->quantity &&
           (!a->has_unit || !b->has_unit ||
            (a->is_percent == b->is_percent && has_same_dimension(&a->unit, &b->unit)));
}

struct amounts parse_amounts(struct words items, const char *option, const char *example,
                             enum unit_set units) {
    struct amounts amounts = {0};
    for (size_t i = 0; i < items.count; i++) {
        const struct amount amount = parse_amount(items.item[i], option, example, units);
        for (size_t j = 0; j < amounts.count; j++) {
            if (are_rivals(&amounts.item[j], &amount)) {
                fail("%s and %s are for the same quantity; give one, with a point as its decimal "
                     "mark, as in %s %s",
                     amounts.item[j].typed, items.item[i], option, example);
            }
        }
        APPEND(amounts.item, amounts.count) = amount;
    }
    return amounts;
}

static struct amount *named_amount(struct amounts amounts, ammix_quantity family) {
    for (size_t i = 0; i < amounts.count; i++) {
        const ammix_quantity named = amounts.item[i].quantity;
        if (named != AMMIX_NO_QUANTITY && family_of(named) == family) {
            return &amounts.item[i];
        }
    }
    return NULL;
}

struct amount *amount_for(struct amounts amounts, ammix_quantity quantity) {
    const ammix_quantity own = family_of(quantity);
    const ammix_quantity wider = own == AMMIX_X                       ? AMMIX_X | AMMIX_OF_LIQUID
                                 : own == (AMMIX_X | AMMIX_OF_VAPOUR) ? own
                                                                      : base_quantity(own);
    struct amount *found = named_amount(amounts, own);
    return found ? found : named_amount(amounts, wider);
}
