#include "validation/tests/inputs/fuzz_parsers.h"

#include "inputs/headings/heading.h"
#include "tables/text/number.h"

#include <stdio.h>
#include <stdlib.h>

static void require(bool holds, const char *rule, const char *text) {
    if (!holds) {
        (void)fprintf(stderr, "%s: \"%s\"\n", rule, text);
        abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* Exactly as long as the text, so that a sanitizer sees any read past its end. */
    char *text = calloc(size + 1, 1);
    if (!text) {
        return 0;
    }
    memcpy(text, data, size);
    struct unit unit;
    if (parse_unit(text, &unit)) {
        require(unit.factor > 0 && isfinite(unit.factor), "a unit has a positive factor", text);
    }
    const struct heading heading = read_heading(text);
    if (heading.kind == HEADING_QUANTITY) {
        require(ammix_quantity_meaning(heading.quantity) && heading.unit.factor > 0,
                "a heading names a quantity", text);
    }
    double value = 0;
    if (parse_number(text, &value)) {
        require(value == strtod(text, NULL), "a number reads as by strtod", text);
    }
    for (int mark = MARK_UNKNOWN; mark < MARK_DECLARED + MARK_BOTH; mark++) {
        const struct cell_reading cell = read_cell(text, (enum decimal_mark)mark);
        require(cell.kind != CELL_NUMBER || !isnan(cell.value), "a number has a value", text);
    }
    free(text);
    return 0;
}
