#include "inputs/thermoml/set_columns.h"

#include <ammix/ammix.h>

#include <strings.h>

enum { HAS_SIDE = 1, OF_COMPONENT = 2, CRITICAL = 4, AT_ONE_ATMOSPHERE = 8 };

/* ThermoML's names, which fix the unit. */
static const struct known_name {
    const char *words, *name, *unit;
    unsigned traits;
    enum composition_scale scale;
} known_names[] = {
    {"Temperature, K", "T", "K"},
    {"Boiling temperature at pressure P, K", "T", "K"},
    {"Normal boiling temperature, K", "T", "K", AT_ONE_ATMOSPHERE},
    {"Pressure, kPa", "p", "kPa"},
    {"Vapor or sublimation pressure, kPa", "p", "kPa"},
    {"Partial pressure, kPa", "p", "kPa", OF_COMPONENT},
    {"Critical temperature, K", "T", "K", CRITICAL},
    {"Critical pressure, kPa", "p", "kPa", CRITICAL},
    {"Critical density, kg/m3", "rho", "kg/m3", CRITICAL},
    {"Critical molar volume, m3/mol", "v", "m3/mol", CRITICAL},
    {"Critical specific volume, m3/kg", "v", "m3/kg", CRITICAL},
    {"Mole fraction", "x", "", HAS_SIDE, FRACTION},
    {"Mass fraction", "w", "", HAS_SIDE, FRACTION},
    {"Molality, mol/kg", "x", "", HAS_SIDE, MOLALITY},
    {"Amount ratio of solute to solvent", "x", "", HAS_SIDE, MOLE_RATIO},
    {"Mole ratio of solute to solvent", "x", "", HAS_SIDE, MOLE_RATIO},
    {"Mass ratio of solute to solvent", "w", "", HAS_SIDE, MASS_RATIO},
    {"Mass density, kg/m3", "rho", "kg/m3", HAS_SIDE},
    {"Amount density, mol/m3", "rho", "mol/m3", HAS_SIDE},
    {"Molar density, mol/m3", "rho", "mol/m3", HAS_SIDE},
    {"Specific volume, m3/kg", "v", "m3/kg", HAS_SIDE},
    {"Molar volume, m3/mol", "v", "m3/mol", HAS_SIDE},
    {"Compressibility factor", "Z", "", HAS_SIDE},
    {"Excess molar volume, m3/mol", "v_excess", "m3/mol", HAS_SIDE},
    {"Excess molar enthalpy (molar enthalpy of mixing), kJ/mol", "h_excess", "kJ/mol", HAS_SIDE},
    {"Excess molar Gibbs energy, kJ/mol", "g_excess", "kJ/mol", HAS_SIDE},
    {"Molar enthalpy of vaporization or sublimation, kJ/mol", "h_latent", "kJ/mol"},
    {"Molar heat capacity at constant pressure, J/K/mol", "cp", "J/(mol K)", HAS_SIDE},
    {"Specific heat capacity at constant pressure, J/K/kg", "cp", "J/(kg K)", HAS_SIDE},
    {"Molar heat capacity at constant volume, J/K/mol", "cv", "J/(mol K)", HAS_SIDE},
    {"Specific heat capacity at constant volume, J/K/kg", "cv", "J/(kg K)", HAS_SIDE},
    {"Speed of sound, m/s", "sound", "m/s", HAS_SIDE},
    {"Fugacity coefficient", "phi", "", HAS_SIDE | OF_COMPONENT},
    {"Viscosity, Pa*s", "viscosity", "Pa s", HAS_SIDE},
    {"Thermal conductivity, W/m/K", "conductivity", "W/(m K)", HAS_SIDE},
    {"Surface tension liquid-gas, N/m", "surface_tension", "N/m"},
};

#define ATMOSPHERE_IN_KPA "101.325"

const struct xml_element *compound_of(const struct xml_element *root,
                                      const struct xml_element *element) {
    static const char *const keys[] = {"nOrgNum", "nCompIndex", "nCASRNum"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const char *key = text_within(element, keys[i]);
        FOR_EACH_CHILD(compound, root, "Compound") {
            if (*key && is_same(key, text_within(compound, keys[i]))) {
                return compound;
            }
        }
    }
    return NULL;
}

enum substance substance_of(const struct xml_element *compound) {
    static const char *const marks[][3] = {
        {"sStandardInChIKey", "QGZKDVFQNNGYKY-UHFFFAOYSA-N", "XLYOFNOQVPJJNP-UHFFFAOYSA-N"},
        {"nCASRNum", "7664417", "7732185"},
        {"sFormulaMolec", "H3N", "H2O"},
        {"sFormulaMolec", "NH3", "H2O"},
        {"sCommonName", "ammonia", "water"}};
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        const char *text = text_within(compound, marks[i][0]);
        for (enum substance substance = AMMONIA; substance <= WATER; substance++) {
            if (strcasecmp(text, marks[i][substance]) == 0) {
                return substance;
            }
        }
        /* A key or a registry number is decisive: heavy water may be given the formula H2O. */
        if (*text && i < 2) {
            break;
        }
    }
    return OTHER_SUBSTANCE;
}

double ammonia_fraction(const struct set_column *column, double value) {
    const double ratio =
        column->scale == MOLALITY ? value * ammix_molar_mass(column->of == WATER) : value;
    const double own = column->scale == FRACTION ? value : ratio / (1 + ratio);
    return column->of == WATER ? 1 - own : own;
}

struct set_phases {
    bool is_saturated, is_under_air;
    const char *foreign;
};

static struct set_phases phases_of(const struct xml_element *set) {
    struct set_phases phases = {0};
    bool has_liquid = false;
    bool has_gas = false;
    FOR_EACH_CHILD(phase, set, "PhaseID") {
        const char *name = text_within(phase, "ePhase");
        if (is_same(name, "Liquid") || is_same(name, "Solution")) {
            has_liquid = true;
        } else if (is_same(name, "Gas")) {
            has_gas = true;
        } else if (is_same(name, "Air at 1 atmosphere")) {
            phases.is_under_air = true;
        } else if (!starts_with(name, "Fluid")) {
            phases.foreign = name;
        }
    }
    phases.is_saturated = has_liquid && has_gas;
    return phases;
}

/* Where each kind of column keeps its name, its component and its phase. */
static const struct column_kind {
    const char *element, *identity, *type, *phase;
} column_kinds[] = {{"Variable", "VariableID", "VariableType", "eVarPhase"},
                    {"Constraint", "ConstraintID", "ConstraintType", "eConstraintPhase"},
                    {"Property", "Property-MethodID", NULL, "ePropPhase"}};

static const char *words_of(const struct xml_element *declaration, const struct column_kind *kind) {
    if (kind->type) {
        const struct xml_element *type = element_within(declaration, kind->type);
        return type && type->first_child ? type->first_child->text : "";
    }
    const char *presentation = text_within(declaration, "ePresentation");
    const char *words = text_within(declaration, "ePropName");
    return !*presentation || starts_with(presentation, "Direct value")
               ? words
               : formatted("%s (%s)", words, presentation);
}

static const struct known_name *known_name_of(const char *words) {
    for (size_t i = 0; i < COUNT_OF(known_names); i++) {
        if (strcasecmp(words, known_names[i].words) == 0) {
            return &known_names[i];
        }
    }
    return NULL;
}

static void add_constant(struct set_columns *columns, const char *name, const char *unit,
                         const char *value) {
    for (size_t i = 0; i < columns->count; i++) {
        if (is_same(columns->item[i].name, name)) {
            return;
        }
    }
    APPEND(columns->item, columns->count) = (struct set_column){name, unit, .constant = value};
}

/* Returns the traits of what it has added. */
static unsigned add_declared(struct set_columns *columns, const struct xml_element *declaration,
                             const struct column_kind *kind, bool is_saturated) {
    const char *words = words_of(declaration, kind);
    const struct known_name *known = known_name_of(words);
    const enum substance of = substance_of(
        compound_of(declaration->parent->parent, element_within(declaration, kind->identity)));
    if (!known || (of == OTHER_SUBSTANCE && (known->scale || known->traits & OF_COMPONENT))) {
        if (kind->type) {
            columns->obstacle =
                formatted("its states are fixed by \"%.80s\", which ammix does not read", words);
        } else {
            APPEND(columns->unknown.item, columns->unknown.count) = formatted("\"%.80s\"", words);
        }
        return 0;
    }
    const char *component = !(known->traits & OF_COMPONENT) ? "" : of == WATER ? "_h2o" : "_nh3";
    const char *side = !is_saturated || !(known->traits & HAS_SIDE)            ? ""
                       : is_same(text_within(declaration, kind->phase), "Gas") ? "_vap"
                                                                               : "_liq";
    const struct xml_element *constant = element_within(declaration, "nConstraintValue");
    APPEND(columns->item, columns->count) =
        (struct set_column){formatted("%s%s%s", known->name, component, side),
                            known->unit,
                            known->scale,
                            of,
                            declaration,
                            constant ? constant->text : NULL};
    return known->traits;
}

struct set_columns columns_of_set(const struct xml_element *set, enum substance pure) {
    struct set_columns columns = {0};
    const struct set_phases phases = phases_of(set);
    unsigned traits = 0;
    FOR_EACH_CHILD(property, set, "Property") {
        columns.is_critical =
            columns.is_critical || starts_with(text_within(property, "ePropName"), "Critical");
    }
    size_t conditions = 0;
    for (size_t i = 0; i < COUNT_OF(column_kinds); i++) {
        conditions = columns.count;
        FOR_EACH_CHILD(declaration, set, column_kinds[i].element) {
            traits |= add_declared(&columns, declaration, &column_kinds[i],
                                   phases.is_saturated && !columns.is_critical);
        }
    }
    if (phases.foreign) {
        columns.obstacle =
            formatted("it has the phase \"%.40s\", and the models have only liquid and vapour",
                      phases.foreign);
    } else if (columns.count == conditions) {
        columns.obstacle = formatted("the models do not give its property %s",
                                     columns.unknown.count ? columns.unknown.item[0] : "");
    }
    if (pure) {
        add_constant(&columns, "x", "", pure == AMMONIA ? "1" : "0");
    }
    if (phases.is_under_air || traits & AT_ONE_ATMOSPHERE) {
        add_constant(&columns, "p", "kPa", ATMOSPHERE_IN_KPA);
    }
    return columns;
}
