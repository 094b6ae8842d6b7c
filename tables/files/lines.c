#include "tables/files/lines.h"

#include "tables/files/staging.h"
#include "tables/system/system.h"

#include <errno.h>
#include <limits.h>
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
    struct held_lines preview, held;
    bool is_held, is_regular, has_byte_order_mark;
    size_t held_given, lines_given;
    long number_split, number_given; /* of the last line that was found, and given */
    long first, last, recoded_line;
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

static struct line_reader *new_reader(void) {
    struct line_reader *reader = KEEP(struct line_reader, 1);
    reader->last = LONG_MAX;
    return reader;
}

static bool is_xml(const struct line_reader *reader) {
    char start[16] = "";
    for (size_t i = 0, length = 0;
         i < reader->raw_length && i < 4 * sizeof start && length + 1 < sizeof start; i++) {
        if (reader->raw[i] > ' ' && reader->raw[i] < '\x7f') {
            start[length++] = reader->raw[i];
        }
    }
    return starts_with(start, "<?xml") || starts_with(start, "<DataReport") ||
           starts_with(start, "<!DOCTYPE");
}

static void close_file(void *thing) {
    struct line_reader *reader = thing;
    if (reader->file && reader->file != stdin) {
        (void)fclose(reader->file);
    }
    reader->file = NULL;
}

struct line_reader *open_any_file(const char *path, struct checksum *checksum,
                                  enum content_kind *kind) {
    struct line_reader *reader = new_reader();
    const bool is_stdin = is_same(path, "-");
    reader->path = is_stdin ? "standard input" : path;
    reader->checksum = checksum;
    reader->file = is_stdin ? stdin : fopen(path, "rb");
    if (!reader->file) {
        fail("cannot open %s: %s; check the name and the folder", path, strerror(errno));
    }
    release_at_end_of_run(close_file, reader);
    reader->is_regular = !is_stdin && facts_of_stream(reader->file).kind == FILE_REGULAR;
    protect_input(reader->file, reader->path);
    read_raw(reader);
    if (raw_starts_with(reader, "\xd0\xcf\x11\xe0", 4)) {
        fail("%s is a workbook of the old kind (.xls), or has a password; save it as .xlsx without "
             "one, or as CSV",
             reader->path);
    }
    if (raw_starts_with(reader, "\x1f\x8b", 2) || raw_starts_with(reader, "%PDF-", 5)) {
        fail("%s is compressed or a PDF; unpack it, or save the table as CSV", reader->path);
    }
    reader->wide_encoding = detect_wide_encoding(reader);
    reader->has_byte_order_mark = raw_starts_with(reader, "\xef\xbb\xbf", 3);
    *kind = raw_starts_with(reader, "PK\3\4", 4) ? CONTENT_ZIP
            : is_xml(reader)                     ? CONTENT_XML
                                                 : CONTENT_TEXT;
    return reader;
}

struct line_reader *open_lines(const char *path, struct checksum *checksum) {
    enum content_kind kind = CONTENT_TEXT;
    struct line_reader *reader = open_any_file(path, checksum, &kind);
    if (kind == CONTENT_ZIP) {
        fail("%s is a workbook or an archive; save it as plain text", reader->path);
    }
    return reader;
}

struct text all_bytes(struct line_reader *reader, size_t most) {
    struct text bytes = {0};
    for (; reader->raw_length > 0; read_raw(reader)) {
        text_add_bytes(&bytes, reader->raw, reader->raw_length);
        reader->raw_length = 0;
        if (bytes.length > most) {
            fail("%s is larger than the limit of %zu MiB; save its table as CSV", reader->path,
                 most >> 20);
        }
    }
    close_file(reader);
    return bytes;
}

struct line_reader *open_held_lines(struct held_lines lines) {
    struct line_reader *reader = new_reader();
    reader->held = lines;
    reader->is_held = true;
    return reader;
}

void keep_to_lines(struct line_reader *reader, long first, long last) {
    reader->first = first;
    reader->last = last;
}

struct line_reader *reopened_lines(const struct line_reader *reader) {
    return reader->is_regular ? open_lines(reader->path, NULL)
                              : open_held_lines(reader->is_held ? reader->held : reader->preview);
}

bool has_byte_order_mark(const struct line_reader *reader) {
    return reader->has_byte_order_mark;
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
    } else if (!convert_to_utf8(reader->wide_encoding, &rest, &reader->raw_length, reader->decoded,
                                &reader->length) ||
               (reader->length == 0 && reader->raw_length > 0)) {
        fail("%s is damaged %s text; save it again as UTF-8", reader->path, reader->wide_encoding);
    }
    memmove(reader->raw, rest, reader->raw_length);
    reader->decoded[reader->length] = '\0';
    if (reader->length == 0) {
        close_file(reader);
    }
    return reader->length > 0;
}

/* A line that is not UTF-8 is taken as Windows-1252, the code page of western spreadsheets. The
 * five bytes that it lacks are letters in other code pages. */
static void recode_line(struct line_reader *reader) {
    size_t left = reader->line.length;
    size_t length = 3 * left;
    char *in = reader->line.data;
    char *out = reader->recoded = keep_resized(reader->recoded, length + 1);
    for (char *c = in; (c = strpbrk(c, "\x81\x8d\x8f\x90\x9d"));) {
        *c = '?';
    }
    if (!convert_to_utf8("WINDOWS-1252", &in, &left, out, &length)) {
        fail("this system cannot read the text of %s; save the file as UTF-8", reader->path);
    }
    reader->line.length = 0;
    text_add_bytes(&reader->line, out, length);
    reader->recoded_line = reader->recoded_line ? reader->recoded_line : reader->number_split;
}

/* Adds to the line up to its end or that of the buffer, and says whether the line has ended. */
static bool extend_line(struct line_reader *reader) {
    reader->position += reader->follows_return && reader->decoded[reader->position] == '\n';
    const char *start = reader->decoded + reader->position;
    const size_t length = strcspn(start, "\r\n");
    const bool has_ended = reader->position + length < reader->length;
    if (has_ended && start[length] == '\0') {
        fail("%s, line %ld, is not text; save it as plain text, a table as CSV", reader->path,
             reader->number_split + 1);
    }
    if (reader->line.length + length > LONGEST_LINE) {
        fail("%s, line %ld, is longer than the limit of %d bytes; check that it is a table",
             reader->path, reader->number_split + 1, LONGEST_LINE);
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
    reader->number_split++;
    if (!is_utf8(reader->line.data)) {
        recode_line(reader);
    }
    const char *line = reader->line.data;
    while (starts_with(line, "\xef\xbb\xbf")) {
        line += 3;
    }
    return is_same(line, "\x1a") ? "" : line; /* the end-of-file mark of DOS */
}

/* The lines after the last are read all the same, for the checksum. */
static const char *find_line(struct line_reader *reader) {
    for (;;) {
        const char *line = NULL;
        if (!reader->is_held) {
            line = split_line(reader);
        } else if (reader->held_given < reader->held.count) {
            line = reader->held.item[reader->held_given].text;
            reader->number_split = reader->held.item[reader->held_given++].number;
        }
        if (!line ||
            (reader->number_split >= reader->first && reader->number_split <= reader->last)) {
            return line;
        }
    }
}

const char *preview_line(struct line_reader *reader, size_t index) {
    struct held_lines *preview = &reader->preview;
    while (preview->count <= index && preview->count < PREVIEW_LINES) {
        const char *line = find_line(reader);
        if (!line) {
            break;
        }
        APPEND(preview->item, preview->count) =
            (struct held_line){copy_of_bytes(line, strlen(line)), reader->number_split};
    }
    return index < preview->count ? preview->item[index].text : NULL;
}

long previewed_number(const struct line_reader *reader, size_t index) {
    return reader->preview.item[index].number;
}

const char *next_line(struct line_reader *reader) {
    const bool is_previewed = reader->lines_given < reader->preview.count;
    const char *line =
        is_previewed ? reader->preview.item[reader->lines_given].text : find_line(reader);
    if (line) {
        reader->number_given =
            is_previewed ? previewed_number(reader, reader->lines_given) : reader->number_split;
        reader->lines_given++;
    }
    return line;
}

long line_number(const struct line_reader *reader) {
    return reader->number_given;
}

long first_recoded_line(const struct line_reader *reader) {
    return reader->recoded_line;
}
