/* What commands have set, apart from the time base's own settings. */
#ifndef SEGSIM_CHIPS_REGISTERS_H
#define SEGSIM_CHIPS_REGISTERS_H

#include "chips/assumptions.h"
#include "chips/lcd_drive.h"

enum clock_choice { CHOOSE_RC, CHOOSE_CRYSTAL, CHOOSE_EXTERNAL };

enum { VKL_CONTROL_AT_RESET = 0x22, VKL_FRAME_INVERSION = 0x04 };

struct registers {
    bool system_on; /* SYS EN; a VKL part's oscillator follows its display */
    bool lcd_on;
    enum clock_choice clock;
    int commons, bias;
    bool bias_set;
    bool tone_on;
    int tone_ticks;
    bool test_mode;

    uint8_t control; /* the VKL display control byte: frame rate, inversion and power mode */
    int blink;       /* 0 off, then 0.5, 1 and 2 Hz */
    enum all_pixels all_pixels;
    bool sixth_address_bit;

    int address;                        /* the RAM pointer */
    enum assumption address_assumption; /* how the pointer got there, if no source says */
};

static inline int vkl_frame_rate(uint8_t control)
{
    return control >> 3 & 3;
}

static inline int vkl_power_mode(uint8_t control)
{
    return control & 3;
}

/* "LP1", "LP2", "NP" or "HP". */
const char *vkl_power_mode_name(uint8_t control);

#endif
