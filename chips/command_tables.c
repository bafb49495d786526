#include "chips/commands.h"

/* clang-format off */

/* Runs of rows that several datasheets print alike. */
#define SYSTEM_ROWS \
    {"0000-0000", "SYS DIS",        OP_SYS_DIS,        true}, \
    {"0000-0001", "SYS EN",         OP_SYS_EN,         false}, \
    {"0000-0010", "LCD OFF",        OP_LCD_OFF,        true}, \
    {"0000-0011", "LCD ON",         OP_LCD_ON,         false}

#define TIMER_ROWS \
    {"0000-0100", "TIMER DIS",      OP_TIMER_DIS,      false}, \
    {"0000-0101", "WDT DIS",        OP_WDT_DIS,        false}, \
    {"0000-0110", "TIMER EN",       OP_TIMER_EN,       false}, \
    {"0000-0111", "WDT EN",         OP_WDT_EN,         false}

#define IRQ_ROWS \
    {"100X-0XXX", "IRQ DIS",        OP_IRQ_DIS,        true}, \
    {"100X-1XXX", "IRQ EN",         OP_IRQ_EN,         false}, \
    {"101X-X000", "F1",             OP_RATE,           false}, \
    {"101X-X001", "F2",             OP_RATE,           false}, \
    {"101X-X010", "F4",             OP_RATE,           false}, \
    {"101X-X011", "F8",             OP_RATE,           false}, \
    {"101X-X100", "F16",            OP_RATE,           false}, \
    {"101X-X101", "F32",            OP_RATE,           false}, \
    {"101X-X110", "F64",            OP_RATE,           false}, \
    {"101X-X111", "F128",           OP_RATE,           true}

#define BIAS_ROWS \
    {"0010-00X0", "BIAS 1/2 2 COM", OP_BIAS,           false}, \
    {"0010-01X0", "BIAS 1/2 3 COM", OP_BIAS,           false}, \
    {"0010-10X0", "BIAS 1/2 4 COM", OP_BIAS,           false}, \
    {"0010-00X1", "BIAS 1/3 2 COM", OP_BIAS,           false}, \
    {"0010-01X1", "BIAS 1/3 3 COM", OP_BIAS,           false}, \
    {"0010-10X1", "BIAS 1/3 4 COM", OP_BIAS,           false}

#define TEST_ROWS \
    {"1110-0000", "TEST",           OP_TEST,           false}, \
    {"1110-0011", "NORMAL",         OP_NORMAL,         true}

#define VKL_ROWS \
    {"C00a-aaaa", "ADDRESS",        OP_VKL_ADDRESS,    false}, \
    {"C01f-fdss", "DISPLAY CONTROL",OP_VKL_CONTROL,    false}, \
    {"C10X-ebXX", "MODE",           OP_VKL_MODE,       false}, \
    {"C110-1arc", "SYSTEM",         OP_VKL_SYSTEM,     false}, \
    {"C111-11nf", "ALL PIXELS",     OP_VKL_ALL_PIXELS, false}

const struct command_row vk0192_commands[] = {
    SYSTEM_ROWS,
    TIMER_ROWS,
    {"0000-10XX", "CLR TIMER",      OP_CLR_TIMER,      false},
    {"0000-11XX", "CLR WDT",        OP_CLR_WDT,        false},
    {"0001-0XXX", "RC 32k",         OP_RC,             true},
    {"0001-1XXX", "EXT 32k",        OP_EXT,            false},
    IRQ_ROWS,
    TEST_ROWS,
    {0},
};

/* VK0192 if the four codes in which it differs from all its relatives are misprints. */
const struct command_row vk0192_holtek_commands[] = {
    SYSTEM_ROWS,
    TIMER_ROWS,
    {"0000-111X", "CLR WDT",        OP_CLR_WDT,        false},
    {"0000-11XX", "CLR TIMER",      OP_CLR_TIMER,      false},
    {"0001-10XX", "RC 32k",         OP_RC,             true},
    {"0001-11XX", "EXT 32k",        OP_EXT,            false},
    IRQ_ROWS,
    TEST_ROWS,
    {0},
};

/* The printed CLR TIMER takes in CLR WDT's codes, which clear both. */
const struct command_row vk0256_commands[] = {
    SYSTEM_ROWS,
    TIMER_ROWS,
    {"0000-1000", "TONE OFF",       OP_TONE_OFF,       true},
    {"0000-111X", "CLR WDT",        OP_CLR_WDT,        false},
    {"0000-11XX", "CLR TIMER",      OP_CLR_TIMER,      false},
    {"0001-10XX", "RC 32k",         OP_RC,             true},
    {"0001-11XX", "EXT 32k",        OP_EXT,            false},
    {"010X-XXXX", "TONE 4k",        OP_TONE_START,     false},
    {"011X-XXXX", "TONE 2k",        OP_TONE_START,     false},
    IRQ_ROWS,
    TEST_ROWS,
    {0},
};

const struct command_row vk0384_commands[] = {
    SYSTEM_ROWS,
    {"0000-1000", "TONE OFF",       OP_TONE_OFF,       true},
    {"0001-10XX", "RC 32k",         OP_RC,             true},
    {"010X-XXXX", "TONE 4k",        OP_TONE_START,     false},
    {"011X-XXXX", "TONE 2k",        OP_TONE_START,     false},
    TEST_ROWS,
    {0},
};

const struct command_row vk1024b_commands[] = {
    SYSTEM_ROWS,
    {"0001-10XX", "RC 256k",        OP_RC,             true},
    BIAS_ROWS,
    TEST_ROWS,
    {0},
};

const struct command_row ht1621_commands[] = {
    SYSTEM_ROWS,
    TIMER_ROWS,
    {"0000-1000", "TONE OFF",       OP_TONE_OFF,       true},
    {"0000-1001", "TONE ON",        OP_TONE_ON,        false},
    {"0000-111X", "CLR WDT",        OP_CLR_WDT,        false},
    {"0000-11XX", "CLR TIMER",      OP_CLR_TIMER,      false},
    {"0001-01XX", "XTAL 32k",       OP_XTAL,           false},
    {"0001-10XX", "RC 256k",        OP_RC,             true},
    {"0001-11XX", "EXT 256k",       OP_EXT,            false},
    BIAS_ROWS,
    {"010X-XXXX", "TONE 4k",        OP_TONE_PITCH,     false},
    {"011X-XXXX", "TONE 2k",        OP_TONE_PITCH,     false},
    IRQ_ROWS,
    TEST_ROWS,
    {0},
};

/* C says what the next byte is: 1 a command, 0 data. */
const struct command_row vkl076_commands[] = {
    VKL_ROWS,
    {"C111-00bb", "BLINK",          OP_VKL_BLINK,      false},
    {0},
};

const struct command_row vkl144_commands[] = {
    VKL_ROWS,
    {"C111-0Xbb", "BLINK",          OP_VKL_BLINK,      false},
    {0},
};

/* clang-format on */
