/* The memory of one interpreter: a single block, so that copying it copies the interpreter. */
#ifndef AMMIX_ARENA_H
#define AMMIX_ARENA_H

#include <stddef.h>

enum { SIZE_CLASSES = 112 };

/* Pieces are cut from the block one after another. Those that are freed wait in a list for their
 * size, and are used first. */
struct arena {
    char *bytes;
    size_t capacity, used;
    size_t live; /* what is used, less what waits in the lists */
    void *freed[SIZE_CLASSES];
    size_t classes_in_use; /* the lists beyond so many are empty */
};

/* Forgets what has been freed. `live` of the first `used` bytes stay in use. */
void reset_arena(struct arena *arena, size_t used, size_t live);

struct span {
    size_t start, size;
};

/* The stretches that hold every piece in use, in order. The last takes in all that would need more
 * than `most`. Returns how many. */
size_t spans_in_use(const struct arena *arena, struct span *spans, size_t most);

/* As lua_Alloc does. NULL if there is no room. */
void *resize_piece(struct arena *arena, void *old, size_t old_size, size_t size);

#endif
