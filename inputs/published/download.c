#include "inputs/published/download.h"

#include "inputs/published/cache.h"
#include "tables/files/files.h"
#include "tables/process/progress.h"
#include "tables/system/system.h"
#include "tables/text/escape.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#define USUAL_HOST "https://raw.githubusercontent.com"
#define BY_HAND "fetch the addresses that ammix data files lists, and use ammix data add"

/* In seconds. The largest file comes in time at 2 kB/s. */
#define LONGEST_SILENCE "20"
#define LONGEST_DOWNLOAD "300"

/* curl's message follows the file in the same stream. */
#define MESSAGE_START "curl: ("
enum { LONGEST_MESSAGE = 1024 };

enum { CURL_TOO_LARGE = 63 };

struct transfer {
    const struct published_file *file;
    const char *count_in_words;
    struct text received;
};

struct fault {
    const char *reason; /* NULL if there is none */
    bool is_of_host;    /* so the other files would only wait for the same */
};

static const char *host(void) {
    const char *mirror = getenv("AMMIX_DATA_MIRROR");
    return mirror && *mirror ? mirror : USUAL_HOST;
}

/* A redirect may not lead to a weaker protocol, or to a local file. */
static const char *allowed_protocols(void) {
    static const char *const allowed[][2] = {
        {"https://", "=https"}, {"http://", "=http,https"}, {"file://", "=file"}};
    for (size_t i = 0; i < COUNT_OF(allowed); i++) {
        if (strncasecmp(host(), allowed[i][0], strlen(allowed[i][0])) == 0) {
            return allowed[i][1];
        }
    }
    fail("AMMIX_DATA_MIRROR is not an address; begin it with https://, http:// or file://");
}

static const char *full_address(const struct published_file *file) {
    const char *plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~/";
    struct text address = {0};
    text_add_format(&address, "%s%s", host(), has_ending(host(), "/") ? "" : "/");
    for (const char *c = published_path(file); *c; c++) {
        if (strchr(plain, *c)) {
            text_add_bytes(&address, c, 1);
        } else {
            text_add_format(&address, "%%%02X", (unsigned char)*c);
        }
    }
    return address.data;
}

const char *address_of(const struct published_file *file) {
    (void)allowed_protocols();
    const char *address = full_address(file);
    const char *server = strstr(address, "//") + strlen("//");
    const char *end = server + strcspn(server, "@/");
    return *end == '@' ? formatted("%.*s%s", (int)(server - address), address, end + 1) : address;
}

/* Before version 8.4, curl keeps to its size limit only if the server states the size. */
static bool take_bytes(void *context, const char *bytes, size_t length) {
    struct transfer *transfer = context;
    const size_t expected = transfer->file->bytes;
    text_add_bytes(&transfer->received, bytes, length);
    show_progress_line(
        "%s: %zu %%", transfer->count_in_words,
        transfer->received.length < expected ? 100 * transfer->received.length / expected : 100);
    return transfer->received.length <= expected + LONGEST_MESSAGE;
}

static enum run_outcome run_curl(struct transfer *transfer) {
    /* --disable counts only in first place. It keeps the user's .curlrc from adding anything. */
    const struct words options = split_escaped(
        formatted("curl --disable --silent --show-error --stderr - --fail --globoff "
                  "--no-buffer --location --max-redirs 5 --proto %s --proto-redir %s "
                  "--connect-timeout " LONGEST_SILENCE " --speed-time " LONGEST_SILENCE
                  " --speed-limit 1 --max-time " LONGEST_DOWNLOAD " --max-filesize %zu --url",
                  allowed_protocols(), allowed_protocols(), transfer->file->bytes),
        ' ');
    char **arguments = KEEP(char *, options.count + 2);
    for (size_t i = 0; i < options.count; i++) {
        arguments[i] = options.item[i];
    }
    arguments[options.count] = formatted("%s", full_address(transfer->file));
    show_progress_line("%s", transfer->count_in_words);
    const enum run_outcome outcome = run_program(arguments, take_bytes, transfer);
    const int cause = errno;
    end_progress();
    if (outcome == RUN_NOT_FOUND) {
        fail("curl was not found; install it (on Debian: apt-get install curl), or " BY_HAND);
    }
    if (outcome == RUN_NOT_STARTED) {
        fail("cannot start curl: %s; close some programs", strerror(cause));
    }
    return outcome;
}

/* From its last message, such as "curl: (7) Failed to connect". 0 if there is none. */
static long curl_error(const struct text *received, const char **words) {
    long code = 0;
    for (size_t at = received->length > LONGEST_MESSAGE ? received->length - LONGEST_MESSAGE : 0;
         at < received->length; at++) {
        if (starts_with(received->data + at, MESSAGE_START)) {
            char *end = NULL;
            code = strtol(received->data + at + strlen(MESSAGE_START), &end, 10);
            end += strspn(end, ") ");
            *words = on_one_line(copy_of_bytes(end, strcspn(end, "\r\n")));
        }
    }
    return code;
}

/* No proxy or host of that name, no connection, no answer in time, or no trust. */
static bool is_fault_of_host(long code) {
    static const long codes[] = {5, 6, 7, 28, 35, 60};
    bool is_listed = false;
    for (size_t i = 0; i < COUNT_OF(codes); i++) {
        is_listed = is_listed || code == codes[i];
    }
    return is_listed;
}

static struct fault fault_of(const struct transfer *transfer, enum run_outcome outcome) {
    const struct text *received = &transfer->received;
    const size_t expected = transfer->file->bytes;
    const char *words = "curl ended early";
    const long code = outcome == RUN_FAILED ? curl_error(received, &words) : 0;
    const char *start = text_string(received) + strspn(text_string(received), " \r\n");
    if (*start == '<') {
        return (struct fault){"a web page came in place of the file"};
    }
    if (code == CURL_TOO_LARGE || (code == 0 && received->length > expected)) {
        return (struct fault){formatted("it is larger than the %zu bytes of the file", expected)};
    }
    if (outcome == RUN_FAILED) {
        return (struct fault){words, is_fault_of_host(code)};
    }
    if (received->length < expected) {
        return (struct fault){
            formatted("it was cut off after %zu of %zu bytes", received->length, expected)};
    }
    return (struct fault){is_same(sha256_of(*received), transfer->file->sha256)
                              ? NULL
                              : "its checksum is not that of the published file"};
}

static struct fault download_file(struct published_file *file, size_t place, size_t count) {
    struct transfer transfer = {file, formatted("getting file %zu of %zu", place, count)};
    const struct fault fault = fault_of(&transfer, run_curl(&transfer));
    if (fault.reason) {
        notify("cannot get %s: %s", address_of(file), fault.reason);
    } else {
        store_in_cache(file, transfer.received);
        inform("got %s, %zu bytes (%zu of %zu)", name_of(file->path), file->bytes, place, count);
    }
    return fault;
}

void download_files(struct published_files files) {
    struct published_files wanted = {0};
    for (size_t i = 0; i < files.count; i++) {
        if (load_from_cache(files.item[i]) != IS_HERE) {
            APPEND(wanted.item, wanted.count) = files.item[i];
        }
    }
    size_t lacking = wanted.count;
    struct fault fault = {0};
    for (size_t i = 0; i < wanted.count && !fault.is_of_host; i++) {
        fault = download_file(wanted.item[i], i + 1, wanted.count);
        lacking -= !fault.reason;
    }
    if (lacking > 0) {
        fail(
            "%zu of %zu files did not arrive, and nothing of them was kept; try again, or " BY_HAND,
            lacking, wanted.count);
    }
}
