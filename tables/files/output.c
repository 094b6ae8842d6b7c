#include "tables/files/output.h"

#include "tables/files/files.h"
#include "tables/files/staging.h"
#include "tables/system/system.h"

static const char *stream_name;
static bool is_stream_staged;

/* A pipe, a terminal or a file that the caller has opened: there is nothing to replace. */
static bool is_open_ended(const char *path) {
    return starts_with(path, "/dev/std") || starts_with(path, "/dev/fd/") ||
           starts_with(path, "/proc/self/fd/") || facts_of_path(path).kind == FILE_STREAM;
}

FILE *open_stream(const char *path) {
    const bool is_standard = !path || is_same(path, "-");
    FILE *stream = stdout;
    stream_name = is_standard ? "standard output" : path;
    is_stream_staged = !is_standard && !is_open_ended(path);
    if (is_stream_staged) {
        const char *target = link_target(path);
        stream = target ? create_file(staged_path(begin_output_beside(target, false))) : NULL;
    } else if (!is_standard) {
        stream = fopen(path, "ab");
    }
    if (!stream) {
        fail_to_write(path);
    }
    refuse_input_as_output(stream, stream_name);
    return stream;
}

void write_to_stream(FILE *stream, const char *bytes, size_t length) {
    if (fwrite(bytes, 1, length, stream) != length) {
        fail_to_write(stream_name);
    }
}

static void finish_stream(FILE *stream) {
    if (stream == stdout ? fflush(stream) != 0 || ferror(stream) : fclose(stream) != 0) {
        fail_to_write(stream_name);
    }
}

void close_stream(FILE *stream) {
    finish_stream(stream);
    if (is_stream_staged) {
        commit_output();
    }
}

void stage_output(const char *path, const char *content) {
    if (is_output_open() && !is_same(path, "-") && !is_open_ended(path)) {
        write_staged_elsewhere(path, content);
    } else {
        FILE *stream = open_stream(path);
        write_to_stream(stream, content, strlen(content));
        finish_stream(stream);
    }
    prepare_output();
}

void write_output(const char *path, const char *content) {
    FILE *stream = open_stream(path);
    write_to_stream(stream, content, strlen(content));
    close_stream(stream);
}
