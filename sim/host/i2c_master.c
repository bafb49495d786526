/* The I2C bus master. Between calls SCL is high. */
#include "sim/host/port.h"

/* Part of the bus-free time is spent right after STOP, so that a chip's spike filter has passed
 * the STOP on by the time that the caller looks at the chip. */
#define AFTER_STOP_PS (100 * PS_PER_NS)

bool host_i2c_bit(struct host *host, bool level)
{
    int64_t setup_ps = min_i64(host->timing.data_setup_ps, host->timing.clock_low_ps);
    port_wait(host, host->owed_ps);
    port_drive(host, PIN_SCL, DRIVE_LOW);
    port_wait(host, host->timing.clock_low_ps - setup_ps);
    port_drive(host, PIN_SDA, level ? DRIVE_RELEASED : DRIVE_LOW);
    port_wait(host, setup_ps);
    port_drive(host, PIN_SCL, DRIVE_RELEASED);
    host->owed_ps = host->timing.clock_high_ps;
    return port_sense(host, PIN_SDA);
}

void host_i2c_start(struct host *host)
{
    if (host->busy)
        host_i2c_bit(host, true);
    port_wait(host,
              host->busy ? host->timing.start_setup_ps : host->timing.bus_free_ps - AFTER_STOP_PS);
    port_drive(host, PIN_SDA, DRIVE_LOW);
    host->owed_ps = host->timing.start_hold_ps;
    host->busy = true;
}

bool host_i2c_send(struct host *host, uint8_t byte)
{
    for (int bit = 7; bit >= 0; bit--)
        host_i2c_bit(host, byte >> bit & 1);
    return !host_i2c_bit(host, true);
}

uint8_t host_i2c_receive(struct host *host, bool acknowledge)
{
    unsigned byte = 0;
    for (int bit = 0; bit < 8; bit++)
        byte = byte << 1 | host_i2c_bit(host, true);
    host_i2c_bit(host, !acknowledge);
    return (uint8_t)byte;
}

void host_i2c_stop(struct host *host)
{
    host_i2c_bit(host, false);
    port_wait(host, host->timing.stop_setup_ps);
    port_drive(host, PIN_SDA, DRIVE_RELEASED);
    port_wait(host, min_i64(AFTER_STOP_PS, host->timing.bus_free_ps));
    host->owed_ps = 0;
    host->busy = false;
}

bool host_i2c_write(struct host *host, unsigned address, const uint8_t *bytes, size_t count)
{
    host_i2c_start(host);
    bool acknowledged = host_i2c_send(host, (uint8_t)(address << 1));
    for (size_t i = 0; acknowledged && i < count; i++)
        acknowledged = host_i2c_send(host, bytes[i]);
    host_i2c_stop(host);
    return acknowledged;
}
