#include "inputs/headings/names.h"

#include <stdio.h>
#include <strings.h>

/* In lower case, with nothing but letters and digits. */
static const struct {
    ammix_quantity quantity;
    const char *names;
} aliases[] = {
    {AMMIX_T, " t temp temperature temperatur temperatura température tsat ts texp tc tcrit tb "
              "tbub tbubble tdew θ ϑ "},
    {AMMIX_P, " p press pres pressure druck pression presión psat ps pexp pc pcrit pbub pbubble "
              "pdew ptot ptotal pabs vapourpressure vaporpressure totalpressure "},
    {AMMIX_RHO, " rho ρ ϱ d dens density dichte rhoexp rhoc massdensity molardensity "},
    {AMMIX_V, " v vm volume vol specvol specificvolume molarvolume "},
    {AMMIX_H, " h hm enthalpy specificenthalpy molarenthalpy "},
    {AMMIX_S, " s entropy specificentropy molarentropy "},
    {AMMIX_U, " u internalenergy intenergy "},
    {AMMIX_CP, " cp cpm cpexp heatcapacity specificheat specificheatcapacity isobaricheatcapacity "
               "molarheatcapacity "},
    {AMMIX_CV, " cv isochoricheatcapacity "},
    {AMMIX_SOUND, " w c u soundspeed soundspd speedofsound soundvelocity "},
    {AMMIX_T_FREEZE,
     " tfreezing tfr tfp freezingt freezingpoint freezingtemp freezingtemperature "
     "tmelt meltingpoint meltingtemperature liquidus tliquidus liquidustemperature "},
    {AMMIX_H_EXCESS, " he hex excessenthalpy "},
    {AMMIX_VISCOSITY, " eta η mu μ µ visc dynvisc dynamicviscosity "},
    {AMMIX_CONDUCTIVITY, " lambda λ k thermcond thermalcond thermalconductivity "},
    {AMMIX_SURFACE_TENSION, " sigma σ surftension surftens "},
    {AMMIX_Q, " qu molarquality molarvapourfraction molarvaporfraction "},
    {AMMIX_Q_MASS, " massquality "},
    {AMMIX_RHO | AMMIX_OF_LIQUID, " rhol ρl liquiddensity "},
    {AMMIX_RHO | AMMIX_OF_VAPOUR, " rhov ρv vapourdensity vapordensity "},
    {AMMIX_H_LATENT, " hfg hlv latentheat heatofvaporization enthalpyofvaporization "},
    {AMMIX_S_LATENT, " sfg slv "},
};

/* A longer word comes before one that it ends or begins with. */
static const struct phase_word {
    const char *word;
    ammix_quantity side;
} phase_words[] = {{"saturatedliquid", AMMIX_OF_LIQUID},
                   {"saturatedvapour", AMMIX_OF_VAPOUR},
                   {"saturatedvapor", AMMIX_OF_VAPOUR},
                   {"liquidphase", AMMIX_OF_LIQUID},
                   {"vapourphase", AMMIX_OF_VAPOUR},
                   {"vaporphase", AMMIX_OF_VAPOUR},
                   {"satliquid", AMMIX_OF_LIQUID},
                   {"satvapour", AMMIX_OF_VAPOUR},
                   {"satvapor", AMMIX_OF_VAPOUR},
                   {"liquid", AMMIX_OF_LIQUID},
                   {"vapour", AMMIX_OF_VAPOUR},
                   {"vapor", AMMIX_OF_VAPOUR},
                   {"liq", AMMIX_OF_LIQUID},
                   {"vap", AMMIX_OF_VAPOUR},
                   {"gas", AMMIX_OF_VAPOUR},
                   {"''", AMMIX_OF_VAPOUR},
                   {"'", AMMIX_OF_LIQUID},
                   {"l", AMMIX_OF_LIQUID},
                   {"f", AMMIX_OF_LIQUID},
                   {"v", AMMIX_OF_VAPOUR},
                   {"g", AMMIX_OF_VAPOUR}};

ammix_quantity side_named(const char *word) {
    for (size_t i = 0; i < COUNT_OF(phase_words); i++) {
        if (is_same(word, phase_words[i].word)) {
            return phase_words[i].side;
        }
    }
    return 0;
}

/* T and p are those of both phases. */
static bool has_sides(ammix_quantity quantity) {
    return base_quantity(quantity) > AMMIX_P && !(quantity & (AMMIX_OF_LIQUID | AMMIX_OF_VAPOUR)) &&
           ammix_quantity_name(quantity | AMMIX_OF_LIQUID, NULL, 0) > 0;
}

/* A unit that has been made fit for a variable's name: kgm3, kg.m3. or kJ_per_kg. It is read with a
 * stroke at the one place where that gives a unit of the quantity. */
static ammix_quantity with_lost_stroke(const char *text, ammix_quantity quantity,
                                       struct unit *unit) {
    text += strspn(text, "._");
    size_t length = strlen(text);
    while (length > 0 && strchr("._", text[length - 1])) {
        length--;
    }
    ammix_quantity found = AMMIX_NO_QUANTITY;
    for (size_t place = 1; place <= length; place++) {
        const char *below = text + place + strspn(text + place, "._ ");
        below += strncasecmp(below, "per", strlen("per")) == 0 ? strlen("per") : 0;
        below += strspn(below, "._ ");
        const int rest = below < text + length ? (int)(text + length - below) : 0;
        char mended[LONGEST_HEADING + 2];
        struct unit tried;
        (void)snprintf(mended, sizeof mended, "%.*s%s%.*s", (int)place, text,
                       place < length ? "/" : "", rest, below);
        if (!parse_unit(mended, &tried) || is_dimensionless(&tried) ||
            quantity_in_unit(quantity, &tried) == AMMIX_NO_QUANTITY) {
            continue;
        }
        if (found != AMMIX_NO_QUANTITY && tried.factor != unit->factor) {
            return AMMIX_NO_QUANTITY;
        }
        found = quantity_in_unit(quantity, &tried);
        *unit = tried;
    }
    return found;
}

void consider(const struct split *split, ammix_quantity quantity, struct heading *heading) {
    const struct unit none = {.factor = 1};
    const bool has_unit = *split->unit_text != '\0';
    struct unit unit = split->unit;
    ammix_quantity fitting =
        split->is_unit ? quantity_in_unit(quantity, has_unit ? &unit : &none) : AMMIX_NO_QUANTITY;
    const bool is_mended = fitting == AMMIX_NO_QUANTITY && !strchr(split->unit_text, '/');
    if (is_mended) {
        fitting = with_lost_stroke(split->unit_text, quantity, &unit);
    }
    if (heading->kind != HEADING_QUANTITY && fitting != AMMIX_NO_QUANTITY) {
        *heading = (struct heading){.kind = HEADING_QUANTITY,
                                    .quantity = fitting,
                                    .unit = unit,
                                    .has_unit = has_unit,
                                    .zero = unit.zero,
                                    .is_glued = is_mended && !split->is_marked};
    } else if (heading->kind == HEADING_UNKNOWN && (!has_unit || split->is_marked)) {
        *heading = (struct heading){.kind = has_unit ? HEADING_BAD_UNIT : HEADING_LACKS_UNIT,
                                    .quantity = quantity,
                                    .unit = none,
                                    .has_foreign_unit = has_unit && split->is_unit};
    }
}

static void consider_own_names(const struct split *split, struct heading *heading) {
    static const ammix_quantity sides[] = {0, AMMIX_OF_LIQUID, AMMIX_OF_VAPOUR};
    for (ammix_quantity base = 0; ammix_quantity_meaning(base); base++) {
        const bool is_composition = base >= AMMIX_X && base <= AMMIX_X_H2O;
        for (size_t i = 0;
             i < COUNT_OF(sides) && !is_composition && base != AMMIX_PHASE && base != AMMIX_ANSWERS;
             i++) {
            char name[LONGEST_HEADING];
            char plain[LONGEST_HEADING];
            normalise(name, ammix_quantity_name(base | sides[i], name, sizeof name), plain);
            if (*plain && is_same(plain, split->name)) {
                consider(split, base | sides[i], heading);
            }
            if (i == 0 && !starts_with(split->name, plain)) {
                break; /* a phase only adds to the name */
            }
        }
    }
}

/* Such as dp_dT_rho, to the letter and with a unit. */
static void consider_derivative(const struct split *split, struct heading *heading) {
    char name[LONGEST_HEADING + 1] = "";
    memcpy(name, split->raw_name, strcspn(split->raw_name, " [(/"));
    const ammix_quantity quantity =
        *name == 'd' && split->is_marked ? ammix_quantity_from_name(name) : AMMIX_NO_QUANTITY;
    if (quantity != AMMIX_NO_QUANTITY && ammix_derivative_parts(quantity, (ammix_quantity[3]){0})) {
        consider(split, quantity, heading);
    }
}

struct heading named_heading(const struct split *split) {
    struct heading heading = {.kind = HEADING_UNKNOWN};
    consider_own_names(split, &heading);
    consider_derivative(split, &heading);
    for (size_t i = 0; i < COUNT_OF(aliases); i++) {
        if (is_listed(aliases[i].names, split->name)) {
            consider(split, aliases[i].quantity, &heading);
        }
    }
    heading.unit.offset = heading.quantity == AMMIX_GLIDE ? 0 : heading.unit.offset;
    return heading;
}

struct heading heading_of_one_phase(const struct split *split) {
    for (size_t i = 0; i < 2 * COUNT_OF(phase_words); i++) {
        const struct phase_word *phase = &phase_words[i / 2];
        const size_t length = strlen(phase->word);
        const bool is_before = i % 2;
        if (strlen(split->name) <= length || (is_before && length < strlen("liq")) ||
            !(is_before ? starts_with(split->name, phase->word)
                        : has_ending(split->name, phase->word))) {
            continue;
        }
        struct split bare = *split;
        memset(bare.name, 0, sizeof bare.name);
        memcpy(bare.name, split->name + (is_before ? length : 0), strlen(split->name) - length);
        /* SG is a specific gravity, and C or K with a letter may be anything. */
        const bool is_doubtful =
            length == 1 &&
            (strncasecmp(split->raw_name, "sg", 2) == 0 || is_listed(" c d k w a g ", bare.name)) &&
            !split->is_marked;
        struct heading heading = named_heading(&bare);
        if (!is_doubtful && heading.kind != HEADING_UNKNOWN && has_sides(heading.quantity)) {
            heading.quantity |= phase->side;
            heading.may_be_one_phase = true;
            return heading;
        }
    }
    return (struct heading){.kind = HEADING_UNKNOWN};
}
