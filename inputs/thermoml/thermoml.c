#include "inputs/thermoml/thermoml.h"

#include "inputs/thermoml/set_columns.h"
#include "inputs/thermoml/uncertainties.h"
#include "tables/text/escape.h"
#include "tables/text/number.h"

#include <math.h>

enum { CONVERTED_DIGITS = 12, MOST_LISTED_SYSTEMS = 8 };

static const char *family_name(const struct xml_element *author) {
    return copy_of_bytes(author->text, strcspn(author->text, ","));
}

static const char *source_of(const struct xml_element *root) {
    const struct xml_element *citation = sibling_named(root->first_child, "Citation");
    const struct xml_element *first =
        citation ? sibling_named(citation->first_child, "sAuthor") : NULL;
    if (!first || !*first->text) {
        return NULL;
    }
    const struct xml_element *second = sibling_named(first->next, "sAuthor");
    const char *others = !second ? ""
                         : sibling_named(second->next, "sAuthor")
                             ? " et al."
                             : formatted(" and %s", family_name(second));
    const char *year = text_within(citation, "yrPubYr");
    return on_one_line(formatted("%s%s%s%s", family_name(first), others, *year ? " " : "", year));
}

/* The element of a row that holds a column's value, or for a constant its declaration; or NULL. */
static const struct xml_element *holder_of(const struct set_column *column,
                                           const struct xml_element *row) {
    if (column->constant) {
        return column->declaration;
    }
    const bool is_property = is_same(column->declaration->name, "Property");
    const char *key = is_property ? "nPropNumber" : "nVarNumber";
    FOR_EACH_CHILD(holder, row, is_property ? "PropertyValue" : "VariableValue") {
        if (is_same(text_within(holder, key), text_within(column->declaration, key))) {
            return holder;
        }
    }
    return NULL;
}

static bool has_uncertainty(const struct set_column *column, const struct xml_element *set) {
    FOR_EACH_CHILD(row, set, "NumValues") {
        if (!isnan(standard_uncertainty(column->declaration, holder_of(column, row)))) {
            return true;
        }
    }
    return false;
}

static void add_cells(struct text *line, const struct set_column *column,
                      const struct xml_element *row, bool with_uncertainty) {
    const struct xml_element *holder = holder_of(column, row);
    const char *written = column->constant ? column->constant : text_within(holder, "nPropValue");
    written = *written ? written : text_within(holder, "nVarValue");
    double value = 0;
    double uncertainty = standard_uncertainty(column->declaration, holder);
    if (!parse_number(written, &value)) {
        written = *written ? "#NOT-A-NUMBER!" : "";
    } else if (column->conversion != AS_WRITTEN) {
        written =
            number_text(column->conversion == ONE_LESS ? 1 - value : 1 / value, CONVERTED_DIGITS);
        uncertainty /= column->conversion == ONE_LESS ? 1 : value * value;
    }
    text_add_format(line, "%s\t", written);
    if (with_uncertainty) {
        text_add_format(line, "%s\t", number_text(uncertainty, CONVERTED_DIGITS));
    }
}

static void add_line(struct thermoml_table *table, struct text line, long number) {
    APPEND(table->lines.item, table->lines.count) =
        (struct held_line){copy_of_bytes(line.data, line.length - 1), number};
}

static void add_set(struct thermoml_file *file, const struct xml_element *set,
                    const struct set_columns *columns) {
    struct text header = {0};
    struct text content = {0};
    bool *with_uncertainty = KEEP(bool, columns->count);
    for (size_t i = 0; i < columns->count; i++) {
        const struct set_column *column = &columns->item[i];
        with_uncertainty[i] = has_uncertainty(column, set);
        text_add_format(&header, *column->unit ? "%s [%s]\t" : "%s\t", column->name, column->unit);
        text_add(&header, with_uncertainty[i] ? formatted("u(%s)\t", column->name) : "");
        text_add_item(&content, ", ", column->name);
    }
    size_t place = 0;
    while (place < file->count &&
           (file->tables[place].is_critical != columns->is_critical ||
            !is_same(formatted("%s\t", file->tables[place].lines.item[0].text),
                     text_string(&header)))) {
        place++;
    }
    if (place == file->count) {
        APPEND(file->tables, file->count) = (struct thermoml_table){
            .content =
                formatted("%s%s", columns->is_critical ? "critical " : "", text_string(&content)),
            .is_critical = columns->is_critical};
        add_line(&file->tables[place], header, set->line);
    }
    struct text line = {0};
    FOR_EACH_CHILD(row, set, "NumValues") {
        line.length = 0;
        for (size_t i = 0; i < columns->count; i++) {
            add_cells(&line, &columns->item[i], row, with_uncertainty[i]);
        }
        add_line(&file->tables[place], line, row->line);
    }
}

static _Noreturn void refuse_content(const char *name, const struct xml_element *root) {
    struct text systems = {0};
    size_t count = 0;
    FOR_EACH_CHILD(set, root, "PureOrMixtureData") {
        struct text names = {0};
        (void)system_of(set, &names);
        const char *entry =
            formatted("%s of %s", text_within(set, "ePropName"), text_string(&names));
        if (!strstr(formatted("%s;", text_string(&systems)), formatted("%s;", entry)) &&
            count++ <= MOST_LISTED_SYSTEMS) {
            text_add_item(&systems, "; ", count > MOST_LISTED_SYSTEMS ? "and more" : entry);
        }
    }
    fail("%s has no measurements of ammonia + water, or of either alone, that the models can give. "
         "It holds %s%s",
         name,
         count                                  ? "these: "
         : element_within(root, "ReactionData") ? "only data of reactions"
                                                : "no data",
         text_string(&systems));
}

static void read_set(struct thermoml_file *file, const char *name, const struct xml_element *set,
                     unsigned system) {
    const struct set_columns columns = columns_of_set(set, system == 1U << AMMONIA ? AMMONIA
                                                           : system == 1U << WATER ? WATER
                                                                                   : NO_SUBSTANCE);
    const char *added = added_substance(set, system);
    const char *obstacle = added ? formatted("it holds another substance too, \"%s\"", added)
                           : columns.obstacle                 ? columns.obstacle
                           : element_within(set, "NumValues") ? NULL
                                                              : "it has no values";
    if (obstacle) {
        notify("%s: the set on line %ld is not read, because %s", name, set->line, obstacle);
        return;
    }
    for (size_t i = 0; i < columns.unread.count; i++) {
        notify("%s: the set on line %ld is read without %s", name, set->line,
               columns.unread.item[i]);
    }
    if (columns.has_datum) {
        notify("%s: the set on line %ld does not say where its energy or entropy is zero; it is "
               "taken to "
               "be on the datum that --datum names",
               name, set->line);
    }
    add_set(file, set, &columns);
}

struct thermoml_file read_thermoml(const char *name, struct text bytes) {
    const struct xml_element *root = read_xml_tree(name, bytes);
    if (!is_same(root->name, "DataReport")) {
        fail("%s is XML of the kind <%.40s>, and not ThermoML; save its table as .xlsx or CSV",
             name, root->name);
    }
    struct thermoml_file file = {source_of(root)};
    size_t foreign_sets = 0;
    FOR_EACH_CHILD(set, root, "PureOrMixtureData") {
        const unsigned substances = system_of(set, &(struct text){0});
        if (!substances || substances & 1U << NO_SUBSTANCE) {
            foreign_sets++;
        } else {
            read_set(&file, name, set, substances);
        }
    }
    if (file.count == 0) {
        refuse_content(name, root);
    }
    if (foreign_sets > 0) {
        notify("%s: passed over %zu set%s with other substances", name, foreign_sets,
               foreign_sets == 1 ? "" : "s");
    }
    return file;
}
