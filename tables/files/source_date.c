#include "tables/files/source_date.h"

#include "tables/process/failure.h"
#include "tables/text/escape.h"

#include <stdlib.h>
#include <string.h>

/* The end of the year 2999. Windows converts no date much later. */
#define LAST_SECOND 32503679999LL

bool source_date(time_t *date) {
    const char *text = getenv("SOURCE_DATE_EPOCH");
    if (!text || !*text) {
        return false;
    }
    const long long seconds = strtoll(text, NULL, 10);
    *date = (time_t)seconds;
    if (text[strspn(text, "0123456789")] || seconds > LAST_SECOND || *date != seconds) {
        fail("SOURCE_DATE_EPOCH is \"%s\", which is no date; set it to the whole seconds since "
             "1970, "
             "as date +%%s prints them, or unset it",
             on_one_line(text));
    }
    return true;
}
