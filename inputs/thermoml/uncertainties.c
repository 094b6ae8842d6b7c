#include "inputs/thermoml/uncertainties.h"

#include "tables/text/number.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

/* The journals state expanded uncertainties at 95 %, for which they take this factor. */
#define USUAL_COVERAGE 2.0

/* The schema's names for the parts of one kind of assessment. */
static const struct kind {
    const char *element, *number, *standard, *expanded, *uneven_standard, *uneven_expanded,
        *coverage, *confidence;
} combined = {"CombinedUncertainty",    "nCombUncertAssessNum",  "nCombStdUncertValue",
              "nCombExpandUncertValue", "AsymCombStdUncert",     "AsymCombExpandUncert",
              "nCombCoverageFactor",    "nCombUncertLevOfConfid"},
  own = {NULL,
         "nUncertAssessNum",
         "nStdUncertValue",
         "nExpandUncertValue",
         "AsymStdUncert",
         "AsymExpandUncert",
         "nCoverageFactor",
         "nUncertLevOfConfid"};

static bool is_of_kind(const struct xml_element *element, const struct kind *kind) {
    return has_ending(element->name, "Uncertainty") &&
           is_same(element->name, combined.element) == (kind == &combined);
}

static double number_within(const struct xml_element *element, const char *name) {
    double value = 0;
    return parse_number(text_within(element, name), &value) ? value : (double)NAN;
}

/* One that differs upward and downward counts with its mean. */
static double size_within(const struct xml_element *entry, const char *even, const char *uneven) {
    const struct xml_element *sides = element_within(entry, uneven);
    return sides ? (fabs(number_within(sides, "nPositiveValue")) +
                    fabs(number_within(sides, "nNegativeValue"))) /
                       2
                 : number_within(entry, even);
}

/* A level of confidence is in per cent, and is taken for that of a normal distribution. */
static double coverage_of(const struct xml_element *declaration, const struct xml_element *entry,
                          const struct kind *kind) {
    for (const struct xml_element *assessment = declaration->first_child; assessment;
         assessment = assessment->next) {
        const bool is_named =
            assessment == entry ||
            (entry->parent != declaration && is_of_kind(assessment, kind) &&
             (!*text_within(entry, kind->number) ||
              number_within(assessment, kind->number) == number_within(entry, kind->number)));
        const double factor = number_within(assessment, kind->coverage);
        const double level = number_within(assessment, kind->confidence) / 100;
        if (is_named && (factor > 0 || (level > 0 && level < 1))) {
            return factor > 0 ? factor : gsl_cdf_ugaussian_Pinv((1 + level) / 2);
        }
    }
    return USUAL_COVERAGE;
}

double standard_uncertainty(const struct xml_element *declaration,
                            const struct xml_element *holder) {
    const struct xml_element *const places[] = {holder, declaration};
    const struct kind *const kinds[] = {&combined, &own};
    for (size_t i = 0; i < COUNT_OF(places) * COUNT_OF(kinds) && declaration; i++) {
        const struct xml_element *place = places[i / COUNT_OF(kinds)];
        const struct kind *kind = kinds[i % COUNT_OF(kinds)];
        for (const struct xml_element *entry = place ? place->first_child : NULL; entry;
             entry = entry->next) {
            if (!is_of_kind(entry, kind)) {
                continue;
            }
            const double standard = size_within(entry, kind->standard, kind->uneven_standard);
            const double expanded = size_within(entry, kind->expanded, kind->uneven_expanded);
            if (!isnan(standard) || !isnan(expanded)) {
                return isnan(standard) ? expanded / coverage_of(declaration, entry, kind)
                                       : standard;
            }
        }
    }
    return (double)NAN;
}
