/* One result, to a file or to standard output. A failed write ends the program. */
#ifndef AMMIX_OUTPUT_H
#define AMMIX_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

struct output_stream {
    FILE *file; /* NULL once it is closed */
    const char *name;
    bool is_staged;
};

/* A file that appears whole or not at all; or standard output for NULL or "-". */
struct output_stream *open_stream(const char *path);
void write_to_stream(struct output_stream *stream, const char *bytes, size_t length);
void close_stream(struct output_stream *stream);

/* The whole content at once, likewise. */
void write_output(const char *path, const char *content);

/* The same, but a file appears only at commit_output, with any set that is open. */
void stage_output(const char *path, const char *content);

#endif
