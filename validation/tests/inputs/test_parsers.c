/* Units and headings as people write them. */
#include "inputs/headings/heading.h"
#include "validation/checks/edge_states.h"
#include "validation/tests/inputs/fuzz_parsers.h"
#include "validation/tests/support/support.h"

#include <stdio.h>
#include <stdlib.h>

#define MASS AMMIX_PER_MASS
#define VAPOUR AMMIX_OF_VAPOUR

/* The factors are those of NIST Special Publication 811. */
TEST(headings_that_are_clear) {
    static const struct {
        const char *text;
        ammix_quantity quantity;
        double of_one; /* what a cell of 1 is in SI, and of ammonia */
    } cases[] = {{"T [K]", AMMIX_T, 1},
                 {"T (°C)", AMMIX_T, 274.15},
                 {"t/°C", AMMIX_T, 274.15},
                 {"T_K", AMMIX_T, 1},
                 {"TEMPERATURE (DEG F)", AMMIX_T, 255.92778},
                 {"Temp. in K", AMMIX_T, 1},
                 {"T, K", AMMIX_T, 1},
                 {"T°C", AMMIX_T, 274.15},
                 {"T_C", AMMIX_T, 274.15},
                 {"T / K", AMMIX_T, 1},
                 {"P(MPa)", AMMIX_P, 1e6},
                 {"p [mpa]", AMMIX_P, 1e6},
                 {"p_psia", AMMIX_P, 6894.757},
                 {"Pressure/mmHg", AMMIX_P, 133.3224},
                 {"p (atm)", AMMIX_P, 101325},
                 {"p_kPa", AMMIX_P, 1e3},
                 {"cp(J/kgK)", AMMIX_CP | MASS, 1},
                 {"Cp [kJ/(kg·K)]", AMMIX_CP | MASS, 1e3},
                 {"c_p / J mol-1 K-1", AMMIX_CP, 1},
                 {"cp (cal/g/°C)", AMMIX_CP | MASS, 4184},
                 {"cp [Btu/lb-R]", AMMIX_CP | MASS, 4186.8},
                 {"ρ/(kg·m⁻³)", AMMIX_RHO | MASS, 1},
                 {"density (g/cm³)", AMMIX_RHO | MASS, 1e3},
                 {"rho_mol_L", AMMIX_RHO, 1e3},
                 {"rho [lb/ft3]", AMMIX_RHO | MASS, 16.01846},
                 {"h [Btu/lb]", AMMIX_H | MASS, 2326},
                 {"u (J/mol)", AMMIX_U, 1},
                 {"w [m/s]", AMMIX_SOUND, 1},
                 {"eta_uPas", AMMIX_VISCOSITY, 1e-6},
                 {"viscosity [mPa s]", AMMIX_VISCOSITY, 1e-3},
                 {"lambda [mW/mK]", AMMIX_CONDUCTIVITY, 1e-3},
                 {"massfrac", AMMIX_W, 1},
                 {"Mole fraction of ammonia", AMMIX_X, 1},
                 {"wt%", AMMIX_W, 0.01},
                 {"wt %", AMMIX_W, 0.01},
                 {"NH3 (wt%)", AMMIX_W, 0.01},
                 {"wt% NH3", AMMIX_W, 0.01},
                 {"mol% NH3", AMMIX_X, 0.01},
                 {"x [kg/kg]", AMMIX_W, 1},
                 {"x (molar)", AMMIX_X, 1},
                 {"x_NH3", AMMIX_X, 1},
                 {"X", AMMIX_X, 1},
                 {"x_H2O", AMMIX_X, 0},
                 {"x(H₂O)", AMMIX_X, 0},
                 {"x (water) [%]", AMMIX_X, 0.99},
                 {"w_water", AMMIX_W, 0},
                 {"wt% H2O", AMMIX_W, 0.99},
                 {"H2O mol%", AMMIX_X, 0.99},
                 {"y_H2O", AMMIX_X | VAPOUR, 0},
                 {"y", AMMIX_X | VAPOUR, 1},
                 {"x_vap [mol/mol]", AMMIX_X | VAPOUR, 1},
                 {"w_liq [kg/kg]", AMMIX_W | AMMIX_OF_LIQUID, 1},
                 {"Q [mol/mol]", AMMIX_Q, 1},
                 {"Q [kg/kg]", AMMIX_Q_MASS, 1},
                 {"phi_h2o [-]", AMMIX_PHI_H2O, 1}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const struct heading heading = read_heading(cases[i].text);
        const double value = to_si(&heading.unit, 1);
        set_case("%s", cases[i].text);
        assert_near(heading.kind, HEADING_QUANTITY, 0);
        assert_near(heading.is_uncertainty ? -1 : heading.quantity, cases[i].quantity, 0);
        assert_relative(heading.is_of_water ? 1 - value : value, cases[i].of_one, 1e-6);
    }
}

TEST(headings_that_are_not_guessed) {
    static const struct {
        const char *text;
        enum heading_kind kind;
    } cases[] = {{"T", HEADING_LACKS_UNIT},
                 {"Temperature", HEADING_LACKS_UNIT},
                 {"p", HEADING_LACKS_UNIT},
                 {"wt", HEADING_AMBIGUOUS},
                 {"NH3", HEADING_AMBIGUOUS},
                 {"concentration", HEADING_AMBIGUOUS},
                 {"x1", HEADING_AMBIGUOUS},
                 {"x_w", HEADING_AMBIGUOUS},
                 {"w [mol/mol]", HEADING_AMBIGUOUS},
                 {"quality", HEADING_AMBIGUOUS},
                 {"p (gauge) [psia]", HEADING_BAD_UNIT},
                 {"Pressure (gauge)", HEADING_LACKS_UNIT},
                 {"p [mPa]", HEADING_BAD_UNIT},
                 {"t [s]", HEADING_BAD_UNIT},
                 {"x [mol H2O/mol H2O]", HEADING_BAD_UNIT},
                 {"x_NH3 [mol H2O/mol]", HEADING_BAD_UNIT},
                 {"p/105 Pa", HEADING_BAD_UNIT},
                 {"p [× 10^5 Pa]", HEADING_BAD_UNIT},
                 {"10^3 rho", HEADING_BAD_UNIT},
                 {"10^3 u(p)", HEADING_BAD_UNIT},
                 {"x (10^2)", HEADING_BAD_UNIT},
                 {"100 w/%", HEADING_BAD_UNIT},
                 {"w × 100 [%]", HEADING_BAD_UNIT},
                 {"cp_TRF", HEADING_UNKNOWN},
                 {"100 W", HEADING_UNKNOWN},
                 {"100 wt%", HEADING_UNKNOWN},
                 {"1000/T", HEADING_UNKNOWN},
                 {"10^3 K/T", HEADING_UNKNOWN},
                 {"x_calc", HEADING_UNKNOWN},
                 {"p_H2O", HEADING_LACKS_UNIT},
                 {"SG", HEADING_UNKNOWN},
                 {"Tg [K]", HEADING_UNKNOWN},
                 {"Dichtheid [kg/m3]", HEADING_UNNAMED},
                 {"Source", HEADING_SOURCE}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        set_case("%s", cases[i].text);
        assert_near(read_heading(cases[i].text).kind, cases[i].kind, 0);
    }
    assert_true(read_heading("u(p)").is_uncertainty && !read_heading("u(p)").has_unit);
    assert_true(read_heading("U(rho) [%]").is_relative && read_heading("ur(p)").is_relative &&
                !read_heading("u(p)/kPa").is_relative);
}

TEST(seeded_fuzzing) {
    static const char *const pieces[] = {
        "T",  "p",   "x",    "u(",       "ur(", "u_",  "(",   ")", "[",     "]",
        "/",  "_",   " ",    "%",        "°C",  "kg",  "mol", "m", "K",     "H2O",
        "wt", "^",   "-",    "3",        "⁻¹",  "₂",   "1",   "0", ".",     ",",
        "e",  "999", "\xc2", "\xe2\x82", "'",   "in ", "\t",  "g", "gauge", "bar"};
    gsl_rng *random = gsl_rng_alloc(gsl_rng_taus2);
    struct text text = {0};
    size_t understood = 0;
    for (int i = 0; i < 12000; i++) {
        text.length = 0;
        for (unsigned long count = 1 + gsl_rng_uniform_int(random, i % 100 ? 8 : 90); count > 0;
             count--) {
            text_add(&text, pieces[gsl_rng_uniform_int(random, COUNT_OF(pieces))]);
        }
        assert_int_equal(LLVMFuzzerTestOneInput((const uint8_t *)text.data, text.length), 0);
        understood += read_heading(text.data).kind == HEADING_QUANTITY;
    }
    gsl_rng_free(random);
    assert_true(understood > 50);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(headings_that_are_clear),
                                       cmocka_unit_test(headings_that_are_not_guessed),
                                       cmocka_unit_test(seeded_fuzzing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
