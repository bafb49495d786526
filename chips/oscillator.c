#include "chips/oscillator.h"

static int64_t cycles_at(const struct clock_source *source, int64_t time_ps)
{
    return source->millihz ? scale_down(time_ps - source->phase_ps, source->millihz, PS_MILLIHZ)
                           : 0;
}

static int64_t eighths_at(const struct oscillator *oscillator, int64_t time_ps)
{
    if (oscillator->source.millihz == 0)
        return oscillator->eighths;
    int64_t cycles = cycles_at(&oscillator->source, time_ps) - oscillator->cycles_taken;
    return oscillator->eighths + cycles * (8 / oscillator->source.divider);
}

void oscillator_select(struct oscillator *oscillator, struct clock_source source, int64_t now_ps)
{
    const struct clock_source *old = &oscillator->source;
    if (source.kind == old->kind && source.millihz == old->millihz)
        return;
    oscillator->eighths = eighths_at(oscillator, now_ps);
    oscillator->source = source;
    oscillator->cycles_taken = cycles_at(&source, now_ps);
}

void oscillator_pin_edge(struct oscillator *oscillator)
{
    if (oscillator->source.kind == CLOCK_PIN)
        oscillator->eighths += 8 / oscillator->source.divider;
}

int64_t oscillator_ticks(const struct oscillator *oscillator, int64_t time_ps)
{
    return eighths_at(oscillator, time_ps) / 8;
}

int64_t oscillator_time_of(const struct oscillator *oscillator, int64_t tick)
{
    const struct clock_source *source = &oscillator->source;
    if (source->millihz == 0 || tick == TIME_NEVER)
        return TIME_NEVER;
    int64_t step = 8 / source->divider;
    int64_t cycle = oscillator->cycles_taken + (tick * 8 - oscillator->eighths + step - 1) / step;
    wide_int time_ps = (wide_int)source->phase_ps + scale_up(cycle, PS_MILLIHZ, source->millihz);
    return time_ps > TIME_LIMIT_PS ? TIME_NEVER : (int64_t)time_ps;
}
