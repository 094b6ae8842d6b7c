/* In a browser, the page's worker runs the programs that it carries, on the command's own files. */
#include "tables/system/system.h"

#define PRINTED "/tmp/printed"

enum { NO_SUCH_PROGRAM = -1 };

/* In web/worker/for_linker.js. It leaves the output in that file, and returns the exit code. */
int run_in_worker(char *const *arguments, const char *printed);

enum run_outcome run_program(char *const *arguments, output_taker *take, void *context) {
    const int code = run_in_worker(arguments, PRINTED);
    if (code == NO_SUCH_PROGRAM) {
        return RUN_NOT_FOUND;
    }
    FILE *printed = fopen(PRINTED, "rb");
    if (!printed) {
        return RUN_NOT_STARTED;
    }
    char bytes[4096];
    bool is_taken = true;
    while (is_taken && !feof(printed) && !ferror(printed)) {
        const size_t got = fread(bytes, 1, sizeof bytes, printed);
        is_taken = got == 0 || take(context, bytes, got);
    }
    (void)fclose(printed);
    return is_taken && code == 0 ? RUN_SUCCEEDED : RUN_FAILED;
}
