/* The program's manifest makes UTF-8 its code page, so the calls that take char take UTF-8. */
#include "tables/system/system.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum {
    LONGEST_COMMAND_LINE = 32767, /* the system's limit */
    LONGEST_PROGRAM_PATH = 3 * MAX_PATH,
    MESSAGE_BUFFER = 4096,
    MOST_TRIED_NAMES = 1000,
    WESTERN_CODE_PAGE = 1252,
    LONGEST_UTF8_CHARACTER = 4
};

/* Global, as the C runtime asks. It then expands *.csv, which Windows' shells leave to programs. */
int _dowildcard = -1; /* NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

const char folder_separators[] = "/\\";

static bool is_separator(char c) {
    return c == '/' || c == '\\';
}

/* Passes a call's outcome on, with its error as errno. */
static bool outcome_of(BOOL has_succeeded) {
    if (has_succeeded) {
        return true;
    }
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
        errno = ENOENT;
        break;
    case ERROR_ALREADY_EXISTS:
    case ERROR_FILE_EXISTS:
        errno = EEXIST;
        break;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        errno = ENOSPC;
        break;
    case ERROR_INVALID_NAME:
        errno = EINVAL;
        break;
    default:
        errno = EACCES; /* also of a file that another program holds open */
    }
    return false;
}

size_t root_length(const char *path) {
    const size_t drive = isalpha((unsigned char)path[0]) && path[1] == ':' ? 2 : 0;
    return drive + is_separator(path[drive]);
}

const char *temporary_folder(void) {
    /* Global, because the result outlives the call. Each call fills it anew. */
    static char path[3 * MAX_PATH];
    return GetTempPathA(sizeof path, path) > 0 ? path : ".";
}

struct folder_below user_cache_folder(void) {
    const char *local = getenv("LOCALAPPDATA");
    return (struct folder_below){local && *local ? local : NULL, ""};
}

static HANDLE opened(const char *path, DWORD rights) {
    return CreateFileA(path, rights, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                       OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
}

static HANDLE handle_of(FILE *stream) {
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the C runtime gives the handle as an integer */
    return (HANDLE)_get_osfhandle(_fileno(stream));
}

static struct file_facts facts_of_handle(HANDLE handle) {
    BY_HANDLE_FILE_INFORMATION facts;
    if (GetFileType(handle) != FILE_TYPE_DISK) {
        return (struct file_facts){FILE_STREAM};
    }
    if (!outcome_of(GetFileInformationByHandle(handle, &facts))) {
        return (struct file_facts){FILE_OTHER};
    }
    return (struct file_facts){
        facts.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? FILE_OTHER : FILE_REGULAR,
        facts.dwVolumeSerialNumber, (uint64_t)facts.nFileIndexHigh << 32 | facts.nFileIndexLow,
        (uint64_t)facts.nFileSizeHigh << 32 | facts.nFileSizeLow};
}

struct file_facts facts_of_path(const char *path) {
    HANDLE handle = opened(path, 0);
    if (!outcome_of(handle != INVALID_HANDLE_VALUE)) {
        return (struct file_facts){FILE_ABSENT};
    }
    const struct file_facts facts = facts_of_handle(handle);
    (void)CloseHandle(handle);
    return facts;
}

struct file_facts facts_of_stream(FILE *stream) {
    return facts_of_handle(handle_of(stream));
}

bool is_over_quota(int error) {
    return error == ENOSPC;
}

bool is_terminal(FILE *stream) {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(stream), &mode);
}

bool make_folder(const char *path) {
    return outcome_of(CreateDirectoryA(path, NULL));
}

bool make_unique_folder(char *pattern) {
    char *end = pattern + strlen(pattern) - strlen("XXXXXX");
    for (unsigned long attempt = 0; attempt < MOST_TRIED_NAMES; attempt++) {
        (void)snprintf(end, sizeof "XXXXXX", "%06lx",
                       (GetCurrentProcessId() * MOST_TRIED_NAMES + attempt) & 0xffffff);
        if (make_folder(pattern)) {
            return true;
        }
        if (errno != EEXIST) {
            break;
        }
    }
    return false;
}

/* It gives the end of the whole chain, and nothing for a link that leads nowhere. */
bool read_link(const char *path, char *target, size_t size) {
    WIN32_FIND_DATAA entry;
    HANDLE search = FindFirstFileA(path, &entry);
    if (search == INVALID_HANDLE_VALUE) {
        return false;
    }
    (void)FindClose(search);
    /* A file in a synchronised folder is a reparse point too, of another kind. */
    if (!(entry.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) ||
        entry.dwReserved0 != IO_REPARSE_TAG_SYMLINK) {
        return false;
    }
    HANDLE handle = opened(path, 0);
    if (handle == INVALID_HANDLE_VALUE) {
        return false;
    }
    const DWORD length = GetFinalPathNameByHandleA(handle, target, (DWORD)size, 0);
    (void)CloseHandle(handle);
    if (length == 0 || length >= size) {
        return false;
    }
    /* With its prefix, the path would take no forward slash. */
    const bool is_shared = strncmp(target, "\\\\?\\UNC\\", 8) == 0;
    const size_t prefix = is_shared ? 6 : 4;
    memmove(target, target + prefix, length + 1 - prefix);
    if (is_shared) {
        *target = '\\';
    }
    return true;
}

bool flush_to_disk(const char *path) {
    HANDLE handle = opened(path, GENERIC_WRITE);
    if (!outcome_of(handle != INVALID_HANDLE_VALUE)) {
        return false;
    }
    const bool is_flushed = outcome_of(FlushFileBuffers(handle));
    return CloseHandle(handle) && is_flushed;
}

void copy_permissions(const char *from, const char *to) {
    union {
        SECURITY_DESCRIPTOR descriptor;
        char room[1 << 14];
    } rights;
    DWORD length = 0;
    if (GetFileSecurityA(from, DACL_SECURITY_INFORMATION, &rights, sizeof rights, &length)) {
        (void)SetFileSecurityA(to, DACL_SECURITY_INFORMATION, &rights);
    }
}

bool add_second_name(const char *path, const char *second) {
    return outcome_of(CreateHardLinkA(second, path, NULL));
}

bool move_file(const char *from, const char *to) {
    return outcome_of(MoveFileExA(from, to, MOVEFILE_REPLACE_EXISTING));
}

FILE *create_file(const char *path) {
    HANDLE file = CreateFileA(path, GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_DELETE, NULL,
                              CREATE_ALWAYS, FILE_ATTRIBUTE_NORMAL, NULL);
    if (!outcome_of(file != INVALID_HANDLE_VALUE)) {
        return NULL;
    }
    const int descriptor = _open_osfhandle((intptr_t)file, _O_WRONLY | _O_BINARY);
    return descriptor < 0 ? NULL : _fdopen(descriptor, "wb");
}

static bool is_in_use(const char *path) {
    HANDLE file = CreateFileA(path, DELETE, 0, NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE) {
        return GetLastError() == ERROR_SHARING_VIOLATION;
    }
    (void)CloseHandle(file);
    return false;
}

/* Ctrl-C is handled on a thread of its own while the main thread still writes, so no stream may be
 * closed here. An open file keeps its name until the program has ended, and would keep its hidden
 * folder from being removed; so it first moves to the name of that folder with a tilde. */
void remove_entry(const char *path) {
    enum { LONGEST_PATH = 1 << 15 };
    char outside[LONGEST_PATH];
    size_t folder = strlen(path);
    while (folder > 0 && !strchr(folder_separators, path[--folder])) {
    }
    if (folder > 0 && folder + 2 <= sizeof outside && is_in_use(path)) {
        (void)snprintf(outside, sizeof outside, "%.*s~", (int)folder, path);
        path = MoveFileExA(path, outside, 0) ? outside : path;
    }
    if (!DeleteFileA(path)) {
        (void)RemoveDirectoryA(path);
    }
}

static uint32_t code_unit(const char *bytes, size_t width, bool is_big_endian) {
    uint32_t unit = 0;
    for (size_t i = 0; i < width; i++) {
        unit = unit << 8 | (unsigned char)bytes[is_big_endian ? i : width - 1 - i];
    }
    return unit;
}

/* One character as UTF-16. Returns its length in bytes, or 0 if it is cut off. */
static size_t next_character(const char *encoding, const char *in, size_t left, wchar_t wide[2],
                             int *count) {
    const size_t width = strstr(encoding, "-16") ? 2 : strstr(encoding, "-32") ? 4 : 1;
    const bool is_big_endian = strstr(encoding, "BE") != NULL;
    if (left < width) {
        return 0;
    }
    const uint32_t unit = code_unit(in, width, is_big_endian);
    wide[0] = (wchar_t)unit;
    *count = 1;
    if (width == 1) {
        *count = MultiByteToWideChar(WESTERN_CODE_PAGE, 0, in, 1, wide, 1);
    } else if (width == 2 && IS_HIGH_SURROGATE(unit)) {
        if (left < 2 * width) {
            return 0;
        }
        wide[(*count)++] = (wchar_t)code_unit(in + width, width, is_big_endian);
        return 2 * width;
    } else if (unit > 0x10ffff) {
        *count = 0;
    } else if (unit > 0xffff) {
        wide[0] = (wchar_t)(HIGH_SURROGATE_START + ((unit - 0x10000) >> 10));
        wide[(*count)++] = (wchar_t)(LOW_SURROGATE_START + (unit & 0x3ff));
    }
    return width;
}

bool convert_to_utf8(const char *encoding, char **in, size_t *in_left, char *out, size_t *length) {
    const size_t room = *length;
    wchar_t wide[2];
    int count = 0;
    *length = 0;
    for (size_t taken = 0; (taken = next_character(encoding, *in, *in_left, wide, &count)) > 0;) {
        char bytes[LONGEST_UTF8_CHARACTER];
        const size_t written = (size_t)WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide,
                                                           count, bytes, sizeof bytes, NULL, NULL);
        if (written == 0 || *length + written > room) {
            errno = EILSEQ;
            return false;
        }
        memcpy(out + *length, bytes, written);
        *length += written;
        *in += taken;
        *in_left -= taken;
    }
    return true;
}

/* Global, as the console is. */
static UINT earlier_code_page;

static void restore_console(void) {
    (void)fflush(stdout);
    (void)SetConsoleOutputCP(earlier_code_page);
}

void set_variable(const char *name, const char *value) {
    (void)_putenv_s(name, value ? value : "");
}

void prepare_standard_streams(void) {
    FILE *const streams[] = {stdin, stdout, stderr};
    for (size_t i = 0; i < sizeof streams / sizeof(FILE *); i++) {
        DWORD mode = 0;
        if (!GetConsoleMode(handle_of(streams[i]), &mode)) {
            (void)_setmode(_fileno(streams[i]), _O_BINARY);
        } else if (streams[i] != stdin) {
            (void)SetConsoleMode(handle_of(streams[i]), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
        }
    }
    /* MinGW's fprintf would write byte by byte, and split characters. Each message flushes. */
    (void)setvbuf(stderr, NULL, _IOFBF, MESSAGE_BUFFER);
    earlier_code_page = GetConsoleOutputCP();
    if (SetConsoleOutputCP(CP_UTF8)) {
        (void)atexit(restore_console);
    }
}

void on_ending_signal(void (*handler)(int number)) {
    (void)signal(SIGINT, handler);
    (void)signal(SIGBREAK, handler);
    (void)signal(SIGTERM, handler);
}

void end_by_signal(int number) {
    (void)number;
    (void)SetConsoleOutputCP(earlier_code_page);
    ExitProcess(STATUS_CONTROL_C_EXIT);
}

void *new_cache_lines(size_t size) {
    return _aligned_malloc((size / CACHE_LINE + 1) * CACHE_LINE, CACHE_LINE);
}

void free_cache_lines(void *lines) {
    _aligned_free(lines);
}

double coarse_thread_seconds(void) {
    const double tick = 1e-7;
    FILETIME other[3];
    FILETIME own = {0};
    (void)GetThreadTimes(GetCurrentThread(), &other[0], &other[1], &other[2], &own);
    return tick * (double)((uint64_t)own.dwHighDateTime << 32 | own.dwLowDateTime);
}

/* Windows counts a thread's own time too coarsely for this. */
double thread_seconds(void) {
    return wall_seconds();
}

double wall_seconds(void) {
    LARGE_INTEGER ticks;
    LARGE_INTEGER per_second;
    (void)QueryPerformanceCounter(&ticks);
    (void)QueryPerformanceFrequency(&per_second);
    return (double)ticks.QuadPart / (double)per_second.QuadPart;
}

/* Quoted so that the C runtime splits it into the same words. False if it is too long. */
static bool join_arguments(char *const *arguments, char line[LONGEST_COMMAND_LINE]) {
    char *end = line;
    for (; *arguments; arguments++) {
        if ((size_t)(end - line) + 2 * strlen(*arguments) + sizeof "\"\" " > LONGEST_COMMAND_LINE) {
            errno = E2BIG;
            return false;
        }
        *end++ = '"';
        for (const char *c = *arguments; *c; c++) {
            const char after_backslashes = c[strspn(c, "\\")];
            if (*c == '"' || (*c == '\\' && (after_backslashes == '"' || !after_backslashes))) {
                *end++ = '\\';
            }
            *end++ = *c;
        }
        *end++ = '"';
        *end++ = ' ';
    }
    *end = '\0';
    return true;
}

static bool holds_program(const char *folder, size_t length, const char *name,
                          char path[LONGEST_PROGRAM_PATH]) {
    const int whole =
        snprintf(path, LONGEST_PROGRAM_PATH, "%.*s\\%s.exe", (int)length, folder, name);
    return whole < LONGEST_PROGRAM_PATH && facts_of_path(path).kind == FILE_REGULAR;
}

const char *bundled_program(const char *name) {
    /* Global, because the result outlives the call. Each call fills it anew. */
    static char path[LONGEST_PROGRAM_PATH];
    char own[LONGEST_PROGRAM_PATH] = "";
    char linked[LONGEST_PROGRAM_PATH];
    (void)GetModuleFileNameA(NULL, own, sizeof own - 1);
    const char *real = read_link(own, linked, sizeof linked) ? linked : own;
    const char *end = strrchr(real, '\\');
    return end && holds_program(real, (size_t)(end - real), name, path) ? path : NULL;
}

/* Left to itself, the system would first try the current folder, among the user's data. A gnuplot
 * beside an ammix is a bundled one, and must not hide a full one further on. */
static bool find_in_path(const char *name, char path[LONGEST_PROGRAM_PATH]) {
    for (const char *at = getenv("PATH"); at && *(at += strspn(at, ";\""));) {
        const size_t length = strcspn(at, ";\"");
        const bool is_bundle =
            strcmp(name, "gnuplot") == 0 && holds_program(at, length, "ammix", path);
        if (root_length(at) > 0 && !is_bundle && holds_program(at, length, name, path)) {
            return true;
        }
        at += length;
    }
    return false;
}

enum run_outcome run_program(char *const *arguments, output_taker *take, void *context) {
    SECURITY_ATTRIBUTES inherited = {sizeof inherited, NULL, TRUE};
    STARTUPINFOA streams = {.cb = sizeof streams,
                            .dwFlags = STARTF_USESTDHANDLES,
                            .hStdError = GetStdHandle(STD_ERROR_HANDLE)};
    PROCESS_INFORMATION child;
    HANDLE output = NULL;
    char line[LONGEST_COMMAND_LINE];
    char found[LONGEST_PROGRAM_PATH];
    const bool is_path = strpbrk(arguments[0], folder_separators) != NULL;
    const char *program = is_path ? arguments[0] : found;
    if (is_path ? facts_of_path(program).kind != FILE_REGULAR
                : !find_in_path(arguments[0], found)) {
        return RUN_NOT_FOUND;
    }
    if (!join_arguments(arguments, line) ||
        !outcome_of(CreatePipe(&output, &streams.hStdOutput, &inherited, 0))) {
        return RUN_NOT_STARTED;
    }
    (void)SetHandleInformation(output, HANDLE_FLAG_INHERIT, 0);
    streams.hStdInput = CreateFileA("NUL", GENERIC_READ, FILE_SHARE_READ | FILE_SHARE_WRITE,
                                    &inherited, OPEN_EXISTING, 0, NULL);
    const bool has_started = outcome_of(
        CreateProcessA(program, line, NULL, NULL, TRUE, 0, NULL, NULL, &streams, &child));
    (void)CloseHandle(streams.hStdInput);
    (void)CloseHandle(streams.hStdOutput);
    char bytes[4096];
    bool is_stopped = false;
    for (DWORD got = 0; !is_stopped && ReadFile(output, bytes, sizeof bytes, &got, NULL);) {
        is_stopped = !take(context, bytes, got);
    }
    (void)CloseHandle(output);
    if (!has_started) {
        return RUN_NOT_STARTED;
    }
    DWORD code = 1;
    if (is_stopped) {
        (void)TerminateProcess(child.hProcess, code);
    }
    (void)WaitForSingleObject(child.hProcess, INFINITE);
    (void)GetExitCodeProcess(child.hProcess, &code);
    (void)CloseHandle(child.hProcess);
    (void)CloseHandle(child.hThread);
    return code == 0 && !is_stopped ? RUN_SUCCEEDED : RUN_FAILED;
}
