/* The system clock: the RC oscillator, a crystal or OSCI, as a count of 32 kHz ticks.
 *
 * Nothing ticks. The count at a time, and the time of a count, are both computed from the source's
 * cycle number, so a period that is no whole number of picoseconds does not drift.
 *
 * Assumed: an oscillator completes its first cycle one period after it starts; the divide-by-8
 * behind a 256 kHz source keeps its count while that source is stopped or not selected. */
#ifndef SEGSIM_CHIPS_OSCILLATOR_H
#define SEGSIM_CHIPS_OSCILLATOR_H

#include "sim/base.h"

enum clock_kind {
    CLOCK_STOPPED,
    CLOCK_RC,
    CLOCK_CRYSTAL,
    CLOCK_IDEAL, /* on OSCI, running whether or not it is selected */
    CLOCK_PIN,   /* OSCI, edge by edge */
};

struct clock_source {
    enum clock_kind kind;
    int64_t millihz;  /* 0 when stopped or following the pin */
    int64_t phase_ps; /* when cycle 0 began */
    int divider;      /* source cycles in a tick: 1 or 8 */
};

struct oscillator {
    struct clock_source source;
    int64_t eighths;      /* of a tick, counted up to `cycles_taken` */
    int64_t cycles_taken; /* the source's cycle number when it was selected */
};

/* An oscillator that is selected already keeps its phase. */
void oscillator_select(struct oscillator *oscillator, struct clock_source source, int64_t now_ps);

/* A rising edge on OSCI. */
void oscillator_pin_edge(struct oscillator *oscillator);

int64_t oscillator_ticks(const struct oscillator *oscillator, int64_t time_ps);

/* When a future tick comes; TIME_NEVER for that tick, or if it cannot be known. */
int64_t oscillator_time_of(const struct oscillator *oscillator, int64_t tick);

#endif
