#include "inputs/files/conditions.h"

#include "tables/text/escape.h"
#include "tables/text/number.h"

#include <ctype.h>
#include <strings.h>

/* Relative. 126.85 C is 400 K, whatever the rounding in the change of unit. */
#define SAME_VALUE 1e-9

/* A sign comes before any that it begins with. */
static const struct sign {
    const char *text;
    enum relation relation;
    bool is_negated;
} signs[] = {{"<=", IS_AT_MOST},      {">=", IS_AT_LEAST},    {"\u2264", IS_AT_MOST},
             {"\u2265", IS_AT_LEAST}, {"==", IS_EQUAL},       {"!=", IS_EQUAL, true},
             {"<>", IS_EQUAL, true},  {"!~", CONTAINS, true}, {"<", IS_BELOW},
             {">", IS_ABOVE},         {"=", IS_EQUAL},        {"~", CONTAINS}};

struct parts {
    const char *left, *right;
    const struct sign *sign; /* NULL if there is none */
};

struct number_reading {
    enum unit_set units;
    struct atmosphere *atmosphere;
};

static const char *unquoted(const char *bytes, size_t count) {
    const char *text = trimmed_copy(bytes, count);
    const size_t length = strlen(text);
    const bool is_quoted = length > 1 && strchr("\"'", *text) && text[length - 1] == *text;
    return is_quoted ? copy_of_bytes(text + 1, length - 2) : text;
}

static struct parts parts_of(const char *text) {
    for (const char *at = text; *at; at++) {
        for (size_t i = 0; i < COUNT_OF(signs); i++) {
            if (starts_with(at, signs[i].text)) {
                const char *right = at + strlen(signs[i].text);
                return (struct parts){unquoted(text, (size_t)(at - text)),
                                      unquoted(right, strlen(right)), &signs[i]};
            }
        }
    }
    return (struct parts){unquoted(text, strlen(text)), "", NULL};
}

static _Noreturn void refuse(const struct condition *condition, const char *cause) {
    fail("%s: %s; write a condition such as 'T<400K', '0.1<x<0.5', 'flag=doubtful' or "
         "'source~Smith', and give the option again for a second one",
         condition->typed, cause);
}

static bool is_ordering(enum relation relation) {
    return relation != IS_EQUAL && relation != CONTAINS;
}

/* A unit after the second end serves both. */
static void read_amounts(struct condition *condition, const char *text,
                         struct number_reading reading) {
    const char *dots = strstr(text, "..");
    char *assignment =
        dots ? formatted("%s=%.*s,%s", condition->name, (int)(dots - text), text, dots + 2)
             : formatted("%s=%s", condition->name, text);
    if (strchr(text, ':') || (dots && strchr(text, ',')) || parts_of(text).sign) {
        refuse(condition, "this is not one value, a list or one range FROM..TO");
    }
    const struct grid_axis *axis =
        parse_grid((struct words){&assignment, 1}, reading.units, reading.atmosphere).axes;
    if (!dots) {
        mention_decimal_comma(axis);
    }
    condition->quantity = axis->quantity;
    for (size_t i = 0; i < (dots ? 1 : axis->count); i++) {
        const double ends[2] = {axis_value(axis, i), axis_value(axis, dots ? 1 : i)};
        APPEND(condition->values, condition->value_count) =
            (struct value_span){text, fmin(ends[0], ends[1]), fmax(ends[0], ends[1])};
    }
}

static struct value_span span_of(const char *text, bool is_of_lines) {
    struct value_span span = {text, (double)NAN, (double)NAN};
    const char *end = scan_number(text, &span.low);
    const size_t dash = !end ? 0 : starts_with(end, "..") ? 2 : is_of_lines && *end == '-';
    span.high = span.low;
    if (!end || (*end && !(dash && parse_number(end + dash, &span.high)))) {
        span.low = span.high = (double)NAN;
    }
    return span;
}

/* A text with commas is a list, and also counts whole, as "Smith, Jones (1991)" must. */
static void read_texts(struct condition *condition, const char *text) {
    const bool is_of_lines = condition->subject == OF_LINE;
    const struct words items = split_escaped(text, ',');
    for (size_t i = 0; i < items.count; i++) {
        const char *item = unescaped(items.item[i]);
        const struct value_span span = span_of(unquoted(item, strlen(item)), is_of_lines);
        if ((is_of_lines || is_ordering(condition->relation)) && !(span.low <= span.high)) {
            refuse(condition, formatted("\"%s\" is not a number or a rising range", span.text));
        }
        APPEND(condition->values, condition->value_count) = span;
    }
    if (items.count > 1 && condition->subject != OF_LINE && !is_ordering(condition->relation)) {
        APPEND(condition->values, condition->value_count) = span_of(text, false);
    }
}

static void read_relation(struct condition *condition, struct parts parts,
                          struct number_reading reading) {
    condition->name = parts.left;
    condition->quantity = quantity_by_name(condition->name);
    condition->relation = parts.sign->relation;
    condition->is_negated = parts.sign->is_negated;
    condition->subject = strcasecmp(parts.left, "source") == 0      ? OF_SOURCE
                         : strcasecmp(parts.left, "file") == 0      ? OF_FILE
                         : strcasecmp(parts.left, "line") == 0      ? OF_LINE
                         : condition->quantity == AMMIX_NO_QUANTITY ? OF_COLUMN
                                                                    : OF_QUANTITY;
    if (!*parts.left) {
        refuse(condition, "it names nothing");
    }
    if (condition->subject != OF_QUANTITY || condition->quantity == AMMIX_PHASE || !*parts.right) {
        read_texts(condition, parts.right);
    } else if (condition->relation == CONTAINS) {
        refuse(condition, "~ is for text");
    } else {
        read_amounts(condition, parts.right, reading);
    }
    if (is_ordering(condition->relation) &&
        (condition->value_count != 1 || condition->values->low != condition->values->high)) {
        refuse(condition, "< and > take one value, with a point as its decimal mark");
    }
    condition->name = condition->subject == OF_LINE ? NULL : condition->name;
}

/* As in 300<T<400K: the same as T=300..400K, but that it may leave its ends out. */
static void read_chain(struct condition *condition, struct parts outer, struct parts inner,
                       struct number_reading reading) {
    const bool rises = outer.sign->relation <= IS_AT_MOST;
    if (rises != (inner.sign->relation <= IS_AT_MOST)) {
        refuse(condition, "its two signs point different ways");
    }
    const char *range =
        formatted("%s..%s", rises ? outer.left : inner.right, rises ? inner.right : outer.left);
    read_relation(condition, (struct parts){inner.left, range, &(struct sign){"", IS_EQUAL}},
                  reading);
    struct value_span *span = condition->values;
    if (condition->value_count != 1 || isnan(span->low)) {
        refuse(condition, "its ends are not numbers");
    }
    for (int i = 0; i < 2; i++) {
        const enum relation relation = (i ? inner : outer).sign->relation;
        double *end = (i == 0) == rises ? &span->low : &span->high;
        if (relation == IS_BELOW || relation == IS_ABOVE) {
            *end += (end == &span->low ? 2 : -2) * SAME_VALUE * fmax(fabs(*end), SAME_VALUE);
        }
    }
}

void add_condition(struct conditions *conditions, const char *text, bool excludes,
                   enum unit_set units, struct atmosphere *atmosphere) {
    const struct number_reading reading = {units, atmosphere};
    struct condition condition = {
        formatted("--%s %s", excludes ? "exclude" : "where", quote_for_shell(text)), text,
        excludes};
    const struct parts parts = parts_of(text);
    const struct parts inner = parts_of(parts.right);
    const char *colon = strrchr(parts.left, ':');
    const char *lines = colon ? colon + 1 : parts.left;
    if (!parts.sign && isdigit((unsigned char)*lines)) {
        condition.subject = OF_LINE;
        condition.name = colon ? copy_of_bytes(parts.left, (size_t)(colon - parts.left)) : NULL;
        condition.text = formatted("lines %s", text);
        read_texts(&condition, lines);
    } else if (!parts.sign) {
        read_relation(&condition,
                      (struct parts){parts.left, "", &(struct sign){"", IS_EQUAL, true}}, reading);
    } else if (inner.sign && is_ordering(parts.sign->relation) &&
               is_ordering(inner.sign->relation) && !isalpha((unsigned char)*parts.left)) {
        read_chain(&condition, parts, inner, reading);
    } else {
        read_relation(&condition, parts, reading);
    }
    APPEND(conditions->item, conditions->count) = condition;
}

static bool meets(enum relation relation, const struct value_span *span, double value) {
    const bool is_below = value < span->low - SAME_VALUE * fabs(span->low);
    const bool is_above = value > span->high + SAME_VALUE * fabs(span->high);
    const bool answers[] = {[IS_EQUAL] = !is_below && !is_above,
                            [IS_BELOW] = is_below,
                            [IS_AT_MOST] = !is_above,
                            [IS_ABOVE] = is_above,
                            [IS_AT_LEAST] = !is_below,
                            [CONTAINS] = false};
    return isnan(value) ? !*span->text : !isnan(span->low) && answers[relation];
}

bool holds_for_number(const struct condition *condition, double value) {
    bool is_met = false;
    for (size_t i = 0; i < condition->value_count; i++) {
        is_met = is_met || meets(condition->relation, &condition->values[i], value);
    }
    return is_met != condition->is_negated;
}

static bool matches(const char *pattern, const char *text) {
    const char *after_star = NULL;
    const char *retry = NULL;
    while (*text) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = text;
        } else if (tolower((unsigned char)*pattern) == tolower((unsigned char)*text)) {
            pattern++;
            text++;
        } else if (after_star) {
            pattern = after_star;
            text = ++retry;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

bool holds_for_text(const struct condition *condition, const char *text) {
    const struct cell_reading cell = read_cell(text, strchr(text, '.') ? MARK_POINT : MARK_COMMA);
    bool is_met = false;
    for (size_t i = 0; i < condition->value_count && !is_met; i++) {
        const struct value_span *span = &condition->values[i];
        is_met = condition->relation == CONTAINS ? matches(formatted("*%s*", span->text), text)
                 : cell.kind == CELL_NUMBER && !isnan(span->low)
                     ? meets(condition->relation, span, cell.value)
                     : condition->relation == IS_EQUAL && matches(span->text, text);
    }
    return is_met != condition->is_negated;
}

bool is_heading_named(const char *heading, const char *name) {
    const size_t length = strlen(name);
    return strncasecmp(heading, name, length) == 0 &&
           strchr("[(/", heading[length + strspn(heading + length, " ")]);
}
