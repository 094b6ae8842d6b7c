/* The system's interface, and the writing of files through it. This also runs on Windows. */
#include "tables/files/files.h"
#include "tables/files/output.h"
#include "tables/files/staging.h"
#include "tables/system/system.h"
#include "validation/tests/support/support.h"

#include <dirent.h>
#include <signal.h>
#include <stdlib.h>

enum { REFUSED = 2 };

static char *program;
static char *folder;

static const char *content_of(const char *path) {
    struct text content = {0};
    assert_true(read_whole_file(path, &content));
    return content.data;
}

static int entries_in(const char *path) {
    DIR *listing = opendir(path);
    int count = -2; /* "." and ".." */
    while (listing && readdir(listing)) {
        count++;
    }
    return listing && closedir(listing) == 0 ? count : -1;
}

static bool take(void *text, const char *bytes, size_t length) {
    text_add_bytes(text, bytes, length);
    return true;
}

/* This program is its own child; see act_as_child. */
static enum run_outcome run_self(const char *job, const char *word, struct text *printed) {
    char *arguments[] = {program, formatted("%s", job), formatted("%s", word), NULL};
    return run_program(arguments, take, printed);
}

static int act_as_child(const char *job, const char *word) {
    if (is_same(job, "echo")) {
        write_output(NULL, formatted("[%s]\n", word));
        return 0;
    }
    if (is_same(job, "overwrite-input")) {
        protect_input(fopen(word, "rb"), word);
        write_output(path_in(path_in(folder_of(word), "."), name_of(word)), "lost");
        return 0;
    }
    write_to_stream(open_stream(word), "half", strlen("half"));
    if (is_same(job, "interrupt")) {
        (void)raise(SIGINT);
        return 0;
    }
    return REFUSED;
}

TEST(the_parts_of_a_path) {
    assert_string_equal(folder_of("a/b/c.csv"), "a/b");
    assert_string_equal(folder_of("/c.csv"), "/");
    assert_string_equal(folder_of("c.csv"), ".");
    assert_string_equal(path_in("/", "c"), "/c");
#ifdef _WIN32
    assert_string_equal(name_of("C:\\Users\\me\\fit.csv"), "fit.csv");
    assert_string_equal(folder_of("C:\\fit.csv"), "C:\\");
    assert_string_equal(path_in(folder_of("C:fit.csv"), "b"), "C:b");
#else
    assert_string_equal(name_of("a/b\\c.csv"), "b\\c.csv");
#endif
}

TEST(a_drive_does_not_end_a_setting) {
    const struct words parts =
        split_escaped("D:/my.lua:params=C:\\Users\\me\\fit.csv:a=b:c=1", ':');
    assert_int_equal(parts.count, 4);
    assert_string_equal(parts.item[0], "D:/my.lua");
    assert_string_equal(unescaped(parts.item[1]), "params=C:\\Users\\me\\fit.csv");
}

TEST(a_file_is_replaced_whole_or_not_at_all) {
    const char *path = path_in(folder, "\u00e9t\u00e9 \u6c34.csv");
    struct text printed = {0};
    write_output(path, "first\n");
    write_output(path, "second\r\n\x1a.");
    assert_string_equal(content_of(path), "second\r\n\x1a.");
    assert_int_equal(run_self("give-up", path, &printed), RUN_FAILED);
    assert_int_equal(run_self("interrupt", path, &printed), RUN_FAILED);
    assert_int_equal(run_self("overwrite-input", path, &printed), RUN_FAILED);
    assert_string_equal(content_of(path), "second\r\n\x1a.");
    assert_int_equal(entries_in(folder), 1);
    remove_entry(path);
    assert_int_equal(facts_of_path(path).kind, FILE_ABSENT);
}

TEST(arguments_and_output_pass_unchanged) {
    static const char *const words[] = {"",        "a b",     "\"; echo & %PATH% $HOME",
                                        "C:\\a\\", "\\\\\"x", "\u6c34\n"};
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        struct text printed = {0};
        assert_int_equal(run_self("echo", words[i], &printed), RUN_SUCCEEDED);
        assert_string_equal(text_string(&printed), formatted("[%s]\n", words[i]));
    }
    char *absent[] = {formatted("ammix-no-such-program"), NULL};
    assert_int_equal(run_program(absent, take, NULL), RUN_NOT_FOUND);
}

TEST(each_encoding_up_to_its_last_whole_character) {
    static const struct {
        const char *encoding, *bytes;
        size_t length, left;
        const char *expected;
    } cases[] = {{"WINDOWS-1252", "\xb0\x80", 2, 0, "\u00b0\u20ac"},
                 {"UTF-16LE", "\xb0\0\x3d\xd8\x00\xde\x3d\xd8\x00", 9, 3, "\u00b0\U0001f600"},
                 {"UTF-16BE", "\x6c\x34", 2, 0, "\u6c34"},
                 {"UTF-32LE", "\x00\xf6\x01\0a", 5, 1, "\U0001f600"},
                 {"UTF-32BE", "\0\0\x6c\x34", 4, 0, "\u6c34"},
                 {"UTF-16LE", "\x00\xde", 2, 2, NULL},
                 {"UTF-32BE", "\1\0\0\0", 4, 4, NULL}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char out[16] = "";
        char *in = copy_of_bytes(cases[i].bytes, cases[i].length);
        size_t left = cases[i].length;
        size_t length = sizeof out - 1;
        assert_int_equal(convert_to_utf8(cases[i].encoding, &in, &left, out, &length),
                         cases[i].expected != NULL);
        assert_int_equal(left, cases[i].left);
        assert_string_equal(out, cases[i].expected ? cases[i].expected : "");
    }
}

int main(int count, char **arguments) {
    prepare_standard_streams();
    if (count == 3) {
        return act_as_child(arguments[1], arguments[2]);
    }
    program = arguments[0];
    folder = formatted("%s", path_in(temporary_folder(), "ammix-XXXXXX"));
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_parts_of_a_path), cmocka_unit_test(a_drive_does_not_end_a_setting),
        cmocka_unit_test(a_file_is_replaced_whole_or_not_at_all),
        cmocka_unit_test(arguments_and_output_pass_unchanged),
        cmocka_unit_test(each_encoding_up_to_its_last_whole_character)};
    const int failures = make_unique_folder(folder) ? cmocka_run_group_tests(tests, NULL, NULL) : 1;
    remove_entry(folder);
    return failures;
}
