#include "tables/files/output.h"

#include "tables/files/files.h"
#include "tables/files/staging.h"
#include "tables/system/system.h"

/* A pipe, a terminal or a file that the caller has opened: there is nothing to replace. */
static bool is_open_ended(const char *path) {
    return starts_with(path, "/dev/std") || starts_with(path, "/dev/fd/") ||
           starts_with(path, "/proc/self/fd/") || facts_of_path(path).kind == FILE_STREAM;
}

static void abandon_stream(void *thing) {
    const struct output_stream *stream = thing;
    if (stream->file && stream->file != stdout) {
        (void)fclose(stream->file);
    }
}

struct output_stream *open_stream(const char *path) {
    const bool is_standard = !path || is_same(path, "-");
    struct output_stream *stream = KEEP(struct output_stream, 1);
    *stream = (struct output_stream){stdout, is_standard ? "standard output" : path,
                                     .is_staged = !is_standard && !is_open_ended(path)};
    if (stream->is_staged) {
        const char *target = link_target(path);
        stream->file = target ? create_file(staged_path(begin_output_beside(target, false))) : NULL;
    } else if (!is_standard) {
        stream->file = fopen(path, "ab");
    }
    if (!stream->file) {
        fail_to_write(path);
    }
    release_at_end_of_run(abandon_stream, stream);
    refuse_input_as_output(stream->file, stream->name);
    return stream;
}

void write_to_stream(struct output_stream *stream, const char *bytes, size_t length) {
    if (fwrite(bytes, 1, length, stream->file) != length) {
        fail_to_write(stream->name);
    }
}

static void finish_stream(struct output_stream *stream) {
    FILE *file = stream->file;
    stream->file = NULL;
    if (file == stdout ? fflush(file) != 0 || ferror(file) : fclose(file) != 0) {
        fail_to_write(stream->name);
    }
}

void close_stream(struct output_stream *stream) {
    finish_stream(stream);
    if (stream->is_staged) {
        commit_output();
    }
}

void stage_output(const char *path, const char *content) {
    if (is_output_open() && !is_same(path, "-") && !is_open_ended(path)) {
        write_staged_elsewhere(path, content);
    } else {
        struct output_stream *stream = open_stream(path);
        write_to_stream(stream, content, strlen(content));
        finish_stream(stream);
    }
    prepare_output();
}

void write_output(const char *path, const char *content) {
    struct output_stream *stream = open_stream(path);
    write_to_stream(stream, content, strlen(content));
    close_stream(stream);
}
