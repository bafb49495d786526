/* Bus masters: they turn commands, writes and bytes into timed edges, as bit-banging firmware does.
 * They know no chip, only a port with three operations. */
#ifndef SEGSIM_SIM_HOST_HOST_H
#define SEGSIM_SIM_HOST_HOST_H

#include "sim/pins.h"

struct host_port {
    void *context;
    void (*drive)(void *context, enum pin pin, enum drive drive);
    void (*wait)(void *context, int64_t ps);
    bool (*sense)(void *context, enum pin pin);
};

/* Each interval comes out on the pins exactly as given. What is left of a clock period after
 * data_setup_ps is the data's hold time. */
struct host_timing {
    int64_t clock_low_ps, clock_high_ps; /* /WR or SCL */
    int64_t data_setup_ps;
    int64_t read_low_ps, read_high_ps;
    int64_t cs_setup_ps, cs_hold_ps, cs_high_ps;
    int64_t start_hold_ps, start_setup_ps, stop_setup_ps, bus_free_ps;
};

struct host {
    struct host_port port;
    struct host_timing timing;
    int64_t owed_ps; /* what must still pass before the next clock falls */
    bool busy;       /* inside a frame or transfer */
};

/* 100 kHz, and within every limit of every part at any supply. */
struct host_timing host_default_timing(void);

/* 3-wire: select, any bits, deselect. /WR and /RD idle high. */
void host_select(struct host *host);
void host_send_bits(struct host *host, uint32_t bits, int count); /* most significant first */
void host_send_nibble(struct host *host, unsigned nibble);        /* D0 first */
bool host_receive_bit(struct host *host);
unsigned host_receive_nibble(struct host *host);
void host_deselect(struct host *host);

/* 3-wire: whole frames. */
void host_commands(struct host *host, const uint8_t *codes, size_t count);
void host_write(struct host *host, int address_bits, unsigned address, const uint8_t *nibbles,
                size_t count);
void host_read(struct host *host, int address_bits, unsigned address, uint8_t *nibbles,
               size_t count);

/* I2C, open drain. A start inside a transfer is a repeated START. */
void host_i2c_start(struct host *host);
bool host_i2c_bit(struct host *host, bool level);    /* returns SDA as SCL rose */
bool host_i2c_send(struct host *host, uint8_t byte); /* true if acknowledged */
uint8_t host_i2c_receive(struct host *host, bool acknowledge);
void host_i2c_stop(struct host *host);

/* A whole write to a 7-bit address. Gives up, with false, at the first byte not acknowledged. */
bool host_i2c_write(struct host *host, unsigned address, const uint8_t *bytes, size_t count);

/* A nibble as the wire has it: D0 first, so in the most significant place. Its own inverse. */
static inline unsigned nibble_reversed(unsigned nibble)
{
    return (nibble & 1) << 3 | (nibble & 2) << 1 | (nibble & 4) >> 1 | (nibble & 8) >> 3;
}

#endif
