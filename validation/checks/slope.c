#include "validation/checks/slope.h"

/* Five-point differences over this relative step are good to about 1e-9. */
#define STEP 2e-4

double slope(const ammix_model *model, struct inputs at, int input, ammix_quantity of) {
    static const double weights[] = {1, -8, 0, 8, -1};
    const double centre = at.values[input];
    const double step = STEP * (input == 1 ? 10 * centre : input == 0 ? centre : 1);
    double sum = 0;
    for (int i = 0; i < 5; i++) {
        at.values[input] = centre + (i - 2) * step;
        sum += i == 2 ? 0 : weights[i] * ask(model, at, of);
    }
    return sum / (12 * step);
}
