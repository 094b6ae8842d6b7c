/* The heat-transfer coefficient of a chiller's poor solution, in a tube of its solution heat
 * exchanger, by each viscosity rule. The spread shows what the choice of rule is worth. */
#include <ammix/ammix.h>

#include <math.h>
#include <stdio.h>

#define PRESSURE 13.5e5 /* Pa */
#define SOLUTION_W 0.32
#define DIAMETER 0.012 /* m */
#define MASS_FLUX 800  /* kg/(m2 s) */

/* Gnielinski (1976), for turbulent flow in a smooth tube, with Petukhov's friction factor. */
static double nusselt(double reynolds, double prandtl) {
    const double eighth_of_friction = pow(0.79 * log(reynolds) - 1.64, -2) / 8;
    return eighth_of_friction * (reynolds - 1000) * prandtl /
           (1 + 12.7 * sqrt(eighth_of_friction) * (pow(prandtl, 2.0 / 3) - 1));
}

static void print_row(const char *rule, const ammix_model *model, double T) {
    const ammix_quantity given[] = {AMMIX_T, AMMIX_P, AMMIX_W};
    const double values[] = {T, PRESSURE, SOLUTION_W};
    const ammix_quantity wanted[] = {AMMIX_VISCOSITY, AMMIX_CONDUCTIVITY, AMMIX_PRANDTL};
    double found[3];
    const ammix_status status = ammix_state(model, given, values, 0, 3, wanted, found);
    const double reynolds = MASS_FLUX * DIAMETER / found[0];
    printf("%-9s %6.2f %9.0f %8.3f %11.0f  %s\n", rule, T, reynolds, found[2],
           nusselt(reynolds, found[2]) * found[1] / DIAMETER, ammix_status_name(status));
}

int main(void) {
    /* An option with named choices takes the place of the choice, from 0. */
    static const char *const rules[] = {"conde", "el-sayed"};
    static const char *const option[] = {"viscosity"};
    printf("%-9s %6s %9s %8s %11s  %s\n", "rule", "T/K", "Reynolds", "Prandtl", "W/(m2 K)",
           "status");
    for (int rule = 0; rule < 2; rule++) {
        const double choice[] = {rule};
        ammix_model *model = NULL;
        if (ammix_open_with("iapws2001", AMMIX_DATUM_IAPWS, 1, option, choice, 0, NULL, &model) !=
            AMMIX_OK) {
            return 1;
        }
        for (int celsius = 50; celsius <= 100; celsius += 25) {
            print_row(rules[rule], model, 273.15 + celsius);
        }
        ammix_close(model);
    }
    return 0;
}
