/* Numbers with units, read exactly and written for people. */
#ifndef SEGSIM_SIM_QUANTITY_H
#define SEGSIM_SIM_QUANTITY_H

#include "sim/error.h"

enum quantity {
    QUANTITY_TIME,      /* "3.34us", "2 s", "30d" -> picoseconds, at most 100 days */
    QUANTITY_FREQUENCY, /* "32.768kHz", "64" -> millihertz */
    QUANTITY_VOLTAGE,   /* "3.3V", "3.3", "3V3", "900mV" -> millivolts */
    QUANTITY_CURRENT,   /* "7.5uA" -> nanoamperes */
    QUANTITY_CHARGE,    /* "220mAh" -> microampere-hours */
};

/* Never negative. The error names the text and the cause; the caller adds the place. */
bool quantity_parse(enum quantity kind, const char *text, int64_t *value, struct error *error);

/* Returned by value, so that `time_text(t).s` can be an argument of printf. */
struct short_text {
    char s[40];
};

struct short_text duration_text(int64_t ps);       /* "3.34 us": four digits at most */
struct short_text time_text(int64_t ps);           /* "884.045 ms": a moment, to the nanosecond */
struct short_text frequency_text(int64_t millihz); /* "32.768 kHz" */
struct short_text voltage_text(int64_t mv);        /* "3.3 V" */
struct short_text current_text(double na);         /* "88.3 uA" */

/* value / unit with at most `decimals` decimals and no trailing zeros, whatever the locale. */
struct short_text decimal_text(int64_t value, int64_t unit, int decimals, const char *suffix);

#endif
