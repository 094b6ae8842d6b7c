#include "validation/misreading/other_readings.h"

#include "inputs/columns/hints.h"

/* Of units that are nearly equal, such as Torr and mmHg, only one is here. */
static const char *const usual_units[] = {
    "K",         "C",        "F",         "R",         "Pa",           "kPa",          "MPa",
    "bar",       "mbar",     "atm",       "psia",      "mmHg",         "inHg",         "kgf/cm2",
    "kg/m3",     "g/cm3",    "lb/ft3",    "mol/dm3",   "mol/m3",       "mol/cm3",      "m3/kg",
    "cm3/g",     "ft3/lb",   "dm3/mol",   "m3/mol",    "cm3/mol",      "kJ/kg",        "J/kg",
    "kcal/kg",   "Btu/lb",   "J/mol",     "kJ/mol",    "cal/mol",      "kcal/mol",     "J/kmol",
    "kJ/(kg K)", "J/(kg K)", "cal/(g K)", "J/(mol K)", "kJ/(mol K)",   "cal/(mol K)",  "J/(kmol K)",
    "m/s",       "km/s",     "ft/s",      "Pa s",      "mPa s",        "uPa s",        "g/(cm s)",
    "lb/(ft h)", "W/(m K)",  "mW/(m K)",  "W/(cm K)",  "kcal/(m h K)", "Btu/(h ft R)", "N/m",
    "mN/m",      "m2/s",     "cm2/s",     "mm2/s",     "1/Pa",         "1/kPa",        "1/MPa",
    "1/bar",     "K/Pa",     "K/kPa",     "K/MPa",     "K/bar"};

/* Each of these lies so near a more usual one that scattered data cannot tell them apart: the bar,
 * psia, or Celsius in the cold. */
#define RARE_UNITS "|atm|kgf/cm2|psig|barg|F|"

/* Between two units, as of the bar and the atmosphere. */
#define SLIGHT_RATIO 1.3

struct lister {
    const struct reading *reading;
    const struct data_file *file;
    ammix_datum datum;
    const struct unit *units; /* those of usual_units */
    struct other_readings list;
};

static const struct heading *heading_of(const struct lister *lister, column_ref column) {
    return &lister->file->headings[column->column];
}

static const char *quoted(const struct lister *lister, column_ref column) {
    return formatted("\"%s\"", lister->file->sheet->headings[column->column]);
}

static bool is_in_file(column_ref column) {
    return column && column->has_any && column->column != NO_COLUMN;
}

/* `heading` is what `text` means. */
static void add_heading(const struct lister *lister, struct other_reading *other, column_ref column,
                        const char *text, struct heading heading) {
    heading.unit.offset = heading.zero == ZERO_GAUGE
                              ? lister->file->atmosphere->p / heading.unit.factor
                              : heading.unit.offset;
    other->changes[other->change_count++] =
        (struct changed_column){(size_t)(column - lister->reading->rows.columns), heading};
    other->option =
        formatted("%s%s%s", other->option ? other->option : "", other->option ? " " : "",
                  map_option(lister->file, column->column, text));
}

static void add_change(const struct lister *lister, struct other_reading *other, column_ref column,
                       const char *text) {
    add_heading(lister, other, column, text,
                read_heading(lister->file->holds_lists[column->column]
                                 ? copy_of_bytes(text, strcspn(text, ","))
                                 : text));
}

static struct other_reading *add_reading(struct lister *lister, bool is_slight,
                                         const char *meaning) {
    APPEND(lister->list.item, lister->list.count) =
        (struct other_reading){.datum = lister->datum, .is_slight = is_slight, .meaning = meaning};
    return &lister->list.item[lister->list.count - 1];
}

static const char *gauge_unit(const char *unit) {
    return is_same(unit, "bar")    ? "barg"
           : is_same(unit, "psia") ? "psig"
                                   : formatted("%s gauge", unit);
}

static void add_unit(struct lister *lister, column_ref column, ammix_quantity quantity,
                     const char *unit, bool is_slight, const char *meaning) {
    struct other_reading *other =
        add_reading(lister, is_slight, formatted("%s %s", quoted(lister, column), meaning));
    other->is_rare = !is_slight && strstr(RARE_UNITS, formatted("|%s|", unit));
    struct heading heading = {HEADING_QUANTITY, quantity};
    (void)parse_unit(unit, &heading.unit);
    heading.zero = heading.unit.zero;
    heading.unit.offset = quantity == AMMIX_GLIDE ? 0 : heading.unit.offset;
    add_heading(lister, other, column, formatted("%s [%s]", quantity_name(column->quantity), unit),
                heading);
}

static void add_units(struct lister *lister, column_ref column) {
    const struct heading *own = heading_of(lister, column);
    const bool is_gauge = own->zero == ZERO_GAUGE;
    const struct display molar = display_of(column->quantity, UNITS_MOLAR);
    const struct display by_mass = display_of(column->quantity, UNITS_MASS);
    for (size_t i = 0; i < COUNT_OF(usual_units); i++) {
        const char *text = usual_units[i];
        const struct unit unit = lister->units[i];
        const ammix_quantity quantity = has_same_dimension(&unit, &molar.unit) ? molar.quantity
                                        : has_same_dimension(&unit, &by_mass.unit)
                                            ? by_mass.quantity
                                            : AMMIX_NO_QUANTITY;
        if (quantity == AMMIX_NO_QUANTITY) {
            continue;
        }
        const double ratio = quantity == column->quantity ? unit.factor / own->unit.factor : 0;
        const bool is_own =
            fabs(ratio - 1) < 1e-6 && (quantity == AMMIX_P || unit.offset == own->unit.offset);
        if (!is_own) {
            text = is_gauge ? gauge_unit(text) : text;
            add_unit(lister, column, quantity, text,
                     quantity != AMMIX_T && ratio < SLIGHT_RATIO && ratio > 1 / SLIGHT_RATIO,
                     formatted("is in %s", text));
        }
        if (quantity == AMMIX_P && is_gauge && is_own) {
            add_unit(lister, column, quantity,
                     is_same(text, "psia") ? text : formatted("%s abs", text), true,
                     "is an absolute pressure");
        } else if (quantity == AMMIX_P && !is_gauge &&
                   (is_own || is_same(text, "psia") || is_same(text, "bar"))) {
            add_unit(lister, column, quantity, gauge_unit(text), is_own,
                     formatted("is a gauge pressure, in %s", gauge_unit(text)));
        }
    }
}

enum slip { OTHER_BASIS, OTHER_SCALE, OTHER_COMPONENT, OTHER_PHASE };

/* The heading of a fraction with that one thing changed. */
static const char *slipped_heading(const struct lister *lister, column_ref column, enum slip slip) {
    const struct heading *own = heading_of(lister, column);
    const ammix_quantity base = base_quantity(own->quantity);
    const ammix_quantity side = own->quantity - base;
    const bool is_by_mass = (base == AMMIX_W || base == AMMIX_Q_MASS) != (slip == OTHER_BASIS);
    const bool is_percent = (own->unit.factor != 1) != (slip == OTHER_SCALE);
    const bool is_of_water = own->is_of_water != (slip == OTHER_COMPONENT);
    const ammix_quantity other_side = side == AMMIX_OF_VAPOUR ? 0 : AMMIX_OF_VAPOUR;
    const char *name =
        quantity_name(family_of(base) == AMMIX_Q ? (is_by_mass ? AMMIX_Q_MASS : AMMIX_Q)
                                                 : (is_by_mass ? AMMIX_W : AMMIX_X) |
                                                       (slip == OTHER_PHASE ? other_side : side));
    if (lister->file->holds_lists[column->column]) {
        return formatted(is_of_water ? "%s_h2o,%s_nh3" : "%s_nh3,%s_h2o", name, name);
    }
    return formatted("%s%s%s", name, is_of_water ? "_h2o" : "",
                     is_percent              ? " [%]"
                     : own->unit.factor != 1 ? " [-]"
                                             : "");
}

static const char *slip_in_words(const struct heading *own, enum slip slip) {
    const bool is_by_mass =
        base_quantity(own->quantity) == AMMIX_W || own->quantity == AMMIX_Q_MASS;
    return slip == OTHER_BASIS
               ? (is_by_mass ? "by moles and not by mass" : "by mass and not by moles")
           : slip == OTHER_SCALE ? (own->unit.factor == 1 ? "in per cent" : "not in per cent")
           : own->is_of_water    ? "of ammonia and not of water"
                                 : "of water and not of ammonia";
}

static bool may_have_slipped(const struct lister *lister, column_ref column, enum slip slip) {
    if (!is_in_file(column) || !is_fraction(column->quantity)) {
        return false;
    }
    const struct heading *own = heading_of(lister, column);
    return !own->scale_in_words && (own->unit.factor == 1 || own->unit.factor == 0.01) &&
           !(slip == OTHER_SCALE &&
             (column->has_percent_signs || lister->file->holds_lists[column->column])) &&
           !(slip == OTHER_COMPONENT && family_of(column->quantity) == AMMIX_Q);
}

/* Whoever misnames the liquid's composition misnames the vapour's too. */
static void add_slips(struct lister *lister, enum slip slip) {
    const struct reading *reading = lister->reading;
    const column_ref columns[] = {reading->x, reading->y, reading->quality};
    for (size_t i = 0; i < COUNT_OF(columns); i++) {
        if (may_have_slipped(lister, columns[i], slip)) {
            const char *meaning = formatted("%s is %s", quoted(lister, columns[i]),
                                            slip_in_words(heading_of(lister, columns[i]), slip));
            add_change(lister, add_reading(lister, slip == OTHER_BASIS, meaning), columns[i],
                       slipped_heading(lister, columns[i], slip));
        }
    }
    if (may_have_slipped(lister, reading->x, slip) && may_have_slipped(lister, reading->y, slip)) {
        const char *words = slip_in_words(heading_of(lister, reading->x), slip);
        if (is_same(words, slip_in_words(heading_of(lister, reading->y), slip))) {
            struct other_reading *both =
                add_reading(lister, slip == OTHER_BASIS,
                            formatted("%s and %s are %s", quoted(lister, reading->x),
                                      quoted(lister, reading->y), words));
            add_change(lister, both, reading->x, slipped_heading(lister, reading->x, slip));
            add_change(lister, both, reading->y, slipped_heading(lister, reading->y, slip));
        }
    }
}

static void add_other_boundaries(struct lister *lister) {
    const struct reading *reading = lister->reading;
    const bool has_T_and_p = reading->T && reading->p;
    const bool is_saturated = reading->content == SATURATED ||
                              (reading->content == AS_GIVEN && reading->given_count == 2);
    if (!is_saturated || !has_T_and_p) {
        return;
    }
    const column_ref columns[] = {reading->x, reading->y};
    if ((!reading->x || may_have_slipped(lister, reading->x, OTHER_PHASE)) &&
        (!reading->y || may_have_slipped(lister, reading->y, OTHER_PHASE))) {
        struct other_reading *other =
            add_reading(lister, false,
                        !reading->y   ? "the rows are dew points"
                        : !reading->x ? "the rows are bubble points"
                                      : "the liquid and the vapour are exchanged");
        for (size_t i = 0; i < COUNT_OF(columns); i++) {
            if (columns[i]) {
                add_change(lister, other, columns[i],
                           slipped_heading(lister, columns[i], OTHER_PHASE));
            }
        }
    }
    if (reading->content == SATURATED && !reading->y) {
        struct other_reading *critical = add_reading(lister, false, "the rows are critical points");
        critical->is_critical = true;
        critical->option = "--critical before the file's name";
    }
}

static void add_datums(struct lister *lister) {
    static const char *const names[] = {[AMMIX_DATUM_IAPWS] = "iapws",
                                        [AMMIX_DATUM_ICE] = "ice",
                                        [AMMIX_DATUM_IIR] = "iir",
                                        [AMMIX_DATUM_ASHRAE] = "ashrae"};
    bool matters = false;
    for (size_t i = 0; i < lister->reading->rows.column_count; i++) {
        matters = matters || depends_on_datum(&lister->reading->rows.columns[i].quantity, 1);
    }
    for (ammix_datum datum = AMMIX_DATUM_IAPWS; matters && datum < COUNT_OF(names); datum++) {
        if (datum != lister->datum) {
            struct other_reading *other = add_reading(
                lister, true, formatted("its energies count from the datum %s", names[datum]));
            other->datum = datum;
            other->option = formatted("--datum %s", names[datum]);
        }
    }
}

const struct unit *parse_usual_units(void) {
    struct unit *units = KEEP(struct unit, COUNT_OF(usual_units));
    for (size_t i = 0; i < COUNT_OF(usual_units); i++) {
        (void)parse_unit(usual_units[i], &units[i]);
    }
    return units;
}

struct other_readings other_readings_of(const struct reading *reading, ammix_datum datum,
                                        const struct unit *units) {
    struct lister lister = {reading, &reading->rows.file, datum, units};
    for (enum slip slip = OTHER_BASIS; slip < OTHER_PHASE; slip++) {
        add_slips(&lister, slip);
    }
    add_other_boundaries(&lister);
    add_datums(&lister);
    for (size_t i = 0; i < reading->rows.column_count; i++) {
        const column_ref column = &reading->rows.columns[i];
        if (is_in_file(column) && !is_fraction(column->quantity)) {
            add_units(&lister, column);
        }
    }
    return lister.list;
}
