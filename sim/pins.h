/* The digital pins of the simulated bus, and one moment of a recording of them. */
#ifndef SEGSIM_SIM_PINS_H
#define SEGSIM_SIM_PINS_H

#include "sim/base.h"

enum pin {
    PIN_CS,
    PIN_WR,
    PIN_RD,
    PIN_DATA,
    PIN_SCL,
    PIN_SDA,
    PIN_OSCI,
    PIN_VDD,
    PIN_IRQ, /* the first output */
    PIN_BZ,
    PIN_BZ_N,
    PIN_COUNT,
    INPUT_PIN_COUNT = PIN_IRQ,
};

#define PIN_BIT(pin) (1U << (pin))
#define INPUT_PINS (PIN_BIT(INPUT_PIN_COUNT) - 1)

enum bus { BUS_3WIRE, BUS_I2C };

/* What one driver does to a net. */
enum drive { DRIVE_LOW, DRIVE_HIGH, DRIVE_RELEASED };

/* Every input pin after all the changes that share one time stamp. */
struct pin_step {
    int64_t time_ps;
    uint32_t slew_ps; /* 10 % to 90 % of this step's WR, RD, SCL or SDA edge; 0 unless analog */
    uint16_t vdd_mv;  /* the supply, if it was recorded in volts and is on; else 0 */
    uint8_t high;     /* PIN_BIT of each pin that is high or released; VDD: the supply is on */
    uint8_t released; /* of those, the pins that nothing drives: unmapped, z or x */
};

/* "CS", as in --map and VCD files. */
const char *pin_name(enum pin pin);

/* "/CS", as in the datasheets. */
const char *pin_label(enum pin pin);

/* Takes either spelling, in any letter case. */
bool pin_find(const char *name, enum pin *pin);

#endif
