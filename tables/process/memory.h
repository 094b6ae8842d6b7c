/* A run is one command, and what it allocates it keeps until its end. Streaming
 * code allocates its buffers once. For the main thread, or one thread at a time. */
#ifndef AMMIX_MEMORY_H
#define AMMIX_MEMORY_H

#include <stddef.h>

/* Zeroed. None of these returns NULL: they end the program instead. */
void *keep(size_t count, size_t size);

/* Makes room for one more after the `count` items that earlier calls have grown `items` to. */
void *keep_one_more(void *items, size_t count, size_t size);

void *keep_resized(void *block, size_t size);

/* For what else a run holds, such as an open file. */
void release_at_end_of_run(void (*release)(void *thing), void *thing);

/* Zeroes a static, so that the next run finds it as the first one did. */
void clear_at_end_of_run(void *state, size_t size);

/* Does what those two have asked for, last first, and frees all that was kept. A process that exits
 * need not call it. */
void end_run(void);

#define KEEP(type, count) ((type *)keep(count, sizeof(type)))

/* The new last item of a growing array, as an lvalue. */
#define APPEND(items, count)                                                                       \
    (*((items) = keep_one_more(items, (size_t)(count), sizeof *(items)), &(items)[(count)++]))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
