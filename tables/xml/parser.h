/* XML, by expat. A document that declares an entity is refused, so nothing outside it is ever
 * loaded and nothing in it can multiply. */
#ifndef AMMIX_XML_PARSER_H
#define AMMIX_XML_PARSER_H

#include "tables/text/text.h"

/* Names come without their namespace. Either function may be NULL. */
struct xml_handlers {
    void (*start)(void *context, const char *name, const char **attributes);
    /* `text` is what stands between this tag and the one before it. */
    void (*end)(void *context, const char *name, const char *text);
    void *context;
};

struct xml_parser;

/* `name` is for messages. */
struct xml_parser *start_xml(const char *name, struct xml_handlers handlers);

/* A length of 0 ends the document, and the parser. Ends the program at XML that is not well formed.
 */
void parse_xml(struct xml_parser *parser, const char *bytes, size_t length);

long xml_line(const struct xml_parser *parser);

/* Empty if there is none. */
const char *attribute_of(const char **attributes, const char *name);

/* Of an attribute that is a boolean; false if there is none. */
bool is_true(const char **attributes, const char *name);

#endif
