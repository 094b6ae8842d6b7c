/* Isotherms, round bins, and statistics over some of the points. */
#include "validation/compare/points/bins.h"
#include "validation/compare/points/deviations.h"
#include "validation/tests/support/support.h"

#include <gsl/gsl_rng.h>

#define BINS_OF(quantity, units, ...)                                                              \
    suitable_bins(display_of(quantity, units), (const double[]){__VA_ARGS__},                      \
                  COUNT_OF(((const double[]){__VA_ARGS__})))

TEST(exact_isotherms_stay_apart) {
    const struct bins bins = BINS_OF(AMMIX_T, UNITS_MOLAR, 360, 358.6, 310, 360.01, 358.6, 310);
    assert_true(bins.are_levels);
    assert_int_equal(bins.count, 3);
    assert_int_equal(bin_of(&bins, 360.01), 2);
    assert_int_equal(bin_of(&bins, (double)NAN), 3);
    assert_string_equal(bin_in_words(&bins, 0, display_of(AMMIX_T, UNITS_MOLAR)), "310 K");
}

TEST(wandering_isotherms_stay_whole) {
    const struct bins bins =
        BINS_OF(AMMIX_T, UNITS_MOLAR, 300, 301.5, 302, 304, 350, 350.1, 352, 353, (double)NAN);
    assert_true(bins.are_levels);
    assert_int_equal(bins.count, 2);
    assert_string_equal(bin_in_words(&bins, 1, display_of(AMMIX_T, UNITS_MOLAR)), "350 to 353 K");
}

TEST(a_scan_gets_round_bins) {
    double scan[100];
    for (size_t i = 0; i < COUNT_OF(scan); i++) {
        scan[i] = 283 + 1.1 * (double)i;
    }
    assert_int_equal(find_levels(AMMIX_T, scan, COUNT_OF(scan)).count, 0);
    const struct display celsius = display_of(AMMIX_T, UNITS_MASS);
    const struct bins bins = suitable_bins(celsius, scan, COUNT_OF(scan));
    assert_int_equal(bins.count, 6);
    assert_near(bins.item[0].low, 273.15, 1e-9);
    assert_near(bins.item[5].high, 393.15, 1e-9);
    const struct bins decades = BINS_OF(AMMIX_P, UNITS_MOLAR, 2e3, 5e4, 3e5, 8e6);
    assert_int_equal(decades.count, 4);
    assert_near(decades.item[1].low, 1e4, 1e-6);
}

TEST(an_edge_belongs_to_the_upper_bin) {
    const struct bins bins = bins_between((const double[]){0, 0.2, 1}, 3);
    assert_int_equal(bin_of(&bins, 0), 0);
    assert_int_equal(bin_of(&bins, 0.2), 1);
    assert_int_equal(bin_of(&bins, 1), 1);
    assert_int_equal(bin_of(&bins, 1.01), 2);
    assert_int_equal(bin_of(&bins, -0.01), 2);
}

TEST(every_value_gets_a_bin) {
    gsl_rng *random = gsl_rng_alloc(gsl_rng_mt19937);
    for (size_t trial = 0; trial < 2000; trial++) {
        double values[20];
        const size_t count = 1 + trial % COUNT_OF(values);
        const double spread = pow(10, 10 * gsl_rng_uniform(random) - 6);
        for (size_t i = 0; i < count; i++) {
            values[i] = (trial % 7 ? 300 : 0) + spread * (double)gsl_rng_uniform_int(random, 30);
        }
        const struct bins bins = suitable_bins(
            display_of(trial % 2 ? AMMIX_T : AMMIX_P, (enum unit_set)(trial % 5)), values, count);
        for (size_t i = 0; i < count; i++) {
            assert_true(bin_of(&bins, values[i]) < bins.count);
        }
    }
    gsl_rng_free(random);
}

TEST(statistics_of_some_points) {
    struct dataset dataset = {.count = 4,
                              .points = KEEP(struct test_point, 4),
                              .property_count = 1,
                              .properties = {AMMIX_P},
                              .reference = {(double[]){100, 100, 100, 100}, (ammix_status[4]){0},
                                            .is_extrapolated = (bool[4]){0}}};
    const struct answers answers = {(double[]){101, 97, 108, 150}, (ammix_status[4]){0},
                                    .is_extrapolated = (bool[4]){0},
                                    .is_uncommon = (const bool[]){false, false, true, false}};
    struct counting counting = {.bound = 2, .group_of = (const size_t[]){1, 1, 1, 0}, .group = 1};
    struct statistics s = statistics_of(&dataset, &answers, 0, counting);
    assert_true(s.n == 3 && s.within == 1 && s.uncommon == 1);
    assert_near(s.aad, 4, 1e-12);
    counting.common_only = true;
    s = statistics_of(&dataset, &answers, 0, counting);
    assert_true(s.n == 2 && s.set_aside == 1);
    assert_near(s.bias, -1, 1e-12);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(exact_isotherms_stay_apart),
                                       cmocka_unit_test(wandering_isotherms_stay_whole),
                                       cmocka_unit_test(a_scan_gets_round_bins),
                                       cmocka_unit_test(an_edge_belongs_to_the_upper_bin),
                                       cmocka_unit_test(every_value_gets_a_bin),
                                       cmocka_unit_test(statistics_of_some_points)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
