#include "tables/xml/parser.h"

#include "tables/files/lines.h"

#include <expat.h>

struct xml_parser {
    XML_Parser expat;
    const char *name;
    struct xml_handlers handlers;
    struct text text;
};

static const char *without_prefix(const char *name) {
    return strrchr(name, ':') ? strrchr(name, ':') + 1 : name;
}

static void on_start(void *context, const char *name, const char **attributes) {
    struct xml_parser *parser = context;
    parser->text.length = 0;
    if (parser->handlers.start) {
        parser->handlers.start(parser->handlers.context, without_prefix(name), attributes);
    }
}

static void on_end(void *context, const char *name) {
    struct xml_parser *parser = context;
    if (parser->handlers.end) {
        parser->handlers.end(parser->handlers.context, without_prefix(name),
                             text_string(&parser->text));
    }
    parser->text.length = 0;
}

static void on_text(void *context, const char *text, int length) {
    struct xml_parser *parser = context;
    if (parser->text.length + (size_t)length > LONGEST_LINE) {
        fail("%s has a text longer than the limit of %d bytes; check that it is a table",
             parser->name, LONGEST_LINE);
    }
    text_add_bytes(&parser->text, text, (size_t)length);
}

static void on_entity(void *context, const char *name, int is_parameter, const char *value,
                      int length, const char *base, const char *system, const char *public,
                      const char *notation) {
    (void)is_parameter, (void)value, (void)length, (void)base, (void)system, (void)public,
        (void)notation;
    fail("%s declares the XML entity \"%.40s\", and entities are never loaded; remove its DOCTYPE",
         ((struct xml_parser *)context)->name, name);
}

/* One that an outer file would define. To pass over it would change a number. */
static void on_unknown_entity(void *context, const char *name, int is_parameter) {
    on_entity(context, name, is_parameter, NULL, 0, NULL, NULL, NULL, NULL);
}

/* Any other single-byte code page is taken for Latin-1, which spoils at most a name. */
static int on_unknown_encoding(void *context, const char *name, XML_Encoding *encoding) {
    (void)context, (void)name;
    *encoding = (XML_Encoding){.data = NULL};
    for (size_t i = 0; i < COUNT_OF(encoding->map); i++) {
        encoding->map[i] = (int)i;
    }
    return XML_STATUS_OK;
}

static void close_parser(void *thing) {
    struct xml_parser *parser = thing;
    XML_ParserFree(parser->expat);
    parser->expat = NULL;
}

struct xml_parser *start_xml(const char *name, struct xml_handlers handlers) {
    struct xml_parser *parser = KEEP(struct xml_parser, 1);
    *parser = (struct xml_parser){XML_ParserCreate(NULL), name, handlers};
    if (!parser->expat) {
        fail("out of memory; close some programs");
    }
    release_at_end_of_run(close_parser, parser);
    XML_SetUserData(parser->expat, parser);
    XML_SetElementHandler(parser->expat, on_start, on_end);
    XML_SetCharacterDataHandler(parser->expat, on_text);
    XML_SetEntityDeclHandler(parser->expat, on_entity);
    XML_SetSkippedEntityHandler(parser->expat, on_unknown_entity);
    XML_SetUnknownEncodingHandler(parser->expat, on_unknown_encoding, NULL);
    return parser;
}

void parse_xml(struct xml_parser *parser, const char *bytes, size_t length) {
    if (XML_Parse(parser->expat, bytes, (int)length, length == 0) != XML_STATUS_OK) {
        fail("%s is damaged: %s, on line %ld of its XML; save or fetch it again", parser->name,
             XML_ErrorString(XML_GetErrorCode(parser->expat)), xml_line(parser));
    }
    if (length == 0) {
        close_parser(parser);
    }
}

long xml_line(const struct xml_parser *parser) {
    return (long)XML_GetCurrentLineNumber(parser->expat);
}

const char *attribute_of(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2) {
        if (is_same(without_prefix(*attributes), name)) {
            return attributes[1];
        }
    }
    return "";
}

bool is_true(const char **attributes, const char *name) {
    const char *value = attribute_of(attributes, name);
    return is_same(value, "1") || is_same(value, "true");
}
