/* The command tables, as the datasheets print them. */
#ifndef SEGSIM_CHIPS_COMMANDS_H
#define SEGSIM_CHIPS_COMMANDS_H

#include "sim/base.h"

enum operation {
    OP_SYS_DIS,
    OP_SYS_EN,
    OP_LCD_OFF,
    OP_LCD_ON,
    OP_TIMER_DIS,
    OP_WDT_DIS,
    OP_TIMER_EN,
    OP_WDT_EN,
    OP_TONE_OFF,
    OP_TONE_ON,
    OP_TONE_START, /* chooses the pitch and starts it */
    OP_TONE_PITCH, /* only chooses */
    OP_CLR_TIMER,
    OP_CLR_WDT,
    OP_XTAL,
    OP_RC,
    OP_EXT,
    OP_BIAS,
    OP_IRQ_DIS,
    OP_IRQ_EN,
    OP_RATE,
    OP_TEST,
    OP_NORMAL,
    OP_VKL_ADDRESS,
    OP_VKL_CONTROL,
    OP_VKL_MODE,
    OP_VKL_SYSTEM,
    OP_VKL_BLINK,
    OP_VKL_ALL_PIXELS,
};

/* A table ends with a row of zeros. The first row that matches wins. */
struct command_row {
    const char *pattern; /* eight bits: 0, 1, X for don't care, other letters for fields */
    const char *name;
    enum operation operation;
    bool at_reset; /* the chip starts as if it had been sent */
};

extern const struct command_row vk0192_commands[], vk0192_holtek_commands[], vk0256_commands[],
    vk0384_commands[], vk1024b_commands[], ht1621_commands[], vkl076_commands[], vkl144_commands[];

/* The row's code with every field and don't-care bit 0. */
uint8_t command_code(const struct command_row *row);

/* How many of the row's fixed bits `code` has wrong. */
int command_distance(const struct command_row *row, uint8_t code);

/* These return NULL if the table has no such row. */
const struct command_row *command_decode(const struct command_row *table, uint8_t code);
const struct command_row *command_for(const struct command_row *table, enum operation operation);

/* The likeliest meaning of a code that the table lacks. */
const struct command_row *command_nearest(const struct command_row *table, uint8_t code);

/* By name, in any case and spacing. "BIAS 1/3" alone means 4 COM. */
const struct command_row *command_named(const struct command_row *table, const char *name);

#endif
