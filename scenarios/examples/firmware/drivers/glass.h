/* The glass of three-digit.csv: a byte for each digit, the low nibble on its first SEG line. */
#ifndef GLASS_H
#define GLASS_H

#include <stdint.h>

enum { GLASS_DIGITS = 3, GLASS_POINT = 0x08 /* on the last digit, the battery icon */ };

/* "21.5" for 215. */
static inline void glass_tenths(unsigned tenths, uint8_t digits[GLASS_DIGITS])
{
    /* From bit 0: A B C point F G E D. */
    static const uint8_t font[10] = {0xD7, 0x06, 0xE3, 0xA7, 0x36, 0xB5, 0xF5, 0x07, 0xF7, 0xB7};
    digits[0] = tenths < 100 ? 0 : font[tenths / 100 % 10];
    digits[1] = font[tenths / 10 % 10] | GLASS_POINT;
    digits[2] = font[tenths % 10];
}

#endif
