/* Decoded traffic: a frame is a BEGIN, its fields in order, and an END. */
#ifndef SEGSIM_CHIPS_FIELD_H
#define SEGSIM_CHIPS_FIELD_H

#include "chips/parts.h"

enum field_kind {
    FIELD_BEGIN,   /* /CS fell and a clock followed; or START */
    FIELD_ID,      /* the three bits that open a 3-wire frame */
    FIELD_ADDRESS, /* a 3-wire RAM address */
    FIELD_DEVICE,  /* the I2C address byte */
    FIELD_COMMAND,
    FIELD_WRITE,
    FIELD_READ,
    FIELD_ACK,     /* `bits` is SDA: 0 for ACK */
    FIELD_DROPPED, /* bits that came to nothing */
    FIELD_END,     /* /CS rose; or STOP, or a repeated START */
};

struct field {
    enum field_kind kind;
    int64_t start_ps, end_ps; /* from the edge that opens its first bit to its last clock */
    int64_t frame;            /* from 1; 0 while an I2C transfer is not known to be this chip's */
    uint32_t bits;            /* as on the wire, the first in the highest place */
    int bit_count;
    uint8_t value;                     /* a command's code, or a nibble as RAM holds it */
    uint8_t address;                   /* of a nibble */
    uint8_t before;                    /* what a write replaced; 0 if that was never written */
    const struct command_row *command; /* NULL if the part lacks it */
};

struct field_text {
    char s[96];
};

/* "SYS EN", "address 12", "A"; "" for BEGIN and END. */
struct field_text field_meaning(const struct field *field, const struct part *part);

/* "0000-0001-0", "001100". */
struct field_text field_bits(const struct field *field);

#endif
