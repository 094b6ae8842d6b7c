/* Stands in under Wine for a curl.exe or a full gnuplot.exe, by starting Linux's program of its own
 * name. Wine can neither wait for such a program nor give it a pipe, so files carry the answer. */
#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum { LONGEST_PATH = 4096, PAUSE_MS = 2 };

static const char *file_of(const char *stem, const char *ending) {
    static char path[2 * LONGEST_PATH];
    (void)snprintf(path, sizeof path, "%s.%s", stem, ending);
    return path;
}

static void pass_on(const char *path, FILE *to) {
    FILE *from = fopen(path, "rb");
    (void)_setmode(_fileno(to), _O_BINARY);
    for (int c = 0; (c = getc(from)) != EOF;) {
        (void)putc(c, to);
    }
    (void)fclose(from);
    (void)remove(path);
}

int main(int count, char **arguments) {
    char own[LONGEST_PATH];
    char stem[LONGEST_PATH];
    char line[3 * LONGEST_PATH];
    (void)GetModuleFileNameA(NULL, own, sizeof own);
    *strrchr(own, '.') = '\0';
    (void)snprintf(stem, sizeof stem, "%s/%d-%lu", getenv("RELAY_FOLDER"), _getpid(),
                   GetTickCount());
    FILE *words = fopen(file_of(stem, "words"), "wb");
    (void)fprintf(words, "%s%c", strrchr(own, '\\') + 1, '\0');
    for (int i = 1; i < count; i++) {
        (void)fprintf(words, "%s%c", arguments[i] + (strncmp(arguments[i], "Z:", 2) ? 0 : 2), '\0');
    }
    (void)fclose(words);

    STARTUPINFOA start = {.cb = sizeof start};
    PROCESS_INFORMATION child;
    (void)snprintf(line, sizeof line, "/bin/bash \"%s/relay.sh\" \"%s\"", getenv("RELAY_FOLDER"),
                   stem);
    if (!CreateProcessA("Z:\\bin\\bash", line, NULL, NULL, FALSE, 0, NULL, NULL, &start, &child)) {
        return EXIT_FAILURE;
    }
    FILE *ended = NULL;
    while (!(ended = fopen(file_of(stem, "code"), "rb"))) {
        Sleep(PAUSE_MS);
    }
    const int code = getc(ended) == '0' ? EXIT_SUCCESS : EXIT_FAILURE;
    (void)fclose(ended);
    pass_on(file_of(stem, "out"), stdout);
    pass_on(file_of(stem, "err"), stderr);
    return code;
}
