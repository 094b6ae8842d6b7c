/* A workbook's count of days, as a date or a duration. */
#ifndef AMMIX_WORKBOOK_DATES_H
#define AMMIX_WORKBOOK_DATES_H

#include "tables/text/text.h"

/* The day after 31 December 9999, which is the last that a spreadsheet shows. */
#define END_OF_DATES 2958466

/* Such as 2023-03-15, 14:30:00 or both. `days` is at least 0, and below END_OF_DATES. */
void add_date(struct text *text, double days, bool counts_from_1904);

/* Such as 36:30:00. `days` may be negative, but its size is below END_OF_DATES. */
void add_duration(struct text *text, double days);

#endif
