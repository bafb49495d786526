/* The I2C receiver of the VKL parts: SCL and SDA, at address 0x3E on a bus that it may share.
 *
 * Pulses under 50 ns are filtered out. The first byte is a command, and each command's top bit
 * says whether the next byte is one too. A data nibble is stored at its fourth bit.
 *
 * Assumed: a command acts on its eighth bit; SDA follows an SCL fall by 300 ns, inside the printed
 * 900 ns, or as SCL rises if that comes first. */
#ifndef SEGSIM_CHIPS_I2C_H
#define SEGSIM_CHIPS_I2C_H

#include "sim/pins.h"
#include "sim/queue.h"

enum i2c_phase {
    I2C_IDLE,
    I2C_DEVICE,
    I2C_COMMAND,
    I2C_WRITE,
    I2C_READ,
    I2C_OTHER,    /* another device's address, until its ninth clock */
    I2C_IGNORING, /* until START or STOP */
};

struct i2c {
    /* The spike filter. */
    struct event filter_event;
    unsigned filtered;     /* levels that have passed it */
    int64_t pending_ps[2]; /* when SCL and SDA left those levels, or TIME_NEVER */

    enum i2c_phase phase, next_phase;
    uint8_t shift;
    int bit_count; /* 8 during the acknowledge */
    int64_t field_start_ps;
    int64_t frame;  /* this transfer's number, or 0 */
    int64_t clocks; /* since the START that followed a STOP */
    bool repeated;

    struct event output_event;
    enum drive output;

    /* The last edges in this transfer, or TIME_NEVER. */
    int64_t start_ps, rise_ps, fall_ps, data_ps;
    int64_t stop_ps; /* of the transfer before */
};

#endif
