#include "chips/time_base.h"

enum { PRESCALER_SPAN = 128, HALF_PERIOD = 128, TIMER_SPAN = 256, WDT_SPAN = 1024 };

struct time_base time_base_at(const struct time_base *base, int64_t tick)
{
    struct time_base later = *base;
    int64_t prescaler = base->prescaler + (base->halted ? 0 : tick - base->tick);
    int64_t count =
        base->count + (prescaler >> base->rate_shift) - (base->prescaler >> base->rate_shift);
    later.tick = tick;
    later.prescaler = (unsigned)(prescaler % PRESCALER_SPAN);
    later.count = (unsigned)(count % WDT_SPAN);
    later.flag |= count >= WDT_SPAN;
    return later;
}

void time_base_clear_timer(struct time_base *base)
{
    base->prescaler = 0;
    base->count -= base->count % TIMER_SPAN;
}

void time_base_clear_wdt(struct time_base *base)
{
    base->prescaler = 0;
    base->count = 0;
    base->flag = false;
}

bool time_base_pulls_irq(const struct time_base *base)
{
    if (!base->irq_enabled)
        return false;
    if (base->source == IRQ_FROM_TIMER)
        return base->count % TIMER_SPAN >= HALF_PERIOD;
    return base->source == IRQ_FROM_WDT && base->flag;
}

/* The tick at which the count next reaches a multiple of `span`. */
static int64_t next_multiple(const struct time_base *base, unsigned span)
{
    if (base->halted)
        return TIME_NEVER;
    int64_t counts = (base->prescaler >> base->rate_shift) + span - base->count % span;
    return base->tick + (counts << base->rate_shift) - base->prescaler;
}

int64_t time_base_next_flag(const struct time_base *base)
{
    return base->flag ? TIME_NEVER : next_multiple(base, WDT_SPAN);
}

int64_t time_base_next_irq_edge(const struct time_base *base)
{
    if (!base->irq_enabled || base->source == IRQ_FROM_NOTHING)
        return TIME_NEVER;
    return base->source == IRQ_FROM_TIMER ? next_multiple(base, HALF_PERIOD)
                                          : time_base_next_flag(base);
}
