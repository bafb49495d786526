/* The time base and the watchdog, behind the open-drain /IRQ pin.
 *
 *     ticks -> /2^n -> /256 -+-------------------- TIMER EN -+
 *                            +-> /4 -> flag latch - WDT EN --+-> IRQ EN -> /IRQ
 *
 * Assumed: both clears reset the prescaler; /IRQ is released for the first half period after a
 * clear; a change of rate keeps every counter. */
#ifndef SEGSIM_CHIPS_TIME_BASE_H
#define SEGSIM_CHIPS_TIME_BASE_H

#include "sim/base.h"

enum irq_source { IRQ_FROM_NOTHING, IRQ_FROM_TIMER, IRQ_FROM_WDT };

/* All zeros, with `tick` set, is the state after reset. */
struct time_base {
    int64_t tick;       /* the counters are as of this */
    unsigned prescaler; /* 7 stages */
    unsigned count;     /* the time base's 8 stages, then the watchdog's 2 */
    int rate_shift;     /* n: 0 for F128, 7 for F1 */
    enum irq_source source;
    bool irq_enabled, flag, halted;
};

struct time_base time_base_at(const struct time_base *base, int64_t tick);

void time_base_clear_timer(struct time_base *base);
void time_base_clear_wdt(struct time_base *base);

bool time_base_pulls_irq(const struct time_base *base);

/* The tick at which /IRQ next changes, or the flag sets; else TIME_NEVER. */
int64_t time_base_next_irq_edge(const struct time_base *base);
int64_t time_base_next_flag(const struct time_base *base);

#endif
