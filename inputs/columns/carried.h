/* The user's own columns, such as names and flows, on their way from a file to the output. */
#ifndef AMMIX_COLUMNS_CARRIED_H
#define AMMIX_COLUMNS_CARRIED_H

#include "inputs/columns/choice.h"

/* The column whose heading, with or without its unit, is `name`; or NO_COLUMN. */
size_t column_named(const struct data_file *file, const char *name);

/* Its own heading. That of a known quantity gets "given" before it, to set it apart from a result.
 */
const char *carried_heading(const struct data_file *file, size_t column);

/* Whether the cell loses nothing as a number, as 0.85 does not, but 007 and 1.10 do. */
bool is_plain_number(const char *cell, enum decimal_mark mark, double *value);

/* The first column of unknown meaning whose heading is one of these words; or NO_COLUMN. */
size_t column_among(const struct data_file *file, const char *names);

/* The usual headings of a point's number, and of its name. */
#define NUMBER_HEADINGS "point,state,no,no.,nr,nr.,#,id,i,n,number,index,punkt,stream"
#define NAME_HEADINGS "name,label,description,location"

#endif
