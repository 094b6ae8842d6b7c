/* Messages to the user, each one line on standard error. */
#ifndef AMMIX_FAILURE_H
#define AMMIX_FAILURE_H

#include <stdbool.h>

#if defined(__MINGW32__) && !defined(__clang__) /* where "printf" means Microsoft's, with no %zu   \
                                                 */
#define PRINTF_LIKE(format_at) __attribute__((format(gnu_printf, format_at, (format_at) + 1)))
#else
#define PRINTF_LIKE(format_at) __attribute__((format(printf, format_at, (format_at) + 1)))
#endif

enum { EXIT_NO_ANSWER = 1, EXIT_BAD_INPUT = 2 };

/* A warning. */
void notify(const char *format, ...) PRINTF_LIKE(1);

/* What was done, where nothing is amiss. */
void inform(const char *format, ...) PRINTF_LIKE(1);

/* The Python package and the page set AMMIX_CALLER. Each line then begins with its kind, as in
 * "warning: ", where a person would see "ammix: ", and JSON has all digits. */
bool has_caller(void);
bool is_called_by(const char *name);

/* Says the cause and the cure, and exits with EXIT_BAD_INPUT. */
_Noreturn void fail(const char *format, ...) PRINTF_LIKE(1);

/* Returns what `work` returns, or EXIT_BAD_INPUT where fail() would have exited. OpenMP allows no
 * jump out of a parallel region, so inside one fail() exits all the same. */
int catch_failure(int (*work)(int count, char **arguments), int count, char **arguments);

#endif
