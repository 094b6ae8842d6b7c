/* As ammix data get, for one file that the catalogue does not know: PATH BYTES SHA256. */
#include "inputs/published/download.h"

#include <stdlib.h>

int main(int count, char **arguments) {
    if (count != 4 || !getenv("AMMIX_DATA_MIRROR")) {
        fail("give a path, a size and a checksum, and set AMMIX_DATA_MIRROR");
    }
    struct published_file file = {.repository = "owner/name",
                                  .commit = "commit",
                                  .path = arguments[1],
                                  .bytes = strtoul(arguments[2], NULL, 10),
                                  .sha256 = arguments[3]};
    download_files((struct published_files){(struct published_file *[]){&file}, 1});
    return 0;
}
