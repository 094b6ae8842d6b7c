/* The words and numbers that the parts of the survey share. All of it is plain text. */
#ifndef AMMIX_SURVEY_WORDING_H
#define AMMIX_SURVEY_WORDING_H

#include "tables/text/template.h"
#include "validation/survey/subject.h"

#define SURVEY_TEMPLATE "reports/measured/measured.html"
#define SURVEY_TEXT(...) FILL(SURVEY_TEMPLATE, __VA_ARGS__)
#define SURVEY_LINE(...) FILL_LINE(SURVEY_TEMPLATE, __VA_ARGS__)

/* Such as "bubble pressure". */
const char *subject_name(const struct subject *subject);

/* For the names of its files, such as "p" or "critical-p". */
const char *subject_tag(const struct subject *subject);

/* Such as "liquid below 273.15 K". */
const char *region_name(enum region region, enum unit_set units);

const char *capitalised(const char *text);

const char *count_text(size_t count);

static inline const char *model_title(const struct subject *subject, size_t model) {
    return subject->part.models.item[model]->title;
}

/* Of its deviations; empty if they have none. */
const char *deviation_unit(const struct subject *subject);

double shown_deviation(const struct subject *subject, double deviation);

/* To two digits, with no exponent; empty for NaN. */
const char *two_digits(const struct subject *subject, double deviation);

/* The same with its unit. */
const char *deviation_text(const struct subject *subject, double deviation);

/* Such as "bubble pressure, %". */
const char *subject_with_unit(const struct subject *subject);

#endif
