#include "inputs/measurements/renaming.h"

#include "tables/files/files.h"

#include <strings.h>

/* Global, because a label holds for every source and model of a run, wherever it is opened. */
static struct {
    struct words given, known_names;
    bool *is_used;
} renaming;

void use_labels(struct words labels) {
    clear_at_end_of_run(&renaming, sizeof renaming);
    renaming.given = labels;
    renaming.is_used = KEEP(bool, labels.count);
    for (size_t i = 0; i < labels.count; i++) {
        const char *equals = strrchr(labels.item[i], '=');
        if (!equals || labels.item[i][0] == '=' || !equals[1 + strspn(equals + 1, " ")]) {
            fail("--label '%s' needs an old and a new name, as in --label 'vle.csv=Smith (1991)'",
                 labels.item[i]);
        }
    }
}

/* Either part may hold "=", as peng-robinson:k12=0 does, so the old name is matched whole. */
static const char *new_name_in(const char *label, const char *name) {
    const size_t length = strlen(name);
    if (strncasecmp(label, name, length) != 0) {
        return NULL;
    }
    const char *rest = label + length + strspn(label + length, " ");
    return *rest == '=' ? rest + 1 + strspn(rest + 1, " ") : NULL;
}

static void remember(const char *name) {
    for (size_t i = 0; i < renaming.known_names.count; i++) {
        if (is_same(renaming.known_names.item[i], name)) {
            return;
        }
    }
    APPEND(renaming.known_names.item, renaming.known_names.count) = formatted("%s", name);
}

const char *label_for(const char *const *names) {
    if (renaming.given.count > 0) {
        remember(*names);
    }
    for (; *names; names++) {
        for (size_t i = renaming.given.count; i-- > 0;) {
            const char *name = new_name_in(renaming.given.item[i], *names);
            if (name) {
                renaming.is_used[i] = true;
                return name;
            }
        }
    }
    return NULL;
}

void mention_unused_labels(void) {
    enum { MOST_LISTED = 20 };
    struct text names = {0};
    for (size_t i = 0; i < renaming.known_names.count && i <= MOST_LISTED; i++) {
        text_add_item(&names, ", ", i < MOST_LISTED ? renaming.known_names.item[i] : "...");
    }
    for (size_t i = 0; i < renaming.given.count; i++) {
        if (!renaming.is_used[i]) {
            notify("--label '%s' has no effect; the sources and models are %s",
                   renaming.given.item[i], text_string(&names));
        }
    }
}

const char *stem_of(const char *path) {
    enum { LONGEST_ENDING = 4 };
    const char *name = name_of(path);
    const char *dot = strrchr(name, '.');
    /* The 1991 of "smith.1991" is no ending. */
    const bool is_ending =
        dot && dot > name && strlen(dot + 1) <= LONGEST_ENDING && !strpbrk(dot, "0123456789 )");
    return is_ending ? copy_of_bytes(name, (size_t)(dot - name)) : name;
}
