/* The date that a written file may carry. It is never the clock's, so that a run can be repeated.
 */
#ifndef AMMIX_SOURCE_DATE_H
#define AMMIX_SOURCE_DATE_H

#include <stdbool.h>
#include <time.h>

/* From SOURCE_DATE_EPOCH. False if that is unset or empty; a malformed one ends the program. */
bool source_date(time_t *date);

#endif
