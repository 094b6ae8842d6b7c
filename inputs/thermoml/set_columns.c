#include "inputs/thermoml/set_columns.h"

#include "inputs/thermoml/known_names.h"
#include "tables/text/number.h"

#include <math.h>

#define ATMOSPHERE_IN_KPA "101.325"
/* For what does not depend on the pressure: one at which every mixture has a vapour. */
#define THIN_GAS_IN_KPA "0.001"
/* The freezing line knows no pressure, and moves by under 0.1 K up to this one. */
#define FREEZING_LIMIT_IN_KPA 1000

enum phase_kind { UNSTATED, LIQUID, GAS, FLUID, IDEAL_GAS, AIR, CRYSTAL, FOREIGN };

static enum phase_kind kind_of_phase(const char *name) {
    return !*name                                                 ? UNSTATED
           : is_same(name, "Liquid") || is_same(name, "Solution") ? LIQUID
           : is_same(name, "Gas")                                 ? GAS
           : starts_with(name, "Fluid")                           ? FLUID
           : is_same(name, "Ideal gas")                           ? IDEAL_GAS
           : is_same(name, "Air at 1 atmosphere")                 ? AIR
           : starts_with(name, "Crystal")                         ? CRYSTAL
                                                                  : FOREIGN;
}

struct set_phases {
    unsigned counts[FOREIGN + 1];
    const char *foreign; /* the name of one that the models lack */
    bool is_saturated, is_freezing;
};

/* A "Fluid" beside a liquid is its vapour, and beside a gas its liquid. */
static struct set_phases phases_of(const struct xml_element *set) {
    struct set_phases phases = {{0}};
    const unsigned *counts = phases.counts;
    FOR_EACH_CHILD(phase, set, "PhaseID") {
        const char *name = text_within(phase, "ePhase");
        const enum phase_kind kind = kind_of_phase(name);
        phases.counts[kind]++;
        const bool is_one_too_many =
            counts[LIQUID] > 1 || counts[GAS] > 1 || counts[FLUID] > 1 ||
            counts[LIQUID] + counts[GAS] + counts[FLUID] > 2 ||
            (counts[IDEAL_GAS] && counts[LIQUID] + counts[GAS] + counts[FLUID]);
        phases.foreign =
            (kind >= CRYSTAL || is_one_too_many) && !phases.foreign ? name : phases.foreign;
    }
    phases.is_freezing = counts[CRYSTAL] == 1 && counts[LIQUID] == 1 && !counts[FOREIGN];
    phases.is_saturated = counts[LIQUID] + counts[GAS] + counts[FLUID] == 2 && !phases.is_freezing;
    return phases;
}

/* Where each kind of column keeps its name, its component and its phase. */
static const struct column_kind {
    const char *element, *identity, *type, *phase;
} column_kinds[] = {{"Variable", "VariableID", "VariableType", "eVarPhase"},
                    {"Constraint", "ConstraintID", "ConstraintType", "eConstraintPhase"},
                    {"Property", "Property-MethodID", NULL, "ePropPhase"}};

struct gathering {
    const struct xml_element *set;
    enum substance pure;
    struct set_phases phases;
    struct set_columns columns;
    unsigned traits; /* of all columns so far */
    size_t property_count;
};

static const char *words_of(const struct xml_element *declaration, const struct column_kind *kind) {
    const struct xml_element *type = kind->type ? element_within(declaration, kind->type) : NULL;
    return !kind->type                 ? text_within(declaration, "ePropName")
           : type && type->first_child ? type->first_child->text
                                       : "";
}

static bool has_column(const struct set_columns *columns, const char *name) {
    for (size_t i = 0; i < columns->count; i++) {
        if (is_same(columns->item[i].name, name)) {
            return true;
        }
    }
    return false;
}

static void add_constant(struct set_columns *columns, const char *name, const char *unit,
                         const char *value) {
    if (!has_column(columns, name)) {
        APPEND(columns->item, columns->count) = (struct set_column){name, unit, .constant = value};
    }
}

/* A column that names no phase is of the phase that was measured. */
static enum phase_kind phase_of_column(const struct gathering *gathering,
                                       const struct xml_element *declaration,
                                       const struct column_kind *kind) {
    const enum phase_kind own = kind_of_phase(text_within(declaration, kind->phase));
    const enum phase_kind phase =
        own ? own : kind_of_phase(text_within(gathering->set, "ePropPhase"));
    if (phase == FLUID && gathering->phases.is_saturated) {
        return gathering->phases.counts[LIQUID] ? GAS : LIQUID;
    }
    return phase;
}

static bool is_near_freezing_line(const struct xml_element *declaration) {
    double pressure = 0;
    return parse_number(text_within(declaration, "nConstraintValue"), &pressure) &&
           pressure <= FREEZING_LIMIT_IN_KPA;
}

/* To follow the column's words; NULL if it can be read. */
static const char *why_unread(const struct gathering *gathering,
                              const struct xml_element *declaration, const struct known_name *known,
                              enum phase_kind phase, enum substance of) {
    const char *presentation = text_within(declaration, "ePresentation");
    const char *standard = text_within(declaration, "eStandardState");
    const bool is_of_pure =
        starts_with(standard, "Pure") && known && (gathering->pure || known->traits & AGAINST_PURE);
    if (!known || (!of && known->traits & (IS_COMPOSITION | OF_COMPONENT))) {
        return "which the models do not give";
    }
    if (*presentation && !starts_with(presentation, "Direct value")) {
        return formatted("which is given as \"%.80s\"", presentation);
    }
    if (*standard && !is_of_pure) {
        return formatted("which is that of the standard state \"%.60s\", and not the mixture's",
                         standard);
    }
    if (gathering->phases.is_freezing) {
        return is_same(known->name, "T") || (known->traits & IS_COMPOSITION && phase == LIQUID)
                   ? NULL
                   : "which is taken beside a solid";
    }
    const bool is_condition = known->traits & IS_COMPOSITION || !known->traits;
    if (known->traits & IS_OF_FREEZING || (phase >= CRYSTAL && known->traits) ||
        (phase == IDEAL_GAS && !is_condition && !(known->traits & OF_IDEAL_GAS_TOO))) {
        return "which is of a phase that the models do not have";
    }
    return NULL;
}

static const char *unit_for(const char *pattern, enum substance of) {
    struct text unit = {0};
    for (; *pattern; pattern++) {
        const bool is_ammonia = (*pattern == 'A') == (of == AMMONIA);
        text_add(&unit, !strchr("AB", *pattern) ? formatted("%c", *pattern)
                        : is_ammonia            ? "NH3"
                                                : "H2O");
    }
    return text_string(&unit);
}

static const char *name_for(const struct gathering *gathering, const struct known_name *known,
                            enum phase_kind phase, enum substance of) {
    const bool has_side = gathering->phases.is_saturated && !gathering->columns.is_critical &&
                          known->traits & HAS_SIDE;
    return formatted("%s%s%s", known->name,
                     !(known->traits & OF_COMPONENT) ? ""
                     : of == WATER                   ? "_h2o"
                                                     : "_nh3",
                     gathering->phases.is_freezing && is_same(known->name, "T") ? "_freeze"
                     : phase == IDEAL_GAS && known->traits & OF_IDEAL_GAS_TOO   ? "_ideal"
                     : !has_side                                                ? ""
                     : phase == GAS                                             ? "_vap"
                                                                                : "_liq");
}

static void add_declared(struct gathering *gathering, const struct xml_element *declaration,
                         const struct column_kind *kind) {
    struct set_columns *columns = &gathering->columns;
    const char *words = words_of(declaration, kind);
    const struct known_name *known = known_name_of(words);
    const struct xml_element *compound =
        compound_of(gathering->set->parent, element_within(declaration, kind->identity));
    const enum substance of = compound ? substance_of(compound) : gathering->pure;
    const enum phase_kind phase = phase_of_column(gathering, declaration, kind);
    if (gathering->phases.is_freezing && known && is_same(known->name, "p") &&
        is_near_freezing_line(declaration)) {
        return;
    }
    const char *reason = why_unread(gathering, declaration, known, phase, of);
    if (reason && kind->type) {
        columns->obstacle = formatted("its states are fixed by \"%.80s\", %s", words, reason);
    } else if (reason) {
        APPEND(columns->unread.item, columns->unread.count) =
            formatted("\"%.80s\", %s", words, reason);
    }
    if (reason || !known) {
        return;
    }
    const bool is_composition = known->traits & IS_COMPOSITION;
    const struct xml_element *constant = element_within(declaration, "nConstraintValue");
    APPEND(columns->item, columns->count) =
        (struct set_column){name_for(gathering, known, phase, of),
                            is_composition ? unit_for(known->unit, of) : known->unit,
                            known->traits & IS_RECIPROCAL                    ? RECIPROCAL
                            : is_composition && !*known->unit && of == WATER ? ONE_LESS
                                                                             : AS_WRITTEN,
                            declaration, constant ? constant->text : NULL};
    gathering->traits |= known->traits;
    gathering->property_count += !kind->type;
}

static void add_implied(struct gathering *gathering) {
    struct set_columns *columns = &gathering->columns;
    if (gathering->pure) {
        add_constant(columns, "x", "", gathering->pure == AMMONIA ? "1" : "0");
    }
    if (gathering->phases.is_freezing) {
        return;
    }
    if (gathering->phases.counts[AIR] || gathering->traits & AT_ONE_ATMOSPHERE) {
        add_constant(columns, "p", "kPa", ATMOSPHERE_IN_KPA);
    } else if (gathering->phases.counts[IDEAL_GAS] || gathering->traits & AT_ANY_PRESSURE) {
        add_constant(columns, "p", "kPa", THIN_GAS_IN_KPA);
    }
    if (gathering->traits & AT_BUBBLE_POINT && !has_column(columns, "p")) {
        add_constant(columns, "Q", "", "0");
    }
}

struct set_columns columns_of_set(const struct xml_element *set, enum substance pure) {
    struct gathering gathering = {set, pure, phases_of(set)};
    struct set_columns *columns = &gathering.columns;
    FOR_EACH_CHILD(property, set, "Property") {
        columns->is_critical =
            columns->is_critical || starts_with(text_within(property, "ePropName"), "Critical");
    }
    for (size_t i = 0; i < COUNT_OF(column_kinds); i++) {
        FOR_EACH_CHILD(declaration, set, column_kinds[i].element) {
            add_declared(&gathering, declaration, &column_kinds[i]);
        }
    }
    const bool has_freezing_point = has_column(columns, "T_freeze") && gathering.property_count > 0;
    if (gathering.phases.foreign && !has_freezing_point) {
        columns->obstacle = formatted(
            "it has the phase \"%.40s\", and the models have only one liquid and its vapour",
            gathering.phases.foreign);
    } else if (gathering.property_count == 0) {
        columns->obstacle = formatted(
            "its property is %s", columns->unread.count ? columns->unread.item[0] : "not named");
    }
    columns->has_datum = gathering.traits & HAS_DATUM;
    add_implied(&gathering);
    return *columns;
}
