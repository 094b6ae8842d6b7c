/* Other programs write numbers such as -9999990 or 1e30 where they have no answer. */
#ifndef AMMIX_ERROR_CODES_H
#define AMMIX_ERROR_CODES_H

#include <ammix/ammix.h>

enum value_verdict {
    VALUE_PLAUSIBLE,
    VALUE_DOUBTFUL,   /* written like a code, as -999 is, but the quantity can have that value */
    VALUE_IMPOSSIBLE, /* no fluid has it */
    VALUE_ERROR_CODE
};

/* `written` is the number in the cell, and `value` the same in SI. Neither is NaN. */
enum value_verdict judge_value(ammix_quantity quantity, double written, double value);

#endif
