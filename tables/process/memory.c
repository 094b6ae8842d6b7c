#include "tables/process/memory.h"

#include "tables/process/failure.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* To be released, or zeroed if it has a size. */
struct holding {
    void *thing;
    void (*release)(void *thing);
    size_t size;
};

/* Global, as the heap is. It is empty between runs. */
static struct {
    void **blocks;
    size_t block_count;
    struct holding *holdings;
    size_t holding_count;
} run;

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
    const size_t index = head ? head->index : run.block_count;
    if (!head && is_power_of_two_or_zero(index)) {
        run.blocks = resized(run.blocks, 2 * (index + 1) * sizeof *run.blocks);
    }
    head = resized(head, sizeof *head + size);
    head->index = index;
    run.blocks[index] = head;
    run.block_count += !block;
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

void release_at_end_of_run(void (*release)(void *thing), void *thing) {
    APPEND(run.holdings, run.holding_count) = (struct holding){thing, .release = release};
}

void clear_at_end_of_run(void *state, size_t size) {
    APPEND(run.holdings, run.holding_count) = (struct holding){state, .size = size};
}

void end_run(void) {
    for (size_t i = run.holding_count; i-- > 0;) {
        const struct holding *holding = &run.holdings[i];
        if (holding->release) {
            holding->release(holding->thing);
        } else {
            memset(holding->thing, 0, holding->size);
        }
    }
    for (size_t i = 0; i < run.block_count; i++) {
        free(run.blocks[i]);
    }
    free(run.blocks);
    memset(&run, 0, sizeof run);
}
