/* The C library is of no use here: gmtime fails before 1970 on Windows. */
#include "tables/workbook/dates.h"

#include <math.h>

enum { SECONDS_A_DAY = 86400, DAYS_OF_1900_TO_1903 = 1462 };

/* Spreadsheets count 29 February 1900, which never was. */
static bool is_leap(long year) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0 || year == 1900);
}

static long days_before(long year) {
    const long last = year - 1;
    const long leap_days =
        last / 4 - last / 100 + last / 400 - (1899 / 4 - 1899 / 100 + 1899 / 400);
    return 365 * (year - 1900) + leap_days + (year > 1900);
}

/* Day 1 is 1 January 1900. */
static void add_day(struct text *text, long day) {
    long year = 1900 + (day - 1) / 366;
    while (days_before(year + 1) < day) {
        year++;
    }
    const int lengths[] = {31, 28 + is_leap(year), 31, 30, 31, 30, 31, 31, 30, 31, 30};
    size_t month = 0;
    for (day -= days_before(year); month < COUNT_OF(lengths) && day > lengths[month]; month++) {
        day -= lengths[month];
    }
    text_add_format(text, "%ld-%02zu-%02ld", year, month + 1, day);
}

static void add_time(struct text *text, long long seconds) {
    text_add_format(text, "%02lld:%02lld:%02lld", seconds / 3600, seconds / 60 % 60, seconds % 60);
}

void add_date(struct text *text, double days, bool counts_from_1904) {
    const long long seconds = llround(days * SECONDS_A_DAY);
    if (days >= 1) {
        add_day(text,
                (long)(seconds / SECONDS_A_DAY) + (counts_from_1904 ? DAYS_OF_1900_TO_1903 : 0));
    }
    if (days < 1 || days != floor(days)) {
        text_add(text, days < 1 ? "" : " ");
        add_time(text, seconds % SECONDS_A_DAY);
    }
}

void add_duration(struct text *text, double days) {
    text_add(text, days < 0 ? "-" : "");
    add_time(text, llround(fabs(days) * SECONDS_A_DAY));
}
