/* A whole XML document as a tree of its elements, without their attributes. */
#ifndef AMMIX_XML_TREE_H
#define AMMIX_XML_TREE_H

#include "tables/xml/parser.h"

struct xml_element {
    const char *name;
    const char *text; /* without the blanks around it; empty if it has children */
    long line;
    struct xml_element *parent, *first_child, *next;
};

/* The root. `name` is for messages. */
const struct xml_element *read_xml_tree(const char *name, struct text bytes);

/* The first of that name at any depth below `element`, or NULL. `element` may be NULL. */
const struct xml_element *element_within(const struct xml_element *element, const char *name);

/* Its text, or "". */
const char *text_within(const struct xml_element *element, const char *name);

/* The first of that name from `element` on among its siblings, or NULL. */
const struct xml_element *sibling_named(const struct xml_element *element, const char *name);

#define FOR_EACH_CHILD(child, parent, name)                                                        \
    for (const struct xml_element *(child) = sibling_named((parent)->first_child, name); (child);  \
         (child) = sibling_named((child)->next, name))

#endif
