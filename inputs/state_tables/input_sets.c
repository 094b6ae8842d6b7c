#include "inputs/state_tables/input_sets.h"

bool offers(const struct offer *offer, ammix_quantity quantity) {
    for (size_t i = 0; i < offer->count; i++) {
        if (family_of(offer->quantities[i]) == family_of(quantity)) {
            return true;
        }
    }
    return false;
}

void add_input(struct offer *offer, ammix_quantity quantity, double value) {
    if (offer->count < MOST_INPUTS && !offers(offer, quantity)) {
        offer->quantities[offer->count] = quantity;
        offer->values[offer->count++] = value;
    }
}

size_t count_sets(const struct offer *offer, struct inputs *leftmost) {
    size_t count = 0;
    for (enum set_rank rank = USUAL_SET; rank < SET_RANKS && count == 0; rank++) {
        for (size_t k = 2; k < offer->count; k++) {
            for (size_t pair = 0; pair < k * k; pair++) {
                const size_t i = pair % k;
                const size_t j = pair / k;
                const struct inputs set = {
                    {offer->quantities[i], offer->quantities[j], offer->quantities[k]},
                    {offer->values[i], offer->values[j], offer->values[k]},
                    leftmost->flags};
                const size_t constants = (size_t)(i < offer->constants) + (j < offer->constants) +
                                         (k < offer->constants);
                if (i < j && constants == offer->constants && ammix_is_input_set(set.given) &&
                    rank_of_set(set.given) == rank && count++ == 0) {
                    *leftmost = set;
                }
            }
        }
    }
    return count;
}

int place_of(const struct inputs *inputs, ammix_quantity family) {
    int place = 0;
    while (place < 3 && family_of(inputs->given[place]) != family) {
        place++;
    }
    return place;
}
