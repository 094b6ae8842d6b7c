/* The layers below the command serve a caller that has no command line. */
#include "plots/charts/comparison/charts.h"
#include "validation/tests/support/support.h"

TEST(from_a_file_to_a_chart) {
    struct atmosphere atmosphere = {STANDARD_ATMOSPHERE};
    const struct data_request request = {
        .paths = split_escaped(TEST_DATA "/cases/values/numbered-samples.csv", '\n'),
        .rules = new_file_rules((struct words){0}, MARK_UNKNOWN, NO_UNIT_SET, &atmosphere)};
    struct comparison comparison = {
        .data = read_measurements(&request, &(struct grid){0}, (struct words){0}, UNITS_MOLAR)};
    evaluate_comparison(&comparison,
                        open_models(split_escaped("iapws2001", ','), AMMIX_DATUM_IAPWS));
    assert_int_equal(comparison.result_count, 1);
    assert_int_equal(comparison.results->statistics.n, 3);

    /* The file's first pressure is the 40.710 kPa of the guideline's Table 7, rounded. */
    const struct figure figure =
        deviation_figure(&comparison, AMMIX_P, &(struct chart_look){{AMMIX_T}, 1});
    const struct series *points = figure.panels[0]->series[0];
    assert_int_equal(points->count, 3);
    assert_near(points->points[0].x, 300, 0);
    assert_near(points->points[0].y, 100 * (40.710 / 40.7 - 1), 0.002);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(from_a_file_to_a_chart)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
