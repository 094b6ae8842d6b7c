/* The other ways in which a file of measurements could have been meant. */
#ifndef AMMIX_OTHER_READINGS_H
#define AMMIX_OTHER_READINGS_H

#include "inputs/measurements/reading.h"

/* What --map would make of one of the reading's columns. */
struct changed_column {
    size_t index;
    struct heading heading;
};

struct other_reading {
    struct changed_column changes[2];
    size_t change_count;
    bool is_critical;
    ammix_datum datum;
    bool is_slight; /* it moves a value by a few per cent */
    bool is_rare;   /* few files are like that, so a usual reading that fits as well goes first */
    const char *meaning; /* a clause, such as: "p [bar]" is in psia */
    const char *option;  /* that gives this reading */
};

struct other_readings {
    struct other_reading *item;
    size_t count;
};

/* The units that are tried, parsed once for all files. */
const struct unit *parse_usual_units(void);

struct other_readings other_readings_of(const struct reading *reading, ammix_datum datum,
                                        const struct unit *units);

#endif
