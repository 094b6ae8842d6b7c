#include "plots/gnuplot/same_bytes.h"

#include "plots/gnuplot/process.h"
#include "tables/files/files.h"
#include "tables/files/source_date.h"
#include "tables/files/staging.h"
#include "tables/system/system.h"

#include <stdlib.h>

#define PDF_DATE "/CreationDate (D:"
#define EPS_DATE "%%CreationDate: "

struct variable {
    const char *name, *value;
};

static void restore_variable(void *earlier) {
    const struct variable *variable = earlier;
    set_variable(variable->name, variable->value);
}

/* gnuplot inherits it. The user's own value comes back at the end of the run. */
static void impose_variable(const char *name, const char *value) {
    const char *own = getenv(name);
    if (!own || !is_same(own, value)) {
        struct variable *earlier = KEEP(struct variable, 1);
        *earlier = (struct variable){name, own ? formatted("%s", own) : NULL};
        release_at_end_of_run(restore_variable, earlier);
        set_variable(name, value);
    }
}

/* In place, since a PDF lists the offsets of its parts. In UTC, the old entry has a fixed length,
 * and the new one is no longer. */
static void redate_pdf(struct text *pdf, const struct tm *date) {
    const char *found = find_in(pdf, PDF_DATE);
    const char *end = found ? strchr(found, ')') : NULL;
    if (!end) {
        return;
    }
    char entry[sizeof PDF_DATE "YYYYMMDDHHMMSSZ)"];
    const size_t length = date ? strftime(entry, sizeof entry, PDF_DATE "%Y%m%d%H%M%SZ)", date) : 0;
    const size_t room = (size_t)(end + 1 - found);
    char *place = pdf->data + (found - pdf->data);
    memset(place, ' ', room);
    memcpy(place, entry, length <= room ? length : 0);
}

static void redate_eps(struct text *eps, const struct tm *date) {
    const char *found = find_in(eps, EPS_DATE);
    const char *end = found ? strchr(found, '\n') : NULL;
    if (!end) {
        return;
    }
    struct text out = {0};
    char day[sizeof "YYYY-MM-DDTHH:MM:SSZ"];
    text_add_bytes(&out, eps->data, (size_t)(found - eps->data));
    if (date && strftime(day, sizeof day, "%Y-%m-%dT%H:%M:%SZ", date)) {
        text_add_format(&out, "%s%s\n", EPS_DATE, day);
    }
    text_add_bytes(&out, end + 1, eps->length - (size_t)(end + 1 - eps->data));
    *eps = out;
}

bool draw_repeatably(const char *script, const char *terminal, const char *picture) {
    struct text printed = {0};
    struct text bytes = {0};
    time_t seconds = 0;
    const bool is_dated = source_date(&seconds);
    impose_variable("TZ", "UTC0");
    impose_variable("LC_ALL", "C.UTF-8");
    if (!run_gnuplot(script, terminal, &printed)) {
        return false;
    }
    if (!read_whole_file(picture, &bytes)) {
        return true; /* the caller reports it */
    }
    const bool is_pdf = starts_with(text_string(&bytes), "%PDF");
    /* From 1.17.6 on, cairo compresses the date with the other objects, unless it is told not to.
     */
    if (is_pdf && find_in(&bytes, "/ObjStm")) {
        impose_variable("CAIRO_DEBUG_PDF", "1");
        bytes = (struct text){0};
        if (!run_gnuplot(script, terminal, &printed) || !read_whole_file(picture, &bytes)) {
            fail_to_write(picture);
        }
    }
    if (is_pdf || starts_with(text_string(&bytes), "%!PS")) {
        (is_pdf ? redate_pdf : redate_eps)(&bytes, is_dated ? gmtime(&seconds) : NULL);
        if (!write_whole_file(picture, bytes.data, bytes.length)) {
            fail_to_write(picture);
        }
    }
    return true;
}
