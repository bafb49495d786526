/* The time of a sample from its number, so that a period of 41666.67 ps does not drift. */
#ifndef SEGSIM_SIM_CAPTURE_SAMPLE_CLOCK_H
#define SEGSIM_SIM_CAPTURE_SAMPLE_CLOCK_H

#include "sim/base.h"

struct sample_clock {
    int64_t millihz;
    int64_t period_ps;   /* if that is a whole number; else 0 */
    int64_t last_sample; /* within the limit of time */
};

/* `millihz` is from 1 to PS_MILLIHZ. */
static inline struct sample_clock sample_clock_at(int64_t millihz)
{
    return (struct sample_clock){
        millihz,
        PS_MILLIHZ % millihz == 0 ? PS_MILLIHZ / millihz : 0,
        scale_down(TIME_LIMIT_PS, millihz, PS_MILLIHZ),
    };
}

/* To the nearest picosecond, for samples from 0 to `last_sample`. */
static inline int64_t sample_time_ps(const struct sample_clock *clock, int64_t sample)
{
    if (clock->period_ps)
        return sample * clock->period_ps;
    return (int64_t)(((wide_int)sample * PS_MILLIHZ + clock->millihz / 2) / clock->millihz);
}

#endif
