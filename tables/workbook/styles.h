/* How a workbook's styles show a number. */
#ifndef AMMIX_WORKBOOK_STYLES_H
#define AMMIX_WORKBOOK_STYLES_H

#include "tables/workbook/package.h"

enum number_look {
    LOOK_PLAIN,
    LOOK_PERCENT,
    LOOK_PERCENT_SIGN, /* the sign is only printed after the number, which is not scaled */
    LOOK_THOUSANDS,    /* 20 for 20000 */
    LOOK_DATE,
    LOOK_DURATION
};

struct style {
    enum number_look look;
    bool is_struck_through;
};

struct styles {
    struct style *item;
    size_t count;
};

/* Empty if the package has no such part. */
struct styles read_styles(struct package *package, const char *path);

static inline struct style style_at(const struct styles *styles, size_t index) {
    return index < styles->count ? styles->item[index] : (struct style){LOOK_PLAIN, false};
}

#endif
