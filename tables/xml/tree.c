#include "tables/xml/tree.h"

struct tree_builder {
    struct xml_parser *parser;
    struct xml_element *open, *last_closed;
};

static void open_element(void *context, const char *name, const char **attributes) {
    struct tree_builder *builder = context;
    struct xml_element *element = KEEP(struct xml_element, 1);
    (void)attributes;
    *element =
        (struct xml_element){formatted("%s", name), "", xml_line(builder->parser), builder->open};
    *(builder->open->first_child ? &builder->last_closed->next : &builder->open->first_child) =
        element;
    builder->open = element;
}

static void close_element(void *context, const char *name, const char *text) {
    static const char blanks[] = " \t\r\n";
    struct tree_builder *builder = context;
    (void)name;
    text += strspn(text, blanks);
    size_t length = strlen(text);
    while (length > 0 && strchr(blanks, text[length - 1])) {
        length--;
    }
    if (length > 0 && !builder->open->first_child) {
        builder->open->text = copy_of_bytes(text, length);
    }
    builder->last_closed = builder->open;
    builder->open = builder->open->parent;
}

const struct xml_element *read_xml_tree(const char *name, struct text bytes) {
    struct xml_element *document = KEEP(struct xml_element, 1);
    struct tree_builder builder = {.open = document};
    builder.parser = start_xml(name, (struct xml_handlers){open_element, close_element, &builder});
    if (bytes.length > 0) {
        parse_xml(builder.parser, bytes.data, bytes.length);
    }
    parse_xml(builder.parser, "", 0);
    return document->first_child;
}

const struct xml_element *element_within(const struct xml_element *element, const char *name) {
    const struct xml_element *at = element ? element->first_child : NULL;
    while (at && !is_same(at->name, name)) {
        if (at->first_child) {
            at = at->first_child;
            continue;
        }
        while (at != element && !at->next) {
            at = at->parent;
        }
        at = at == element ? NULL : at->next;
    }
    return at;
}

const char *text_within(const struct xml_element *element, const char *name) {
    const struct xml_element *found = element_within(element, name);
    return found ? found->text : "";
}

const struct xml_element *sibling_named(const struct xml_element *element, const char *name) {
    while (element && !is_same(element->name, name)) {
        element = element->next;
    }
    return element;
}
