/* Which three of the inputs at hand fix a state. */
#ifndef AMMIX_INPUT_SETS_H
#define AMMIX_INPUT_SETS_H

#include "inputs/state_tables/surplus_inputs.h"

/* The constants come first. */
struct offer {
    ammix_quantity quantities[MOST_INPUTS];
    double values[MOST_INPUTS];
    size_t count, constants;
};

/* Both go by the quantity's family, and the first of each stays. */
bool offers(const struct offer *offer, ammix_quantity quantity);
void add_input(struct offer *offer, ammix_quantity quantity, double value);

/* Counts the sets of three that fix a state and hold the constants, and gives the leftmost. Only
 * those of the earliest rank count. */
size_t count_sets(const struct offer *offer, struct inputs *leftmost);

/* 3 if it has none of that family. */
int place_of(const struct inputs *inputs, ammix_quantity family);

#endif
