/* The tone outputs BZ and /BZ: the system clock divided by 8 or 16, in antiphase.
 *
 * Assumed: the divider runs freely from reset, and BZ is high for the first half of its count. */
#ifndef SEGSIM_CHIPS_BUZZER_H
#define SEGSIM_CHIPS_BUZZER_H

#include "sim/pins.h"

enum { TONE_4K_TICKS = 8, TONE_2K_TICKS = 16 };

/* `period_ticks` is 0 while the tone is off. Returns the PIN_BIT of the pin that is high, if any.
 */
static inline unsigned buzzer_levels(int period_ticks, int64_t tick)
{
    if (period_ticks == 0)
        return 0;
    return tick % period_ticks < period_ticks / 2 ? PIN_BIT(PIN_BZ) : PIN_BIT(PIN_BZ_N);
}

static inline int64_t buzzer_next_edge(int period_ticks, int64_t tick)
{
    int half = period_ticks / 2;
    return half ? (tick / half + 1) * half : TIME_NEVER;
}

#endif
