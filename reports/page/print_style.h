/* How a run's tables are set for print. It holds for all of them, wherever they are written. */
#ifndef AMMIX_PRINT_STYLE_H
#define AMMIX_PRINT_STYLE_H

#include "tables/table.h"

enum table_width { TABLE_ANY_WIDTH, TABLE_SINGLE, TABLE_DOUBLE };

struct print_style {
    enum table_width width;
    bool bolds_best;
    const char *label;   /* the user's start of each label, or NULL */
    const char *command; /* names a table that has no name */
    const char *request; /* all that decides what the tables show */
    const char *caption; /* of a table that has none, or NULL */
};

void use_print_style(struct print_style chosen);
const struct print_style *print_style(void);

/* For LaTeX. It stays the same when the numbers change, and differs between requests. `twins`
 * counts the earlier tables of this name. */
const char *table_label(const struct table *table, size_t twins);

#endif
