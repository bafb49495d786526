#include "vkl076.h"

#include "glass.h"

enum { I2C_ADDRESS = 0x3E, FIRST_SEG = 0x09 };
enum { SOFT_RESET = 0xEA, LOWEST_POWER = 0xBC, DISPLAY_ON = 0xC8, DISPLAY_OFF = 0xC0 };

/* The first bit on the wire is COM0, and I2C sends bit 7 first. */
static uint8_t reversed(uint8_t byte)
{
    uint8_t result = 0;
    for (int bit = 0; bit < 8; bit++)
        result = (uint8_t)(result << 1 | (byte >> bit & 1));
    return result;
}

bool vkl076_init(void)
{
    static const uint8_t set_up[3 + GLASS_DIGITS] = {SOFT_RESET, LOWEST_POWER, FIRST_SEG};
    static const uint8_t on = DISPLAY_ON;
    hal_delay_ms(1); /* power-on reset */
    return hal_i2c_write(I2C_ADDRESS, set_up, sizeof set_up) && hal_i2c_write(I2C_ADDRESS, &on, 1);
}

bool vkl076_show(unsigned tenths)
{
    uint8_t bytes[1 + GLASS_DIGITS] = {FIRST_SEG};
    glass_tenths(tenths, bytes + 1);
    for (int i = 1; i <= GLASS_DIGITS; i++)
        bytes[i] = reversed(bytes[i]);
    return hal_i2c_write(I2C_ADDRESS, bytes, sizeof bytes);
}

bool vkl076_sleep(void)
{
    static const uint8_t off = DISPLAY_OFF;
    return hal_i2c_write(I2C_ADDRESS, &off, 1);
}
