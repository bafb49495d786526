/* Parts are rows of data: they pick a bus, a command table, pins and electrical figures. */
#ifndef SEGSIM_CHIPS_PARTS_H
#define SEGSIM_CHIPS_PARTS_H

#include "chips/commands.h"
#include "sim/pins.h"
#include "sim/quantity.h"

enum {
    MOST_COMMONS = 8,
    MOST_SEGMENTS = 48,
    MOST_ADDRESSES = 128,
    VKL_ADDRESS = 0x3E, /* on I2C, without the R/W bit */
    VKL_CELLS = 36,
    VKL_LEAST_VOP_MV = 2400,    /* VDD - VLCD */
    FIVE_VOLT_COLUMN_MV = 4500, /* the datasheets' 5 V figures apply from here */
};

struct current_row {
    int typical_na[2], most_na[2]; /* at 3 V and at 5 V */
    bool estimated;                /* the datasheet has no such row */
};

/* One datasheet's figures; relatives borrow them. */
struct electrical {
    const char *datasheet;
    int least_vdd_mv, most_vdd_mv;
    int vil_percent, vih_percent; /* of VDD */
    int rc_hz;
    int64_t rc_least_millihz[2], rc_most_millihz; /* at 3 V and at 5 V */
    struct current_row standby, clock_only, display_on;
};

enum part_trait {
    PART_READS = 1 << 0,
    PART_TIME_BASE = 1 << 1,
    PART_BUZZER = 1 << 2,
    PART_OSCI = 1 << 3,
    PART_BIAS_COMMAND = 1 << 4,      /* bias and duty are chosen by command */
    PART_WDT_DIS_HALTS = 1 << 5,     /* WDT DIS stops the time base too */
    PART_EXT_IGNORES_SYS = 1 << 6,   /* an external clock runs under SYS DIS */
    PART_CODES_ASSUMED = 1 << 7,     /* the command table is a sibling's */
    PART_FIRST_SEG_ASSUMED = 1 << 8, /* no source gives the first address with a pin */
    PART_ADDRESS_ZERO = 1 << 9,      /* address 0 is printed as meaning the first SEG */
    PART_SIXTH_ADDRESS_BIT = 1 << 10,
};

struct part {
    const char *name;
    const char *aliases[5]; /* ends with NULL */
    bool relative;          /* not one of the five Vinka parts whose datasheets are modelled */
    enum bus bus;
    int first_seg, segments, commons;
    int address_bits;
    unsigned traits;
    const struct command_row *commands;
    const struct command_row *holtek_commands; /* for the quirk codes=holtek, or NULL */
    const struct electrical *electrical;
};

/* NULL after the last. */
const struct part *part_at(int index);

const struct part *part_find(const char *name, struct error *error);

static inline bool part_has(const struct part *part, unsigned traits)
{
    return (part->traits & traits) != 0;
}

/* PIN_BIT of each digital pin that the part has. */
unsigned part_pins(const struct part *part);

/* Where a segment is in RAM. Bit 0 is the first on the wire, and the lowest COM. */
static inline int part_address(const struct part *part, int seg, int com)
{
    return part->commons > 4 ? seg * 2 + com / 4 : seg;
}

static inline int part_seg_of(const struct part *part, int address)
{
    return part->commons > 4 ? address / 2 : address;
}

static inline int part_com_of(const struct part *part, int address, int bit)
{
    return part->commons > 4 ? address % 2 * 4 + bit : bit;
}

/* The addresses that have pins. */
static inline int part_first_address(const struct part *part)
{
    return part_address(part, part->first_seg, 0);
}

static inline int part_address_count(const struct part *part)
{
    return part->segments * part->commons / 4;
}

static inline bool part_address_has_pin(const struct part *part, int address)
{
    return (unsigned)(address - part_first_address(part)) < (unsigned)part_address_count(part);
}

/* As the datasheet writes addresses: "19" on 3-wire parts, "0x13" on I2C. */
struct short_text part_address_text(const struct part *part, int address);

#endif
