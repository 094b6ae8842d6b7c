/* The names of ThermoML's schema for which ammix has a quantity. Each fixes its unit. */
#ifndef AMMIX_KNOWN_NAMES_H
#define AMMIX_KNOWN_NAMES_H

enum name_trait {
    HAS_SIDE = 1,       /* beside another phase, it is that of the liquid or of the vapour */
    OF_COMPONENT = 2,   /* its name ends in _nh3 or _h2o */
    IS_COMPOSITION = 4, /* of one component; in a unit A stands for that, and B for the other */
    IS_CRITICAL = 8,
    AT_ONE_ATMOSPHERE = 16,
    AT_ANY_PRESSURE = 32, /* a virial coefficient */
    AT_BUBBLE_POINT = 64, /* where no pressure is given */
    IS_RECIPROCAL = 128,
    HAS_DATUM = 256,    /* which the file does not state */
    AGAINST_PURE = 512, /* so the standard state of the pure liquid is its own */
    OF_IDEAL_GAS_TOO = 1024,
    IS_OF_FREEZING = 2048
};

struct known_name {
    const char *words;
    const char *name, *unit; /* in the words of a heading */
    unsigned traits;
};

/* NULL if there is none. */
const struct known_name *known_name_of(const char *words);

#endif
