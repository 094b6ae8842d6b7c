/* A line on standard error that says how far a long run has come, if that is a terminal. */
#ifndef AMMIX_PROGRESS_H
#define AMMIX_PROGRESS_H

#include "tables/process/failure.h"

void show_progress_line(const char *format, ...) PRINTF_LIKE(1);

/* Clears it. */
void end_progress(void);

#endif
