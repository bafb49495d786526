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
    int64_t clock_hz; /* before the prescaler */
    avr_flashaddr_t last_good_pc;

    /* CLKPR, and when it last changed. */
    int prescaler_shift;
    avr_cycle_count_t unlocked_cycle, prescaled_cycle;
    int64_t prescaled_ps;
};

/* `mcu` may be NULL and `clock_hz` 0 if the ELF file names them. */
bool machine_load(struct machine *machine, const char *path, const char *mcu, int64_t clock_hz,
                  struct error *error);

/* The next peripheral of a kind such as "spi"; `after` starts as NULL. */
avr_io_t *machine_find_io(const struct machine *machine, const char *kind, const avr_io_t *after);

/* Why the firmware cannot go on, or NULL. */
const char *machine_crash(const struct machine *machine);

/* One instruction, or one stretch of sleep. */
static inline void machine_step(struct machine *machine)
{
    if (machine->avr->pc < machine->firmware.flashbase + machine->firmware.flashsize)
        machine->last_good_pc = machine->avr->pc;
    avr_run(machine->avr);
}

static inline int64_t machine_time_ps(const struct machine *machine)
{
    return machine->prescaled_ps +
           scale_down((int64_t)(machine->avr->cycle - machine->prescaled_cycle),
                      PS_PER_S << machine->prescaler_shift, machine->clock_hz);
}

/* The first cycle that ends at or after a time. */
static inline avr_cycle_count_t machine_cycle_at(const struct machine *machine, int64_t time_ps)
{
    return machine->prescaled_cycle +
           (avr_cycle_count_t)scale_up(max_i64(time_ps - machine->prescaled_ps, 0),
                                       machine->clock_hz, PS_PER_S << machine->prescaler_shift);
}

#endif
