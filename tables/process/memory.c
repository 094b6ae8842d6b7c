#include "tables/process/memory.h"

#include "tables/process/failure.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Every block is listed here, so that a leak checker sees it as in use. */
static void **blocks;
static size_t block_count;

union block_head {
    size_t index;
    max_align_t alignment;
};

static void *resized(void *memory, size_t size) {
    void *larger = realloc(memory, size);
    if (!larger) {
        fail("out of memory; ask for fewer points");
    }
    return larger;
}

static int is_power_of_two_or_zero(size_t count) {
    return (count & (count - 1)) == 0;
}

void *keep_resized(void *block, size_t size) {
    union block_head *head = block ? (union block_head *)block - 1 : NULL;
    const size_t index = head ? head->index : block_count;
    if (!head && is_power_of_two_or_zero(block_count++)) {
        blocks = resized(blocks, 2 * block_count * sizeof *blocks);
    }
    head = resized(head, sizeof *head + size);
    head->index = index;
    blocks[index] = head;
    return head + 1;
}

void *keep(size_t count, size_t size) {
    if (size > 0 && count > SIZE_MAX / 2 / size) {
        fail("out of memory; ask for fewer points");
    }
    return memset(keep_resized(NULL, count * size), 0, count * size);
}

void *keep_one_more(void *items, size_t count, size_t size) {
    return is_power_of_two_or_zero(count) ? keep_resized(items, 2 * (count + 1) * size) : items;
}
