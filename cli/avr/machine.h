/* An AVR in libsimavr, with firmware loaded. */
#ifndef SEGSIM_CLI_AVR_MACHINE_H
#define SEGSIM_CLI_AVR_MACHINE_H

#include <sim_avr.h>
#include <sim_elf.h>

#include "sim/error.h"

/* It lives until the program ends: libsimavr cannot free all that it allocates. */
struct machine {
    avr_t *avr;
    elf_firmware_t firmware;
    char mcu[64];
    int64_t clock_hz;
};

/* `mcu` may be NULL and `clock_hz` 0 if the ELF file names them. */
bool machine_load(struct machine *machine, const char *path, const char *mcu, int64_t clock_hz,
                  struct error *error);

/* The next peripheral of a kind such as "spi"; `after` starts as NULL. */
avr_io_t *machine_find_io(const struct machine *machine, const char *kind, const avr_io_t *after);

/* Why the firmware cannot go on, or NULL. */
const char *machine_crash(const struct machine *machine);

static inline int64_t machine_time_ps(const struct machine *machine)
{
    return scale_down((int64_t)machine->avr->cycle, PS_PER_S, machine->clock_hz);
}

/* The first cycle that ends at or after a time. */
static inline avr_cycle_count_t machine_cycle_at(const struct machine *machine, int64_t time_ps)
{
    return (avr_cycle_count_t)scale_up(time_ps, machine->clock_hz, PS_PER_S);
}

#endif
