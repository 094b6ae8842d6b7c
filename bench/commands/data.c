#include "bench/commands/commands.h"
#include "inputs/published/cache.h"
#include "tables/files/files.h"

#include <errno.h>

int run_data(const struct options *options) {
    const struct published_files files = files_of_sets(every_published_set());
    if (options->words.count < 2 || !is_same(options->words.item[0], "add")) {
        fail("name the files, as in ammix data add FILE");
    }
    for (size_t i = 1; i < options->words.count; i++) {
        const char *path = options->words.item[i];
        struct text content = {0};
        size_t place = 0;
        if (!read_whole_file(path, &content)) {
            fail("cannot read %s: %s; check the name and the folder", path, strerror(errno));
        }
        while (place < files.count && !is_same(files.item[place]->sha256, sha256_of(content))) {
            place++;
        }
        if (place == files.count) {
            fail("%s is none of the published files", path);
        }
        if (load_from_cache(files.item[place]) != IS_HERE) {
            store_in_cache(files.item[place], content);
        }
    }
    return 0;
}
