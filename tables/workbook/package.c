#include "tables/workbook/package.h"

#include <ctype.h>
#include <stdlib.h>
#include <zip.h>

static _Noreturn void refuse_damaged(const char *name, zip_error_t *error) {
    fail("%s is a damaged workbook or archive (%s); save it again, or save the table as CSV", name,
         zip_error_strerror(error));
}

static void close_archive(void *archive) {
    zip_discard(archive);
}

struct package open_package(const char *name, struct text bytes) {
    zip_error_t error;
    zip_error_init(&error);
    zip_source_t *source = zip_source_buffer_create(bytes.data, bytes.length, 0, &error);
    struct zip *archive = source ? zip_open_from_source(source, ZIP_RDONLY, &error) : NULL;
    if (!archive) {
        zip_source_free(source);
        refuse_damaged(name, &error);
    }
    release_at_end_of_run(close_archive, archive);
    return (struct package){name, archive, 0};
}

void count_unpacked(struct package *package, size_t bytes) {
    package->unpacked += bytes;
    if (package->unpacked > MOST_UNPACKED_BYTES) {
        fail("%s unpacks to more than the limit of %zu MiB; name one sheet with --sheet, or save "
             "it as CSV",
             package->name, MOST_UNPACKED_BYTES >> 20);
    }
}

/* A part's name is a URI, and writers differ in whether the archive has it with its escapes. */
static const char *without_percent_escapes(const char *path) {
    struct text plain = {0};
    for (; *path; path++) {
        char byte = *path;
        if (byte == '%' && isxdigit((unsigned char)path[1]) && isxdigit((unsigned char)path[2])) {
            byte = (char)strtol((const char[]){path[1], path[2], '\0'}, NULL, 16);
            path += 2;
        }
        text_add_bytes(&plain, &byte, 1);
    }
    return text_string(&plain);
}

/* The size that the archive states is refused early, but only the true one is believed. */
bool parse_part(struct package *package, const char *path, struct xml_handlers handlers) {
    zip_stat_t status;
    if (zip_stat(package->archive, path, ZIP_FL_NOCASE, &status) != 0 &&
        zip_stat(package->archive, without_percent_escapes(path), ZIP_FL_NOCASE, &status) != 0) {
        return false;
    }
    count_unpacked(package, status.size > MOST_UNPACKED_BYTES ? MOST_UNPACKED_BYTES + 1 : 0);
    zip_file_t *file = zip_fopen_index(package->archive, status.index, 0);
    if (!file) {
        refuse_damaged(package->name, zip_get_error(package->archive));
    }
    struct xml_parser *parser = start_xml(package->name, handlers);
    for (zip_int64_t length = 1; length > 0;) {
        char bytes[1 << 16];
        length = zip_fread(file, bytes, sizeof bytes);
        if (length < 0) {
            refuse_damaged(package->name, zip_file_get_error(file));
        }
        count_unpacked(package, (size_t)length);
        parse_xml(parser, bytes, (size_t)length);
    }
    (void)zip_fclose(file);
    return true;
}
