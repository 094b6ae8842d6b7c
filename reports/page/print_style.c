#include "reports/page/print_style.h"

#include "tables/files/checksum.h"

/* These are safe in \label and \ref, whichever packages are loaded. */
#define LABEL_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-."

/* Global, since every command and every report prints tables. */
static struct print_style style;

void use_print_style(struct print_style chosen) {
    if (chosen.label && (!*chosen.label || chosen.label[strspn(chosen.label, LABEL_CHARACTERS)])) {
        fail("--table-label takes only letters, digits, hyphens and points, as in --table-label "
             "vle; ammix puts tab: before it");
    }
    style = chosen;
    clear_at_end_of_run(&style, sizeof style);
}

const struct print_style *print_style(void) {
    return &style;
}

static const char *safe_in_label(const char *name) {
    char *safe = formatted("%s", name);
    for (char *c = safe; *(c += strspn(c, LABEL_CHARACTERS));) {
        *c = '-';
    }
    return safe;
}

static const char *label_stem(const char *name) {
    if (style.label) {
        return name ? formatted("%s-%s", style.label, name) : style.label;
    }
    struct checksum *checksum = start_checksum();
    const char *request = style.request ? style.request : "";
    checksum_add(checksum, request, strlen(request));
    return formatted("%s-%.6s%s%s", style.command ? style.command : "table",
                     checksum_text(checksum), name ? "-" : "", name ? name : "");
}

const char *table_label(const struct table *table, size_t twins) {
    return formatted("tab:%s%s", safe_in_label(label_stem(table->name)),
                     twins ? formatted("-%zu", twins + 1) : "");
}
