#include "tables/lines.h"

#include "tables/staging.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <stdio.h>

enum { CHUNK = 1 << 16 };

struct line_reader {
    const char *path;
    FILE *file;
    struct checksum *checksum;
    const char *wide_encoding; /* UTF-16 or UTF-32; else NULL */
    char raw[CHUNK];
    size_t raw_length;
    char decoded[2 * CHUNK + 1];
    size_t position, length;
    bool follows_return;
    struct text line;
    char *recoded;
    char **preview;
    size_t previewed;
    long lines_split, lines_given;
};

static void read_raw(struct line_reader *reader) {
    char *end = reader->raw + reader->raw_length;
    const size_t got = fread(end, 1, CHUNK - reader->raw_length, reader->file);
    if (ferror(reader->file)) {
        fail("cannot read %s: %s; name a readable text file", reader->path, strerror(errno));
    }
    if (reader->checksum) {
        checksum_add(reader->checksum, end, got);
    }
    reader->raw_length += got;
}

static bool raw_starts_with(const struct line_reader *reader, const char *mark, size_t length) {
    return reader->raw_length >= length && memcmp(reader->raw, mark, length) == 0;
}

static const char *detect_wide_encoding(const struct line_reader *reader) {
    if (raw_starts_with(reader, "\xff\xfe\0\0", 4) || raw_starts_with(reader, "\0\0\xfe\xff", 4)) {
        return reader->raw[0] ? "UTF-32LE" : "UTF-32BE";
    }
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < reader->raw_length; i++) {
        zeros[i % 2] += reader->raw[i] == 0;
    }
    const size_t many = reader->raw_length / 3 + 1;
    if (raw_starts_with(reader, "\xff\xfe", 2) || (zeros[1] >= many && zeros[0] < many / 8 + 1)) {
        return "UTF-16LE";
    }
    return raw_starts_with(reader, "\xfe\xff", 2) || (zeros[0] >= many && zeros[1] < many / 8 + 1)
               ? "UTF-16BE"
               : NULL;
}

struct line_reader *open_lines(const char *path, struct checksum *checksum) {
    struct line_reader *reader = KEEP(struct line_reader, 1);
    const bool is_stdin = is_same(path, "-");
    reader->path = is_stdin ? "standard input" : path;
    reader->checksum = checksum;
    reader->file = is_stdin ? stdin : fopen(path, "rb");
    if (!reader->file) {
        fail("cannot open %s: %s; check the name and the folder", path, strerror(errno));
    }
    protect_input(fileno(reader->file), reader->path);
    read_raw(reader);
    if (raw_starts_with(reader, "PK\3\4", 4) || raw_starts_with(reader, "\xd0\xcf\x11\xe0", 4)) {
        fail("%s is a workbook or an archive; save the sheet as CSV", reader->path);
    }
    if (raw_starts_with(reader, "\x1f\x8b", 2) || raw_starts_with(reader, "%PDF-", 5)) {
        fail("%s is compressed or a PDF; unpack it, or save the table as CSV", reader->path);
    }
    reader->wide_encoding = detect_wide_encoding(reader);
    return reader;
}

/* Converts as much as is whole. False on bytes that the encoding does not have. */
static bool convert(const char *encoding, char **in, size_t *in_left, char *out, size_t *length) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) {
        fail("this system cannot read %s; save the file as UTF-8", encoding);
    }
    size_t out_left = *length;
    const bool is_valid =
        iconv(converter, in, in_left, &out, &out_left) != (size_t)-1 || errno == EINVAL;
    (void)iconv_close(converter);
    *length -= out_left;
    return is_valid;
}

static bool decode_more(struct line_reader *reader) {
    if (!reader->file) {
        return false;
    }
    read_raw(reader);
    char *rest = reader->raw;
    reader->position = 0;
    reader->length = sizeof reader->decoded - 1;
    if (!reader->wide_encoding) {
        reader->length = reader->raw_length;
        memcpy(reader->decoded, reader->raw, reader->length);
        reader->raw_length = 0;
    } else if (!convert(reader->wide_encoding, &rest, &reader->raw_length, reader->decoded,
                        &reader->length) ||
               (reader->length == 0 && reader->raw_length > 0)) {
        fail("%s is damaged %s text; save it again as UTF-8", reader->path, reader->wide_encoding);
    }
    memmove(reader->raw, rest, reader->raw_length);
    reader->decoded[reader->length] = '\0';
    if (reader->length == 0) {
        (void)fclose(reader->file);
        reader->file = NULL;
    }
    return reader->length > 0;
}

/* A line that is not UTF-8 is taken as Windows-1252, the code page of western spreadsheets. */
static void recode_line(struct line_reader *reader) {
    size_t left = reader->line.length;
    size_t length = 3 * left;
    char *in = reader->line.data;
    char *out = reader->recoded = keep_resized(reader->recoded, length + 1);
    if (!convert("WINDOWS-1252", &in, &left, out, &length)) {
        fail("%s, line %ld, is neither UTF-8 nor Windows-1252; save the file as UTF-8",
             reader->path, reader->lines_split);
    }
    reader->line.length = 0;
    text_add_bytes(&reader->line, out, length);
}

/* Adds to the line up to its end or that of the buffer, and says whether the line has ended. */
static bool extend_line(struct line_reader *reader) {
    reader->position += reader->follows_return && reader->decoded[reader->position] == '\n';
    const char *start = reader->decoded + reader->position;
    const size_t length = strcspn(start, "\r\n");
    const bool has_ended = reader->position + length < reader->length;
    if (has_ended && start[length] == '\0') {
        fail("%s, line %ld, is not text; save it as plain text, a table as CSV", reader->path,
             reader->lines_split + 1);
    }
    if (reader->line.length + length > LONGEST_LINE) {
        fail("%s, line %ld, is longer than the limit of %d bytes; check that it is a table",
             reader->path, reader->lines_split + 1, LONGEST_LINE);
    }
    text_add_bytes(&reader->line, start, length);
    reader->follows_return = start[length] == '\r';
    reader->position += length + has_ended;
    return has_ended;
}

static const char *split_line(struct line_reader *reader) {
    bool has_ended = false;
    reader->line.length = 0;
    while (!has_ended && (reader->position < reader->length || decode_more(reader))) {
        has_ended = extend_line(reader);
    }
    if (!has_ended && reader->line.length == 0) {
        return NULL;
    }
    reader->lines_split++;
    if (!is_utf8(reader->line.data)) {
        recode_line(reader);
    }
    const char *line = reader->line.data;
    while (starts_with(line, "\xef\xbb\xbf")) {
        line += 3;
    }
    return is_same(line, "\x1a") ? "" : line; /* the end-of-file mark of DOS */
}

const char *preview_line(struct line_reader *reader, size_t index) {
    while (reader->previewed <= index && reader->previewed < PREVIEW_LINES) {
        const char *line = split_line(reader);
        if (!line) {
            break;
        }
        APPEND(reader->preview, reader->previewed) = copy_of_bytes(line, strlen(line));
    }
    return index < reader->previewed ? reader->preview[index] : NULL;
}

const char *next_line(struct line_reader *reader) {
    const size_t index = (size_t)reader->lines_given;
    const char *line = index < reader->previewed ? reader->preview[index] : split_line(reader);
    reader->lines_given += line != NULL;
    return line;
}

long line_number(const struct line_reader *reader) {
    return reader->lines_given;
}
