#include "inputs/formulas/lua/arena.h"

#include <stdbool.h>
#include <string.h>

/* Sizes go in steps of the alignment up to the second, and then in four steps for each doubling. */
enum { ALIGNMENT = 16, LARGEST_SMALL = 512, STEPS_PER_DOUBLING = 4 };

struct size_class {
    size_t index, size;
};

static struct size_class class_of(size_t size) {
    size_t step = ALIGNMENT;
    size_t first = 0;
    size_t index = 0;
    for (size_t last = LARGEST_SMALL; size > last; last *= 2) {
        index += (last - first) / step;
        first = last;
        step = last / STEPS_PER_DOUBLING;
    }
    const size_t steps =
        step == ALIGNMENT ? (size + ALIGNMENT - 1) / ALIGNMENT : (size - first + step - 1) / step;
    return (struct size_class){index + steps, first + steps * step};
}

void reset_arena(struct arena *arena, size_t used, size_t live) {
    if (arena->classes_in_use > 0) {
        memset(arena->freed, 0, arena->classes_in_use * sizeof *arena->freed);
    }
    arena->classes_in_use = 0;
    arena->used = used;
    arena->live = live;
}

static void free_piece(struct arena *arena, void *piece, struct size_class class) {
    arena->live -= class.size;
    if ((char *)piece + class.size == arena->bytes + arena->used) {
        arena->used -= class.size;
        return;
    }
    memcpy(piece, &arena->freed[class.index], sizeof piece);
    arena->freed[class.index] = piece;
    arena->classes_in_use =
        class.index < arena->classes_in_use ? arena->classes_in_use : class.index + 1;
}

static void *next_freed(const void *piece) {
    void *next = NULL;
    memcpy(&next, piece, sizeof next);
    return next;
}

static void *new_piece(struct arena *arena, struct size_class class) {
    void *piece = arena->freed[class.index];
    if (piece) {
        arena->freed[class.index] = next_freed(piece);
    } else if (class.size <= arena->capacity - arena->used) {
        piece = arena->bytes + arena->used;
        arena->used += class.size;
    }
    arena->live += piece ? class.size : 0;
    return piece;
}

/* A shorter gap is copied faster than it is skipped. */
enum { LEAST_GAP = 256 };

/* Further on, a file's own large tables leave little to gain. */
enum { MAPPED_BYTES = 1 << 17 };

size_t spans_in_use(const struct arena *arena, struct span *spans, size_t most) {
    bool is_free[MAPPED_BYTES / ALIGNMENT] = {false};
    for (struct size_class class = class_of(1); class.index < arena->classes_in_use;
         class = class_of(class.size + 1)) {
        for (const char *piece = arena->freed[class.index]; piece; piece = next_freed(piece)) {
            const size_t start = (size_t)(piece - arena->bytes);
            for (size_t at = start; at < start + class.size && at < MAPPED_BYTES; at += ALIGNMENT) {
                is_free[at / ALIGNMENT] = true;
            }
        }
    }
    size_t count = 0;
    size_t end = 0;
    for (size_t at = 0; at < arena->used; at += ALIGNMENT) {
        if (at >= MAPPED_BYTES || !is_free[at / ALIGNMENT]) {
            if (count == 0 || (at - end >= LEAST_GAP && count < most)) {
                spans[count++].start = at;
            }
            end = at + ALIGNMENT;
            spans[count - 1].size = end - spans[count - 1].start;
        }
    }
    return count;
}

void *resize_piece(struct arena *arena, void *old, size_t old_size, size_t size) {
    if (size > arena->capacity) {
        return NULL;
    }
    const struct size_class had = class_of(old ? old_size : 0);
    const struct size_class wanted = class_of(size);
    if (had.index == wanted.index) {
        return old;
    }
    void *piece = size > 0 ? new_piece(arena, wanted) : NULL;
    if (piece && old) {
        memcpy(piece, old, size < old_size ? size : old_size);
    }
    if (old && (piece || size == 0)) {
        free_piece(arena, old, had);
    }
    return piece;
}
