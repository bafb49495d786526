/* The wires between an AVR's ports and the chip, in both directions, and the loop that runs the two
 * in step. A port change reaches the chip at the cycle on which its instruction ends. */
#ifndef SEGSIM_CLI_AVR_HARNESS_H
#define SEGSIM_CLI_AVR_HARNESS_H

#include "chips/board.h"
#include "cli/avr/machine.h"

#include <avr_ioport.h>
#include <avr_spi.h>
#include <avr_twi.h>

struct wire {
    avr_ioport_t *port; /* NULL if the chip's pin is not connected */
    int bit;
    char name[4]; /* "PB1" */
};

struct harness {
    struct machine *machine;
    struct board *board;
    struct wire wires[PIN_COUNT];
    bool dirty;                  /* a port or a peripheral has been written */
    avr_cycle_count_t due_cycle; /* when the chip next does something of its own */

    /* The peripherals whose pins are the chip's, if any. */
    avr_spi_t *spi;
    avr_twi_t *twi;
    uint8_t control; /* their control register, as last seen */
    struct host host;
};

/* Takes "CS=PB1,WR=PB0,DATA=PD7". */
bool harness_map(struct harness *harness, struct machine *machine, const struct part *part,
                 const char *map, struct error *error);

/* Runs until the time, or until the firmware halts or crashes. */
void harness_run(struct harness *harness, struct board *board, int64_t end_ps);

/* peripherals.c: hardware SPI and TWI. */
void peripherals_attach(struct harness *harness);
uint8_t peripherals_control(const struct harness *harness);

/* Whether a peripheral has taken the pin over from its port. If so, `driver` gets its level. */
bool peripherals_hold(const struct harness *harness, enum pin pin, struct driver *driver);

#endif
