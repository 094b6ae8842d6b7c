/* The program runs one command and exits, so what it allocates it keeps until then. Streaming
 * code allocates its buffers once. For the main thread, or one thread at a time. */
#ifndef AMMIX_MEMORY_H
#define AMMIX_MEMORY_H

#include <stddef.h>

/* Zeroed. None of these returns NULL: they end the program instead. */
void *keep(size_t count, size_t size);

/* Makes room for one more after the `count` items that earlier calls have grown `items` to. */
void *keep_one_more(void *items, size_t count, size_t size);

void *keep_resized(void *block, size_t size);

#define KEEP(type, count) ((type *)keep(count, sizeof(type)))

/* The new last item of a growing array, as an lvalue. */
#define APPEND(items, count)                                                                       \
    (*((items) = keep_one_more(items, (size_t)(count), sizeof *(items)), &(items)[(count)++]))

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#endif
