#include "tables/workbook/styles.h"

#include <stdlib.h>

enum { MOST_FORMATS = 4096 };

struct reading {
    struct styles styles;
    struct own_format {
        long id;
        enum number_look look;
    } * formats;
    size_t format_count;
    bool *is_font_struck;
    size_t font_count;
    enum { ELSEWHERE, IN_FORMATS, IN_FONTS, IN_CELL_STYLES } place;
};

/* Such as [h] or [mm], unlike [Red]. */
static bool counts_elapsed_time(const char *bracket) {
    const size_t letters = strspn(bracket + 1, "hmsHMS");
    return letters > 0 && bracket[1 + letters] == ']';
}

/* A sign between quotes or brackets, or after a backslash, is only printed. */
static enum number_look look_of_code(const char *code) {
    enum number_look look = LOOK_PLAIN;
    for (const char *c = code; *c && *c != ';'; c++) {
        const char *close = *c == '"'                    ? strchr(c + 1, '"')
                            : *c == '['                  ? strchr(c, ']')
                            : strchr("\\_*", *c) && c[1] ? c + 1
                                                         : NULL;
        if (*c == '[' && counts_elapsed_time(c)) {
            return LOOK_DURATION;
        }
        if (close) {
            const bool prints_sign = *c != '[' && memchr(c, '%', (size_t)(close - c) + 1);
            look = prints_sign && look == LOOK_PLAIN ? LOOK_PERCENT_SIGN : look;
            c = close;
        } else if (*c == '%') {
            look = LOOK_PERCENT;
        } else if (strchr("ymdhsYMDHS", *c)) {
            look = LOOK_DATE;
        } else if (*c == ',' && look == LOOK_PLAIN && c > code && strchr("0#?", c[-1]) &&
                   !(c[1] && strchr("0#?", c[1]))) {
            look = LOOK_THOUSANDS;
        }
    }
    return look;
}

static enum number_look look_of_format(const struct reading *reading, long id) {
    /* ECMA-376 part 1, section 18.8.30, with the formats of East Asia and Thailand. */
    static const struct {
        long first, last;
        enum number_look look;
    } built_in[] = {{9, 10, LOOK_PERCENT},   {14, 22, LOOK_DATE}, {27, 36, LOOK_DATE},
                    {46, 46, LOOK_DURATION}, {45, 47, LOOK_DATE}, {50, 58, LOOK_DATE},
                    {67, 68, LOOK_PERCENT},  {71, 81, LOOK_DATE}};
    for (size_t i = 0; i < reading->format_count; i++) {
        if (reading->formats[i].id == id) {
            return reading->formats[i].look;
        }
    }
    for (size_t i = 0; i < COUNT_OF(built_in); i++) {
        if (id >= built_in[i].first && id <= built_in[i].last) {
            return built_in[i].look;
        }
    }
    return LOOK_PLAIN;
}

static void start_element(void *context, const char *name, const char **attributes) {
    struct reading *reading = context;
    const long id = strtol(attribute_of(attributes, "numFmtId"), NULL, 10);
    if (reading->place == ELSEWHERE) {
        reading->place = is_same(name, "numFmts")   ? IN_FORMATS
                         : is_same(name, "fonts")   ? IN_FONTS
                         : is_same(name, "cellXfs") ? IN_CELL_STYLES
                                                    : ELSEWHERE;
    } else if (is_same(name, "numFmt") && reading->format_count < MOST_FORMATS) {
        APPEND(reading->formats, reading->format_count) =
            (struct own_format){id, look_of_code(attribute_of(attributes, "formatCode"))};
    } else if (is_same(name, "font")) {
        APPEND(reading->is_font_struck, reading->font_count) = false;
    } else if (is_same(name, "strike") && reading->font_count > 0) {
        reading->is_font_struck[reading->font_count - 1] =
            !*attribute_of(attributes, "val") || is_true(attributes, "val");
    } else if (is_same(name, "xf")) {
        const size_t font = strtoul(attribute_of(attributes, "fontId"), NULL, 10);
        APPEND(reading->styles.item, reading->styles.count) =
            (struct style){look_of_format(reading, id),
                           font < reading->font_count && reading->is_font_struck[font]};
    }
}

static void end_element(void *context, const char *name, const char *text) {
    struct reading *reading = context;
    (void)text;
    if (is_same(name, "numFmts") || is_same(name, "fonts") || is_same(name, "cellXfs")) {
        reading->place = ELSEWHERE;
    }
}

struct styles read_styles(struct package *package, const char *path) {
    struct reading reading = {{0}};
    (void)parse_part(package, path, (struct xml_handlers){start_element, end_element, &reading});
    return reading.styles;
}
