/* What the model assumes where no source settles a behaviour. */
#ifndef SEGSIM_CHIPS_ASSUMPTIONS_H
#define SEGSIM_CHIPS_ASSUMPTIONS_H

#include "chips/config.h"
#include "sim/findings.h"

enum assumption {
    ASSUME_NOTHING,
    ASSUME_BORROWED_FIGURES,
    ASSUME_CODES,
    ASSUME_PRINTED_CODES,
    ASSUME_NINTH_CLOCK,
    ASSUME_FRAGMENT_LOST,
    ASSUME_WIRE3_WRAP,
    ASSUME_DATA_RELEASE,
    ASSUME_LCD_ON_REMEMBERED,
    ASSUME_EXT_UNDER_SYS_DIS,
    ASSUME_RESET_BIAS,
    ASSUME_256K,
    ASSUME_CLEARS,
    ASSUME_TONE_PHASE,
    ASSUME_TYPE_A,
    ASSUME_SCAN,
    ASSUME_ADDRESS_ZERO,
    ASSUME_FIRST_SEG,
    ASSUME_VKL_WRAP,
    ASSUME_REPEATED_START_READ,
    ASSUME_RESERVED_BITS,
    ASSUME_UNKNOWN_ACKED,
    ASSUME_VKL_DIVIDERS,
    ASSUME_POWER_ON_WAIT,
    ASSUME_HP_VOLTAGE,
    ASSUME_SDA_DELAY,
    ASSUME_RAM_AT_POWER_ON,
    ASSUME_OUT_OF_RANGE,
    ASSUMPTION_COUNT,
};

bool assumption_applies(enum assumption assumption, const struct part *part);

/* A sentence that reads well after "Assumed: ". */
const char *assumption_text(enum assumption assumption);

/* The quirk that chooses the other reading, or QUIRK_COUNT. */
enum quirk assumption_quirk(enum assumption assumption);

/* Raises `undocumented`, unless the user has settled the matter with a quirk. `format` says what
 * the traffic did. */
void assumption_raise(struct findings *findings, const struct board_config *config, int64_t time_ps,
                      enum assumption assumption, const char *format, ...) PRINTF_LIKE(5, 6);

#endif
