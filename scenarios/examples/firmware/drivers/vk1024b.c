#include "vk1024b.h"

#include "glass.h"

enum { ID_COMMAND = 4, ID_WRITE = 5, FIRST_ADDRESS = 19 };
enum { SYS_EN = 0x01, LCD_ON = 0x03, BIAS_THIRD_4_COM = 0x29 };
enum { HALF_PERIOD_US = 4 }; /* at least 3.34 at 3 V */

static void send_bit(bool bit)
{
    hal_gpio_write(LCD_WR, false);
    hal_gpio_write(LCD_DATA, bit);
    hal_delay_us(HALF_PERIOD_US);
    hal_gpio_write(LCD_WR, true);
    hal_delay_us(HALF_PERIOD_US);
}

static void send_high_bit_first(unsigned value, int bits)
{
    while (bits-- > 0)
        send_bit(value >> bits & 1);
}

static void begin_frame(unsigned id)
{
    hal_delay_us(1);
    hal_gpio_write(LCD_CS, false);
    hal_delay_us(1);
    send_high_bit_first(id, 3);
}

static void write_digits(const uint8_t digits[GLASS_DIGITS])
{
    begin_frame(ID_WRITE);
    send_high_bit_first(FIRST_ADDRESS, 6);
    for (int i = 0; i < GLASS_DIGITS * 8; i++)
        send_bit(digits[i / 8] >> i % 8 & 1); /* data goes low bit first */
    hal_gpio_write(LCD_CS, true);
}

void vk1024b_init(void)
{
    static const uint8_t blank[GLASS_DIGITS];
    write_digits(blank);
    begin_frame(ID_COMMAND);
    send_high_bit_first(BIAS_THIRD_4_COM << 1, 9);
    send_high_bit_first(SYS_EN << 1, 9);
    send_high_bit_first(LCD_ON << 1, 9);
    hal_gpio_write(LCD_CS, true);
}

void vk1024b_show(unsigned tenths, bool battery_low)
{
    uint8_t digits[GLASS_DIGITS];
    glass_tenths(tenths, digits);
    if (battery_low)
        digits[2] |= GLASS_POINT;
    write_digits(digits);
}
