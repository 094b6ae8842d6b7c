/* A value whose status is ok must be of the right sign and order, throughout each model's range. */
#include "validation/tests/support/support.h"

#include <stdlib.h>

/* In SI. They come from measurements on the pure fluids and the mixture, with a wide margin. */
struct bound {
    ammix_quantity quantity;
    double low, high;
};

static const struct bound of_liquid[] = {{AMMIX_CP, 40, INFINITY},
                                         {AMMIX_CV, 30, 100},
                                         {AMMIX_RHO, 11e3, 60e3},
                                         {AMMIX_KAPPA_T, 3e-11, INFINITY},
                                         {AMMIX_KAPPA_S, 2e-11, 1e-7},
                                         {AMMIX_SOUND, 200, 6500},
                                         {AMMIX_Z, 0, 1},
                                         {AMMIX_PHI_H2O, 0, 1.1},
                                         {AMMIX_PHI_NH3, 0, 100},
                                         {AMMIX_X, 0, 1},
                                         {AMMIX_W, 0, 1}};

/* Far from any critical point, where these diverge. */
static const struct bound of_cold_liquid[] = {
    {AMMIX_CP, 40, 110}, {AMMIX_KAPPA_T, 3e-11, 5e-9}, {AMMIX_EXPANSIVITY, -1e-3, 5e-3}};

static const struct bound of_vapour[] = {{AMMIX_CP, 33, INFINITY},
                                         {AMMIX_CV, 24, 100},
                                         {AMMIX_KAPPA_T, 0, INFINITY},
                                         {AMMIX_EXPANSIVITY, 1e-3, INFINITY},
                                         {AMMIX_SOUND, 200, 900},
                                         {AMMIX_Z, 0.2, 1.05},
                                         {AMMIX_PHI_H2O, 0, 1.1},
                                         {AMMIX_PHI_NH3, 0, 3},
                                         {AMMIX_X, 0, 1},
                                         {AMMIX_W, 0, 1}};

/* A known fault of the published equation: its constant translation makes cold water too dense. */
#define DENSEST_OF_TC_PR 65e3

enum { MOST_BOUNDS = 16 };

/* Returns whether the state is ok. A correlation's value may be missing; an equation's may not. */
static bool check_bounds(const char *name, struct inputs at, ammix_quantity side,
                         const struct bound *bounds, size_t count) {
    const ammix_model *model = model_named(name);
    ammix_quantity wanted[MOST_BOUNDS];
    double found[MOST_BOUNDS];
    for (size_t i = 0; i < count; i++) {
        wanted[i] = bounds[i].quantity | side;
    }
    if (ask_for(model, at, count, wanted, found) != AMMIX_OK) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const bool may_lack = !is_equation_of_state(model) && isnan(found[i]);
        const double high = is_same(name, "tc-pr") && bounds[i].quantity == AMMIX_RHO
                                ? DENSEST_OF_TC_PR
                                : bounds[i].high;
        if (!may_lack && !(found[i] >= bounds[i].low && found[i] <= high)) {
            fail_msg("%s at %g, %g, x = %g: %s (side %x) is %g", name, at.values[0], at.values[1],
                     at.values[2], ammix_quantity_meaning(wanted[i]), side, found[i]);
        }
    }
    return true;
}

static bool check_phase(const char *name, struct inputs at, ammix_quantity side, bool is_liquid) {
    if (is_liquid && at.values[0] < 300) {
        (void)check_bounds(name, at, side, of_cold_liquid, COUNT_OF(of_cold_liquid));
    }
    return is_liquid ? check_bounds(name, at, side, of_liquid, COUNT_OF(of_liquid))
                     : check_bounds(name, at, side, of_vapour, COUNT_OF(of_vapour));
}

TEST(every_model_over_its_whole_range) {
    enum { COLD_STEPS = 38, WARM_STEPS = 26, FRACTIONS = 20, PRESSURES = 8 };
    for (size_t m = 0; ammix_model_name(m); m++) {
        const char *name = ammix_model_name(m);
        size_t checked = 0;
        for (int i = 0; i <= COLD_STEPS + WARM_STEPS; i++) {
            const double T = i <= COLD_STEPS ? 166 + 3 * i : 280 + 20 * (i - COLD_STEPS);
            for (int j = 0; j <= FRACTIONS; j++) {
                const double x = (double)j / FRACTIONS;
                for (int k = 0; k <= PRESSURES; k++) {
                    const double p = 1e3 * pow(4e4, (double)k / PRESSURES);
                    const struct inputs at = with_x(AMMIX_T, T, AMMIX_P, p, x);
                    const double phase = ask(model_named(name), at, AMMIX_PHASE);
                    checked +=
                        phase <= AMMIX_VAPOUR && check_phase(name, at, 0, phase == AMMIX_LIQUID);
                }
                for (int Q = 0; Q <= 1; Q++) {
                    const struct inputs at = with_x(AMMIX_T, T, AMMIX_Q, Q, x);
                    checked += check_phase(name, at, AMMIX_OF_LIQUID, true);
                    checked += check_phase(name, at, AMMIX_OF_VAPOUR, false);
                }
            }
        }
        set_case("%s", name);
        assert_true(checked > 500);
    }
}

static ammix_status status_with(const char *name, struct inputs at, ammix_quantity wanted,
                                double *value) {
    return ask_for(model_named(name), at, 1, &wanted, value);
}

/* Chan and Giauque measured 53 J/(mol K) at the least. */
TEST(the_dip_of_cp_along_the_freezing_line) {
    size_t marked = 0;
    for (int i = 0; i < 41 * 60; i++) {
        const struct inputs at =
            with_x(AMMIX_T, 185 + floor(i / 41.0) / 2, AMMIX_P, 1e6, 0.26 + i % 41 * 0.002);
        double found[2];
        const ammix_status status = ask_for(model_named("iapws2001"), at, 2,
                                            (ammix_quantity[]){AMMIX_CP, AMMIX_T_FREEZE}, found);
        set_case("%g K, x = %g", at.values[0], at.values[2]);
        assert_true(status != AMMIX_OK || found[0] >= 52);
        marked += status == AMMIX_EXTRAPOLATED && found[0] < 52 && at.values[0] > found[1];
    }
    assert_true(marked > 0);
}

TEST(the_liquid_under_the_steam_of_patek_klomfar) {
    const ammix_quantity liquid = AMMIX_X | AMMIX_OF_LIQUID;
    const struct inputs steam = with_x(AMMIX_P, 2e6, AMMIX_Q, 1, 0);
    double value = 0;
    assert_int_equal(status_with("patek-klomfar", steam, liquid, &value), AMMIX_EXTRAPOLATED);
    assert_int_equal(status_with("patek-klomfar", steam, AMMIX_T, &value), AMMIX_OK);
    assert_int_equal(
        status_with("patek-klomfar", with_x(AMMIX_P, 2e6, AMMIX_Q, 1, 0.3), liquid, &value),
        AMMIX_OK);
    assert_int_equal(status_with("ibrahim-klein", steam, liquid, &value), AMMIX_OK);
}

TEST(the_cold_liquid_of_nist2018) {
    double cp = 0;
    size_t sound = 0;
    assert_int_equal(
        status_with("nist2018", with_x(AMMIX_T, 220, AMMIX_P, 1e5, 1.0 / 3), AMMIX_CP, &cp),
        AMMIX_EXTRAPOLATED);
    for (int T = 182; T < 300; T += 2) {
        for (int i = 0; i < 2 * 41; i++) {
            const struct inputs at = with_x(AMMIX_T, T, AMMIX_P, i < 41 ? 2e6 : 4e7, i % 41 / 40.0);
            if (status_with("nist2018", at, AMMIX_CP, &cp) == AMMIX_OK) {
                set_case("%g K, %g Pa, x = %g", at.values[0], at.values[1], at.values[2]);
                assert_relative(cp, ask(model_named("iapws2001"), at, AMMIX_CP), 0.16);
                sound++;
            }
        }
    }
    assert_true(sound > 2500);
}

TEST(a_root_taken_on_trust_has_the_same_status) {
    static const struct {
        const char *name;
        double T, x;
    } cases[] = {{"nist2018", 230, 0.35}, {"iapws2001", 174, 0.335}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        double rho = 0;
        double cp = 0;
        struct inputs at = with_x(AMMIX_T, cases[i].T, AMMIX_P, 1e6, cases[i].x);
        assert_int_equal(status_with(cases[i].name, at, AMMIX_RHO, &rho), AMMIX_EXTRAPOLATED);
        at = as_root(with_x(AMMIX_T, cases[i].T, AMMIX_RHO, rho, cases[i].x),
                     AMMIX_SINGLE_ROOT | AMMIX_ASSUME_STABLE);
        assert_int_equal(status_with(cases[i].name, at, AMMIX_CP, &cp), AMMIX_EXTRAPOLATED);
    }
}

/* Away from the critical density, nothing happens to ammonia at 405.4 K. */
TEST(the_conductivity_near_its_singularity) {
    static const double pressures[] = {1e5, 1e6, 4e6, 8e6, 1e7};
    static const ammix_quantity affected[] = {AMMIX_CONDUCTIVITY, AMMIX_THERMAL_DIFFUSIVITY,
                                              AMMIX_PRANDTL};
    double value = 0;
    for (size_t i = 0; i < COUNT_OF(pressures); i++) {
        struct inputs at = with_x(AMMIX_T, 406, AMMIX_P, pressures[i], 1);
        double outside = 0;
        int sound = 0;
        assert_int_equal(status_with("iapws2001", at, AMMIX_CONDUCTIVITY, &outside), AMMIX_OK);
        for (int step = -80; step <= 80; step++) {
            at.values[0] = 405.4 + (step ? copysign(pow(10, -abs(step) / 8.0), step) : 0);
            set_case("%.12g K, %g Pa", at.values[0], at.values[1]);
            if (status_with("iapws2001", at, AMMIX_CONDUCTIVITY, &value) == AMMIX_OK) {
                assert_relative(value, outside, 0.05);
                sound++;
            }
            assert_int_equal(status_with("iapws2001", at, AMMIX_VISCOSITY, &value), AMMIX_OK);
        }
        assert_true(sound > 0);
    }
    for (size_t i = 0; i < COUNT_OF(affected); i++) {
        assert_int_equal(status_with("iapws2001", with_x(AMMIX_T, 405.399, AMMIX_P, 1e7, 1),
                                     affected[i], &value),
                         AMMIX_EXTRAPOLATED);
        assert_int_equal(status_with("nist2018", with_x(AMMIX_T, 405.3, AMMIX_Q, 0.5, 1),
                                     affected[i] | AMMIX_OF_VAPOUR, &value),
                         AMMIX_EXTRAPOLATED);
        assert_int_equal(
            status_with("iapws2001", with_x(AMMIX_T, 405, AMMIX_P, 1e5, 1), affected[i], &value),
            AMMIX_OK);
    }
}

/* The correlations are steep in the density. On any model's, they must stay within a factor of 2.
 */
TEST(transport_properties_over_their_whole_range) {
    static const struct bound bounds[] = {
        {AMMIX_VISCOSITY, 5e-6, 1e-3}, {AMMIX_CONDUCTIVITY, 0.01, 1}, {AMMIX_PRANDTL, 0.5, 30}};
    for (size_t m = 0; ammix_model_name(m); m++) {
        const char *name = ammix_model_name(m);
        for (int T = 196; T <= 680 && ammix_model_has(model_named(name), AMMIX_VISCOSITY);
             T += 11) {
            for (int k = 0; k <= 12; k++) {
                const struct inputs at = with_x(AMMIX_T, T, AMMIX_P, 1e3 * pow(4e4, k / 12.0), 1);
                double viscosity = 0;
                if (check_bounds(name, at, 0, bounds, COUNT_OF(bounds)) &&
                    status_with("iapws2001", at, AMMIX_VISCOSITY, &viscosity) == AMMIX_OK) {
                    set_case("%s, %d K, %g Pa", name, T, at.values[1]);
                    assert_near(log2(ask(model_named(name), at, AMMIX_VISCOSITY) / viscosity), 0,
                                1);
                }
            }
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_model_over_its_whole_range),
        cmocka_unit_test(the_dip_of_cp_along_the_freezing_line),
        cmocka_unit_test(the_liquid_under_the_steam_of_patek_klomfar),
        cmocka_unit_test(the_cold_liquid_of_nist2018),
        cmocka_unit_test(a_root_taken_on_trust_has_the_same_status),
        cmocka_unit_test(the_conductivity_near_its_singularity),
        cmocka_unit_test(transport_properties_over_their_whole_range)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
