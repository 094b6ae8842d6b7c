/* The --map that would settle a column. A hint names a unit only if the heading does: with a
 * guess in it, whoever follows the hint would get a wrong number. */
#ifndef AMMIX_COLUMNS_HINTS_H
#define AMMIX_COLUMNS_HINTS_H

#include "inputs/files/data_file.h"

/* Such as --map 'wt=NEW', quoted for a shell. A heading that is not unique goes by its number. */
const char *map_option(const struct data_file *file, size_t column, const char *new_heading);

/* Such as: --map 'p=p [UNIT]', where UNIT is the unit of its numbers, such as Pa, MPa or bar */
const char *map_hint(const struct data_file *file, size_t column);

/* The same for a column that the user has to name. */
const char *unknown_column_hint(ammix_quantity quantity);

#endif
