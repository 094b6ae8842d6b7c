#include "inputs/thermoml/substances.h"

#include <strings.h>

const struct xml_element *compound_of(const struct xml_element *root,
                                      const struct xml_element *element) {
    static const char *const keys[] = {"nOrgNum", "nCompIndex", "nCASRNum"};
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const char *key = element && is_same(element->name, keys[i])
                              ? element->text
                              : text_within(element, keys[i]);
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
    return NO_SUBSTANCE;
}

static const char *name_of_compound(const struct xml_element *compound) {
    const char *name = text_within(compound, "sCommonName");
    return formatted("%.60s", *name ? name : text_within(compound, "sFormulaMolec"));
}

unsigned system_of(const struct xml_element *set, struct text *names) {
    unsigned substances = 0;
    FOR_EACH_CHILD(component, set, "Component") {
        const struct xml_element *compound = compound_of(set->parent, component);
        substances |= 1U << substance_of(compound);
        text_add_item(names, " + ", name_of_compound(compound));
    }
    return substances;
}

static const char *foreign_name(const struct xml_element *set, const struct xml_element *reference,
                                unsigned system) {
    const struct xml_element *compound = compound_of(set->parent, reference);
    return system & 1U << substance_of(compound) ? NULL : name_of_compound(compound);
}

const char *added_substance(const struct xml_element *set, unsigned system) {
    const char *name = NULL;
    for (const struct xml_element *part = set->first_child; part && !name; part = part->next) {
        const struct xml_element *solvent =
            is_same(part->name, "NumValues") ? NULL : element_within(part, "Solvent");
        name = is_same(part->name, "AuxiliarySubstance") ? foreign_name(set, part, system) : NULL;
        for (const struct xml_element *one = solvent ? solvent->first_child : NULL; one && !name;
             one = one->next) {
            name = is_same(one->name, "ePhase") ? NULL : foreign_name(set, one, system);
        }
    }
    return name;
}
