/* The nets between a host and a chip, one bit each, so that all resolve at once.
 *
 * Each side drives a net low or high, or releases it. Low wins, which is open drain when nobody
 * drives high and contention when somebody does. A released net follows its pull-up. */
#ifndef SEGSIM_SIM_NETS_H
#define SEGSIM_SIM_NETS_H

#include "sim/pins.h"

struct driver {
    unsigned low;
    unsigned high;
};

struct nets {
    struct driver host;
    struct driver chip;
    unsigned pull_up;
    /* The host side is a recording of the nets themselves, with the real chip's answers in it:
     * the simulated chip moves only the nets that the recording leaves released. */
    bool recorded;
};

static inline void driver_set(struct driver *driver, enum pin pin, enum drive drive)
{
    driver->low = (driver->low & ~PIN_BIT(pin)) | (drive == DRIVE_LOW ? PIN_BIT(pin) : 0);
    driver->high = (driver->high & ~PIN_BIT(pin)) | (drive == DRIVE_HIGH ? PIN_BIT(pin) : 0);
}

static inline unsigned driver_pins(struct driver driver)
{
    return driver.low | driver.high;
}

static inline unsigned nets_levels(const struct nets *nets)
{
    unsigned chip_low = nets->chip.low & ~(nets->recorded ? nets->host.high : 0);
    return (nets->host.high | nets->chip.high | nets->pull_up) & ~(nets->host.low | chip_low);
}

/* Nets that the two sides drive to opposite levels. */
static inline unsigned nets_opposed(const struct nets *nets)
{
    return (nets->host.low & nets->chip.high) | (nets->host.high & nets->chip.low);
}

#endif
