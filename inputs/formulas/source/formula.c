#include "inputs/formulas/source/formula.h"

#include <stdarg.h>
#include <stdio.h>

void fail_in_formula(const struct formula *formula, int line, const char *format, ...) {
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    if (line > 0) {
        fail("%s, line %d: %s", formula->path, line, message);
    }
    fail("%s: %s", formula->path, message);
}

bool has_saturation_function(const struct formula *formula, ammix_quantity side) {
    for (size_t i = 0; i < formula->function_count; i++) {
        const ammix_quantity result = formula->functions[i].result;
        if (base_quantity(result) <= AMMIX_P && (result & side) == side) {
            return true;
        }
    }
    return false;
}
