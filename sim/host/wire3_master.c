/* The 3/4-wire bus master. */
#include "sim/host/port.h"

enum { ID_COMMAND = 4, ID_WRITE = 5, ID_READ = 6, ID_BITS = 3, COMMAND_BITS = 9 };

void host_select(struct host *host)
{
    /* The gap comes first, so that a recording never begins with /CS already low. */
    port_wait(host, host->timing.cs_high_ps);
    port_drive(host, PIN_CS, DRIVE_LOW);
    host->owed_ps = host->timing.cs_setup_ps;
    host->busy = true;
}

static void send_bit(struct host *host, bool bit)
{
    const struct host_timing *timing = &host->timing;
    enum drive level = bit ? DRIVE_HIGH : DRIVE_LOW;
    /* A setup time longer than the low phase moves DATA while /WR is still high. */
    int64_t early_ps = min_i64(timing->data_setup_ps - timing->clock_low_ps, host->owed_ps);
    if (early_ps > 0) {
        port_wait(host, host->owed_ps - early_ps);
        port_drive(host, PIN_DATA, level);
        port_wait(host, early_ps);
        port_drive(host, PIN_WR, DRIVE_LOW);
    } else {
        port_wait(host, host->owed_ps);
        port_drive(host, PIN_WR, DRIVE_LOW);
        port_wait(host, timing->clock_low_ps - timing->data_setup_ps);
        port_drive(host, PIN_DATA, level);
    }
    port_wait(host, min_i64(timing->data_setup_ps, timing->clock_low_ps));
    port_drive(host, PIN_WR, DRIVE_HIGH);
    host->owed_ps = timing->clock_high_ps;
}

void host_send_bits(struct host *host, uint32_t bits, int count)
{
    while (count-- > 0)
        send_bit(host, bits >> count & 1);
}

void host_send_nibble(struct host *host, unsigned nibble)
{
    host_send_bits(host, nibble_reversed(nibble), 4);
}

bool host_receive_bit(struct host *host)
{
    port_wait(host, host->owed_ps);
    port_drive(host, PIN_DATA, DRIVE_RELEASED);
    port_drive(host, PIN_RD, DRIVE_LOW);
    port_wait(host, host->timing.read_low_ps);
    port_drive(host, PIN_RD, DRIVE_HIGH);
    host->owed_ps = host->timing.read_high_ps;
    return port_sense(host, PIN_DATA);
}

unsigned host_receive_nibble(struct host *host)
{
    unsigned nibble = 0;
    for (int bit = 0; bit < 4; bit++)
        nibble |= (unsigned)host_receive_bit(host) << bit;
    return nibble;
}

void host_deselect(struct host *host)
{
    port_wait(host, host->timing.cs_hold_ps);
    port_drive(host, PIN_CS, DRIVE_HIGH);
    host->busy = false;
}

void host_commands(struct host *host, const uint8_t *codes, size_t count)
{
    host_select(host);
    host_send_bits(host, ID_COMMAND, ID_BITS);
    for (size_t i = 0; i < count; i++)
        host_send_bits(host, (uint32_t)codes[i] << 1, COMMAND_BITS);
    host_deselect(host);
}

void host_write(struct host *host, int address_bits, unsigned address, const uint8_t *nibbles,
                size_t count)
{
    host_select(host);
    host_send_bits(host, ID_WRITE, ID_BITS);
    host_send_bits(host, address, address_bits);
    for (size_t i = 0; i < count; i++)
        host_send_nibble(host, nibbles[i]);
    host_deselect(host);
}

void host_read(struct host *host, int address_bits, unsigned address, uint8_t *nibbles,
               size_t count)
{
    host_select(host);
    host_send_bits(host, ID_READ, ID_BITS);
    host_send_bits(host, address, address_bits);
    for (size_t i = 0; i < count; i++)
        nibbles[i] = (uint8_t)host_receive_nibble(host);
    host_deselect(host);
}
