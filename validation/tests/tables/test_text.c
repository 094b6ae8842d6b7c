/* Numbers as people write them, and the text that goes out. */
#include "tables/files/checksum.h"
#include "tables/text/escape.h"
#include "tables/text/latex.h"
#include "tables/text/number.h"
#include "validation/checks/edge_states.h"
#include "validation/tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>

TEST(numbers_print_and_read_as_in_the_c_library) {
    static const double special[] = {1,   10,  0.1,  1e-4,   9.9999999995e-5, 999999.9999996,
                                     0.5, 2.5, 1e22, 1e-300, 123456789012.0,  0.00012345};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    for (size_t i = 0; i < 200000; i++) {
        const double drawn = i % 3 ? draw_logarithmic(random, 1e-25, 1e25)
                                   : (double)gsl_rng_uniform_int(random, 100000) / 1000 + 1e-3;
        const double value =
            (i % 2 ? -1 : 1) *
            (i < COUNT_OF(special) * MOST_DIGITS ? special[i / MOST_DIGITS] : drawn);
        const int digits = 1 + (int)(i % MOST_DIGITS);
        char ours[NUMBER_TEXT_SIZE];
        char theirs[NUMBER_TEXT_SIZE];
        double back = 0;
        assert_int_equal(format_number(value, digits, ours),
                         snprintf(theirs, sizeof theirs, "%.*g", digits, value));
        assert_string_equal(ours, theirs);
        assert_true(parse_number(ours, &back) && back == strtod(ours, NULL));
    }
    gsl_rng_free(random);
    assert_string_equal(number_text(NAN, 10), "");
    assert_string_equal(number_text(-0.0, 10), "0");
}

TEST(cells) {
    static const struct {
        const char *text;
        enum decimal_mark mark;
        enum cell_kind kind;
        double value;
    } cases[] = {{"0,5", MARK_UNKNOWN, CELL_NUMBER, 0.5},
                 {"0,125", MARK_UNKNOWN, CELL_NUMBER, 0.125},
                 {"1,234", MARK_UNKNOWN, CELL_AMBIGUOUS, 0},
                 {"1,234", MARK_POINT, CELL_AMBIGUOUS, 0},
                 {"1,234", MARK_COMMA, CELL_NUMBER, 1.234},
                 {"1.234", MARK_COMMA, CELL_AMBIGUOUS, 0},
                 {"1.234", MARK_UNKNOWN, CELL_NUMBER, 1.234},
                 {"1,234", MARK_DECLARED | MARK_POINT, CELL_NUMBER, 1234},
                 {"1.234", MARK_DECLARED | MARK_COMMA, CELL_NUMBER, 1234},
                 {"1,234.5", MARK_UNKNOWN, CELL_NUMBER, 1234.5},
                 {"1.234,5", MARK_UNKNOWN, CELL_NUMBER, 1234.5},
                 {"1 234,5", MARK_UNKNOWN, CELL_NUMBER, 1234.5},
                 {"1'234", MARK_POINT, CELL_NUMBER, 1234},
                 {"−1,5E+03", MARK_COMMA, CELL_NUMBER, -1500},
                 {"2.5D-1", MARK_POINT, CELL_NUMBER, 0.25},
                 {"1,23,4", MARK_POINT, CELL_TEXT, 0},
                 {"12 5", MARK_POINT, CELL_TEXT, 0},
                 {"0x10", MARK_POINT, CELL_TEXT, 0},
                 {"1.5(2)", MARK_POINT, CELL_TEXT, 0},
                 {"300 K", MARK_POINT, CELL_TEXT, 0},
                 {"01.02.2024", MARK_POINT, CELL_TEXT, 0},
                 {"<0.1", MARK_POINT, CELL_TEXT, 0},
                 {"n/a", MARK_POINT, CELL_EMPTY, 0},
                 {"-", MARK_POINT, CELL_EMPTY, 0}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct cell_reading reading = read_cell(cases[i].text, cases[i].mark);
        set_case("%s", cases[i].text);
        assert_near(reading.kind, cases[i].kind, 0);
        assert_near(reading.kind == CELL_NUMBER ? reading.value : 0, cases[i].value, 0);
    }
}

/* The examples of FIPS 180-2, appendix B. */
TEST(sha_256) {
    static const char *const cases[][2] = {
        {"abc", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"},
        {"abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq",
         "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct checksum *checksum = start_checksum();
        checksum_add(checksum, cases[i][0], strlen(cases[i][0]));
        assert_string_equal(checksum_text(checksum), cases[i][1]);
    }
}

TEST(escapes) {
    assert_string_equal(escape_html("<a b=\"c\">&'"), "&lt;a b=&quot;c&quot;&gt;&amp;&#39;");
    assert_string_equal(escape_latex("\\input{a_b} 5% $x^2$"),
                        "$\\backslash$input\\{a\\_b\\} 5\\% \\$x\\textasciicircum{}2\\$");
    assert_string_equal(quote_csv("a,\"b\"\nc"), "\"a,\"\"b\"\"\nc\"");
    for (const char *sign = "=+-@"; *sign; sign++) {
        assert_string_equal(quote_csv(formatted("%cA1", *sign)), formatted("'%cA1", *sign));
    }
    assert_string_equal(without_formula_guard(quote_csv("'=1")), "'=1");
    assert_string_equal(quote_json("a\"\\\n\xff"), "\"a\\\"\\\\\\n\xef\xbf\xbd\"");
    assert_string_equal(quote_for_shell("it's $x"), "'it'\\''s $x'");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_print_and_read_as_in_the_c_library),
                                       cmocka_unit_test(cells), cmocka_unit_test(sha_256),
                                       cmocka_unit_test(escapes)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
