/* Shorthand for the two bus masters. */
#ifndef SEGSIM_SIM_HOST_PORT_H
#define SEGSIM_SIM_HOST_PORT_H

#include "sim/host/host.h"

static inline void port_drive(struct host *host, enum pin pin, enum drive drive)
{
    host->port.drive(host->port.context, pin, drive);
}

static inline void port_wait(struct host *host, int64_t ps)
{
    if (ps > 0)
        host->port.wait(host->port.context, ps);
}

static inline bool port_sense(struct host *host, enum pin pin)
{
    return host->port.sense(host->port.context, pin);
}

#endif
