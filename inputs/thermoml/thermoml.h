/* ThermoML, the IUPAC format in which the journals and NIST publish measurements (Frenkel et al.,
 * Pure Appl. Chem. 78 (2006) 541). Its sets of ammonia, water or their mixture become tables. */
#ifndef AMMIX_THERMOML_H
#define AMMIX_THERMOML_H

#include "tables/files/lines.h"

struct thermoml_table {
    struct held_lines lines; /* cells between tabs, each row numbered by its line in the XML */
    const char *content;     /* such as "T, rho, cv" */
    bool is_critical;
};

struct thermoml_file {
    const char *source;            /* such as "Smolen et al. 1991"; or NULL */
    struct thermoml_table *tables; /* sets with the same columns share one */
    size_t count;
};

/* Says what it passes over. Ends the program, saying what the file holds, if it has no such set. */
struct thermoml_file read_thermoml(const char *name, struct text bytes);

#endif
