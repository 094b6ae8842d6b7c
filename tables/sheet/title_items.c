#include "tables/sheet/title_items.h"

#include <ctype.h>
#include <stdio.h>

#define BETWEEN_ITEMS " \t,;|\"'"

struct span {
    const char *start, *end;
};

static struct span trimmed(struct span span, const char *signs) {
    while (span.start < span.end && strchr(signs, *span.start)) {
        span.start++;
    }
    while (span.end > span.start && strchr(signs, span.end[-1])) {
        span.end--;
    }
    return span;
}

static int length_of(struct span span) {
    return (int)(span.end - span.start);
}

/* The next that is no part of a name or a unit, unlike the 3 of NH3; it is empty at the end. */
static struct span next_number(const char *title, const char *at, char delimiter) {
    for (; *at; at++) {
        double value = 0;
        const bool follows_sign = at == title || strchr(BETWEEN_ITEMS "=:(", at[-1]);
        const char *digits = follows_sign && starts_with(at, "−") ? at + strlen("−") : at;
        const char *end = follows_sign ? scan_number(digits, &value) : NULL;
        if (end && *end == ',' && delimiter != ',' && isdigit((unsigned char)end[1])) {
            end = scan_number(end + 1, &value);
        }
        if (end) {
            return (struct span){at, end};
        }
    }
    return (struct span){at, at};
}

static bool try_heading(const struct sheet_request *request, struct span name, struct span unit,
                        struct title_item *item) {
    (void)snprintf(item->heading, sizeof item->heading, length_of(unit) ? "%.*s [%.*s]" : "%.*s",
                   length_of(name), name.start, length_of(unit), unit.start);
    item->part = request->part_of(item->heading, ANY_COLUMN, request->context);
    return item->part != PART_NONE && item->part != PART_OTHER;
}

/* The longest unit that fits, of whole words after the number. Returns its end, or NULL. */
static const char *try_units(const struct sheet_request *request, struct span name,
                             struct span after, struct title_item *item) {
    for (const char *end = after.end; end > after.start; end--) {
        if ((end == after.end || strchr(BETWEEN_ITEMS ").:", *end)) &&
            !strchr(BETWEEN_ITEMS, end[-1]) &&
            try_heading(request, name, trimmed((struct span){after.start, end}, BETWEEN_ITEMS),
                        item)) {
            return end;
        }
    }
    return NULL;
}

/* The longest name that is known, of whole words before the number. Returns the item's end, or
 * NULL. */
static const char *try_names(const struct sheet_request *request, struct span before,
                             struct span after, struct title_item *item) {
    before = trimmed(before, BETWEEN_ITEMS "=:");
    for (const char *start = before.start; start < before.end; start++) {
        const struct span name = {start, before.end};
        if (!(start == before.start || strchr(BETWEEN_ITEMS ":(", start[-1])) ||
            strchr(BETWEEN_ITEMS "(", *start) || memchr(start, ',', (size_t)length_of(name)) ||
            memchr(start, ';', (size_t)length_of(name)) ||
            (start > before.start && start[-1] == '(' &&
             memchr(start, ')', (size_t)length_of(name)))) {
            continue;
        }
        const char *end = try_units(request, name, after, item);
        /* Letters that touch the number are its unit, or a slip. */
        if (end || (!isalnum((unsigned char)*after.start) &&
                    try_heading(request, name, (struct span){start, start}, item))) {
            return end ? end : after.start;
        }
    }
    return NULL;
}

/* A unit alone tells a temperature, a pressure, and a percentage by mass or by moles. */
static const char *try_without_name(const struct sheet_request *request, struct span after,
                                    struct title_item *item) {
    static const char *const names[] = {"T", "p", "NH3"};
    const char *end = NULL;
    for (size_t i = 0; i < COUNT_OF(names) && !end; i++) {
        end = try_units(request, (struct span){names[i], names[i] + strlen(names[i])}, after, item);
    }
    return end;
}

static void add_item(struct title_items *items, const struct title_item *item) {
    for (size_t i = 0; i < items->count; i++) {
        if (items->item[i].part == item->part) {
            return;
        }
    }
    items->item[items->count++] = *item;
}

struct title_items items_in_title(const struct sheet_request *request, char delimiter,
                                  const char *title) {
    struct title_items items;
    const char *done = title;
    items.count = 0;
    if (strlen(title) > LONGEST_TITLE) {
        return items;
    }
    for (struct span number = next_number(title, title, delimiter); length_of(number) > 0;) {
        const struct span next = next_number(title, number.end, delimiter);
        const struct span after = {number.end, next.start};
        struct title_item item = {.is_named = true};
        const char *end = try_names(request, (struct span){done, number.start}, after, &item);
        if (!end && !memchr(done, '=', (size_t)(number.start - done))) {
            end = try_without_name(request, after, &item);
            item.is_named = false;
        }
        if (end && length_of(number) < NUMBER_TEXT_SIZE) {
            memcpy(item.cell, number.start, (size_t)length_of(number));
            add_item(&items, &item);
        }
        done = end ? end : number.end;
        number = next;
    }
    return items;
}
